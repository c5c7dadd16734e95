//! [`Lanes`] for WebAssembly, which has two of them and no fused product.

use std::arch::wasm32::*;

use super::{BIAS, Lanes, ROUNDER};

#[derive(Clone, Copy)]
pub struct Simd128(v128);

impl Simd128 {
    /// The nearest multiple of 2^26, and the rest, which is at most 2^25.
    #[inline(always)]
    fn split(self) -> [Self; 2] {
        let rounder = Self::splat(ROUNDER * f64::from(1 << 26));
        let high = self.add(rounder).sub(rounder);
        [high, self.sub(high)]
    }
}

#[rustfmt::skip]
impl Lanes for Simd128 {
    const WIDTH: usize = 2;

    #[inline(always)] fn splat(value: f64) -> Self { Self(f64x2_splat(value)) }
    #[inline(always)] fn load(source: &[f64]) -> Self { Self(f64x2(source[0], source[1])) }
    #[inline(always)] fn load_repeated(source: &[f64], _: usize) -> Self { Self::load(source) }
    #[inline(always)] fn add(self, other: Self) -> Self { Self(f64x2_add(self.0, other.0)) }
    #[inline(always)] fn sub(self, other: Self) -> Self { Self(f64x2_sub(self.0, other.0)) }
    #[inline(always)] fn mul(self, other: Self) -> Self { Self(f64x2_mul(self.0, other.0)) }
    #[inline(always)] fn mul_add(self, factor: Self, term: Self) -> Self { self.mul(factor).add(term) }
    #[inline(always)] fn neg_mul_add(self, factor: Self, term: Self) -> Self { term.sub(self.mul(factor)) }
    #[inline(always)] fn unzip(self, other: Self) -> (Self, Self) { self.zip(other) }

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

    /// By halves, as Dekker does. Both products are below 2^101 and no factor passes 2^52, so the products of halves
    /// are exact, and so are their sums within one power of 2^26. The first two sums add up to the result less the
    /// third, which is short.
    #[inline(always)]
    fn product_minus(self, b: Self, q: Self, p: Self) -> Self {
        let ([a1, a0], [b1, b0], [q1, q0], [p1, p0]) = (self.split(), b.split(), q.split(), p.split());
        let high = a1.mul(b1).sub(q1.mul(p1));
        let middle = a1.mul(b0).sub(q1.mul(p0)).add(a0.mul(b1).sub(q0.mul(p1)));
        high.add(middle).add(a0.mul(b0).sub(q0.mul(p0)))
    }

    #[inline(always)]
    fn add_where_negative(self, term: Self) -> Self {
        self.add(Self(v128_and(f64x2_lt(self.0, f64x2_splat(0.0)), term.0)))
    }

    #[inline(always)]
    fn zip(self, other: Self) -> (Self, Self) {
        (Self(u64x2_shuffle::<0, 2>(self.0, other.0)), Self(u64x2_shuffle::<1, 3>(self.0, other.0)))
    }
}
