//! The Hurwitz quaternions, a Euclidean ring that is not commutative.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::integers::nearest_quotient;
use crate::algebra::{Error, EuclideanRing, Involution, Result, Ring};

/// The quaternions whose four coordinates are all integers or all halves of odd integers.
///
/// ```
/// use continuant::{Hurwitz, Quaternion, Ring};
///
/// let (i, j) = (Quaternion::new([0, 1, 0, 0]), Quaternion::new([0, 0, 1, 0]));
/// assert_eq!(Hurwitz.mul(&j, &i), Quaternion::new([0, 0, 0, -1]));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Hurwitz;

/// An element of [`Hurwitz`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Quaternion {
    halves: [BigInt; 4],
}

impl Quaternion {
    /// `a + b·i + c·j + d·k`.
    pub fn new(coordinates: [impl Into<BigInt>; 4]) -> Self {
        Self { halves: coordinates.map(|c| c.into() * 2) }
    }

    /// `(a + b·i + c·j + d·k)/2`, if the four are all even or all odd.
    pub fn from_halves(halves: [impl Into<BigInt>; 4]) -> Option<Self> {
        let halves = halves.map(Into::into);
        halves.iter().all(|half| half.is_even() == halves[0].is_even()).then_some(Self { halves })
    }

    /// Twice the coordinates.
    pub fn halves(&self) -> &[BigInt; 4] {
        &self.halves
    }

    fn reduced_norm(&self) -> BigInt {
        self.halves.iter().map(|half| half * half).sum::<BigInt>() / 4
    }
}

impl Ring for Hurwitz {
    type Element = Quaternion;

    fn zero(&self) -> Quaternion {
        Quaternion::new([0; 4])
    }

    fn one(&self) -> Quaternion {
        Quaternion::new([1, 0, 0, 0])
    }

    fn add(&self, x: &Quaternion, y: &Quaternion) -> Quaternion {
        Quaternion { halves: std::array::from_fn(|index| &x.halves[index] + &y.halves[index]) }
    }

    fn neg(&self, x: &Quaternion) -> Quaternion {
        Quaternion { halves: x.halves.each_ref().map(|half| -half) }
    }

    fn mul(&self, x: &Quaternion, y: &Quaternion) -> Quaternion {
        let ([a, b, c, d], [e, f, g, h]) = (&x.halves, &y.halves);
        let quarters = [
            a * e - b * f - c * g - d * h,
            a * f + b * e + c * h - d * g,
            a * g - b * h + c * e + d * f,
            a * h + b * g - c * f + d * e,
        ];
        Quaternion { halves: quarters.map(|quarter| quarter / 2) }
    }

    fn inverse(&self, x: &Quaternion) -> Option<Quaternion> {
        x.reduced_norm().is_one().then(|| self.conjugate(x))
    }

    fn integer(&self, n: &BigInt) -> Quaternion {
        Quaternion::new([n.clone(), BigInt::ZERO, BigInt::ZERO, BigInt::ZERO])
    }
}

impl Involution for Hurwitz {
    fn conjugate(&self, x: &Quaternion) -> Quaternion {
        let [a, b, c, d] = &x.halves;
        Quaternion { halves: [a.clone(), -b, -c, -d] }
    }
}

impl EuclideanRing for Hurwitz {
    /// The quotient is the nearer to `x·y⁻¹` of the nearest whole and the nearest half quaternion.
    fn div_rem(&self, x: &Quaternion, y: &Quaternion) -> Result<(Quaternion, Quaternion)> {
        let scale = y.reduced_norm() * 2u32;
        if scale.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let exact = self.mul(x, &self.conjugate(y)).halves;
        let whole = Quaternion::new(exact.each_ref().map(|c| nearest_quotient(c, &scale)));
        let half = Quaternion { halves: exact.each_ref().map(|c| c.div_floor(&scale) * 2 + 1) };
        let [whole, half] = [whole, half].map(|quotient| (self.sub(x, &self.mul(&quotient, y)), quotient));
        let (remainder, quotient) = std::cmp::min_by_key(whole, half, |(remainder, _)| remainder.reduced_norm());
        Ok((quotient, remainder))
    }
}
