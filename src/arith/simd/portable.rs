//! [`Lanes`] in plain Rust. Each operation is a loop of fixed length over an array, which the compiler turns into the
//! vector instructions that every processor of the target has: NEON on ARM, and SSE2 on x86.

use std::array::from_fn;

use super::{BIAS, Lanes};

/// Whether the target has a fused multiply-add. Where it has none, `f64::mul_add` is emulated, and very slow.
const HAS_FUSED_PRODUCT: bool = cfg!(any(target_arch = "aarch64", target_feature = "fma"));

pub type Portable = Doubles<2, HAS_FUSED_PRODUCT>;
/// For what is left over after the whole vectors.
pub type Single = Doubles<1, HAS_FUSED_PRODUCT>;

#[derive(Clone, Copy)]
pub struct Doubles<const WIDTH: usize, const FUSED: bool>([f64; WIDTH]);

impl<const WIDTH: usize, const FUSED: bool> Doubles<WIDTH, FUSED> {
    #[inline(always)]
    fn with(self, other: Self, operation: impl Fn(f64, f64) -> f64) -> Self {
        Self(from_fn(|lane| operation(self.0[lane], other.0[lane])))
    }

    #[inline(always)]
    fn neg(self) -> Self {
        Self(from_fn(|lane| -self.0[lane]))
    }
}

#[rustfmt::skip]
impl<const WIDTH: usize, const FUSED: bool> Lanes for Doubles<WIDTH, FUSED> {
    const WIDTH: usize = WIDTH;

    #[inline(always)] fn splat(value: f64) -> Self { Self([value; WIDTH]) }
    #[inline(always)] fn load(source: &[f64]) -> Self { Self(from_fn(|lane| source[..WIDTH][lane])) }
    #[inline(always)] fn load_repeated(source: &[f64], count: usize) -> Self { Self(from_fn(|k| source[k % count])) }
    #[inline(always)] fn store(self, target: &mut [f64]) { target[..WIDTH].copy_from_slice(&self.0) }
    #[inline(always)] fn add(self, other: Self) -> Self { self.with(other, |a, b| a + b) }
    #[inline(always)] fn sub(self, other: Self) -> Self { self.with(other, |a, b| a - b) }
    #[inline(always)] fn mul(self, other: Self) -> Self { self.with(other, |a, b| a * b) }

    #[inline(always)]
    fn load_digits(source: &[u64], shift: u32, mask: u64) -> Self {
        Self(from_fn(|lane| f64::from_bits(source[..WIDTH][lane] >> shift & mask | BIAS.to_bits()) - BIAS))
    }

    #[inline(always)]
    fn store_words(self, target: &mut [u64]) {
        let words: [u64; WIDTH] = from_fn(|lane| (self.0[lane] + BIAS).to_bits() ^ BIAS.to_bits());
        target[..WIDTH].copy_from_slice(&words);
    }

    #[inline(always)]
    fn mul_add(self, factor: Self, term: Self) -> Self {
        if FUSED { Self(from_fn(|k| self.0[k].mul_add(factor.0[k], term.0[k]))) } else { self.mul(factor).add(term) }
    }

    #[inline(always)]
    fn neg_mul_add(self, factor: Self, term: Self) -> Self {
        if FUSED { self.neg().mul_add(factor, term) } else { term.sub(self.mul(factor)) }
    }

    #[inline(always)]
    fn product_minus(self, b: Self, q: Self, p: Self) -> Self {
        if !FUSED {
            return super::product_minus_by_halves(self, b, q, p);
        }
        let rounded = self.mul(b);
        q.neg_mul_add(p, rounded).add(self.mul_add(b, rounded.neg()))
    }

    #[inline(always)]
    fn add_where_negative(self, term: Self) -> Self {
        self.with(term, |value, term| value + if value < 0.0 { term } else { 0.0 })
    }

    #[inline(always)]
    fn zip(self, other: Self) -> (Self, Self) {
        let interleaved = |place: usize| [self.0, other.0][place % 2][place / 2];
        (Self(from_fn(interleaved)), Self(from_fn(|lane| interleaved(WIDTH + lane))))
    }

    #[inline(always)]
    fn unzip(self, other: Self) -> (Self, Self) {
        let joined = |place: usize| [self.0, other.0][place / WIDTH][place % WIDTH];
        (Self(from_fn(|lane| joined(2 * lane))), Self(from_fn(|lane| joined(2 * lane + 1))))
    }
}
