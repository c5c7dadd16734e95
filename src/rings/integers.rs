//! The ring Z, and what is particular to Z[X].

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::{Euclid, One, Zero};

use crate::algebra::cutoffs::Cutoffs;
use crate::algebra::{Error, EuclideanRing, Involution, Result, Ring};
use crate::arith::gcd::gcd;
use crate::arith::lattice::subtract_multiple;
use crate::arith::{big, kronecker};
use crate::poly::Polynomial;

/// A polynomial in `Z[X]`.
pub type IntegerPolynomial = Polynomial<BigInt>;

/// The integers. Division leaves a remainder that is not negative.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Integers;

impl Ring for Integers {
    type Element = BigInt;

    fn zero(&self) -> BigInt {
        BigInt::ZERO
    }

    fn one(&self) -> BigInt {
        BigInt::ONE
    }

    fn add(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a + b
    }

    fn sub(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a - b
    }

    fn neg(&self, a: &BigInt) -> BigInt {
        -a
    }

    fn mul(&self, a: &BigInt, b: &BigInt) -> BigInt {
        big::product(a, b)
    }

    fn inverse(&self, a: &BigInt) -> Option<BigInt> {
        a.magnitude().is_one().then(|| a.clone())
    }

    fn integer(&self, n: &BigInt) -> BigInt {
        n.clone()
    }

    fn dot(&self, a: &[BigInt], b: &[BigInt]) -> BigInt {
        a.iter().zip(b).map(|(a, b)| a * b).sum()
    }

    fn convolve(&self, a: &[BigInt], b: &[BigInt]) -> Option<Vec<BigInt>> {
        Some(kronecker::convolve_integers(a, b))
    }

    fn cutoffs(&self) -> Cutoffs {
        Cutoffs::GROWING
    }
}

impl Involution for Integers {}

impl EuclideanRing for Integers {
    fn div_rem(&self, a: &BigInt, b: &BigInt) -> Result<(BigInt, BigInt)> {
        if b.is_zero() { Err(Error::DivisionByZero) } else { Ok(a.div_rem_euclid(b)) }
    }
}

/// The greatest common divisor of them all.
pub fn content<'a>(numbers: impl IntoIterator<Item = &'a BigInt>) -> BigUint {
    let include = |common: BigUint, n: &BigInt| if common.is_one() { common } else { gcd(&common, n.magnitude()) };
    numbers.into_iter().fold(BigUint::ZERO, include)
}

/// Divides them by that, and returns it. A few of them mostly have no larger gcd, so one division each is enough.
/// Not all of them are 0.
pub fn divide_by_content(numbers: &mut [BigInt]) -> BigInt {
    let mut common = BigInt::from(content(numbers.iter().filter(|n| !n.is_zero()).take(3)));
    for done in 0..numbers.len() {
        let (mut quotient, rest) = numbers[done].div_rem(&common);
        if !rest.is_zero() {
            let smaller = BigInt::from(content([&common, &rest]));
            let excess = std::mem::replace(&mut common, smaller) / &common;
            numbers[..done].iter_mut().for_each(|earlier| *earlier *= &excess);
            quotient = &numbers[done] / &common;
        }
        numbers[done] = quotient;
    }
    common
}

/// `f` over its content, with a positive leading coefficient.
pub fn primitive_part(f: &Polynomial<BigInt>) -> Polynomial<BigInt> {
    let divisor = BigInt::from_biguint(f.leading().map_or(Sign::Plus, BigInt::sign), content(f.coefficients()));
    if divisor.is_one() {
        return f.clone();
    }
    Polynomial { coefficients: f.coefficients().iter().map(|c| c / &divisor).collect() }
}

/// The integer nearest to `a/b`, for `b ≠ 0`.
pub fn nearest_quotient(a: &BigInt, b: &BigInt) -> BigInt {
    num_integer::Integer::div_floor(&(a * 2u32 + b), &(b * 2u32))
}

/// `f/g`, if that has integer coefficients. Neither is zero.
pub fn exact_quotient(f: &Polynomial<BigInt>, g: &Polynomial<BigInt>) -> Option<Polynomial<BigInt>> {
    // By Mignotte's bound no coefficient of a factor is longer, so a false divisor cannot swell the rest.
    let max_bits = f.coefficients().iter().map(BigInt::bits).max()? + 2 * f.len() as u64;
    let (mut rest, mut quotient) = (f.coefficients().to_vec(), Vec::new());
    for start in (0..=f.deg().checked_sub(g.deg())?).rev() {
        let term = Some(&rest[start + g.deg()] / g.leading()?).filter(|term| term.bits() <= max_bits)?;
        subtract_multiple(&mut rest[start..], &term, g.coefficients());
        quotient.push(term);
    }
    quotient.reverse();
    rest.iter().all(|c| c.bits() == 0).then_some(Polynomial { coefficients: quotient })
}
