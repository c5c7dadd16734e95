//! Convolution of multi-limb coefficients: their limbs are laid side by side, with room between for the products.

use std::ops::Range;

use num_bigint::{BigInt, Sign};

use super::limbs;
use super::ntt::{Buffer, Digits, Plan};
use super::simd::Isa;
use crate::algebra::hooks::{convolution_length, kronecker_stride};

/// A transform in which each coefficient has `stride` words.
pub struct LimbPlan {
    plan: Plan,
    stride: usize,
}

impl LimbPlan {
    /// For sums of `terms` cyclic products of `length` natural numbers, each of `limb_count` limbs.
    pub fn cyclic(length: usize, terms: usize, limb_count: usize) -> Self {
        let stride = kronecker_stride(length, 2 * limb_count - 1);
        // Each word of a result is a sum of at most `limb_count` products of limbs for each product of coefficients.
        let result_bits = 128 + (length * terms * limb_count).next_power_of_two().ilog2();
        Self { plan: Plan::new(Isa::chosen(), length * stride, 64, result_bits), stride }
    }

    /// Transforms natural numbers, whose limbs `write` puts at the start of a zeroed slice.
    pub fn forward<T>(&self, coefficients: &[T], write: impl Fn(&T, &mut [u64])) -> Buffer {
        self.plan.forward(&self.spread(coefficients, write), &[])
    }

    fn spread<T>(&self, coefficients: &[T], write: impl Fn(&T, &mut [u64])) -> Vec<u64> {
        let mut words = vec![0; coefficients.len() * self.stride];
        words.chunks_exact_mut(self.stride).zip(coefficients).for_each(|(slot, coefficient)| write(coefficient, slot));
        words
    }

    /// The coefficients in `range` of a sum of products, each built by `read` from limbs in two's complement.
    pub fn backward<T>(
        &self,
        products: &[(&Buffer, &Buffer)],
        range: Range<usize>,
        mut read: impl FnMut(&mut [u64]) -> T,
    ) -> Vec<T> {
        let digits = self.plan.backward(products, range.start * self.stride..range.end * self.stride);
        let mut wide = vec![0; self.stride + 2];
        let coefficient = |index: usize| {
            self.propagate_carries(&digits, index * self.stride, &mut wide);
            read(&mut wide)
        };
        (0..range.len()).map(coefficient).collect()
    }

    fn propagate_carries(&self, digits: &Digits, start: usize, wide: &mut [u64]) {
        let (mut place, mut carry) = (0, 0i128);
        digits.for_each_integer(start..start + self.stride, |low, high| {
            carry += i128::from(low);
            (wide[place], carry) = (carry as u64, high + (carry >> 64));
            place += 1;
        });
        wide[self.stride..].copy_from_slice(&[carry as u64, (carry >> 64) as u64]);
    }
}

/// The product of two non-empty integer polynomials.
pub fn convolve_integers(a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
    let [a_bits, b_bits] = [a, b].map(|operand| operand.iter().map(BigInt::bits).max().unwrap_or(0).max(1));
    let [a_limbs, b_limbs] = [a_bits, b_bits].map(|bits| bits.div_ceil(64) as usize);
    let [a_word, b_word] = [a_bits, b_bits].map(|bits| bits.min(64) as u32);
    let (count, stride) = (a.len() + b.len() - 1, a_limbs + b_limbs - 1);
    let summands = a.len().min(b.len()) * a_limbs.min(b_limbs);
    let result_bits = a_word + b_word + summands.next_power_of_two().ilog2();
    let plan = Plan::new(Isa::chosen(), convolution_length(count * stride), a_word.max(b_word), result_bits);
    let layout = LimbPlan { plan, stride };

    let forward = |operand: &[BigInt]| {
        let words = layout.spread(operand, |coefficient, slot| {
            slot.iter_mut().zip(coefficient.iter_u64_digits()).for_each(|(word, limb)| *word = limb);
        });
        let negative = (0..operand.len()).filter(|&index| operand[index].sign() == Sign::Minus);
        layout.plan.forward(&words, &negative.map(|index| index * stride..(index + 1) * stride).collect::<Vec<_>>())
    };
    let first = forward(a);
    let second = (!std::ptr::eq(a, b)).then(|| forward(b));
    layout.backward(&[(&first, second.as_ref().unwrap_or(&first))], 0..count, limbs::to_signed)
}
