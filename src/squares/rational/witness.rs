//! Points at which a rational polynomial takes a value that the form does not.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::super::parts::Question;
use super::super::{Place, Witness};
use super::scalars::integer_weight;
use crate::algebra::{Budget, Error, Result, Ring};
use crate::arith::fractions::clear_denominators;
use crate::arith::modular::{is_locally_a_norm, jacobi, residue};
use crate::factor::finite::equal_degree::roots;
use crate::poly::{Polynomial, PolynomialRing};
use crate::rings::rationals::to_primitive;
use crate::rings::reconstruct::working_primes;
use crate::rings::{BigPrimeField, PrimeField, RationalPolynomial, Rationals};

/// The odd ones make the plainest witnesses, so 2 comes last.
const SMALL_PLACES: [u32; 6] = [3, 7, 11, 5, 13, 2];

/// `f(point)` by halves, since Horner's rule is quadratic in the size of the value.
fn value_at(coefficients: &[BigInt], point: &BigInt) -> BigInt {
    if coefficients.len() <= 32 {
        return coefficients.iter().rev().fold(BigInt::ZERO, |value, c| value * point + c);
    }
    let (low, high) = coefficients.split_at(coefficients.len() / 2);
    value_at(low, point) + value_at(high, point) * num_traits::pow(point.clone(), low.len())
}

/// Looks at `m(0)` and `m(±1)`, and follows a negative leading coefficient until it shows.
pub fn from_small_values(question: &Question<Rationals>) -> Result<Option<Witness<RationalPolynomial>>> {
    let minus_h = -integer_weight(&question.ring().lead(&question.form.h));
    let (numerators, denominator) = clear_denominators(question.m.coefficients());
    for point in [0, 1, -1].map(BigInt::from) {
        let value = value_at(&numerators, &point) * &denominator;
        let fails_at = |p: &BigUint| !value.is_zero() && !is_locally_a_norm(&minus_h, &value, p);
        let prime = SMALL_PLACES.map(BigUint::from).into_iter().find(fails_at).map(Place::Prime);
        if let Some(place) = (minus_h.is_negative() && value.is_negative()).then_some(Place::Real).or(prime) {
            return Ok(Some(Witness::Place { point, place }));
        }
    }
    if minus_h.is_positive() || !numerators.last().is_some_and(BigInt::is_negative) {
        return Ok(None);
    }
    let mut point = BigInt::from(2);
    while !value_at(&numerators, &point).is_negative() {
        question.budget.check()?;
        point = &point * &point;
    }
    Ok(Some(Witness::Place { point, place: Place::Real }))
}

/// The first of `candidates` at which `m` is not zero, which is seen modulo a prime that divides no content.
fn first_off_roots(m: &RationalPolynomial, mut candidates: impl Iterator<Item = BigInt>) -> Option<BigInt> {
    let ring = PolynomialRing::new(working_primes().next()?);
    let image = ring.map(&to_primitive(m), |c| ring.base().integer(c));
    candidates.find(|point| ring.evaluate(&image, &ring.base().integer(point)) != 0)
}

/// A small integer at which `m ≠ 0` is not zero.
pub fn point_off_roots(m: &RationalPolynomial) -> BigInt {
    first_off_roots(m, (0..).map(BigInt::from)).unwrap_or_default()
}

/// The odd primes modulo which `−h` is not a square.
pub fn inert_primes(h: &BigRational) -> impl Iterator<Item = PrimeField> {
    let minus_h = -integer_weight(h);
    PrimeField::all_from(3).filter(move |prime| jacobi(&residue(&minus_h, &prime.p().into()), &prime.p().into()) == -1)
}

pub fn simple_root(f: &Polynomial<BigInt>, prime: PrimeField, budget: &Budget) -> Result<Option<u64>> {
    let ring = PolynomialRing::new(prime);
    let image = ring.map(f, |c| prime.integer(c));
    if image.is_constant() {
        return Ok(None);
    }
    let derivative = ring.derivative(&image);
    Ok(roots(&ring, &image, budget)?.into_iter().filter(|root| ring.evaluate(&derivative, root) != 0).min())
}

/// A simple root modulo an inert prime gives a value that the prime divides to an odd power. If `part` is not
/// represented, then by Chebotarev's theorem at least one prime in `2·deg part` has such a root.
pub fn from_simple_root(
    question: &Question<Rationals>,
    part: &RationalPolynomial,
) -> Result<Witness<RationalPolynomial>> {
    let (ring, budget) = (question.ring(), &question.budget);
    // Up to squares, m is its content times the product of all its parts of odd multiplicity.
    let parts = crate::factor::square_free_parts(ring, question.m, budget)?;
    let odd_parts: Vec<_> = parts.into_iter().filter(|(_, e)| e % 2 == 1).map(|(part, _)| part).collect();
    let (kernel, part) = (to_primitive(&ring.product(&odd_parts)), to_primitive(part));
    let primitive_lead = BigRational::from(to_primitive(question.m).coefficients()[question.m.deg()].clone());
    let content = integer_weight(&Rationals.mul(&ring.lead(question.m), &primitive_lead.recip()));

    for (tried, prime) in inert_primes(&ring.lead(&question.form.h)).enumerate() {
        budget.report("looking for a witness", tried, None)?;
        let Some(root) = simple_root(&part, prime, budget)?.filter(|_| prime.integer(&content) != 0) else { continue };
        let local = PolynomialRing::new(BigPrimeField::modulo(&BigUint::from(prime.p()).pow(2)));
        let image = local.map(&kernel, |c| local.base().integer(c));
        let divides_once =
            |point: &BigInt| !local.base().is_zero(&local.evaluate(&image, &local.base().integer(point)));
        let lifts = (0..4u32).map(|step| BigInt::from(prime.p()) * step + root).filter(divides_once);
        if let Some(point) = first_off_roots(question.m, lifts) {
            return Ok(Witness::Place { point, place: Place::Prime(prime.p().into()) });
        }
    }
    Err(Error::Internal("no witness was found"))
}
