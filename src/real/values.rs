//! Exact values and signs of integer polynomials at fractions.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use crate::poly::Polynomial;

/// One root: the only one strictly between two fractions, or the fraction itself where they are equal.
pub type Bracket = [BigRational; 2];

pub fn sign_at(f: &Polynomial<BigInt>, point: &BigRational) -> Ordering {
    cleared_value(f, point).cmp(&BigInt::ZERO)
}

/// The integer `q^n·f(p/q)`.
pub fn cleared_value(f: &Polynomial<BigInt>, point: &BigRational) -> BigInt {
    fn homogeneous(coefficients: &[BigInt], p: &BigInt, q: &BigInt) -> BigInt {
        if coefficients.len() <= 1 || coefficients.iter().all(Zero::is_zero) {
            return coefficients.first().cloned().unwrap_or_default();
        }
        let (low, high) = coefficients.split_at(coefficients.len() / 2);
        let scaled = |half: BigInt, base: &BigInt, exponent: usize| {
            if half.is_zero() { half } else { half * num_traits::pow(base.clone(), exponent) }
        };
        scaled(homogeneous(low, p, q), q, high.len()) + scaled(homogeneous(high, p, q), p, low.len())
    }
    homogeneous(f.coefficients(), point.numer(), point.denom())
}
