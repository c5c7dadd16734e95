//! Elements, names and fields that a caller has put together in an unusual way.

use ark_ff::{Fp64, MontBackend, MontConfig};
use continuant::*;

use crate::support::*;

#[test]
fn fractions_and_residues_need_not_be_reduced() {
    let raw = |numerator: i32, denominator: i32| BigRational::new_raw(numerator.into(), denominator.into());
    let m = rationals().polynomial(vec![raw(-1, -1), raw(0, -5), raw(6, 6)]);
    assert_eq!(rationals().display(&m), "X^2 + 1");
    assert!(two_squares(&rationals(), &m).unwrap().yes().is_some());
    assert_eq!(Rationals.format(&rationals().evaluate(&q("X"), &raw(2, -4)), Style::Code), "-1/2");

    let (field, large) = (prime_field(7), u64::MAX - 3);
    let ring = PolynomialRing::new(field);
    let f = ring.parse("3X^2 + 5X + 6").unwrap();
    assert_eq!(ring.evaluate(&f, &large), ring.evaluate(&f, &(large % 7)));
    assert_eq!(continuant(&field, &[large, 9]), continuant(&field, &[large % 7, 2]));
    assert_eq!(product_formula(&field, &[large, 8], &[9, large]), product_formula(&field, &[5, 1], &[2, 5]));
}

fn assert_names_are_apart<F: Field + Notation>(field: F) {
    let ring = PolynomialRing::new(field);
    assert_eq!(ring.parse("X^2 + 1").unwrap().degree(), Some(2));
    let f = ring.parse("X^2 + a").unwrap();
    assert_eq!(ring.display(&f), "X^2 + a");
    // Beside any other variable the generator has its own name.
    let ring = ring.with_variable("T");
    assert_eq!((ring.display(&f), ring.parse("T^2 + X")), ("T^2 + X".to_owned(), Ok(f)));
}

#[test]
fn a_generator_makes_way_for_the_variable() {
    assert_names_are_apart(NumberField::new(&rationals(), &q("X^2 - 2"), &budget()).unwrap());
    let ring = PolynomialRing::new(prime_field(3));
    assert_names_are_apart(Extension::new(&ring, &ring.parse("X^2 + 1").unwrap(), &budget()).unwrap());
}

#[test]
fn i_is_a_variable_only_in_a_ring_that_says_so() {
    assert!(rationals().parse("2 + 3i").is_err());
    assert_eq!(rationals().with_variable("i").parse("2 + 3i"), Ok(q("3X + 2")));
}

/// 9 is a square, so it generates no root of unity of the highest order.
#[derive(MontConfig)]
#[modulus = "998244353"]
#[generator = "9"]
struct WrongGenerator;

#[test]
fn a_generator_that_is_not_primitive_does_no_harm() {
    let text = "(X^40 + 3X + 1)^3 (X + 5)^70";
    let ring = PolynomialRing::new(ArkField::<Fp64<MontBackend<WrongGenerator, 1>>>::new());
    let plain = PolynomialRing::new(prime_field(998_244_353));
    assert_eq!(ring.display(&ring.parse(text).unwrap()), plain.display(&plain.parse(text).unwrap()));
}

#[test]
fn a_quotient_that_would_not_fit_is_refused() {
    let too_large = Some(Error::Limit(limits::QUOTIENT_BITS));
    assert_eq!(euclid(&rationals(), &q("X^300000"), &q("X + 2"), &budget()).err(), too_large);
    assert!(rationals().div_rem(&q("X^300000"), &q("X + 1")).is_ok());
}
