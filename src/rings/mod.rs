//! The rings that the crate provides.

mod ark;
mod big_prime_field;
mod content;
mod extension;
mod hurwitz;
pub(crate) mod integers;
pub(crate) mod number_field;
mod prime_field;
mod quadratic;
pub(crate) mod rationals;
pub(crate) mod reconstruct;

pub use ark::ArkField;
pub use big_prime_field::{BigPrimeField, BigResidue};
pub use extension::Extension;
pub use hurwitz::{Hurwitz, Quaternion};
pub use integers::Integers;
pub use number_field::NumberField;
pub use prime_field::PrimeField;
pub use quadratic::{QuadraticInteger, QuadraticOrder};
pub use rationals::{RationalPolynomial, Rationals};

use num_bigint::BigUint;

use crate::algebra::FiniteField;

/// Euler's criterion, for an odd `q`. Zero is a square.
pub(crate) fn is_square<F: FiniteField>(field: &F, c: &F::Element) -> bool {
    field.is_zero(c) || field.is_one(&field.pow(c, &(field.order() >> 1)))
}

/// Every element of a finite field, from 0 on and as they are needed.
pub(crate) fn elements<F: FiniteField>(field: &F) -> impl Iterator<Item = F::Element> {
    let p = usize::try_from(field.characteristic()).unwrap_or(usize::MAX);
    let element = |digits: Vec<usize>| field.element(&digits.into_iter().map(BigUint::from).collect::<Vec<_>>());
    crate::arith::combinations(vec![p; field.degree()]).map(element)
}

/// A uniform element of a finite field, near enough.
pub(crate) fn random_element<F: FiniteField>(field: &F, rng: &mut fastrand::Rng) -> F::Element {
    let digits = field.characteristic().bits().div_ceil(32) + 1;
    let mut coordinate = || BigUint::new((0..digits).map(|_| rng.u32(..)).collect());
    field.element(&(0..field.degree()).map(|_| coordinate()).collect::<Vec<_>>())
}
