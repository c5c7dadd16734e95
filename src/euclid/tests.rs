//! The half-gcd against one division at a time.

use super::*;
use crate::algebra::cutoffs::Cutoffs;
use crate::algebra::{Budget, FiniteField, Ring};
use crate::poly::PolynomialRing;
use crate::testing::{for_each_kind_of_field, random_polynomial};

fn twins<F: FiniteField>(field: F) {
    let (mut rng, budget) = (fastrand::Rng::with_seed(10), Budget::default());
    let rounds = if field.order().bits() < 4 { 600 } else { 15 };
    let plain = PolynomialRing::new(field).with_cutoffs(Cutoffs::PLAIN);
    for round in 0..rounds {
        let fast = plain.clone().with_cutoffs(Cutoffs { half_gcd: [1, 2, 3, 11, 63][round % 5], ..Cutoffs::LOWEST });
        let common = plain.add(&random_polynomial(&plain, &mut rng, round % 7), &plain.one());
        let [a, b] = [(); 2].map(|()| plain.mul(&common, &random_polynomial(&plain, &mut rng, 50)));
        let lines: Vec<_> = divisions(&plain, &a, &b, &budget).map(Result::unwrap).collect();

        let run = euclid(&fast, &a, &b, &budget).unwrap();
        assert!(run.quotients.iter().eq(lines.iter().map(|line| &line.quotient)));
        assert_eq!(&run.gcd, lines.last().map_or(&a, |line| &line.divisor));
        assert_eq!(plain.dot(&run.bezout, &[a.clone(), b.clone()]), run.gcd);
        assert_eq!(fast.gcd(&a, &b, &budget).unwrap(), plain.monic(&run.gcd).unwrap_or(plain.zero()));
        if b.len() >= a.len() || a.is_constant() {
            continue;
        }
        let degree = rng.usize(..=a.deg());
        let around = fast.remainders_around(&a, &b, degree, &budget).unwrap();
        let remainders: Vec<_> = [&a, &b].into_iter().chain(lines.iter().map(|line| &line.remainder)).collect();
        let place = remainders.iter().rposition(|r| r.len() > degree).unwrap();
        for ([remainder, cofactor], &expected) in around.iter().zip(&remainders[place..]) {
            assert_eq!(remainder, expected);
            assert_eq!(plain.remainder(&plain.mul(cofactor, &b), &a), plain.remainder(remainder, &a));
        }
        let product =
            fast.inverse_mod(&b, &a, &budget).unwrap().map(|inverse| plain.remainder(&plain.mul(&inverse, &b), &a));
        assert_eq!(product, run.gcd.is_constant().then(|| Ok(plain.one())));
    }
}

#[test]
fn the_half_gcd_agrees_with_plain_euclid() {
    for_each_kind_of_field!(twins);
}
