//! One set of axioms, run on every ring.

use ark_poly::univariate::{DensePolynomial, SparsePolynomial};
use continuant::*;
use fastrand::Rng;
use proptest::prelude::*;

use crate::support::*;

fn ring<R: Sample + Involution>(ring: &R, rng: &mut Rng) {
    let [a, b, c] = [(); 3].map(|()| ring.sample(rng));
    assert_eq!(ring.add(&ring.add(&a, &b), &c), ring.add(&a, &ring.add(&c, &b)));
    assert_eq!(ring.add(&ring.sub(&a, &b), &b), ring.add(&a, &ring.zero()));
    assert!(ring.is_zero(&ring.add(&a, &ring.neg(&a))));
    assert_eq!(ring.mul(&ring.mul(&a, &b), &c), ring.mul(&a, &ring.mul(&b, &c)));
    assert_eq!(ring.mul(&a, &ring.add(&b, &c)), ring.add(&ring.mul(&a, &b), &ring.mul(&a, &c)));
    assert_eq!(ring.mul(&ring.add(&a, &b), &c), ring.add(&ring.mul(&a, &c), &ring.mul(&b, &c)));
    assert_eq!([ring.mul(&a, &ring.one()), ring.mul(&ring.one(), &a)], [a.clone(), a.clone()]);
    assert_eq!(ring.pow(&a, &3u32.into()), ring.mul(&a, &ring.mul(&a, &a.clone())));
    assert!(ring.inverse(&a).is_none_or(|inverse| ring.is_one(&ring.mul(&a, &inverse))));
    assert_eq!(ring.conjugate(&ring.mul(&a, &b)), ring.mul(&ring.conjugate(&b), &ring.conjugate(&a)));
    assert_eq!(ring.mul(&ring.norm(&a), &b), ring.mul(&b, &ring.norm(&ring.conjugate(&a))));
    let (m, n) = (rng.i64(..), integer(rng, 200));
    assert_eq!(ring.mul(&ring.small(m), &ring.integer(&n)), ring.integer(&(m * n)));
}

fn field<F: Sample + Involution + Field + Notation>(field: F, rng: &mut Rng) {
    ring(&field, rng);
    let [a, b] = [(); 2].map(|()| field.sample(rng));
    assert_eq!(field.mul(&a, &b), field.mul(&b, &a));
    assert_eq!(field.inverse(&a).is_none(), field.is_zero(&a));
    let polynomials = PolynomialRing::new(field);
    euclidean(&polynomials, rng, |f| f.coefficients().len().into());
}

fn finite<F: Sample + Involution + FiniteField + Notation>(finite: F, rng: &mut Rng) {
    let a = finite.sample(rng);
    assert_eq!(finite.pow(&a, &finite.order()), a);
    assert_eq!(finite.element(&finite.coordinates(&a)), a);
    assert!(finite.is_zero(&finite.integer(&finite.characteristic().into())));
    field(finite, rng);
}

fn euclidean<R: Sample + Involution + EuclideanRing + Notation + Readable>(
    own: &R,
    rng: &mut Rng,
    size: impl Fn(&R::Element) -> BigUint,
) {
    ring(own, rng);
    let [a, b] = [(); 2].map(|()| own.sample(rng));
    match own.div_rem(&a, &b) {
        Ok((q, r)) => assert!(own.add(&own.mul(&q, &b), &r) == a && size(&r) < size(&b)),
        Err(error) => assert!(error == Error::DivisionByZero && own.is_zero(&b)),
    }
    for style in [Style::Text, Style::Code, Style::Latex] {
        assert_eq!(read(own, &own.format(&a, style)), a, "{}", own.format(&a, style));
    }
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn prime_fields_next_to_each_word_boundary(seed: u64) {
        let (rng, one) = (&mut Rng::with_seed(seed), BigInt::ONE);
        let below = [(2u32, -1), (31, -1), (32, -5), (49, -81), (63, -25), (64, -59), (128, -159), (255, -19)];
        let above = [(1, 0), (31, 11), (32, 15), (49, 69), (63, 29), (64, 13), (128, 51), (521, -1)];
        for (bits, offset) in below.into_iter().chain(above) {
            let p = ((&one << bits) + BigInt::from(offset)).into_parts().1;
            u64::try_from(&p).into_iter().for_each(|p| finite(prime_field(p), rng));
            BigPrimeField::new(&p).into_iter().for_each(|field| finite(field, rng));
            prop_assert_eq!(BigPrimeField::new(&p).is_ok(), bits > 1);
        }
    }

    #[test]
    fn extensions(seed: u64) {
        for (p, k) in [(2, 1), (2, 8), (3, 5), (2, 40), (u64::MAX - 58, 3)] {
            finite(galois_field(p, k), &mut Rng::with_seed(seed));
        }
    }

    #[test]
    fn a_published_curve_field_and_its_tower(seed: u64) {
        let rng = &mut Rng::with_seed(seed);
        finite(ArkField::<ark_bn254::Fq>::new(), rng);
        finite(ArkField::<ark_bn254::Fq2>::new(), rng);
        let f = PolynomialRing::new(ArkField::<ark_bn254::Fq2>::new()).sample(rng);
        prop_assert_eq!(&Polynomial::from(DensePolynomial::from(f.clone())), &f);
        prop_assert_eq!(&Polynomial::from(SparsePolynomial::from(f.clone())), &f);
    }

    #[test]
    fn rationals_and_number_fields(seed: u64) {
        let rng = &mut Rng::with_seed(seed);
        field(Rationals, rng);
        field(number_field("a^2 + 1"), rng);
        field(number_field("3a^5 - a/2 + 7"), rng);
    }

    #[test]
    fn integers_orders_and_quaternions(seed: u64) {
        let rng = &mut Rng::with_seed(seed);
        for _ in 0..20 {
            euclidean(&Integers, rng, |n| n.magnitude().clone());
            euclidean(&Hurwitz, rng, |q| Hurwitz.norm(q).halves()[0].magnitude().clone());
            for order in crate::continuants::ORDERS {
                euclidean(&order, rng, |z| order.norm(z).a.into_parts().1);
            }
        }
    }
}

#[test]
fn what_is_no_field_is_refused() {
    assert_eq!(PrimeField::new(3_215_031_751), Err(Error::NotPrime(3_215_031_751u64.into())));
    assert!([0, 1, 15].into_iter().all(|n| PrimeField::new(n).is_err()));
    assert!(matches!(BigPrimeField::new(&((BigUint::ONE << 67) - 1u32)), Err(Error::NotPrime(_))));
    let ring = PolynomialRing::new(prime_field(3));
    for modulus in ["a^2 + 2", "(a^2 + 1)^2", "2", "0"] {
        assert_eq!(Extension::new(&ring, &read(&ring, modulus), &budget()).err(), Some(Error::Reducible));
    }
    assert_eq!(NumberField::new(&rationals(), &q("a^4 + 4"), &budget()).err(), Some(Error::Reducible));
}

#[test]
fn standard_moduli_are_those_of_other_systems() {
    let cases = [
        (2, 8, "a^8 + a^4 + a^3 + a^2 + 1"),
        (3, 6, "a^6 + 2a^4 + a^2 + 2a + 2"),
        (7, 3, "a^3 + 6a^2 + 4"),
        (2, 25, "a^25 + a^3 + 1"),
    ];
    for (p, k, expected) in cases {
        let field = galois_field(p, k);
        assert_eq!(field.polynomial_ring().display(field.modulus()), expected);
    }
}
