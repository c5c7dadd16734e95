//! Taking off the true factors that are made of at most four local ones, before the lattice sees them.
//!
//! A product of hundreds of small factors would need a lattice of as many dimensions. But the knapsack conditions
//! hash each local factor to a number, those of a true factor add up to nearly 0, and sorting finds such sums.

use std::collections::HashSet;

use num_bigint::BigInt;
use num_traits::Zero;

use super::conditions::Conditions;
use super::hensel::{Local, LocalRing, true_factor};
use crate::algebra::{Budget, Result, Ring};
use crate::poly::PolynomialRing;
use crate::rings::Integers;
use crate::rings::integers::{IntegerPolynomial, exact_quotient};

/// The local factors whose pairs are tabulated.
const MAX_TABULATED: usize = 1500;
/// Symmetric inputs have many false sums, so the search ends after this many for each local factor.
const TRIALS_PER_FACTOR: usize = 4;

/// Polynomials whose product is `f`: the small factors that were found, and the rest.
pub fn peel(
    f: &IntegerPolynomial,
    ring: &LocalRing,
    locals: &[Local],
    budget: &Budget,
) -> Result<Vec<IntegerPolynomial>> {
    let integers = PolynomialRing::new(Integers);
    let (hashes, tolerance) = Conditions::new(ring, f, locals, (&ring.base().one(), 0)).hashes();
    let points = [0, 3].map(BigInt::from).map(|point| (integers.evaluate(f, &point), point));
    let (mut is_used, mut pieces, mut trials) = (vec![false; locals.len()], Vec::new(), 0);
    for subset in near_zero_sums(&hashes[..hashes.len().min(MAX_TABULATED)], tolerance, 64 * locals.len(), budget)? {
        budget.check()?;
        if trials < TRIALS_PER_FACTOR * locals.len() && subset.iter().all(|&index| !is_used[index]) {
            trials += 1;
            let piece = true_factor(ring, f, subset.iter().map(|&index| &locals[index]));
            let divides = |(value, point): &(BigInt, BigInt)| {
                let own = integers.evaluate(&piece, point);
                value.is_zero() || (!own.is_zero() && (value % own).is_zero())
            };
            if points.iter().all(divides) {
                subset.iter().for_each(|&index| is_used[index] = true);
                pieces.push(piece);
            }
        }
    }
    if pieces.is_empty() {
        return Ok(vec![f.clone()]);
    }
    let Some(rest) = exact_quotient(f, &integers.product(&pieces)) else {
        return Ok(vec![f.clone()]);
    };
    pieces.extend((!rest.is_constant()).then_some(rest));
    Ok(pieces)
}

/// Up to `max_count` sets of one to four indices whose hashes add up to within `tolerance` of 0, the smallest first.
fn near_zero_sums(hashes: &[u64], tolerance: u64, max_count: usize, budget: &Budget) -> Result<Vec<Vec<usize>>> {
    let (mut found, mut free) = (Vec::new(), (0..hashes.len()).collect::<Vec<_>>());
    // Sets are met in the middle, as two halves of these sizes.
    for (low_size, high_size) in [(0, 1), (1, 1), (1, 2), (2, 2)] {
        let highs = sums_of(high_size, &free, hashes);
        let lows = if low_size == high_size { &highs } else { &sums_of(low_size, &free, hashes) };
        for (sum, low) in lows {
            budget.check()?;
            let partners = near(&highs, sum.wrapping_neg(), tolerance).take(max_count);
            found.extend(partners.filter(|high| low.last() < high.first()).map(|high| [&low[..], high].concat()));
            if found.len() >= max_count {
                return Ok(found);
            }
        }
        let used: HashSet<&usize> = found.iter().flatten().collect();
        free.retain(|index| !used.contains(index));
    }
    Ok(found)
}

/// Every increasing list of up to two of the indices, after the sum of its hashes and sorted by that.
fn sums_of(size: usize, indices: &[usize], hashes: &[u64]) -> Vec<(u64, Vec<usize>)> {
    let pairs_from = |(place, &first): (usize, &usize)| indices[place + 1..].iter().map(move |&last| vec![first, last]);
    let sets: Vec<Vec<usize>> = match size {
        0 => vec![Vec::new()],
        1 => indices.iter().map(|&index| vec![index]).collect(),
        _ => indices.iter().enumerate().flat_map(pairs_from).collect(),
    };
    let total = |set: &[usize]| set.iter().fold(0u64, |sum, &index| sum.wrapping_add(hashes[index]));
    let mut sums: Vec<_> = sets.into_iter().map(|set| (total(&set), set)).collect();
    sums.sort_unstable();
    sums
}

/// The sets whose sums are within `tolerance` of `target`, on the circle of words.
fn near(sums: &[(u64, Vec<usize>)], target: u64, tolerance: u64) -> impl Iterator<Item = &[usize]> {
    let least = target.wrapping_sub(tolerance);
    let (before, after) = sums.split_at(sums.partition_point(|(sum, _)| *sum < least));
    let close = after.iter().chain(before).take_while(move |(sum, _)| sum.wrapping_sub(least) <= 2 * tolerance);
    close.map(|(_, set)| &set[..])
}
