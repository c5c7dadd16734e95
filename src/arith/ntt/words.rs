//! Convolution modulo one word: over the integers first, and then each result is reduced from its digits.

use std::ops::Range;

use super::primes::{MOST_PRIMES, PRIMES};
use super::{Digits, Plan, pointwise};
use crate::algebra::hooks::{Convolver, Spectrum};
use crate::arith::simd::{Isa, to_integer};
use crate::arith::word::{WordModulus, word_inverse};
use crate::arith::word_kernels::NARROW_BITS;

/// The modulus must be odd if it is wider than the SIMD lanes.
pub struct WordConvolver {
    plan: Plan,
    modulus: WordModulus,
    /// The place value of each digit.
    places: [u64; MOST_PRIMES],
}

impl WordConvolver {
    pub fn new(isa: Isa, modulus: WordModulus, length: usize, terms: usize) -> Self {
        // A result is a sum of `length·terms` products of two residues.
        let result_bits = 2 * modulus.bits() + (length * terms).next_power_of_two().ilog2();
        let mut places = [1; MOST_PRIMES];
        for index in 1..MOST_PRIMES {
            places[index] = modulus.mul(places[index - 1], modulus.reduce(PRIMES[index - 1].modulus.value()));
        }
        Self { plan: Plan::new(isa, length, modulus.bits(), result_bits), modulus, places }
    }

    /// The places are taken times 2^64, which one Montgomery reduction undoes. It is enough, since each of the few
    /// terms is below `2^50·p`.
    fn recombine_wide<const COUNT: usize>(&self, digits: &Digits) -> Vec<u64> {
        // An offset makes each digit positive, and `correction` takes all the offsets away again.
        const OFFSET: i64 = 1 << NARROW_BITS;
        let (modulus, inverse) = (self.modulus, word_inverse(self.modulus.value()));
        let places: [u64; COUNT] = std::array::from_fn(|place| modulus.reduce_pair(self.places[place], 0));
        let correction =
            modulus.neg(modulus.reduce_wide(places.into_iter().map(u128::from).sum::<u128>() * OFFSET as u128));
        let rows: [&[f64]; COUNT] = digits.rows(0..digits.range.len());
        let residue = |index: usize| {
            let digit = |place: usize| (to_integer(rows[place][index]) + OFFSET) as u64;
            let term = |place: usize| u128::from(digit(place)) * u128::from(places[place]);
            modulus.divide_by_radix((0..COUNT).map(term).sum::<u128>() + u128::from(correction), inverse)
        };
        (0..digits.range.len()).map(residue).collect()
    }
}

impl Convolver<u64> for WordConvolver {
    fn forward(&self, coefficients: &[u64]) -> Spectrum {
        Spectrum::new(self.plan.forward(coefficients, &[]))
    }

    fn backward(&self, products: &[(&Spectrum, &Spectrum)], range: Range<usize>) -> Vec<u64> {
        let digits = self.plan.backward(&Spectrum::unpack(products), range);
        let count = self.plan.primes.len();
        match (self.plan.is_wide, count) {
            (true, 3) => self.recombine_wide::<3>(&digits),
            (true, _) => self.recombine_wide::<MOST_PRIMES>(&digits),
            (false, _) => {
                let mut residues = vec![0; digits.range.len()];
                let rows = &digits.buffer[digits.range.start..];
                let places = &self.places[..count];
                pointwise::recombine(self.plan.isa, &mut residues, rows, digits.stride, places, self.modulus.value());
                residues
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::word_kernels::dot;

    #[test]
    fn every_instruction_set_convolves_exactly() {
        let mut rng = fastrand::Rng::with_seed(3);
        let lengths = [4, 8, 12, 16, 24, 32, 48, 64, 96, 128, 1024, 2048, 3072, 4096, 6144, 1 << 14, 1 << 18];
        for value in [2, 4, 7, 16, 1 << 17, (1 << 31) - 1, (1 << 49) - 81, (1 << 49) + 9, (1 << 60) - 93, u64::MAX] {
            let modulus = WordModulus::new(value);
            for (length, extreme) in lengths.into_iter().flat_map(|length| [(length, false), (length, true)]) {
                let mut operand = || -> Vec<u64> {
                    (0..length).map(|_| if extreme { value - 1 } else { rng.u64(..value) }).collect()
                };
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
                    let sum = convolver.backward(&[(&a, &b), (&b, &a)], range.clone());
                    assert_eq!(sum, expected, "{value} {length} {isa:?}");
                }
            }
        }
    }
}
