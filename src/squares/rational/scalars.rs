//! The integers that stand for the constants of a question over Q.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::super::parts::Question;
use crate::poly::PolynomialRing;
use crate::rings::{RationalPolynomial, Rationals};

pub fn constant(n: BigInt) -> RationalPolynomial {
    PolynomialRing::new(Rationals).constant(n.into())
}

/// `h` times the square of its denominator.
pub fn integer_weight(h: &BigRational) -> BigInt {
    h.numer() * h.denom()
}

/// The constant of `m` is made from the contents of its factors, and any leading coefficient is a multiple of one.
pub fn integer_hints(question: &Question<Rationals>) -> Vec<BigInt> {
    let leads = question.hints.iter().flat_map(RationalPolynomial::leading);
    leads.flat_map(|lead| [lead.numer().clone(), lead.denom().clone()]).collect()
}
