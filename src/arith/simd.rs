//! SIMD lanes of doubles that hold exact integers, and the choice of instruction set at run time.
//!
//! A kernel is written once, generic over [`Lanes`], and [`vectorised!`] compiles it for each instruction set.
//! A vector type is only ever named by that macro, behind the check that the processor has its instructions.

#![allow(unsafe_code)]

use std::sync::LazyLock;

/// Adding and then subtracting this rounds a double below 2^51 to the nearest integer.
const ROUNDER: f64 = (3u64 << 51) as f64;
/// A word below 2^52 written into the mantissa of this double gives their sum.
#[cfg(any(target_arch = "x86_64", target_feature = "simd128"))]
const BIAS: f64 = (1u64 << 52) as f64;

/// The lanes of the widest vector.
pub const WIDEST: usize = 8;

/// An instruction set that this processor has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Isa(Level);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    Simd128,
}

impl Isa {
    pub const PORTABLE: Self = Self(Level::Portable);

    /// What this processor can run, slowest first.
    pub fn available() -> Vec<Self> {
        let levels = [
            (Level::Portable, true),
            #[cfg(target_arch = "x86_64")]
            (Level::Avx2, is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma")),
            #[cfg(target_arch = "x86_64")]
            (Level::Avx512, is_x86_feature_detected!("avx512f")),
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            (Level::Simd128, true),
        ];
        levels.into_iter().filter(|&(_, present)| present).map(|(level, _)| Self(level)).collect()
    }

    /// The fastest available, unless `CONTINUANT_SIMD` names another.
    #[inline]
    pub fn chosen() -> Self {
        static CHOSEN: LazyLock<Isa> = LazyLock::new(|| {
            let wanted = std::env::var("CONTINUANT_SIMD").unwrap_or_default();
            let is_wanted = |isa: &Isa| format!("{:?}", isa.0).eq_ignore_ascii_case(&wanted);
            let available = Isa::available();
            available.iter().copied().find(is_wanted).or(available.last().copied()).unwrap_or(Isa::PORTABLE)
        });
        *CHOSEN
    }

    pub fn level(self) -> Level {
        self.0
    }
}

/// Defines `fn $name(isa, arguments…)`, which runs the `#[inline(always)]` generic `$kernel` on that instruction set.
macro_rules! vectorised {
    ($vis:vis fn $name:ident = $kernel:ident($($argument:ident: $type:ty),*)) => {
        #[allow(unsafe_code)]
        $vis fn $name(isa: $crate::arith::simd::Isa, $($argument: $type),*) {
            use $crate::arith::simd;
            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx2,fma")]
            fn avx2($($argument: $type),*) {
                $kernel::<simd::x86::Avx2>($($argument),*)
            }
            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx512f")]
            fn avx512($($argument: $type),*) {
                $kernel::<simd::x86::Avx512>($($argument),*)
            }
            match isa.level() {
                simd::Level::Portable => $kernel::<f64>($($argument),*),
                // SAFETY: an `Isa` of this level exists only where the processor has these features.
                #[cfg(target_arch = "x86_64")]
                simd::Level::Avx2 => unsafe { avx2($($argument),*) },
                // SAFETY: as above.
                #[cfg(target_arch = "x86_64")]
                simd::Level::Avx512 => unsafe { avx512($($argument),*) },
                #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
                simd::Level::Simd128 => $kernel::<simd::wasm::Simd128>($($argument),*),
            }
        }
    };
}
pub(crate) use vectorised;

/// A modulus `p < 2^49` in every lane.
#[derive(Clone, Copy)]
pub struct LaneModulus<V> {
    value: V,
    reciprocal: V,
}

impl<V: Lanes> LaneModulus<V> {
    #[inline(always)]
    pub fn new(p: u64) -> Self {
        Self { value: V::splat(p as f64), reciprocal: V::splat(1.0 / p as f64) }
    }

    /// The integer nearest to `x/p`.
    #[inline(always)]
    fn quotient(self, x: V) -> V {
        x.mul_add(self.reciprocal, V::splat(ROUNDER)).sub(V::splat(ROUNDER))
    }

    /// The residue of least magnitude, for `|x| < 2^51·p` and `|x| < 2^53`.
    #[inline(always)]
    pub fn reduce(self, x: V) -> V {
        self.quotient(x).neg_mul_add(self.value, x)
    }

    /// The residue from 0 to `p − 1`.
    #[inline(always)]
    pub fn canonical(self, x: V) -> V {
        self.reduce(x).add_where_negative(self.value)
    }

    /// A residue of `a·b`. If `|a·b| = c·p²` with `c < 4`, its magnitude is at most `(1/2 + 3c/16)·p`.
    #[inline(always)]
    pub fn mul(self, a: V, b: V) -> V {
        a.product_minus(b, self.quotient(a.mul(b)), self.value)
    }
}

/// `WIDTH` doubles. Loads and stores use the first `WIDTH` places of their slice.
pub trait Lanes: Copy {
    const WIDTH: usize;

    fn splat(value: f64) -> Self;
    fn load(source: &[f64]) -> Self;
    /// The first `count` values over and over; `count` is a power of two from 2 to `WIDTH`.
    fn load_repeated(source: &[f64], count: usize) -> Self;
    /// `(word >> shift) & mask` of each word, which must be below 2^52.
    fn load_digits(source: &[u64], shift: u32, mask: u64) -> Self;
    fn store(self, target: &mut [f64]);
    /// Stores integers from 0 to 2^52 − 1 as words.
    fn store_words(self, target: &mut [u64]);

    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn mul(self, other: Self) -> Self;
    /// `self·factor + term`, fused or not.
    fn mul_add(self, factor: Self, term: Self) -> Self;
    /// `term − self·factor`, fused or not.
    fn neg_mul_add(self, factor: Self, term: Self) -> Self;
    /// `self·b − q·p` exactly, where the products are long and their difference is below 2^52.
    fn product_minus(self, b: Self, q: Self, p: Self) -> Self;
    fn add_where_negative(self, term: Self) -> Self;

    /// The lanes of both, interleaved.
    fn zip(self, other: Self) -> (Self, Self);
    /// Undoes [`Lanes::zip`].
    fn unzip(self, other: Self) -> (Self, Self);
}

/// The portable path. It needs no fused multiply-add, which is very slow where it is emulated.
#[rustfmt::skip]
impl Lanes for f64 {
    const WIDTH: usize = 1;

    #[inline(always)] fn splat(value: f64) -> Self { value }
    #[inline(always)] fn load(source: &[f64]) -> Self { source[0] }
    #[inline(always)] fn load_repeated(source: &[f64], _: usize) -> Self { source[0] }
    #[inline(always)] fn store(self, target: &mut [f64]) { target[0] = self }
    #[inline(always)] fn store_words(self, target: &mut [u64]) { target[0] = self as i64 as u64 }
    #[inline(always)] fn add(self, other: Self) -> Self { self + other }
    #[inline(always)] fn sub(self, other: Self) -> Self { self - other }
    #[inline(always)] fn mul(self, other: Self) -> Self { self * other }
    #[inline(always)] fn mul_add(self, factor: Self, term: Self) -> Self { self * factor + term }
    #[inline(always)] fn neg_mul_add(self, factor: Self, term: Self) -> Self { term - self * factor }
    #[inline(always)] fn add_where_negative(self, term: Self) -> Self { if self < 0.0 { self + term } else { self } }
    #[inline(always)] fn zip(self, other: Self) -> (Self, Self) { (self, other) }
    #[inline(always)] fn unzip(self, other: Self) -> (Self, Self) { (self, other) }

    #[inline(always)]
    fn load_digits(source: &[u64], shift: u32, mask: u64) -> Self {
        (source[0] >> shift & mask) as i64 as f64
    }

    #[inline(always)]
    fn product_minus(self, b: Self, q: Self, p: Self) -> Self {
        (self as i64).wrapping_mul(b as i64).wrapping_sub((q as i64).wrapping_mul(p as i64)) as f64
    }
}

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
pub mod wasm;
#[cfg(target_arch = "x86_64")]
pub mod x86;
