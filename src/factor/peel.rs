//! Taking off the true factors that are made of at most four local ones, before the lattice sees them.
//!
//! A product of hundreds of small factors would need a lattice of as many dimensions. But the knapsack conditions
//! hash each local factor to a number, those of a true factor add up to nearly 0, and sorting finds such sums.

use num_bigint::BigInt;
use num_traits::Zero;

use super::conditions::Conditions;
use super::hensel::{Local, LocalRing, true_factor};
use crate::algebra::{Budget, Result, Ring};
use crate::poly::PolynomialRing;
use crate::rings::Integers;
use crate::rings::integers::{Integral, exact_quotient};

/// The local factors whose pairs are tabulated.
const MOST_TABULATED: usize = 1500;
/// Symmetric inputs have many false sums, so the search ends after this many for each local factor.
const TRIALS_PER_FACTOR: usize = 4;

/// Polynomials whose product is `f`: the small factors that were found, and the rest.
pub fn peel(f: &Integral, ring: &LocalRing, locals: &[Local], budget: &Budget) -> Result<Vec<Integral>> {
    let integers = PolynomialRing::new(Integers);
    let (hashes, tolerance) = Conditions::new(ring, f, locals, (&ring.base().one(), 0)).hashes();
    let points = [0, 3].map(BigInt::from).map(|point| (integers.evaluate(f, &point), point));
    let (mut is_used, mut pieces, mut trials) = (vec![false; locals.len()], Vec::new(), 0);
    for subset in near_zero_sums(&hashes[..hashes.len().min(MOST_TABULATED)], tolerance, 64 * locals.len()) {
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
    let Some(rest) = exact_quotient(f, &integers.product(&pieces)) else {
        return Ok(vec![f.clone()]);
    };
    pieces.extend((!rest.is_constant()).then_some(rest));
    Ok(pieces)
}

/// Up to `most` sets of one to four indices whose hashes add up to within `tolerance` of 0, the smallest first.
fn near_zero_sums(hashes: &[u64], tolerance: u64, most: usize) -> Vec<Vec<usize>> {
    let (mut found, mut is_free) = (Vec::new(), vec![true; hashes.len()]);
    // Sets are met in the middle, as two halves of these sizes.
    for (low, high) in [(0, 1), (1, 1), (1, 2), (2, 2)] {
        let halves = |size: usize| -> Vec<(u64, Vec<usize>)> {
            let free = || (0..hashes.len()).filter(|&index| is_free[index]);
            let sets: Vec<Vec<usize>> = match size {
                0 => vec![Vec::new()],
                1 => free().map(|i| vec![i]).collect(),
                _ => free().flat_map(|i| free().filter(move |&j| i < j).map(move |j| vec![i, j])).collect(),
            };
            sets.into_iter()
                .map(|set| (set.iter().fold(0u64, |sum, &index| sum.wrapping_add(hashes[index])), set))
                .collect()
        };
        let (lows, mut highs) = (halves(low), halves(high));
        highs.sort_unstable();
        let start = found.len();
        for (sum, set) in &lows {
            let least = sum.wrapping_neg().wrapping_sub(tolerance);
            let (before, after) = highs.split_at(highs.partition_point(|(other, _)| *other < least));
            let partners =
                after.iter().chain(before).take_while(|(other, _)| other.wrapping_sub(least) <= 2 * tolerance);
            let ordered = partners.take(most).filter(|(_, other)| set.last() < other.first());
            found.extend(ordered.map(|(_, other)| [&set[..], other].concat()));
            if found.len() >= most {
                return found;
            }
        }
        found[start..].iter().flatten().for_each(|&index| is_free[index] = false);
    }
    found
}
