//! Factoring against brute force, and against inputs built to trip its working primes.

use super::*;
use crate::algebra::FiniteField;
use crate::algebra::Ring;
use crate::algebra::cutoffs::Cutoffs;
use crate::arith::combinations;
use crate::poly::Poly;
use crate::rings::rationals::from_integers;
use crate::rings::reconstruct::FIRST_WORKING_PRIME;
use crate::rings::{Extension, Integers, PrimeField, Rationals};
use crate::squares::{TwoSquares, root};
use crate::testing::{for_each_kind_of_field, random_integral, random_polynomial};

fn multiplied_out<F: Factors>(ring: &PolynomialRing<F>, found: &Factorisation<F::Element>) -> Poly<F> {
    let powers: Vec<_> = found.factors.iter().map(|(f, multiplicity)| ring.pow(f, &(*multiplicity).into())).collect();
    ring.scale(&found.unit, &ring.product(&powers))
}

#[test]
fn every_small_polynomial_has_the_factors_that_trial_division_finds() {
    for (p, max_degree) in [(2, 10), (3, 7), (5, 4)] {
        let ring = PolynomialRing::new(PrimeField::new(p).unwrap()).with_cutoffs(Cutoffs::LOWEST);
        let monic = |digits: Vec<usize>| ring.polynomial(digits.into_iter().map(|c| c as u64).chain([1]).collect());
        let mut irreducibles: Vec<Polynomial<u64>> = Vec::new();
        for f in (1..=max_degree).flat_map(|degree| combinations(vec![p as usize; degree])).map(monic) {
            let divisors = irreducibles.iter().take_while(|g| 2 * g.deg() <= f.deg());
            if divisors.into_iter().all(|g| !ring.remainder(&f, g).unwrap().is_zero()) {
                irreducibles.push(f.clone());
            }
            let found = factor(&ring, &f, &Budget::default()).unwrap();
            assert!(found.factors.iter().all(|(g, _)| irreducibles.contains(g)), "{f:?}");
            assert!(found.factors.windows(2).all(|pair| pair[0].0 != pair[1].0));
            assert_eq!(multiplied_out(&ring, &found), f);
        }
    }
}

fn factors_are_irreducible<F: FiniteField>(field: F) {
    let (mut rng, budget) = (fastrand::Rng::with_seed(11), Budget::default());
    let max_degree = if field.order().bits() > 64 { 7 } else { 45 };
    let ring = PolynomialRing::new(field);
    for _ in 0..4 {
        let powers = [1, 2, 3].map(|e: u32| {
            ring.pow(&ring.add(&random_polynomial(&ring, &mut rng, max_degree), &ring.monomial(max_degree)), &e.into())
        });
        let f = ring.product(&powers);
        let found = factor(&ring, &f, &budget).unwrap();
        assert_eq!(multiplied_out(&ring, &found), f);
        for (g, _) in &found.factors {
            // Ben-Or's test, by plain powers.
            let modulus = crate::poly::Modulus::new(&ring, g).unwrap();
            let mut power = modulus.variable().unwrap();
            for _ in 0..g.deg() / 2 {
                power = modulus.pow(&power, &ring.base().order(), &budget).unwrap();
                assert!(ring.gcd(g, &ring.sub(&power, &ring.monomial(1)), &budget).unwrap().is_constant());
            }
        }
    }
}

#[test]
fn factors_are_irreducible_over_every_kind_of_field() {
    for_each_kind_of_field!(factors_are_irreducible);
}

#[test]
fn every_way_to_apply_frobenius_is_a_power() {
    let (mut rng, budget) = (fastrand::Rng::with_seed(13), Budget::default());
    for p in [2u64, 3, 7, 13, 101] {
        let ring = PolynomialRing::new(PrimeField::new(p).unwrap());
        let f = ring.add(&random_polynomial(&ring, &mut rng, 200), &ring.monomial(200));
        let modulus = crate::poly::Modulus::new(&ring, &f).unwrap();
        for (k, uses) in [(1, 1), (1, 9), (3, 9), (40, 9)] {
            let power = |a| modulus.pow(a, &num_bigint::BigUint::from(p).pow(k as u32), &budget).unwrap();
            let (x, a) = (ring.monomial(1), finite::frobenius::random_residue(&modulus, &mut rng));
            let map = finite::frobenius::FrobeniusPower::new(&modulus, &power(&x), k, uses, &budget).unwrap();
            assert_eq!(map.apply(&modulus, &a, &budget).unwrap(), power(&a), "{p} {k} {uses}");
        }
    }
}

#[test]
fn conway_polynomials_are_primitive_and_compatible() {
    let budget = Budget::default();
    for (p, k) in [(2u64, 12usize), (3, 6), (5, 4), (7, 3), (4093, 2)] {
        let standard = |k| Extension::standard(PrimeField::new(p).unwrap(), k, &budget).unwrap();
        let (field, units) = (standard(k), p.pow(k as u32) - 1);
        let power = |exponent: u64| field.pow(&field.generator(), &exponent.into());
        assert!(crate::primes::sieve::prime_divisors(units).iter().all(|r| !field.is_one(&power(units / r))));
        for d in (1..k).filter(|d| k % d == 0) {
            let ring = PolynomialRing::new(field.clone());
            let below = ring.map(standard(d).modulus(), |&c| field.small(c as i64));
            assert!(ring.evaluate(&below, &power(units / (p.pow(d as u32) - 1))).is_zero());
        }
    }
}

#[test]
fn eisenstein_products_come_apart_over_q() {
    let (mut rng, integers, ring) =
        (fastrand::Rng::with_seed(12), PolynomialRing::new(Integers), PolynomialRing::new(Rationals));
    for round in 0..40 {
        let mut irreducible = |index: usize| {
            let degree = rng.usize(1..12);
            let tail = integers.scale(&4.into(), &random_integral(&mut rng, degree, 3 + 9 * (round % 8)));
            let ends =
                integers.add(&integers.scale(&(2 * index + 1).into(), &integers.monomial(degree)), &integers.small(2));
            from_integers(&integers.add(&tail, &ends))
        };
        let parts: Vec<_> =
            (0..1 + round as usize % 6).map(|index| ring.pow(&irreducible(index), &(1 + index % 3).into())).collect();
        let found = factor(&ring, &ring.product(&parts), &Budget::default()).unwrap();
        assert_eq!((found.factors.len(), multiplied_out(&ring, &found)), (parts.len(), ring.product(&parts)));
    }
}

#[test]
fn the_first_working_primes_may_divide_anything() {
    let (ring, budget) = (PolynomialRing::new(Rationals), Budget::default());
    for start in [1000, finite::degree_pattern::FIRST_PRIME, FIRST_WORKING_PRIME] {
        let p: BigInt = PrimeField::all_from(start).take(6).map(|field| BigInt::from(field.p())).product();
        let parse = |text: &str| ring.parse(&text.replace('p', &format!("({p})"))).unwrap();
        // Modulo those primes these lose their degree, or gain a common factor.
        for (x, y) in [("p*X^3 + X + 1", "p*X^2 - 3"), ("X^2 + X/p + 1", "X - 2"), ("X^2 + p", "X + p")] {
            let found = root(&ring, &parse(x), &parse(y), &budget).unwrap();
            let m = ring.mul(&found.m, &parse("((X + p)^2 + 1)^3 (X^2 + 1)^2 (X - p)^2"));
            assert_eq!(multiplied_out(&ring, &factor(&ring, &m, &budget).unwrap()), m);
            assert!(TwoSquares::new(&ring, &m).solve().unwrap().yes().is_some());
            assert!(TwoSquares::new(&ring, &found.m).root(&found.z).solve().unwrap().yes().is_some());
        }
        assert_eq!(ring.square_free_decomposition(&parse("(p*X + 1)^2 (X + 2)"), &budget).unwrap().len(), 2);
        assert_eq!(ring.gcd(&parse("(X + p)(X + 1)"), &parse("X(X + 1)"), &budget), Ok(parse("X + 1")));
    }
}

#[test]
fn a_prime_ideal_gives_the_factors_that_the_norm_gives() {
    let (rationals, budget) = (PolynomialRing::new(Rationals).with_variable("a"), Budget::default());
    for (modulus, f) in [
        ("a^8 - 2", "X^8 - 2"),
        ("Phi(15)", "X^15 - 1"),
        ("a^4 - 10a^2 + 1", "(X^4 + 1)(X^4 - 2)(X^2 - 24)"),
        ("a^5 - a/3 + 1/7", "(X^5 - X/3 + 1/7)(X^2 + a X/5 + a^4 - 1000)(X^2 - 3a^3)"),
        ("a^4 + 1000003a - 77", "(X^3 + 10^20 a X - a^3)(X^3 - X/9 + a)"),
    ] {
        let field = crate::NumberField::new(&rationals, &rationals.parse(modulus).unwrap(), &budget).unwrap();
        let ring = PolynomialRing::new(field);
        let f = ring.parse(f).unwrap();
        let (found, expected) = (
            factor(&ring, &f, &budget).unwrap(),
            number_field::trager::irreducible_factors(&ring, &f, &budget).unwrap(),
        );
        assert!(found.factors.len() == expected.len() && found.factors.iter().all(|(g, _)| expected.contains(g)));
    }
}

#[test]
fn cyclotomic_factors_come_off_and_split_where_the_discriminant_divides_the_order() {
    let (integers, budget) = (PolynomialRing::new(Integers), Budget::default());
    let phi = |order| crate::cyclotomic(order, &budget).unwrap().to_polynomial(&integers);
    let other = integers.polynomial([1, 3, 1].map(BigInt::from).to_vec());
    let parts = [phi(1), phi(2), phi(105), phi(840), phi(64), other];
    let found = rational::irreducible_factors(&integers.product(&parts), &budget).unwrap();
    assert!(found.len() == parts.len() && parts.iter().all(|part| found.contains(part)));
    for (h, size) in [(1, 4), (2, 8), (-2, 8), (12, 3), (-3, 12), (5, 20), (-5, 5), (7, 7), (-21, 21)] {
        for order in [35, 84, 105, 120, 168] {
            let pairs = rational::conjugates::conjugate_factors(&phi(order), &h.into(), &budget).unwrap();
            assert_eq!(pairs.is_some(), order % size == 0, "{h} {order}");
        }
    }
}

#[test]
fn a_square_root_is_the_first_root_of_its_polynomial() {
    fn agree<F: Factors>(field: F, values: impl Iterator<Item = F::Element>) {
        let (ring, budget) = (PolynomialRing::new(field.clone()), Budget::default());
        for c in values {
            let roots = ring.roots(&ring.sub(&ring.monomial(2), &ring.constant(c.clone())), &budget).unwrap();
            assert_eq!(square_root(&field, &c, &budget).unwrap().as_ref(), roots.first().map(|(root, _)| root));
        }
    }
    fn finite<F: FiniteField>(field: F) {
        let mut rng = fastrand::Rng::with_seed(27);
        agree(field.clone(), (0..6).map(|_| crate::rings::random_element(&field, &mut rng)));
    }
    for_each_kind_of_field!(finite);
    agree(Rationals, (-9..40).map(|n| crate::arith::fractions::reduced(n.into(), 36.into())));
}
