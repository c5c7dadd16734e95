//! Convolution modulo one word: over the integers first, and then each result is reduced from its digits.

use std::ops::Range;

use super::primes::{MAX_PRIMES, PRIMES};
use super::{Plan, pointwise};
use crate::algebra::hooks::{Convolver, Spectrum};
use crate::arith::simd::Isa;
use crate::arith::word::WordModulus;

pub struct WordConvolver {
    plan: Plan,
    modulus: WordModulus,
    /// The place value of each digit.
    places: [u64; MAX_PRIMES],
}

impl WordConvolver {
    pub fn new(isa: Isa, modulus: WordModulus, length: usize, terms: usize) -> Self {
        // A result is a sum of `length·terms` products of two residues.
        let result_bits = 2 * modulus.bits() + (length * terms).next_power_of_two().ilog2();
        let mut places = [1; MAX_PRIMES];
        for index in 1..MAX_PRIMES {
            places[index] = modulus.mul(places[index - 1], modulus.reduce(PRIMES[index - 1].modulus.value()));
        }
        Self { plan: Plan::new(isa, length, modulus.bits(), result_bits), modulus, places }
    }
}

impl Convolver<u64> for WordConvolver {
    fn forward(&self, coefficients: &[u64]) -> Spectrum {
        Spectrum::new(self.plan.forward(coefficients, &[]))
    }

    fn backward(&self, products: &[(&Spectrum, &Spectrum)], range: Range<usize>) -> Vec<u64> {
        let digits = self.plan.backward(&Spectrum::unpack(products), range);
        let (Plan { isa, primes, .. }, mut residues) = (&self.plan, vec![0; digits.range.len()]);
        let (rows, places) = (&digits.buffer[digits.range.start..], &self.places[..primes.len()]);
        let recombine = if self.plan.is_wide { pointwise::recombine_wide } else { pointwise::recombine };
        recombine(*isa, &mut residues, rows, digits.stride, places, self.modulus.value());
        residues
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::word::vectors::dot;

    fn assert_exact(rng: &mut fastrand::Rng, value: u64, length: usize, is_extreme: bool) {
        let modulus = WordModulus::new(value);
        let mut operand = || Vec::from_iter((0..length).map(|_| if is_extreme { value - 1 } else { rng.u64(..value) }));
        let (a, b) = (operand(), operand());
        let range = length / 3..length.min(length / 3 + 19);
        let twice = |k: usize| {
            let turned: Vec<u64> = (0..length).map(|i| b[(k + length - i) % length]).collect();
            modulus.mul(dot(&modulus, &a, &turned), 2 % value)
        };
        let expected: Vec<u64> = range.clone().map(twice).collect();
        for isa in Isa::available() {
            let convolver = WordConvolver::new(isa, modulus, length, 2);
            let (a, b) = (convolver.forward(&a), convolver.forward(&b));
            assert_eq!(convolver.backward(&[(&a, &b), (&b, &a)], range.clone()), expected, "{value} {length} {isa:?}");
        }
    }

    #[test]
    fn every_instruction_set_convolves_exactly() {
        let mut rng = fastrand::Rng::with_seed(3);
        for value in
            [2, 4, 7, 16, 1 << 17, (1 << 31) - 1, (1 << 49) - 81, (1 << 49) + 9, (1 << 60) - 93, 1 << 63, u64::MAX]
        {
            for length in [4, 8, 12, 16, 24, 32, 48, 64, 96, 128, 1024, 2048, 3072, 4096, 6144, 1 << 14] {
                assert_exact(&mut rng, value, length, false);
                assert_exact(&mut rng, value, length, true);
            }
        }
    }

    /// This length has tables that are not kept. It fills the small prime modulo 3, and needs all four for a full word.
    #[test]
    fn long_convolutions_are_exact() {
        let mut rng = fastrand::Rng::with_seed(4);
        for (value, is_extreme) in [(3, true), (3, false), (u64::MAX, true), (u64::MAX, false)] {
            assert_exact(&mut rng, value, 1 << 18, is_extreme);
        }
    }
}
