//! Carry-less products: the processor's instruction or a table for each word, and Karatsuba above them.

#![allow(unsafe_code)]

use super::Packed;
use crate::algebra::cutoffs::{CARRYLESS_INSTRUCTION, CARRYLESS_TABLES, CarrylessCutoffs};
use crate::arith::simd::Isa;

/// A way to multiply that this processor has.
#[derive(Clone, Copy, Debug)]
pub struct Carryless {
    kernel: Kernel,
    cutoffs: CarrylessCutoffs,
}

/// `sum += a·b`, where `sum` has as many words as both factors together.
type Kernel = fn(sum: &mut [u64], a: &[u64], b: &[u64]);

impl Carryless {
    pub fn new(isa: Isa) -> Self {
        match instruction(isa) {
            Some(kernel) => Self { kernel, cutoffs: CARRYLESS_INSTRUCTION },
            None => Self { kernel: by_tables, cutoffs: CARRYLESS_TABLES },
        }
    }

    /// Whether this beats the transform, for a shorter factor of so many coefficients.
    pub fn suits(&self, length: usize) -> bool {
        length < self.cutoffs.transform_bits
    }

    /// The product of unpacked coefficients. Of one slice with itself it is a square, which needs no kernel.
    pub fn product(&self, a: &[u64], b: &[u64]) -> Packed {
        let first = Packed::new(a);
        if std::ptr::eq(a, b) { first.square() } else { self.mul(&first, &Packed::new(b)) }
    }

    pub(super) fn mul(&self, a: &Packed, b: &Packed) -> Packed {
        let mut product = Packed::default();
        self.add_product(&mut product, a, b);
        product
    }

    /// `sum += a·b`.
    pub(super) fn add_product(&self, sum: &mut Packed, a: &Packed, b: &Packed) {
        sum.0.resize(sum.0.len().max(a.0.len() + b.0.len()), 0);
        self.karatsuba(&mut sum.0, &a.0, &b.0);
        sum.trim();
    }

    fn karatsuba(&self, sum: &mut [u64], a: &[u64], b: &[u64]) {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let half = long.len().div_ceil(2);
        if short.len() < self.cutoffs.karatsuba_words {
            return (self.kernel)(sum, short, long);
        }
        let (long_low, long_high) = long.split_at(half);
        if short.len() <= half {
            self.karatsuba(sum, short, long_low);
            return self.karatsuba(&mut sum[half..], short, long_high);
        }
        let (short_low, short_high) = short.split_at(half);
        let mut scratch = vec![0; 2 * half];
        // With Y = X^(64·half), the product is low·(1 + Y) + high·(Y + Y²) + Y·(the product of the sums of the halves).
        for (place, a, b) in [(0, short_low, long_low), (half, short_high, long_high)] {
            self.karatsuba(&mut scratch, a, b);
            add_into(&mut sum[place..], &scratch);
            add_into(&mut sum[place + half..], &scratch);
            scratch.fill(0);
        }
        let (short_sum, long_sum) = scratch.split_at_mut(half);
        [short_low, short_high].into_iter().for_each(|part| add_into(short_sum, part));
        [long_low, long_high].into_iter().for_each(|part| add_into(long_sum, part));
        self.karatsuba(&mut sum[half..], short_sum, long_sum);
    }
}

fn add_into(sum: &mut [u64], term: &[u64]) {
    sum.iter_mut().zip(term).for_each(|(sum, word)| *sum ^= word);
}

/// Each word of `a` gets a table of its 16 least multiples, and `b` is read four bits at a time.
fn by_tables(sum: &mut [u64], a: &[u64], b: &[u64]) {
    for (place, &word) in a.iter().enumerate() {
        let mut multiples = [0u128; 16];
        for k in 1..16 {
            multiples[k] = if k % 2 == 0 { multiples[k / 2] << 1 } else { multiples[k - 1] ^ u128::from(word) };
        }
        for (offset, &other) in b.iter().enumerate() {
            let multiple = |digit: usize| multiples[(other >> (4 * digit)) as usize % 16] << (4 * digit);
            let product = (0..16).fold(0, |product, digit| product ^ multiple(digit));
            sum[place + offset] ^= product as u64;
            sum[place + offset + 1] ^= (product >> 64) as u64;
        }
    }
}

#[cfg(not(target_arch = "x86_64"))]
fn instruction(_: Isa) -> Option<Kernel> {
    None
}

#[cfg(target_arch = "x86_64")]
fn instruction(isa: Isa) -> Option<Kernel> {
    use std::arch::x86_64::*;

    use crate::arith::simd::Level;

    /// Two words of `a` at a time, so that each word of the sum is written once for two products.
    #[target_feature(enable = "pclmulqdq")]
    fn by_pclmulqdq(sum: &mut [u64], a: &[u64], b: &[u64]) {
        for (index, pair) in a.chunks(2).enumerate() {
            let factors = _mm_set_epi64x(pair.get(1).map_or(0, |&word| word as i64), pair[0] as i64);
            let (sums, mut carry) = (&mut sum[2 * index..], _mm_setzero_si128());
            for (sum, &word) in sums.iter_mut().zip(b) {
                let word = _mm_cvtsi64_si128(word as i64);
                let low = _mm_xor_si128(carry, _mm_clmulepi64_si128::<0>(factors, word));
                *sum ^= _mm_cvtsi128_si64(low) as u64;
                carry = _mm_xor_si128(_mm_srli_si128::<8>(low), _mm_clmulepi64_si128::<1>(factors, word));
            }
            add_into(&mut sums[b.len()..], &[carry, _mm_srli_si128::<8>(carry)].map(|x| _mm_cvtsi128_si64(x) as u64));
        }
    }

    let is_present = matches!(isa.level(), Level::Avx2 | Level::Avx512) && is_x86_feature_detected!("pclmulqdq");
    // SAFETY: the kernel is handed out only where the processor has the instruction.
    is_present.then_some(|sum, a, b| unsafe { by_pclmulqdq(sum, a, b) })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kernel_agrees_with_one_bit_at_a_time() {
        let mut rng = fastrand::Rng::with_seed(27);
        for round in 0..60 {
            let [a, b] = [(); 2].map(|()| Vec::from_iter((0..rng.usize(..900)).map(|_| rng.u64(round % 2..2))));
            let mut expected = vec![0; a.len() + b.len()];
            (0..a.len()).filter(|&k| a[k] == 1).for_each(|k| add_into(&mut expected[k..], &b));
            let (a, b) = (Packed::new(&a), Packed::new(&b));
            for (isa, karatsuba_words) in Isa::available().into_iter().flat_map(|isa| [(isa, 2), (isa, usize::MAX)]) {
                let mut carryless = Carryless::new(isa);
                carryless.cutoffs.karatsuba_words = karatsuba_words;
                assert_eq!(carryless.mul(&a, &b).unpack(expected.len()), expected, "{isa:?}");
                assert_eq!(carryless.mul(&a, &a), a.square());
            }
        }
    }
}
