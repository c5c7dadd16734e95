//! Decisions, representations, classes and counts against brute force, and round trips at larger sizes.

use std::collections::{HashMap, HashSet};
use std::hash::Hash;

use continuant::*;
use fastrand::Rng;

use crate::support::*;

type Poly<F> = Polynomial<<F as Ring>::Element>;

fn elements<F: FiniteField>(field: &F) -> Vec<F::Element> {
    let (p, order) = (field.characteristic(), u32::try_from(field.order()).unwrap());
    (0..order).map(|n| field.element(&(0..field.degree() as u32).map(|k| n / p.pow(k)).collect::<Vec<_>>())).collect()
}

fn polynomials<F: FiniteField>(ring: &PolynomialRing<F>, length: usize) -> Vec<Poly<F>> {
    let elements = elements(ring.base());
    let digit = |n: usize, place: usize| elements[n / elements.len().pow(place as u32) % elements.len()].clone();
    (0..elements.len().pow(length as u32))
        .map(|n| ring.polynomial((0..length).map(|place| digit(n, place)).collect()))
        .collect()
}

fn are_coprime<F: Field>(ring: &PolynomialRing<F>, x: &Poly<F>, y: &Poly<F>) -> bool {
    euclid(ring, x, y, &budget()).unwrap().gcd.degree() == Some(0)
}

fn assert_refutes<F: FiniteField>(ring: &PolynomialRing<F>, m: &Poly<F>, h: &Poly<F>, witness: &Witness<Poly<F>>) {
    match witness {
        Witness::Divisor { factor, multiplicity, .. } => {
            let power = ring.pow(factor, &(*multiplicity).into());
            let (rest, remainder) = ring.div_rem(m, &power).unwrap();
            assert!(remainder.is_zero() && are_coprime(ring, &rest, &power) && multiplicity % 2 == 1);
            assert!(!h.is_constant() || factor.degree().unwrap() % 2 == 1);
        }
        Witness::Exponent(k) => assert!(k % 2 == 1 && !ring.base().is_zero(&m.coefficients()[*k])),
        other => assert!(*other == Witness::LeadingCoefficient && !h.is_constant()),
    }
}

/// Every `m` up to `degree` against every `x` and `y` that could give it.
fn against_brute_force<F: FiniteField<Element: Eq + Hash>>(field: F, weight: &[F::Element], degree: usize) {
    let ring = PolynomialRing::new(field.clone());
    let h = ring.polynomial(weight.to_vec());
    let is_isotropic = h.is_constant() && elements(&field).iter().any(|k| field.neg(&field.square(k)) == weight[0]);
    // The leading terms cancel only where −h is a square.
    let parts = polynomials(&ring, 1 + if is_isotropic { degree } else { degree / 2 });
    let squares: Vec<_> =
        parts.iter().map(|part| (part, ring.square(part), ring.mul(&h, &ring.square(part)))).collect();
    let mut solutions = HashMap::<Poly<F>, Vec<[&Poly<F>; 2]>>::new();
    for ((x, first, _), (y, _, second)) in squares.iter().flat_map(|x| squares.iter().map(move |y| (x, y))) {
        solutions.entry(ring.add(first, second)).or_default().push([x, y]);
    }
    let rotations: Vec<_> = solutions[&ring.one()].iter().filter(|pair| pair.iter().all(|c| c.is_constant())).collect();
    let orbit = |x: &Poly<F>, y: &Poly<F>| -> HashSet<[Poly<F>; 2]> {
        let turn = |[a, b]: [&Poly<F>; 2], y: &Poly<F>| {
            [ring.sub(&ring.mul(a, x), &ring.mul(&h, &ring.mul(b, y))), ring.add(&ring.mul(b, x), &ring.mul(a, y))]
        };
        rotations.iter().flat_map(|&&rotation| [turn(rotation, y), turn(rotation, &ring.neg(y))]).collect()
    };

    let mut counts = vec![BigUint::ZERO; degree + 1];
    // Over F_27 the monic quadratics stand for all.
    let is_tried =
        |m: &Poly<F>| field.order() < 27u32.into() || m.degree() < Some(2) || m.leading() == Some(&field.one());
    for m in polynomials(&ring, degree + 1).into_iter().filter(is_tried) {
        let every = solutions.get(&m).cloned().unwrap_or_default();
        if m.leading() == Some(&field.one()) && !every.is_empty() {
            counts[m.degree().unwrap()] += 1u32;
        }
        let proper = every.iter().copied().filter(|[x, y]| are_coprime(&ring, x, y)).collect();
        let plain = TwoSquares::new(&ring, &m).weight(&h);
        for (question, expected, is_proper) in [(plain.clone(), every, false), (plain.proper(), proper, true)] {
            assert_eq!(question.check().unwrap().yes().is_some(), !expected.is_empty(), "{m:?} {h:?} {is_proper}");
            match question.solve().unwrap() {
                Answer::Yes(found) => assert!(expected.contains(&[&found.x, &found.y]), "{m:?} {h:?} {is_proper}"),
                Answer::No { witness, .. } if !is_proper => assert_refutes(&ring, &m, &h, &witness),
                other => assert!(matches!(other, Answer::No { .. }) && expected.is_empty()),
            }
            match question.all() {
                Ok(Answer::Yes(classes)) => {
                    let total = classes.total().clone();
                    let orbits: Vec<_> =
                        classes.map(|found| found.map(|found| orbit(&found.x, &found.y)).unwrap()).collect();
                    assert_eq!(
                        (total, orbits.iter().map(HashSet::len).sum()),
                        (orbits.len().into(), expected.len()),
                        "{m:?} {h:?}"
                    );
                    assert!(
                        expected.iter().all(|pair| orbits.iter().any(|orbit| orbit.contains(&pair.map(Clone::clone))))
                    );
                }
                Ok(_) => assert!(expected.is_empty()),
                Err(error) => assert!(
                    matches!(error, Error::InfinitelyMany(_)) && is_isotropic && (m.is_zero() || !field.order().bit(0))
                ),
            }
        }
    }
    assert_eq!(census(&ring, &h, degree, &budget()).unwrap(), counts, "{h:?}");
}

#[test]
fn every_small_polynomial_over_f3() {
    for (weight, degree) in [(&[1][..], 6), (&[2], 4), (&[0, 1], 6), (&[1, 2], 5)] {
        against_brute_force(prime_field(3), weight, degree);
    }
}

#[test]
fn every_small_polynomial_over_f5() {
    // Isotropic brute force needs x and y of the full degree, so degree 4 has its own test below.
    for (weight, degree) in [(&[1][..], 3), (&[2], 4), (&[0, 1], 4), (&[3, 2], 3)] {
        against_brute_force(prime_field(5), weight, degree);
    }
}

#[test]
fn every_quartic_over_f5_is_two_squares() {
    let ring = PolynomialRing::new(prime_field(5));
    for m in polynomials(&ring, 5) {
        assert_eq!(value(&ring, &ring.one(), &two_squares(&ring, &m).unwrap().yes().unwrap()), m);
    }
}

#[test]
fn every_small_polynomial_over_f7() {
    for (weight, degree) in [(&[1][..], 4), (&[3], 2), (&[0, 1], 3), (&[2, 3], 3)] {
        against_brute_force(prime_field(7), weight, degree);
    }
}

#[test]
fn every_small_polynomial_over_f2() {
    for weight in [&[1][..], &[0, 1], &[1, 1]] {
        against_brute_force(prime_field(2), weight, 6);
    }
}

#[test]
fn every_small_polynomial_over_f4_f9_and_f27() {
    for (p, k, degrees) in [(2, 2, [3, 2, 4, 3]), (3, 2, [2, 2, 2, 1]), (3, 3, [2, 1, 1, 1])] {
        let field = galois_field(p, k);
        let (zero, one, a) = (field.zero(), field.one(), field.generator());
        for (weight, degree) in
            [vec![one.clone()], vec![a.clone()], vec![zero, one.clone()], vec![one, a]].iter().zip(degrees)
        {
            against_brute_force(field.clone(), weight, degree);
        }
    }
}

/// Norms of random pairs come back as two squares, with and without a root, and one more linear factor spoils them.
fn round_trip<F: FiniteField + Sample + Involution>(field: F, weight: &[i64], length: usize, rounds: u64) {
    let ring = PolynomialRing::new(field.clone());
    let h = ring.polynomial(weight.iter().map(|&c| field.small(c)).collect());
    for seed in 0..rounds {
        let rng = &mut Rng::with_seed(seed);
        let [x, y] = [(); 2].map(|()| ring.polynomial(field.samples(rng, length)));
        let m = ring.add(&ring.square(&x), &ring.mul(&h, &ring.square(&y)));
        let question = |m| TwoSquares::new(&ring, m).weight(&h).budget(&budget().seed(seed));
        assert_eq!(value(&ring, &h, &question(&m).solve().unwrap().yes().unwrap()), m);

        let QuotientSequence { gcd, bezout: [s, t], .. } = euclid(&ring, &x, &y, &budget()).unwrap();
        if let Some(scale) = ring.inverse(&gcd) {
            let z = ring.mul(&scale, &ring.sub(&ring.mul(&x, &t), &ring.mul(&h, &ring.mul(&y, &s))));
            assert_eq!(value(&ring, &h, &question(&m).root(&z).solve().unwrap().yes().unwrap()), m);
        }
        // Two factors of odd degree leave the degree even, so nothing but factoring finds them.
        let odd = [(); 2].map(|()| ring.polynomial([field.samples(rng, length | 1), vec![field.one()]].concat()));
        let spoiled = ring.mul(&m, &ring.mul(&odd[0], &odd[1]));
        let decided = TwoSquares::new(&ring, &spoiled).weight(&h);
        match decided.solve().unwrap() {
            Answer::No { witness, .. } => assert_refutes(&ring, &spoiled, &h, &witness),
            _ => assert!(decided.check().unwrap().yes().is_some()),
        }
    }
}

#[test]
fn round_trips_over_word_primes() {
    for (p, weight) in
        [(3, &[1][..]), (7, &[1]), (5, &[2]), (17, &[3]), (7, &[3, 2]), ((1 << 31) - 1, &[1]), (u64::MAX - 58, &[2])]
    {
        round_trip(prime_field(p), weight, 12, 40);
        round_trip(prime_field(p), weight, 170, 2);
    }
}

#[test]
fn round_trips_over_large_fields() {
    round_trip(galois_field(3, 5), &[1], 25, 3);
    round_trip(BigPrimeField::new(&((BigUint::ONE << 127) - 1u32)).unwrap(), &[1], 25, 2);
    round_trip(ArkField::<ark_bn254::Fq>::new(), &[1], 20, 1);
    round_trip(ArkField::<ark_bn254::Fq2>::new(), &[1], 4, 1);
}

#[test]
fn algorithm_2_at_a_size_that_uses_threads() {
    let (ring, rng) = (PolynomialRing::new(prime_field((1 << 60) - 93)), &mut Rng::with_seed(1));
    let [x, y] = [6000, 5000].map(|length| ring.polynomial(ring.base().samples(rng, length)));
    let Root { m, z, .. } = root(&ring, &x, &y, &budget()).unwrap();
    assert_eq!(value(&ring, &ring.one(), &TwoSquares::new(&ring, &m).root(&z).solve().unwrap().yes().unwrap()), m);
    assert_eq!(TwoSquares::new(&ring, &m).root(&ring.add(&z, &ring.one())).solve().err(), Some(Error::NotARoot));
}

#[test]
fn the_table_gives_a_verdict_on_each_kind_of_factor() {
    let ring = PolynomialRing::new(prime_field(3));
    let m = read(&ring, "x^6 (x+1)^3 (x+2)^3 (x^2+1)");
    let rows = TwoSquares::new(&ring, &m).factor_table().unwrap();
    let rows: Vec<_> = rows.iter().map(|row| (row.degree, row.multiplicity, row.count, row.is_represented)).collect();
    assert_eq!(rows, [(1, 3, 2, false), (1, 6, 1, false), (2, 1, 1, true)]);
    assert!(matches!(TwoSquares::new(&ring, &m).weight(&read(&ring, "x^2")).solve(), Ok(Answer::No { .. })));
}

#[test]
fn no_time_left_is_unknown_and_never_no() {
    let (ring, spent) = (PolynomialRing::new(prime_field(7)), budget().time_limit(std::time::Duration::ZERO));
    let answer = TwoSquares::new(&ring, &read(&ring, "x^4 + x + 1")).budget(&spent).solve().unwrap();
    assert!(matches!(answer, Answer::Unknown { reason: Error::OutOfTime, .. }));
}
