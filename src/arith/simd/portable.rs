//! [`Lanes`] in plain Rust. Two lanes do the same to neighbouring doubles, with no branch. The compiler joins them into
//! the vector instructions that every processor of the target has: NEON on ARM, and SSE2 on x86.

use super::{BIAS, Lanes};

/// Whether the target has a fused multiply-add. Where it has none, `f64::mul_add` is emulated, and very slow.
const HAS_FUSED_PRODUCT: bool = cfg!(any(target_arch = "aarch64", target_feature = "fma"));

pub type Portable = Pair<HAS_FUSED_PRODUCT>;
/// For what is left over after the whole vectors.
pub type Single = Lane<HAS_FUSED_PRODUCT>;

#[derive(Clone, Copy)]
pub struct Lane<const FUSED: bool>(f64);

#[rustfmt::skip]
impl<const FUSED: bool> Lanes for Lane<FUSED> {
    const WIDTH: usize = 1;

    #[inline(always)] fn splat(value: f64) -> Self { Self(value) }
    #[inline(always)] fn load(source: &[f64]) -> Self { Self(source[0]) }
    #[inline(always)] fn load_runs(source: &[f64], _: usize) -> Self { Self::load(source) }
    #[inline(always)] fn store(self, target: &mut [f64]) { target[0] = self.0 }
    #[inline(always)] fn add(self, other: Self) -> Self { Self(self.0 + other.0) }
    #[inline(always)] fn sub(self, other: Self) -> Self { Self(self.0 - other.0) }
    #[inline(always)] fn mul(self, other: Self) -> Self { Self(self.0 * other.0) }
    #[inline(always)] fn exchange(self, other: Self, _: usize) -> (Self, Self) { (self, other) }

    #[inline(always)]
    fn load_digits(source: &[u64], shift: u32, mask: u64) -> Self {
        Self(f64::from_bits(source[0] >> shift & mask | BIAS.to_bits()) - BIAS)
    }

    #[inline(always)]
    fn store_words(self, target: &mut [u64]) {
        target[0] = (self.0 + BIAS).to_bits() ^ BIAS.to_bits();
    }

    #[inline(always)]
    fn mul_add(self, factor: Self, term: Self) -> Self {
        if FUSED { Self(self.0.mul_add(factor.0, term.0)) } else { self.mul(factor).add(term) }
    }

    #[inline(always)]
    fn neg_mul_add(self, factor: Self, term: Self) -> Self {
        if FUSED { Self(-self.0).mul_add(factor, term) } else { term.sub(self.mul(factor)) }
    }

    #[inline(always)]
    fn product_minus(self, b: Self, q: Self, p: Self) -> Self {
        if FUSED {
            let rounded = self.mul(b);
            q.neg_mul_add(p, rounded).add(self.mul_add(b, Self(-rounded.0)))
        } else {
            super::product_minus_by_halves(self, b, q, p)
        }
    }

    #[inline(always)]
    fn add_where_negative(self, term: Self) -> Self {
        Self(self.0 + if self.0 < 0.0 { term.0 } else { 0.0 })
    }
}

#[derive(Clone, Copy)]
pub struct Pair<const FUSED: bool>(Lane<FUSED>, Lane<FUSED>);

/// Defines each method as that of one lane, twice.
macro_rules! lane_by_lane {
    ($($name:ident($($other:ident),*);)*) => {$(
        #[inline(always)]
        fn $name(self, $($other: Self),*) -> Self {
            Self(self.0.$name($($other.0),*), self.1.$name($($other.1),*))
        }
    )*};
}

impl<const FUSED: bool> Lanes for Pair<FUSED> {
    const WIDTH: usize = 2;

    lane_by_lane! {
        add(other);
        sub(other);
        mul(other);
        mul_add(factor, term);
        neg_mul_add(factor, term);
        product_minus(b, q, p);
        add_where_negative(term);
    }

    #[inline(always)]
    fn splat(value: f64) -> Self {
        Self(Lane(value), Lane(value))
    }

    #[inline(always)]
    fn load(source: &[f64]) -> Self {
        let source = &source[..2];
        Self(Lane(source[0]), Lane(source[1]))
    }

    #[inline(always)]
    fn load_runs(source: &[f64], _: usize) -> Self {
        Self::load(source)
    }

    #[inline(always)]
    fn load_digits(source: &[u64], shift: u32, mask: u64) -> Self {
        let source = &source[..2];
        Self(Lane::load_digits(source, shift, mask), Lane::load_digits(&source[1..], shift, mask))
    }

    #[inline(always)]
    fn store(self, target: &mut [f64]) {
        let target = &mut target[..2];
        (target[0], target[1]) = (self.0.0, self.1.0);
    }

    #[inline(always)]
    fn store_words(self, target: &mut [u64]) {
        let target = &mut target[..2];
        self.0.store_words(target);
        self.1.store_words(&mut target[1..]);
    }

    #[inline(always)]
    fn exchange(self, other: Self, _: usize) -> (Self, Self) {
        (Self(self.0, other.0), Self(self.1, other.1))
    }
}
