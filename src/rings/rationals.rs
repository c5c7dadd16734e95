//! The field Q. Its heavy operations work on integers over one denominator.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::integers::primitive_part;
use super::reconstruct::GlobalField;
use super::{Integers, PrimeField};
use crate::algebra::cutoffs::Cutoffs;
use crate::algebra::hooks::ModularDivision;
use crate::algebra::{Field, Involution, Ring};
use crate::arith::big::{exact_quotient, product};
use crate::arith::fractions::{clear_denominators, gcd, reduced};
use crate::arith::kronecker;
use crate::poly::{Polynomial, PolynomialRing};

/// An element of `Q[X]`.
pub type RationalPolynomial = Polynomial<BigRational>;

/// The rational numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rationals;

// num-rational's operators take a slow gcd even of integers, so the arithmetic is spelled out.
impl Ring for Rationals {
    type Element = BigRational;

    fn zero(&self) -> BigRational {
        BigRational::zero()
    }

    fn one(&self) -> BigRational {
        BigRational::one()
    }

    fn add(&self, a: &BigRational, b: &BigRational) -> BigRational {
        if a.is_integer() && b.is_integer() {
            return (a.numer() + b.numer()).into();
        }
        // Only the common part of the denominators can cancel.
        let common = gcd(a.denom(), b.denom());
        let (a_rest, b_rest) = (exact_quotient(a.denom(), &common), exact_quotient(b.denom(), &common));
        let sum = product(a.numer(), &b_rest) + product(b.numer(), &a_rest);
        let (numerator, denominator) = reduced(sum, common).into_raw();
        BigRational::new_raw(numerator, product(&product(&denominator, &a_rest), &b_rest))
    }

    fn neg(&self, a: &BigRational) -> BigRational {
        -a
    }

    fn mul(&self, a: &BigRational, b: &BigRational) -> BigRational {
        if (a.is_integer() && b.is_integer()) || a.is_zero() || b.is_zero() {
            return product(a.numer(), b.numer()).into();
        }
        let (first, second) = (gcd(a.numer(), b.denom()), gcd(b.numer(), a.denom()));
        let numerator = product(&exact_quotient(a.numer(), &first), &exact_quotient(b.numer(), &second));
        let denominator = product(&exact_quotient(a.denom(), &second), &exact_quotient(b.denom(), &first));
        BigRational::new_raw(numerator, denominator)
    }

    fn square(&self, a: &BigRational) -> BigRational {
        BigRational::new_raw(product(a.numer(), a.numer()), product(a.denom(), a.denom()))
    }

    fn inverse(&self, a: &BigRational) -> Option<BigRational> {
        (!a.is_zero()).then(|| a.recip())
    }

    fn is_zero(&self, a: &BigRational) -> bool {
        a.is_zero()
    }

    fn is_one(&self, a: &BigRational) -> bool {
        a.is_one()
    }

    fn equals(&self, a: &BigRational, b: &BigRational) -> bool {
        a.numer() == b.numer() && a.denom() == b.denom()
    }

    fn integer(&self, n: &BigInt) -> BigRational {
        n.clone().into()
    }

    fn canonicalise(&self, elements: &mut [BigRational]) {
        for c in elements.iter_mut().filter(|c| !c.is_integer() && !c.denom().is_zero()) {
            let (numerator, denominator) = std::mem::take(c).into_raw();
            *c = reduced(numerator, denominator);
        }
    }

    fn bits(&self, a: &BigRational) -> u64 {
        a.numer().bits() + a.denom().bits()
    }

    fn convolve(&self, a: &[BigRational], b: &[BigRational]) -> Option<Vec<BigRational>> {
        let first = clear_denominators(a);
        let second = (!std::ptr::eq(a, b)).then(|| clear_denominators(b));
        let second = second.as_ref().unwrap_or(&first);
        let denominator = &first.1 * &second.1;
        Some(
            kronecker::convolve_integers(&first.0, &second.0)
                .into_iter()
                .map(|c| reduced(c, denominator.clone()))
                .collect(),
        )
    }

    fn cutoffs(&self) -> Cutoffs {
        Cutoffs::GROWING
    }
}

impl Involution for Rationals {}

impl Field for Rationals {
    fn modular_division(&self) -> Option<&dyn ModularDivision<BigRational>> {
        Some(self)
    }
}

impl GlobalField for Rationals {
    type Image = PrimeField;

    fn dimension(&self) -> usize {
        1
    }

    fn to_rationals(&self, a: &BigRational) -> Vec<BigRational> {
        vec![a.clone()]
    }

    fn assemble(&self, coordinates: &[BigRational]) -> BigRational {
        coordinates[0].clone()
    }

    fn image(&self, prime: PrimeField) -> Option<PrimeField> {
        Some(prime)
    }
}

/// The integer multiple of `f` with no content and a positive leading coefficient.
pub fn to_primitive(f: &Polynomial<BigRational>) -> Polynomial<BigInt> {
    primitive_part(&PolynomialRing::new(Integers).polynomial(clear_denominators(f.coefficients()).0))
}

/// Q[X].
pub fn polynomials() -> PolynomialRing<Rationals> {
    PolynomialRing::new(Rationals)
}

pub fn from_integers(f: &Polynomial<BigInt>) -> Polynomial<BigRational> {
    Polynomial { coefficients: f.coefficients().iter().cloned().map(Into::into).collect() }
}

impl Polynomial<BigRational> {
    /// Whether every coefficient is an integer.
    pub fn is_integral(&self) -> bool {
        self.coefficients().iter().all(BigRational::is_integer)
    }
}
