//! Each fast algorithm against its plain twin, with the cut-offs forced low.

use super::*;
use crate::algebra::cutoffs::Cutoffs;
use crate::algebra::{Budget, FiniteField, Ring};
use crate::rings::{Integers, PrimeField};
use crate::testing::{for_each_kind_of_field, random_integral, random_polynomial};

const KARATSUBA: Cutoffs = Cutoffs { transform: usize::MAX, ..Cutoffs::LOWEST };

fn twins<F: FiniteField>(field: F) {
    let (mut rng, budget) = (fastrand::Rng::with_seed(8), Budget::default());
    let plain = PolynomialRing::new(field).with_cutoffs(Cutoffs::PLAIN);
    for round in 0..40 {
        let fast = plain.clone().with_cutoffs(if round % 4 == 0 { KARATSUBA } else { Cutoffs::LOWEST });
        let [a, b, f] = [70, 40, 20].map(|max_length| random_polynomial(&plain, &mut rng, max_length));
        assert_eq!(fast.mul(&a, &b), plain.mul(&a, &b));
        assert_eq!(fast.square(&a), plain.square(&a));
        assert_eq!(fast.divide(&a, &b), plain.divide(&a, &b));
        if let Ok((quotient, rest)) = plain.divide(&a, &b) {
            assert!(rest.len() < b.len() && plain.add(&plain.mul(&quotient, &b), &rest) == a);
        }
        if f.is_constant() {
            continue;
        }
        let (modulus, by_division) = (Modulus::new(&fast, &f).unwrap(), Modulus::new(&plain, &f).unwrap());
        let [g, h] = [a, b].map(|any| modulus.reduce(any).unwrap());
        assert_eq!(modulus.mul(&g, &h), plain.remainder(&plain.mul(&g, &h), &f));
        let sum = [&modulus.multiplier(&g), &modulus.multiplier(&h)];
        assert_eq!(modulus.mul_by(&g, &sum), by_division.mul(&g, &plain.add(&g, &h)));
        assert_eq!(modulus.pow(&g, &5u32.into(), &budget), plain.remainder(&plain.pow(&g, &5u32.into()), &f));
        let composed = Composer::new(&modulus, &h, round % 7, &budget).unwrap().compose(&modulus, &g);
        assert_eq!(composed, by_division.substitute(&g, &h));
        assert_eq!(composed, fast.remainder(&fast.compose(&g, &h, &budget).unwrap(), &f));
        let exponent = rng.usize(1..=f.deg().isqrt());
        let inflated = Composer::of_monomial(&modulus, exponent, &budget).unwrap().compose(&modulus, &g);
        assert_eq!(inflated, plain.remainder(&plain.inflate(&g, exponent), &f));
    }
}

#[test]
fn products_divisions_and_compositions_agree_with_their_twins() {
    for_each_kind_of_field!(twins);
}

#[test]
fn integer_products_agree_with_the_schoolbook() {
    let mut rng = fastrand::Rng::with_seed(9);
    let [fast, plain] =
        [Cutoffs::LOWEST, Cutoffs::PLAIN].map(|cutoffs| PolynomialRing::new(Integers).with_cutoffs(cutoffs));
    let sizes = [1, 20, 23, 47, 50, 63, 64, 65, 128, 700];
    for (a_bits, b_bits) in sizes.into_iter().flat_map(|a| sizes.map(|b| (a, b))) {
        let (a_length, b_length) = (rng.usize(3..40), rng.usize(3..40));
        let (a, b) = (random_integral(&mut rng, a_length, a_bits), random_integral(&mut rng, b_length, b_bits));
        let extreme = plain.polynomial(vec![1 - (num_bigint::BigInt::ONE << a_bits); 32]);
        assert_eq!(fast.mul(&a, &b), plain.mul(&a, &b));
        assert_eq!(fast.square(&extreme), plain.square(&extreme));
    }
}

/// Dense and sparse moduli of degrees on both sides of a word, against long division.
#[test]
fn residue_kernels_agree_with_long_division() {
    let (mut rng, budget) = (fastrand::Rng::with_seed(27), Budget::default());
    let binary = [1, 2, 7, 32, 33, 63, 64, 65, 127, 128, 129, 300].map(|degree| (2, degree));
    let short =
        [3, 65_537, (1 << 29) - 3].into_iter().flat_map(|p| [1, 2, 4, 5, 7, 10, 11, 16].map(|degree| (p, degree)));
    for (p, n) in binary.into_iter().chain(short) {
        let plain = PolynomialRing::new(PrimeField::new(p).unwrap()).with_cutoffs(Cutoffs::PLAIN);
        for round in 0..12 {
            let lower = random_polynomial(&plain, &mut rng, if round % 3 == 0 { n.min(8) } else { n });
            let f = plain.add(&plain.scale(&rng.u64(1..p), &plain.monomial(n)), &lower);
            let modulus = Modulus::new(&plain, &f).unwrap();
            assert!(modulus.kernel().is_some());
            let largest = plain.polynomial(vec![p - 1; n]);
            let a = if round % 2 == 0 { largest.clone() } else { random_polynomial(&plain, &mut rng, n) };
            for b in [&a, &largest, &plain.zero()] {
                let product = plain.mul(&a, b);
                assert_eq!(modulus.mul(&a, b), plain.remainder(&product, &f));
                let sum = [&modulus.multiplier(b), &modulus.multiplier(&largest)];
                assert_eq!(modulus.mul_by(&a, &sum), modulus.mul(&a, &plain.add(b, &largest)));
                assert_eq!(modulus.reduce(product.clone()), plain.remainder(&product, &f));
            }
            assert_eq!(
                modulus.pow(&a, &(round % 6u32).into(), &budget),
                plain.remainder(&plain.power(&a, (round % 6).into()), &f)
            );
        }
    }
}
