//! The integers that stand for the constants of a question over Q.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::super::parts::Question;
use crate::poly::{Polynomial, PolynomialRing};
use crate::rings::Rationals;

pub type Rational = Polynomial<BigRational>;

pub fn constant(n: BigInt) -> Rational {
    PolynomialRing::new(Rationals).constant(n.into())
}

/// `h` times the square of its denominator.
pub fn integer_weight(h: &BigRational) -> BigInt {
    h.numer() * h.denom()
}

/// The constant of `m` is made from the contents of its factors, and any leading coefficient is a multiple of one.
pub fn integer_hints(question: &Question<Rationals>) -> Vec<BigInt> {
    let leads = question.hints.iter().flat_map(Rational::leading);
    leads.flat_map(|lead| [lead.numer().clone(), lead.denom().clone()]).collect()
}
