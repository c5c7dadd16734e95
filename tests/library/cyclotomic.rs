//! The closed form against Algorithm 2 and the paper's formula.

use continuant::*;

use crate::support::*;
use continuant::RationalPolynomial;

fn closed_form(order: u64) -> [RationalPolynomial; 2] {
    cyclotomic_row(order, &budget()).unwrap().answer.yes().unwrap().map(|part| part.to_polynomial(&rationals()))
}

#[test]
fn the_closed_form_is_algorithm_2() {
    for n in 1..=200 {
        let (m, z) = (q(&format!("Phi({})", 4 * n)), q(&format!("X^{n}")));
        let found = TwoSquares::new(&rationals(), &m).root(&z).solve().unwrap().yes().unwrap();
        assert_eq!(closed_form(4 * n), [found.x, found.y], "{n}");
    }
}

#[test]
fn the_papers_formula_for_four_times_a_prime() {
    let ring = rationals();
    for p in [3, 5, 7, 11, 13, 101] {
        let alternating = |last: u64| q(&(0..=last).map(|k| format!("+ (-1)^{k} X^{}", 2 * k)).collect::<String>());
        let expected = [alternating((p - 1) / 2), ring.mul(&q("X"), &alternating((p - 3) / 2))];
        assert_eq!(closed_form(4 * p).map(|part| ring.square(&part)), expected.map(|part| ring.square(&part)));
    }
}

#[test]
fn a_typed_cyclotomic_polynomial_needs_no_factoring() {
    for order in [4, 8, 36, 420, 60_060] {
        let found = two_squares(&rationals(), &q(&format!("Phi({order})"))).unwrap().yes().unwrap();
        assert_eq!([found.x, found.y], closed_form(order));
    }
}

#[test]
fn other_orders_have_a_witness() {
    for order in (1..=150).filter(|order| order % 4 != 0) {
        let row = cyclotomic_row(order, &budget()).unwrap();
        let Answer::No { witness: Witness::Place { point, place, .. }, .. } = row.answer else { panic!("{order}") };
        let ring = PolynomialRing::new(Integers);
        assert!(crate::rationals::fails_locally(
            &ring.evaluate(&row.phi.to_polynomial(&ring), &point),
            &BigInt::ONE,
            &place
        ));
    }
}

#[test]
fn heights_and_limits() {
    assert_eq!(cyclotomic(4 * 1_181_895, &budget()).unwrap().height(), 14_102_773u32.into());
    assert!(matches!(cyclotomic(0, &budget()), Err(Error::Unsupported(_))));
    assert_eq!(cyclotomic(u64::MAX, &budget()).err(), Some(Error::Limit(limits::CYCLOTOMIC_DEGREE)));
}
