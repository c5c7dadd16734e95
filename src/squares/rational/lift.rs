//! The integer-content lifter: from rational `x` and `y` to integer ones, without factoring anything.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use super::super::form::{NormForm, Presentation};
use super::super::integer::brillhart::brillhart;
use super::scalars::constant;
use crate::algebra::{Error, Result};
use crate::arith::fractions::{clear_denominators, reduced};
use crate::arith::gcd::gcd;
use crate::arith::lehmer;
use crate::arith::modular::residue;
use crate::poly::{Polynomial, PolynomialRing};
use crate::rings::integers::content;
use crate::rings::rationals::from_integers;
use crate::rings::{Integers, RationalPolynomial, Rationals};

/// From rational `x` and `y` with `x² + y²` in `Z[X]`, integer ones with the same sum of squares.
///
/// They differ by a rotation, found with a few gcds.
///
/// # Errors
/// [`Error::NotIntegral`].
///
/// ```
/// use continuant::{PolynomialRing, Rationals, lift};
///
/// let ring = PolynomialRing::new(Rationals);
/// let lifted = lift(&ring.parse("5X + 3/5")?, &ring.parse("5X + 4/5")?)?;
/// assert_eq!(lifted, [ring.parse("7X + 1")?, ring.parse("X")?]);
/// # Ok::<(), continuant::Error>(())
/// ```
pub fn lift(x: &Polynomial<BigRational>, y: &Polynomial<BigRational>) -> Result<[Polynomial<BigRational>; 2]> {
    let form = NormForm::plain(PolynomialRing::new(Rationals));
    let (m, mut pair) = (form.norm([x, y]), [x.clone(), y.clone()]);
    if !m.is_integral() {
        return Err(Error::NotIntegral("x^2 + y^2"));
    }
    if !m.is_zero() {
        let found = GaussianContent::of(&pair)?;
        // The content of m is norm·scale², so the square of the denominator divides the norm.
        let (numerator, denominator) = found.scale.into_raw();
        let restoring = brillhart(&(found.norm / denominator.magnitude().pow(2)), &found.root);
        pair = form.mul(&restoring.map(|c| constant(c * &numerator)), &found.primitive.each_ref().map(from_integers));
    }
    let lifted = form.representation(Presentation::present(&form, pair));
    form.confirm(&m, &lifted).map(|()| [lifted.x, lifted.y])
}

/// `x + iy = scale·δ·primitive`, where δ is a Gaussian integer that no integer divides.
pub struct GaussianContent {
    scale: BigRational,
    /// `δ·δ̄`.
    norm: BigUint,
    /// The root of −1 modulo the norm for which the multiples `a + bi` of δ have `a ≡ root·b`.
    root: BigUint,
    pub primitive: [Polynomial<BigInt>; 2],
}

impl GaussianContent {
    /// `x` and `y` are not both zero.
    pub fn of([x, y]: &[RationalPolynomial; 2]) -> Result<Self> {
        let form = NormForm::plain(PolynomialRing::new(Integers));
        let (mut numerators, denominator) = clear_denominators(&[x.coefficients(), y.coefficients()].concat());
        let common = BigInt::from(content(&numerators));
        numerators.iter_mut().for_each(|n| *n /= &common);
        let imaginary = numerators.split_off(x.len());
        let pair = [numerators, imaginary].map(|coefficients| form.ring.polynomial(coefficients));

        // By Gauss's lemma in Z[i], the content of the norm is the norm of the content.
        let norm = content(form.norm(pair.each_ref()).coefficients());
        let root = common_root(&form.ring, &pair, &norm)?;
        let conjugate = form.conjugate(&brillhart(&norm, &root).map(|c| form.ring.constant(c)));
        let divisor = BigInt::from(norm.clone());
        let primitive = form.mul(&conjugate, &pair).map(|f| form.ring.map(&f, |c| c / &divisor));
        Ok(Self { scale: reduced(common, denominator), norm, root, primitive })
    }
}

/// `a/b` modulo `norm`, for a combination `a + bi` of the coefficients in which `b` is a unit.
fn common_root(ring: &PolynomialRing<Integers>, [x, y]: &[Polynomial<BigInt>; 2], norm: &BigUint) -> Result<BigUint> {
    let (mut a, mut b) = (BigUint::ZERO, BigUint::ZERO);
    for power in 0..y.len() {
        // A multiple of `settled` changes nothing modulo the primes at which b is a unit already.
        let (mut settled, mut shared) = (norm.clone(), gcd(norm, &b));
        if shared == BigUint::ONE {
            break;
        }
        while shared != BigUint::ONE {
            settled /= &shared;
            shared = gcd(&settled, &shared.pow(2));
        }
        a = (a + &settled * residue(&ring.coefficient(x, power), norm)) % norm;
        b = (b + &settled * residue(&ring.coefficient(y, power), norm)) % norm;
    }
    if *norm == BigUint::ONE {
        return Ok(BigUint::ZERO);
    }
    Ok(a * lehmer::inverse(&b, norm).ok_or(Error::Internal("a content is not primitive"))? % norm)
}
