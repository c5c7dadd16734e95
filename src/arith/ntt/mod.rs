//! Exact cyclic convolution of integers by number-theoretic transforms modulo up to four 49-bit primes, or
//! one of 25 bits.
//!
//! The residues are held in doubles, where a fused multiply-add gives an exact modular product in every SIMD lane.
//! Garner's method then turns the residues of a result into its digits in the mixed radix of the primes.

mod buffer;
mod butterflies;
mod pointwise;
mod primes;
mod words;

use std::borrow::Cow;
use std::ops::Range;

pub use buffer::Buffer;
use primes::{LONGEST_SMALL, MAX_PRIMES, PRIME_VALUES, PRIMES, Prime, SMALL, SMALL_RESULT_BITS, Twiddles};
pub use words::WordConvolver;

use super::simd::{Isa, to_integer};
use super::word::vectors::NARROW_BITS;
use crate::algebra::cutoffs::TRANSFORM_LEAF;

/// The places that a pass around a transform takes at once, which stay in the first-level cache.
const PIECE: usize = TRANSFORM_LEAF;

/// Convolutions of one length, 2^k or 3·2^k, with as few primes as the size of the results allows.
pub struct Plan {
    length: usize,
    primes: &'static [Prime],
    twiddles: [Option<Cow<'static, Twiddles>>; MAX_PRIMES],
    isa: Isa,
    is_wide: bool,
}

/// Results in the mixed radix of the primes. Each digit is signed, and they come in whole vectors.
pub struct Digits {
    buffer: Buffer,
    prime_count: usize,
    stride: usize,
    range: Range<usize>,
}

impl Digits {
    /// For each prime, its digit of some of the results.
    #[inline(always)]
    fn rows<const COUNT: usize>(&self, results: Range<usize>) -> [&[f64]; COUNT] {
        std::array::from_fn(|place| &self.buffer[place * self.stride + self.range.start..][results.clone()])
    }

    /// Hands over some of the results in turn, each as its low 64 bits and the signed rest.
    #[inline(always)]
    pub fn for_each_integer(&self, results: Range<usize>, take: impl FnMut(u64, i128)) {
        #[inline(always)]
        fn by_horner<const COUNT: usize>(rows: [&[f64]; COUNT], mut take: impl FnMut(u64, i128)) {
            for index in 0..rows[0].len() {
                let top = to_integer(rows[COUNT - 1][index]);
                let (mut low, mut high) = (top as u64, i128::from(top >> 63));
                for (row, p) in rows.iter().zip(PRIME_VALUES.map(i128::from)).rev().skip(1) {
                    let sum = i128::from(low) * p + i128::from(to_integer(row[index]));
                    (low, high) = (sum as u64, high * p + (sum >> 64));
                }
                take(low, high);
            }
        }
        match self.prime_count {
            1 => by_horner::<1>(self.rows(results), take),
            2 => by_horner::<2>(self.rows(results), take),
            3 => by_horner::<3>(self.rows(results), take),
            _ => by_horner::<MAX_PRIMES>(self.rows(results), take),
        }
    }
}

impl Plan {
    /// For operands of up to `word_bits` bits and results of up to `result_bits`.
    pub fn new(isa: Isa, length: usize, word_bits: u32, result_bits: u32) -> Self {
        let is_short = 1 << length.trailing_zeros() < butterflies::SHORTEST_VECTOR_LENGTH;
        let isa = if is_short { Isa::SINGLE } else { isa };
        let is_small = result_bits <= SMALL_RESULT_BITS && length <= LONGEST_SMALL;
        let primes = if is_small { std::slice::from_ref(&*SMALL) } else { &PRIMES[..Self::primes_for(result_bits)] };
        let twiddles = std::array::from_fn(|index| Some(primes.get(index)?.twiddles(1 << length.trailing_zeros())));
        Self { length, primes, twiddles, isa, is_wide: word_bits > NARROW_BITS }
    }

    /// The product `P` of `k` primes is above `0.99·2^(49k)`, so two spare bits put a result below `0.26·P`. Its digits
    /// make an integer that is congruent to it and about `P/2` at most, and that can only be the result itself.
    fn primes_for(result_bits: u32) -> usize {
        (result_bits + 2).div_ceil(NARROW_BITS) as usize
    }

    fn transforms(&self) -> impl Iterator<Item = (&Prime, &Twiddles)> {
        self.primes.iter().zip(self.twiddles.iter().flat_map(Option::as_deref))
    }

    /// Transforms `words`, of which those in the `negated` ranges count as negative.
    pub fn forward(&self, words: &[u64], negated: &[Range<usize>]) -> Buffer {
        let mut spectrum = Buffer::with_capacity(self.primes.len() * self.length);
        for (prime, twiddles) in self.transforms() {
            let start = spectrum.len();
            for piece in words.chunks(PIECE) {
                pointwise::load(self.isa, spectrum.grow(piece.len()), piece, prime.modulus.value(), self.is_wide);
            }
            spectrum.push_zeros(self.length - words.len());
            let residues = &mut spectrum[start..];
            for range in negated {
                residues[range.clone()].iter_mut().for_each(|residue| *residue = -*residue);
            }
            butterflies::forward(self.isa, residues, twiddles);
        }
        spectrum
    }

    /// The coefficients in `range` of a sum of products.
    pub fn backward(&self, products: &[(&Buffer, &Buffer)], range: Range<usize>) -> Digits {
        let mut buffer = Buffer::with_capacity(self.primes.len() * self.length);
        for (index, (prime, twiddles)) in self.transforms().enumerate() {
            let (modulus, start) = (&prime.modulus, index * self.length);
            for offset in (start..start + self.length).step_by(PIECE) {
                let piece = buffer.grow(PIECE.min(start + self.length - offset));
                pointwise::multiply(self.isa, piece, products, offset, modulus.value());
            }
            let (done, residues) = buffer.split_at_mut(start);
            butterflies::backward(self.isa, residues, twiddles);

            // Digit j is (result − Σ digit_i·P_i)/P_j, and the transforms have left the result times their length.
            let mut weights = prime.garner.map(|weight| prime.centred(modulus.neg(weight)));
            let inverse_length = modulus.neg((modulus.value() - 1) / self.length as u64);
            weights[index] = prime.centred(modulus.mul(prime.garner[0], inverse_length));
            pointwise::garner(self.isa, residues, done, range.clone(), &weights[..=index], modulus.value());
        }
        Digits { buffer, prime_count: self.primes.len(), stride: self.length, range }
    }
}
