//! Complex floating point with no limit on the exponent: in doubles, and at any precision.
//!
//! The real and the imaginary part share one exponent, so errors are relative to the modulus.

use num_bigint::BigInt;
use num_complex::{Complex, Complex64};
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

/// One precision, as a value that does the arithmetic.
pub trait Precision: Sync {
    type Number: Clone + Send + Sync;

    fn bits(&self) -> u64;
    fn add(&self, a: &Self::Number, b: &Self::Number) -> Self::Number;
    fn sub(&self, a: &Self::Number, b: &Self::Number) -> Self::Number;
    fn mul(&self, a: &Self::Number, b: &Self::Number) -> Self::Number;
    /// `1/a`, and 0 for 0.
    fn reciprocal(&self, a: &Self::Number) -> Self::Number;
    fn round(&self, a: &Long) -> Self::Number;
    fn to_long(&self, a: &Self::Number) -> Long;
    fn to_wide(&self, a: &Self::Number) -> Wide;

    fn of_wide(&self, a: Wide) -> Self::Number {
        self.round(&Doubles.to_long(&a))
    }

    fn of_fraction(&self, c: &BigRational) -> Self::Number {
        let shift = self.bits() + 8 + c.denom().bits();
        self.round(&Long::real((c.numer() << shift) / c.denom(), -(shift as i64)))
    }
}

/// `mantissa·2^exponent`, exactly.
#[derive(Clone, Debug)]
pub struct Long {
    pub mantissa: Complex<BigInt>,
    pub exponent: i64,
}

/// `n·2^shift`, rounded down.
pub fn shifted(n: &BigInt, shift: i64) -> BigInt {
    if shift >= 0 { n << shift } else { n >> -shift }
}

impl Long {
    pub fn real(mantissa: BigInt, exponent: i64) -> Self {
        Self { mantissa: mantissa.into(), exponent }
    }

    pub fn conjugate(&self) -> Self {
        Self { mantissa: self.mantissa.conj(), exponent: self.exponent }
    }

    fn length(&self) -> i64 {
        self.mantissa.re.bits().max(self.mantissa.im.bits()) as i64
    }

    fn mantissa_at(&self, exponent: i64) -> Complex<BigInt> {
        let [re, im] = [&self.mantissa.re, &self.mantissa.im].map(|part| shifted(part, self.exponent - exponent));
        Complex::new(re, im)
    }
}

/// So many bits in the mantissa.
pub struct Bits(pub u64);

impl Bits {
    fn cut(&self, mut a: Long) -> Long {
        let excess = (a.length() - self.0 as i64).max(0);
        a.mantissa.re >>= excess;
        a.mantissa.im >>= excess;
        Long { exponent: a.exponent + excess, ..a }
    }

    /// The exponent of the last bit of a sum that is worth keeping.
    fn common_exponent(&self, a: &Long, b: &Long) -> i64 {
        let tops = [a, b].into_iter().filter(|z| !z.mantissa.is_zero()).map(|z| z.exponent + z.length());
        tops.max().unwrap_or(0) - self.0 as i64
    }
}

impl Precision for Bits {
    type Number = Long;

    fn bits(&self) -> u64 {
        self.0
    }

    fn add(&self, a: &Long, b: &Long) -> Long {
        let exponent = self.common_exponent(a, b);
        Long { mantissa: a.mantissa_at(exponent) + b.mantissa_at(exponent), exponent }
    }

    fn sub(&self, a: &Long, b: &Long) -> Long {
        let exponent = self.common_exponent(a, b);
        Long { mantissa: a.mantissa_at(exponent) - b.mantissa_at(exponent), exponent }
    }

    fn mul(&self, a: &Long, b: &Long) -> Long {
        let (Complex { re: p, im: q }, Complex { re: r, im: s }) = (&a.mantissa, &b.mantissa);
        self.cut(Long { mantissa: Complex::new(p * r - q * s, p * s + q * r), exponent: a.exponent + b.exponent })
    }

    fn reciprocal(&self, a: &Long) -> Long {
        if a.mantissa.is_zero() {
            return a.clone();
        }
        let (norm, shift) = (a.mantissa.norm_sqr(), self.0 as i64 + a.length());
        let [re, im] = [&a.mantissa.re, &-&a.mantissa.im].map(|part| (part << shift) / &norm);
        Long { mantissa: Complex::new(re, im), exponent: -a.exponent - shift }
    }

    fn round(&self, a: &Long) -> Long {
        self.cut(a.clone())
    }

    fn to_long(&self, a: &Long) -> Long {
        a.clone()
    }

    fn to_wide(&self, a: &Long) -> Wide {
        Doubles.round(a)
    }
}

/// `mantissa·2^(STRIDE·scale)`. Ordinary numbers have the scale 0, and cost little more than plain doubles.
#[derive(Clone, Copy, Debug)]
pub struct Wide {
    mantissa: Complex64,
    scale: i64,
}

/// A mantissa stays within `2^±(STRIDE/2)`, so that a product and its norm are still doubles.
const STRIDE: i64 = 400;
const UP: f64 = power_of_two(STRIDE);
const DOWN: f64 = power_of_two(-STRIDE);

const fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}

impl Wide {
    /// Its scale is below any other, so that it never swallows a term that is added to it.
    pub const ZERO: Self = Self { mantissa: Complex64::ZERO, scale: i64::MIN / 4 };

    #[inline]
    fn new(mantissa: Complex64, scale: i64) -> Self {
        let size = mantissa.l1_norm();
        if (power_of_two(-STRIDE / 2)..=power_of_two(STRIDE / 2)).contains(&size) {
            Self { mantissa, scale }
        } else {
            Self::rescaled(mantissa, scale)
        }
    }

    #[cold]
    fn rescaled(mantissa: Complex64, scale: i64) -> Self {
        match mantissa.l1_norm() {
            size if size == 0.0 || !size.is_finite() => Self::ZERO,
            size if size > 1.0 => Self::new(mantissa * DOWN, scale + 1),
            _ => Self::new(mantissa * UP, scale - 1),
        }
    }

    pub fn from_polar(log2_modulus: f64, argument: f64) -> Self {
        let scale = (log2_modulus / STRIDE as f64).round();
        Self::new(Complex64::from_polar((log2_modulus - scale * STRIDE as f64).exp2(), argument), scale as i64)
    }

    /// The logarithm of the modulus, which is −∞ for 0.
    pub fn log2(&self) -> f64 {
        self.mantissa.norm().log2() + self.scale as f64 * STRIDE as f64
    }

    pub fn argument(&self) -> f64 {
        self.mantissa.arg()
    }

    pub fn modulus(&self) -> Self {
        Self::new(self.mantissa.norm().into(), self.scale)
    }

    /// As plain doubles, which may overflow.
    pub fn to_complex(self) -> Complex64 {
        self.mantissa * UP.powi(self.scale.clamp(-4, 4) as i32)
    }
}

pub struct Doubles;

impl Precision for Doubles {
    type Number = Wide;

    fn bits(&self) -> u64 {
        f64::MANTISSA_DIGITS.into()
    }

    #[inline]
    fn add(&self, a: &Wide, b: &Wide) -> Wide {
        match a.scale - b.scale {
            0 => Wide::new(a.mantissa + b.mantissa, a.scale),
            1 => Wide::new(a.mantissa + b.mantissa * DOWN, a.scale),
            -1 => Wide::new(a.mantissa * DOWN + b.mantissa, b.scale),
            2.. => *a,
            _ => *b,
        }
    }

    #[inline]
    fn sub(&self, a: &Wide, b: &Wide) -> Wide {
        self.add(a, &Wide { mantissa: -b.mantissa, ..*b })
    }

    #[inline]
    fn mul(&self, a: &Wide, b: &Wide) -> Wide {
        Wide::new(a.mantissa * b.mantissa, a.scale + b.scale)
    }

    #[inline]
    fn reciprocal(&self, a: &Wide) -> Wide {
        Wide::new(a.mantissa.conj() * a.mantissa.norm_sqr().recip(), -a.scale)
    }

    fn round(&self, a: &Long) -> Wide {
        let exponent = a.exponent + a.length() - 62;
        let Complex { re, im } = a.mantissa_at(exponent);
        let [re, im] = [re, im].map(|part| part.to_f64().unwrap_or(0.0));
        Wide::new(Complex64::new(re, im) * power_of_two(exponent.rem_euclid(STRIDE)), exponent.div_euclid(STRIDE))
    }

    fn to_long(&self, a: &Wide) -> Long {
        if a.mantissa.is_zero() {
            return Long::real(BigInt::ZERO, 0);
        }
        let exponent = a.mantissa.l1_norm().log2() as i64 - 60;
        let [re, im] = [a.mantissa.re, a.mantissa.im].map(|part| BigInt::from((part * power_of_two(-exponent)) as i64));
        Long { mantissa: Complex::new(re, im), exponent: exponent + a.scale * STRIDE }
    }

    #[inline]
    fn to_wide(&self, a: &Wide) -> Wide {
        *a
    }

    #[inline]
    fn of_wide(&self, a: Wide) -> Wide {
        a
    }
}
