//! [`Lanes`] for WebAssembly, which has two of them and no fused product.

use std::arch::wasm32::*;

use super::{BIAS, Lanes};

#[derive(Clone, Copy)]
pub struct Simd128(v128);

#[rustfmt::skip]
impl Lanes for Simd128 {
    const WIDTH: usize = 2;

    #[inline(always)] fn splat(value: f64) -> Self { Self(f64x2_splat(value)) }
    #[inline(always)] fn load(source: &[f64]) -> Self { Self(f64x2(source[0], source[1])) }
    #[inline(always)] fn load_runs(source: &[f64], _: usize) -> Self { Self::load(source) }
    #[inline(always)] fn add(self, other: Self) -> Self { Self(f64x2_add(self.0, other.0)) }
    #[inline(always)] fn sub(self, other: Self) -> Self { Self(f64x2_sub(self.0, other.0)) }
    #[inline(always)] fn mul(self, other: Self) -> Self { Self(f64x2_mul(self.0, other.0)) }
    #[inline(always)] fn mul_add(self, factor: Self, term: Self) -> Self { self.mul(factor).add(term) }
    #[inline(always)] fn neg_mul_add(self, factor: Self, term: Self) -> Self { term.sub(self.mul(factor)) }

    #[inline(always)]
    fn load_digits(source: &[u64], shift: u32, mask: u64) -> Self {
        let digits = v128_and(u64x2_shr(u64x2(source[0], source[1]), shift), u64x2_splat(mask));
        Self(v128_or(digits, f64x2_splat(BIAS))).sub(Self::splat(BIAS))
    }

    #[inline(always)]
    fn store(self, target: &mut [f64]) {
        target[..2].copy_from_slice(&[f64x2_extract_lane::<0>(self.0), f64x2_extract_lane::<1>(self.0)]);
    }

    #[inline(always)]
    fn store_words(self, target: &mut [u64]) {
        let words = v128_xor(self.add(Self::splat(BIAS)).0, f64x2_splat(BIAS));
        target[..2].copy_from_slice(&[u64x2_extract_lane::<0>(words), u64x2_extract_lane::<1>(words)]);
    }

    #[inline(always)]
    fn product_minus(self, b: Self, q: Self, p: Self) -> Self {
        super::product_minus_by_halves(self, b, q, p)
    }

    #[inline(always)]
    fn add_where_negative(self, term: Self) -> Self {
        self.add(Self(v128_and(f64x2_lt(self.0, f64x2_splat(0.0)), term.0)))
    }

    #[inline(always)]
    fn exchange(self, other: Self, _: usize) -> (Self, Self) {
        (Self(u64x2_shuffle::<0, 2>(self.0, other.0)), Self(u64x2_shuffle::<1, 3>(self.0, other.0)))
    }
}
