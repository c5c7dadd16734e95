//! Exact cyclic convolution of integers by number-theoretic transforms modulo up to four 49-bit primes.
//!
//! The residues are held in doubles, where a fused multiply-add gives an exact modular product in every SIMD lane.

mod buffer;
mod butterflies;
mod pointwise;
mod primes;

use std::borrow::Cow;
use std::ops::Range;

pub use buffer::Buffer;
use primes::{MOST_PRIMES, PRIMES, Prime, Twiddles};

use super::simd::Isa;
use super::word::{WordModulus, word_inverse};
use super::word_kernels::NARROW_BITS;
use crate::algebra::hooks::{Convolver, Spectrum};

/// Convolutions of one length, 2^k or 3·2^k, with as few primes as the size of the results allows.
pub struct Plan {
    length: usize,
    primes: &'static [Prime],
    twiddles: [Option<Cow<'static, Twiddles>>; MOST_PRIMES],
    isa: Isa,
    is_wide: bool,
}

/// Results in the mixed radix of the primes. Each digit is signed, and they come in whole vectors.
pub struct Digits {
    buffer: Buffer,
    stride: usize,
    range: Range<usize>,
}

impl Digits {
    fn of_prime(&self, index: usize) -> &[f64] {
        &self.buffer[index * self.stride..][self.range.clone()]
    }
}

impl Plan {
    /// For operands of up to `word_bits` bits and results of up to `result_bits`.
    pub fn new(isa: Isa, length: usize, word_bits: u32, result_bits: u32) -> Self {
        let is_short = 1 << length.trailing_zeros() < butterflies::SHORTEST_VECTOR_LENGTH;
        let isa = if is_short { Isa::SINGLE } else { isa };
        let primes = &PRIMES[..Self::primes_for(result_bits)];
        let twiddles = std::array::from_fn(|index| Some(primes.get(index)?.twiddles(1 << length.trailing_zeros())));
        Self { length, primes, twiddles, isa, is_wide: word_bits > NARROW_BITS }
    }

    /// One spare bit holds the sign, and one more makes the top digit unambiguous.
    pub fn primes_for(result_bits: u32) -> usize {
        (result_bits + 2).div_ceil(NARROW_BITS) as usize
    }

    fn transforms(&self) -> impl Iterator<Item = (&Prime, &Twiddles)> {
        self.primes.iter().zip(self.twiddles.iter().flat_map(Option::as_deref))
    }

    /// Transforms `words`, of which those in the `negated` ranges count as negative.
    pub fn forward(&self, words: &[u64], negated: &[Range<usize>]) -> Buffer {
        let mut spectrum = Buffer::new(self.primes.len() * self.length);
        for (residues, (prime, twiddles)) in spectrum.chunks_exact_mut(self.length).zip(self.transforms()) {
            let (used, unused) = residues.split_at_mut(words.len());
            pointwise::load(self.isa, used, words, prime.modulus.value(), self.is_wide);
            unused.fill(0.0);
            for range in negated {
                used[range.clone()].iter_mut().for_each(|residue| *residue = -*residue);
            }
            butterflies::forward(self.isa, residues, twiddles);
        }
        spectrum
    }

    /// The coefficients in `range` of a sum of products.
    pub fn backward(&self, products: &[(&Buffer, &Buffer)], range: Range<usize>) -> Digits {
        let mut buffer = Buffer::new(self.primes.len() * self.length);
        for (index, (prime, twiddles)) in self.transforms().enumerate() {
            let (modulus, start) = (&prime.modulus, index * self.length);
            let (done, rest) = buffer.split_at_mut(start);
            let residues = &mut rest[..self.length];
            pointwise::multiply(self.isa, residues, products, start, modulus.value());
            butterflies::backward(self.isa, residues, twiddles);

            let mut weights = prime.garner.map(|weight| prime.centred(modulus.neg(weight)));
            let inverse_length = modulus.neg((modulus.value() - 1) / self.length as u64);
            weights[index] = prime.centred(modulus.mul(prime.garner[0], inverse_length));
            pointwise::garner(self.isa, residues, done, range.clone(), &weights[..=index], modulus.value());
        }
        Digits { buffer, stride: self.length, range }
    }

    /// Result number `index` of the range, as its low 64 bits and the signed rest.
    #[inline]
    pub fn integer(&self, digits: &Digits, index: usize) -> (u64, i128) {
        let at = digits.range.start + index;
        let (mut low, mut high) = (0u64, 0i128);
        for (place, prime) in self.primes.iter().enumerate().rev() {
            let p = i128::from(prime.modulus.value());
            let sum = i128::from(low) * p + i128::from(digits.buffer[place * digits.stride + at] as i64);
            (low, high) = (sum as u64, high * p + (sum >> 64));
        }
        (low, high)
    }
}

/// Convolution modulo one word, which must be odd if it is wider than the SIMD lanes.
pub struct WordConvolver {
    plan: Plan,
    modulus: WordModulus,
    /// The place value of each digit.
    places: [u64; MOST_PRIMES],
}

impl WordConvolver {
    pub fn new(isa: Isa, modulus: WordModulus, length: usize, terms: usize) -> Self {
        let result_bits = 2 * modulus.bits() + (length * terms).next_power_of_two().ilog2();
        let mut places = [1; MOST_PRIMES];
        for index in 1..MOST_PRIMES {
            places[index] = modulus.mul(places[index - 1], modulus.reduce(PRIMES[index - 1].modulus.value()));
        }
        Self { plan: Plan::new(isa, length, modulus.bits(), result_bits), modulus, places }
    }

    /// The places are taken times 2^64, which one Montgomery reduction undoes.
    fn recombine_wide<const COUNT: usize>(&self, digits: &Digits) -> Vec<u64> {
        // An offset makes each digit positive, and `correction` takes all the offsets away again.
        const OFFSET: u64 = 1 << NARROW_BITS;
        let (modulus, count) = (self.modulus, digits.range.len());
        let places: [u64; COUNT] = std::array::from_fn(|place| modulus.reduce_pair(self.places[place], 0));
        let offsets = places.iter().map(|&place| u128::from(place) * u128::from(OFFSET)).sum();
        let (correction, inverse) = (modulus.neg(modulus.reduce_wide(offsets)), word_inverse(modulus.value()));
        let rows: [&[f64]; COUNT] = std::array::from_fn(|place| &digits.of_prime(place)[..count]);
        let mut residues = vec![0; count];
        for (index, residue) in residues.iter_mut().enumerate() {
            let mut sum = u128::from(correction);
            for (row, place) in rows.iter().zip(places) {
                // The mantissa of a double from 2^52 up is the integer that it holds beyond 2^52.
                let digit = (row[index] + ((1 << 52) + OFFSET) as f64).to_bits() & ((1 << 52) - 1);
                sum += u128::from(digit) * u128::from(place);
            }
            let (_, multiple) = (sum as u64).wrapping_mul(inverse).carrying_mul(modulus.value(), 0);
            *residue = modulus.sub((sum >> 64) as u64, multiple);
        }
        residues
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
    use crate::primes::primality::is_prime_word;

    #[test]
    fn the_primes_are_prime_and_have_the_roots() {
        for prime in PRIMES.iter() {
            let p = prime.modulus.value();
            assert!(is_prime_word(p) && p % (3 << 32) == 1 && p.ilog2() + 1 == NARROW_BITS);
        }
    }

    #[test]
    fn every_instruction_set_convolves_exactly() {
        let mut rng = fastrand::Rng::with_seed(3);
        let lengths = [4, 8, 12, 16, 24, 32, 48, 64, 96, 128, 1024, 2048, 3072, 4096, 6144, 1 << 14, 1 << 18];
        for value in [2, 7, 1 << 17, (1 << 31) - 1, (1 << 49) - 81, (1 << 49) + 9, (1 << 60) - 93, u64::MAX] {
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
