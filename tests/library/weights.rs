//! Any weight, against brute force: over Z, over tiny fields, and of degree 1 over Q.

use std::collections::{HashMap, HashSet};

use continuant::*;
use fastrand::Rng;
use num_integer::{Integer, Roots};

use crate::support::*;

type Poly<F> = Polynomial<<F as Ring>::Element>;

/// The least `y` up to `reach` of a solution in integers.
fn least_y(n: i64, d: i64, is_proper: bool, reach: i64) -> Option<i64> {
    (0..=reach).find(|y| {
        let square = n + d * y * y;
        square >= 0 && square.sqrt().pow(2) == square && (!is_proper || square.sqrt().gcd(y) == 1)
    })
}

fn is_solvable_modulo(n: i64, d: i64, modulus: i64) -> bool {
    let squares: HashSet<i64> = (0..modulus).map(|x| x * x % modulus).collect();
    squares.iter().any(|yy| squares.contains(&(n + d * yy).rem_euclid(modulus)))
}

#[test]
fn negative_weights_agree_with_a_search() {
    for (d, n, is_proper) in (1..=52).flat_map(|d| (-27..=27).flat_map(move |n| [(d, n, false), (d, n, true)])) {
        let (m, h) = (BigInt::from(n), BigInt::from(-d));
        let question = TwoSquares::new(&Integers, &m).weight(&h);
        let question = if is_proper { question.proper() } else { question };
        let least = least_y(n, d, is_proper, 3000);
        match question.solve().unwrap() {
            Answer::Yes(found) => {
                assert_eq!(value(&Integers, &h, &found), m);
                assert!(!is_proper || found.x.gcd(&found.y) == BigInt::ONE, "{n} {d}");
                // Small: no unit could have made it shorter.
                let pell = (1..3000).find(|y| (1 + d * y * y).sqrt().pow(2) == 1 + d * y * y);
                let bound = pell.filter(|_| !is_proper).map(|y| 2 * y * (n.abs().sqrt() + 1));
                assert!(bound.is_none_or(|bound| found.y <= bound.into()), "{n} {d} {found:?}");
            }
            Answer::No { .. } => assert_eq!(least, None, "{n} {d} {is_proper}"),
            unknown => panic!("{n} {d} {unknown:?}"),
        }
    }
}

#[test]
fn a_local_obstruction_is_a_congruence_that_fails() {
    for (d, n) in (-36..=50).flat_map(|d| (-18..=18).map(move |n| (d, n))).filter(|&(d, n)| d != 0 && n != 0) {
        let (m, h) = (BigInt::from(n), BigInt::from(-d));
        let obstruction = TwoSquares::new(&Integers, &m).weight(&h).local_obstruction().unwrap();
        let moduli = [256, 81, 25, 49, 121, 169, 289, 19, 23, 29, 31, 37, 41, 43, 47];
        let is_local = (d > 0 || n > 0) && moduli.into_iter().all(|modulus| is_solvable_modulo(n, d, modulus));
        assert_eq!(obstruction.is_none(), is_local, "{n} {d} {obstruction:?}");
        if let Some(Witness::Congruence { prime, exponent, .. }) = obstruction {
            assert!(!is_solvable_modulo(n, d, i64::try_from(prime.pow(exponent as u32)).unwrap()), "{n} {d}");
        }
    }
}

#[test]
fn long_solutions_are_found_and_long_periods_are_unknown() {
    let ask = |n: &str, h: &str| TwoSquares::new(&Integers, &read(&Integers, n)).weight(&read(&Integers, h)).solve();
    assert!(ask("-1", "-1000000009").unwrap().yes().unwrap().x.bits() > 10_000);
    // A small solution does not wait for the period, nor for all of 2^24 roots.
    assert_eq!(ask("(10^9+7)^2-(10^40+1)*3^2", "-(10^40+1)").unwrap().yes().unwrap().y, 3.into());
    let primes = "7*17*23*31*41*47*71*73*79*89*97*103*113*127*137*151*167*191*193*199*223*233*239*241";
    assert!(ask(primes, "-2").unwrap().yes().is_some());
    assert!(matches!(ask("-1", "-(10^40+121)"), Ok(Answer::Unknown { reason: Error::Undecided(_), .. })));
}

fn polynomials<F: FiniteField>(ring: &PolynomialRing<F>, length: usize) -> Vec<Poly<F>> {
    let (field, p) = (ring.base(), u32::try_from(ring.base().characteristic()).unwrap());
    let digits = (length * field.degree()) as u32;
    let polynomial = |index: u32| {
        let digits: Vec<BigUint> = (0..digits).map(|place| (index / p.pow(place) % p).into()).collect();
        ring.polynomial(digits.chunks(field.degree()).map(|coordinates| field.element(coordinates)).collect())
    };
    (0..p.pow(digits)).map(polynomial).collect()
}

/// Lists the values of the form at all short pairs. Where it is definite or split, that is all of the short values.
fn against_brute_force<F: FiniteField + Notation>(field: F, weights: &[&str], lengths: [usize; 3]) {
    let ring = &PolynomialRing::new(field);
    let [xs, ys, ms] = lengths.map(|length| polynomials(ring, length));
    let unsigned = |f: &Poly<F>| ring.display(f).min(ring.display(&ring.neg(f)));
    for (text, h) in weights.iter().map(|text| (text, ring.parse(text).unwrap())) {
        let mut table = HashMap::<String, HashSet<_>>::new();
        for (x, y) in xs.iter().flat_map(|x| ys.iter().map(move |y| (x, y))) {
            let m = ring.add(&ring.square(x), &ring.mul(&h, &ring.square(y)));
            if m.coefficients().len() <= lengths[2] {
                let is_coprime = ring.gcd(x, y, &budget()).unwrap().degree() == Some(0);
                table.entry(ring.display(&m)).or_default().insert((unsigned(x), unsigned(y), is_coprime));
            }
        }
        let mut monic_counts = vec![BigUint::ZERO; lengths[2]];
        for (m, is_proper) in ms[1..].iter().flat_map(|m| [(m, false), (m, true)]) {
            let context = format!("{} with the weight {text}, proper: {is_proper}", ring.display(m));
            let known = table.get(&ring.display(m)).into_iter().flatten().filter(|class| class.2 || !is_proper);
            let known: HashSet<_> = known.map(|(x, y, _)| (x.clone(), y.clone())).collect();
            let question = TwoSquares::new(ring, m).weight(&h);
            let question = if is_proper { question.proper() } else { question };
            let Answer::Yes(found) = question.solve().unwrap() else {
                assert!(known.is_empty() && matches!(question.check(), Ok(Answer::No { .. })), "{context}");
                continue;
            };
            assert!(value(ring, &h, &found) == *m && question.local_obstruction().unwrap().is_none(), "{context}");
            assert!(!is_proper || ring.gcd(&found.x, &found.y, &budget()).unwrap().is_constant(), "{context}");
            monic_counts[m.degree().unwrap()] += u32::from(!is_proper && ring.base().is_one(m.leading().unwrap()));
            match question.all() {
                Err(Error::InfinitelyMany(_)) => {
                    let steps = question.steps(&found).unwrap().unwrap();
                    assert!(found.y.is_zero() || !steps.expansion.is_empty(), "{context}");
                }
                classes => {
                    let classes: Vec<_> = classes.unwrap().yes().unwrap().map(Result::unwrap).collect();
                    let listed: HashSet<_> = classes.iter().map(|c| (unsigned(&c.x), unsigned(&c.y))).collect();
                    let is_short = |c: &&Representation<Poly<F>>| xs.contains(&c.x) && ys.contains(&c.y);
                    assert!(listed.len() == classes.len() && listed.is_superset(&known), "{context}");
                    assert_eq!(classes.iter().filter(is_short).count(), known.len(), "{context}");
                }
            }
        }
        match census(ring, &h, lengths[2] - 1, &budget()) {
            Ok(counts) => assert_eq!(counts, monic_counts, "{text}"),
            Err(error) => assert!(
                error.to_string().contains("definite") && ring.base().is_one(&ring.base().neg(h.leading().unwrap()))
            ),
        }
    }
}

#[test]
fn higher_weights_agree_with_brute_force_over_f3() {
    let definite = ["X^2+1", "X^2", "X^3", "X^3+2X+1", "2X^3+X^2", "X^4+X^2", "(X^2+1)^2", "X^5+X"];
    let others = ["-X^2+1", "-X^2-1", "2X^4+X+2", "-X^4-X^2", "-X^4+X^3", "-X^2", "-(X^2+X)^2", "-X^6-X^2(X+1)"];
    against_brute_force(prime_field(3), &[definite, others].concat(), [5, 4, 5]);
}

#[test]
fn higher_weights_agree_with_brute_force_over_f5_and_f9() {
    against_brute_force(prime_field(5), &["2X^2", "X^3+X+1", "2X^2+X", "-X^2+2", "-X^4+X^2", "-(X+1)^2"], [4, 2, 4]);
    against_brute_force(galois_field(3, 2), &["a*X^2+1", "a*X^2", "-X^2+a", "-X^2", "-X^4+a*X"], [3, 1, 3]);
}

/// Every prime of the input, and every class, plays its part.
#[test]
fn values_of_the_form_are_represented_over_large_fields() {
    fn check<F: FiniteField + Notation + Sample>(field: F, length: usize) {
        let (ring, rng) = (&PolynomialRing::new(field), &mut Rng::with_seed(25));
        for weight in ["X^5+2X+3", "X^3(X+1)^2", "-X^4+X+3", "-X^6+X^3", "-(X^2+1)^2", "X^2+5"] {
            let [x, y, common] =
                [length, length - 3, 3].map(|length| ring.polynomial(ring.base().samples(rng, length)));
            let h = ring.parse(weight).unwrap();
            let n = ring.add(&ring.square(&x), &ring.mul(&h, &ring.square(&y)));
            let m = ring.mul(&ring.square(&ring.mul(&common, &ring.generator())), &n);
            assert_eq!(value(ring, &h, &TwoSquares::new(ring, &m).weight(&h).solve().unwrap().yes().unwrap()), m);
            if let Some(inverse) = ring.inverse_mod(&y, &n, &budget()).unwrap() {
                let z = ring.mul(&x, &inverse);
                let found = TwoSquares::new(ring, &n).weight(&h).root(&z).solve().unwrap().yes().unwrap();
                assert_eq!(value(ring, &h, &found), n);
            }
        }
    }
    check(prime_field(2_147_483_647), 40);
    check(prime_field(65_537), 25);
    check(galois_field(7, 3), 12);
}

#[test]
fn a_class_that_is_not_principal_has_no_local_obstruction() {
    let ring = PolynomialRing::new(prime_field(7));
    let h = ring.parse("X^3 + X + 1").unwrap();
    let verdicts = polynomials(&ring, 3).into_iter().filter(|m| m.degree() == Some(2)).map(|m| {
        let question = TwoSquares::new(&ring, &m).weight(&h);
        (question.local_obstruction().unwrap().is_none(), question.check().unwrap().yes().is_some())
    });
    assert_eq!(verdicts.collect::<HashSet<_>>(), [(true, true), (true, false), (false, false)].into());
}

#[test]
fn a_weight_of_degree_one_over_the_rationals() {
    let (ring, rng) = (&rationals(), &mut Rng::with_seed(1));
    for h in ["X", "2X + 1", "1/3 - 5X"].map(q) {
        for _ in 0..20 {
            let [x, y] = [(); 2].map(|()| ring.sample(rng));
            let m = ring.add(&ring.square(&x), &ring.mul(&h, &ring.square(&y)));
            let question = TwoSquares::new(ring, &m).weight(&h);
            let classes: Vec<_> = question.all().unwrap().yes().unwrap().map(Result::unwrap).collect();
            assert!(classes.iter().any(|class| ring.square(&class.x) == ring.square(&x)));
            if let Some(inverse) = ring.inverse_mod(&y, &m, &budget()).ok().flatten() {
                let found = question.root(&ring.mul(&x, &inverse)).solve().unwrap().yes().unwrap();
                assert_eq!(value(ring, &h, &found), m);
            }
        }
    }
    let ask = |m: &str| TwoSquares::new(ring, &q(m)).weight(&q("4X")).integral().solve().unwrap();
    assert!(matches!(ask("X^2 + X + 2"), Answer::No { witness: Witness::Divisor { .. }, .. }));
    assert!(matches!(ask("2X^2 + 8X"), Answer::No { witness: Witness::LeadingCoefficient, .. }));
    assert!(matches!(ask("X^2 + X"), Answer::No { witness: Witness::Exhaustion, associate: Some(_), .. }));
    assert_eq!(ask("(X + 1)^2").yes().map(|found| found.y), Some(q("0")));
    assert_eq!(ask("(X - 1)^2 + 4X(X + 2)^2").yes().map(|found| found.y), Some(q("X + 2")));
}
