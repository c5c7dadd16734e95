//! Zassenhaus's recombination over a number field: sets of local factors in turn, with a cheap test on their traces.

use num_bigint::BigInt;
use num_traits::Signed;

use super::ideal_power::IdealPower;
use crate::algebra::{Budget, Result, Ring};
use crate::factor::rational::hensel::{Local, LocalRing};
use crate::poly::PolynomialRing;
use crate::rings::integers::IntegerPolynomial;
use crate::rings::{BigResidue, Integers};

/// So many sets are tried by their traces, and so many of those in full.
const MAX_SUBSETS: usize = 1 << 24;
const MAX_PRODUCTS: usize = 1 << 12;

/// The search among sets of local factors, the smallest first.
pub struct Subsets<'a> {
    power: &'a IdealPower,
    ring: &'a LocalRing,
    /// Those not yet used, each with the hash of its trace.
    locals: Vec<(Local, u64)>,
    /// The image of `F′(b)`.
    scale: BigResidue,
    bound: BigInt,
}

impl<'a> Subsets<'a> {
    pub fn new(
        power: &'a IdealPower,
        ring: &'a LocalRing,
        locals: Vec<Local>,
        scale: BigResidue,
        bound: BigInt,
    ) -> Self {
        let field = ring.base();
        let hash =
            |local: &Local| power.hash(&field.centred(&field.mul(&local.coefficients()[local.deg() - 1], &scale)));
        let hashes: Vec<u64> = locals.iter().map(hash).collect();
        Self { power, ring, locals: locals.into_iter().zip(hashes).collect(), scale, bound }
    }

    /// Adds the factors to `found`, without their leading terms. Returns whether every set that matters was tried.
    pub fn take_factors(
        &mut self,
        max_size: usize,
        degrees: &[bool],
        found: &mut Vec<Vec<IntegerPolynomial>>,
        budget: &Budget,
    ) -> Result<bool> {
        // The true sum is within `bound/(2·reach)` of a whole turn, and each hash is rounded down by less than 1.
        let rounding = self.locals.len() as u64 + 1;
        let tolerance = u64::try_from((&self.bound << 63) / &self.power.reach).unwrap_or(u64::MAX >> 1) + rounding;
        let (mut subsets, mut products, mut chosen) = (0, 0, vec![0]);
        // A set of more than half is the complement of a smaller one.
        while chosen.len() <= max_size && (2 * chosen.len() <= self.locals.len() || max_size == 1) {
            if chosen.last().is_none_or(|&last| last >= self.locals.len()) {
                chosen = (0..=chosen.len()).collect();
                continue;
            }
            let members = || chosen.iter().map(|&index| &self.locals[index]);
            let hash = members().fold(0u64, |sum, (_, hash)| sum.wrapping_add(*hash));
            let has_small_trace = hash.min(hash.wrapping_neg()) <= tolerance;
            let passes = has_small_trace && degrees[members().map(|(g, _)| g.deg()).sum::<usize>()];
            (subsets, products) = (subsets + 1, products + usize::from(passes));
            if subsets > MAX_SUBSETS || (max_size > 1 && products > MAX_PRODUCTS) {
                return Ok(false);
            }
            if passes || subsets % 4096 == 0 {
                budget.check()?;
            }
            let factor = passes.then(|| self.recover(members().map(|(g, _)| g.clone()).collect()));
            match factor.flatten() {
                Some(factor) => {
                    found.push(factor);
                    chosen.iter().rev().for_each(|&index| drop(self.locals.remove(index)));
                    // Every set with an earlier first member has been tried.
                    chosen = (chosen[0]..chosen[0] + chosen.len()).collect();
                }
                None => next_subset(&mut chosen, self.locals.len()),
            }
        }
        Ok(true)
    }

    fn recover(&self, members: Vec<Local>) -> Option<Vec<IntegerPolynomial>> {
        let (product, field) = (self.ring.product(&members), self.ring.base());
        let coefficient = |c| {
            let element = self.power.element(&field.centred(&field.mul(c, &self.scale)));
            let is_small = element.iter().all(|coordinate| coordinate.abs() <= self.bound);
            is_small.then(|| PolynomialRing::new(Integers).trimmed(element))
        };
        product.coefficients()[..product.deg()].iter().map(coefficient).collect()
    }
}

/// The next set of as many indices below `count` in lexical order. After the last, one that ends at `count`.
fn next_subset(chosen: &mut [usize], count: usize) {
    let size = chosen.len();
    let place = (0..size).rev().find(|&place| chosen[place] + size - place < count).unwrap_or(0);
    let first = chosen[place] + 1;
    chosen[place..].iter_mut().zip(first..).for_each(|(index, next)| *index = next);
}
