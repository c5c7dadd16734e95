//! SIMD lanes of doubles that hold exact integers, and the choice of instruction set at run time.
//!
//! A kernel is written once, generic over [`Lanes`], and [`vectorised!`] compiles it for each instruction set.
//! A vector type is only ever named by that macro, behind the check that the processor has its instructions.

#![allow(unsafe_code)]

use std::sync::LazyLock;

/// Adding and then subtracting this rounds a double below 2^51 to the nearest integer.
const ROUNDER: f64 = (3u64 << 51) as f64;
/// A word below 2^52 written into the mantissa of this double gives their sum.
const BIAS: f64 = (1u64 << 52) as f64;

/// The lanes of the widest vector.
pub const WIDEST: usize = 8;

/// An instruction set that this processor has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Isa(Level);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Single,
    /// What [`Level::Portable`] is on ARM.
    #[cfg(test)]
    Fused,
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    Simd128,
}

impl Isa {
    /// One lane, for work that is too short for vectors.
    pub const SINGLE: Self = Self(Level::Single);
    pub const PORTABLE: Self = Self(Level::Portable);

    /// What this processor can run, slowest first.
    pub fn available() -> Vec<Self> {
        let levels = [
            #[cfg(test)]
            (Level::Fused, true),
            (Level::Single, true),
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
            #[inline(never)]
            fn plain<V: simd::Lanes>($($argument: $type),*) {
                $kernel::<V>($($argument),*)
            }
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
                simd::Level::Single => plain::<simd::portable::Single>($($argument),*),
                #[cfg(test)]
                simd::Level::Fused => plain::<simd::portable::Pair<true>>($($argument),*),
                simd::Level::Portable => plain::<simd::portable::Portable>($($argument),*),
                // SAFETY: an `Isa` of this level exists only where the processor has these features.
                #[cfg(target_arch = "x86_64")]
                simd::Level::Avx2 => unsafe { avx2($($argument),*) },
                // SAFETY: as above.
                #[cfg(target_arch = "x86_64")]
                simd::Level::Avx512 => unsafe { avx512($($argument),*) },
                #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
                simd::Level::Simd128 => plain::<simd::wasm::Simd128>($($argument),*),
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
    ///
    /// The true quotient is `c·p < c·2^49`, so `c < 4` keeps it below the 2^51 that [`ROUNDER`] can take. The product,
    /// the reciprocal and their product each round by 2^-53 of it, which is `3c/16` in all, and the last rounding adds
    /// a half. The remainder for that quotient is then exact.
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
    /// Each of the first `WIDTH / run` values, `run` times in a row. A run is a power of two below `WIDTH`.
    fn load_runs(source: &[f64], run: usize) -> Self;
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

    /// Swaps the second, fourth, … run of lanes of `self` with the first, third, … of `other`.
    fn exchange(self, other: Self, run: usize) -> (Self, Self);
}

/// [`Lanes::product_minus`] with no fused product, by halves as Dekker does.
///
/// Both products are below 2^101 and no factor passes 2^52, so the products of halves are exact, and so are their sums
/// within one power of 2^26. The first two sums add up to the result less the third, which is short.
#[inline(always)]
fn product_minus_by_halves<V: Lanes>(a: V, b: V, q: V, p: V) -> V {
    let ([a1, a0], [b1, b0], [q1, q0], [p1, p0]) = (halves(a), halves(b), halves(q), halves(p));
    let high = a1.mul(b1).sub(q1.mul(p1));
    let middle = a1.mul(b0).sub(q1.mul(p0)).add(a0.mul(b1).sub(q0.mul(p1)));
    high.add(middle).add(a0.mul(b0).sub(q0.mul(p0)))
}

/// The nearest multiple of 2^26, and the rest, which is at most 2^25.
#[inline(always)]
fn halves<V: Lanes>(x: V) -> [V; 2] {
    let rounder = V::splat(ROUNDER * f64::from(1 << 26));
    let high = x.add(rounder).sub(rounder);
    [high, x.sub(high)]
}

/// The nearest integer to a double below 2^51.
#[inline(always)]
pub fn nearest(x: f64) -> f64 {
    x + ROUNDER - ROUNDER
}

/// The same as a word. A cast would also test for overflow.
#[inline(always)]
pub fn to_integer(x: f64) -> i64 {
    (x + ROUNDER).to_bits() as i64 - ROUNDER.to_bits() as i64
}

pub mod portable;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
pub mod wasm;
#[cfg(target_arch = "x86_64")]
pub mod x86;
