//! Two squares over Q and Z.

use std::collections::HashSet;

use continuant::*;
use fastrand::Rng;
use proptest::prelude::*;

use crate::support::*;
use continuant::RationalPolynomial;

/// Whether `x² + h·y² = n·z²` has no primitive solution modulo a high enough power of the prime, by enumeration.
/// For a large odd prime that does not divide `h`, by the valuation and Euler's criterion.
pub fn fails_locally(n: &BigInt, h: &BigInt, place: &Place) -> bool {
    let Place::Prime(p) = place else { return *n < BigInt::ZERO && *h > BigInt::ZERO };
    let p = BigInt::from(p.clone());
    let [n, h] = [n, h].map(|value| {
        std::iter::successors(Some(value.clone()), |v| (v % (&p * &p) == BigInt::ZERO).then(|| v / (&p * &p)))
            .last()
            .unwrap()
    });
    if p > 2.into() && &h % &p != BigInt::ZERO {
        return &n % &p == BigInt::ZERO && (-h).modpow(&(&p / 2), &p) != BigInt::ONE;
    }
    let p = i64::try_from(p).unwrap();
    let modulus = if p == 2 { 32 } else { p * p };
    let [n, h] = [n, h].map(|value| i64::try_from(value % modulus).unwrap());
    let squares: HashSet<i64> = (0..modulus).map(|x| x * x % modulus).collect();
    let mut pairs =
        (0..modulus).flat_map(|y| (0..modulus).map(move |z| (y, z))).filter(|(y, z)| y % p != 0 || z % p != 0);
    !pairs.any(|(y, z)| squares.contains(&(n * z * z - h * y * y).rem_euclid(modulus)))
}

pub fn assert_refutes(m: &RationalPolynomial, h: &BigRational, witness: &Witness<RationalPolynomial>) {
    let Witness::Place { point, place, .. } = witness else { panic!("{witness:?}") };
    let value = rationals().evaluate(m, &point.clone().into());
    assert!(value != Rationals.zero());
    assert!(fails_locally(&(value.numer() * value.denom()), &(h.numer() * h.denom()), place), "{witness:?} {m:?}");
}

fn random_norm(
    rng: &mut Rng,
    h: &RationalPolynomial,
    coefficient: &dyn Fn(&mut Rng) -> BigRational,
) -> RationalPolynomial {
    let ring = rationals();
    let power = |_| {
        let [x, y] = [(); 2].map(|()| ring.polynomial((0..rng.usize(1..5)).map(|_| coefficient(rng)).collect()));
        ring.pow(&ring.add(&ring.square(&x), &ring.mul(h, &ring.square(&y))), &rng.u32(1..4).into())
    };
    (0..3).map(power).filter(|norm| !norm.is_zero()).fold(ring.one(), |product, norm| ring.mul(&product, &norm))
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn integer_norms_get_integer_squares(seed: u64, bits in 1..150u32) {
        let (ring, rng) = (rationals(), &mut Rng::with_seed(seed));
        // A monic part keeps the content small enough to factor.
        let monic = ring.add(&ring.polynomial((0..4).map(|_| integer(rng, bits).into()).collect()), &q("X^4"));
        let small = random_norm(rng, &ring.one(), &|rng| integer(rng, 12).into());
        let m = ring.mul(&small, &ring.add(&ring.square(&monic), &q("X^2")));
        let found = two_squares(&ring, &m).unwrap().yes().unwrap();
        prop_assert!(found.x.is_integral() && found.y.is_integral() && found.x.degree() >= found.y.degree());
        prop_assert!(found.x.leading().into_iter().chain(found.y.leading()).all(|lead| *lead > Rationals.zero()));
        prop_assert_eq!(value(&ring, &ring.one(), &found), m);
    }

    #[test]
    fn weighted_norms_are_found_and_spoiled_ones_refuted(seed: u64, above in -12..12i32, below in 1..4i32) {
        let (ring, rng) = (rationals(), &mut Rng::with_seed(seed));
        let weight = if above == 0 { Rationals.one() } else { BigRational::new(above.into(), below.into()) };
        let h = ring.constant(weight.clone());
        let m = random_norm(rng, &h, &|rng| fraction(rng, 4));
        prop_assert_eq!(&value(&ring, &h, &TwoSquares::new(&ring, &m).weight(&h).solve().unwrap().yes().unwrap()), &m);
        let spoiled = ring.mul(&m, &ring.sample(rng));
        match TwoSquares::new(&ring, &spoiled).weight(&h).solve().unwrap() {
            Answer::No { witness, .. } => assert_refutes(&spoiled, &weight, &witness),
            answer => prop_assert_eq!(value(&ring, &h, &answer.yes().unwrap()), spoiled),
        }
    }

    #[test]
    fn any_rational_rotation_lifts_back(seed: u64) {
        let (ring, rng) = (rationals(), &mut Rng::with_seed(seed));
        let mut part = |length: usize| ring.polynomial((0..length).map(|_| integer(rng, 90).into()).collect());
        let [pair, content] = [4, 1].map(|length| [part(length), part(length)]);
        let t = fraction(rng, 80);
        let rotation = ["(1 - t^2)/(1 + t^2)", "2t/(1 + t^2)"].map(|text| q(&text.replace('t', &format!("({t})"))));
        let [x, y] = product_formula(&ring, &product_formula(&ring, &pair, &content), &rotation);
        let [a, b] = lift(&x, &y).unwrap();
        prop_assert!(a.is_integral() && b.is_integral());
        prop_assert_eq!(ring.add(&ring.square(&a), &ring.square(&b)), ring.add(&ring.square(&x), &ring.square(&y)));
    }
}

#[test]
fn every_small_conic_has_a_point_or_a_place() {
    let ring = rationals();
    for (h, c) in (-15..=15).flat_map(|h| (-40..=40).map(move |c| (h, c))).filter(|(h, c)| h * c != 0) {
        let (weight, m) = (ring.small(h), ring.small(c));
        match TwoSquares::new(&ring, &m).weight(&weight).solve().unwrap() {
            Answer::No { witness, .. } => assert_refutes(&m, &Rationals.small(h), &witness),
            answer => assert_eq!(value(&ring, &weight, &answer.yes().unwrap()), m),
        }
    }
}

#[test]
fn every_small_integer_quadratic_agrees_with_brute_force() {
    let ring = rationals();
    let range = |most: i64| (-most..=most).flat_map(move |a| (-most..=most).map(move |b| (a, b)));
    for h in [1i64, 2, 3, 4, 5] {
        let weight = ring.small(h);
        for (lead, middle, last) in
            (1..=9).flat_map(|lead| range(9).filter(|pair| pair.1 >= 0).map(move |(b, c)| (lead, b, c)))
        {
            let fits = |&((a, b), (c, d)): &((i64, i64), (i64, i64))| {
                (a * a + h * c * c, 2 * (a * b + h * c * d), b * b + h * d * d) == (lead, middle, last)
            };
            let class = |((a, b), (c, d)): ((i64, i64), (i64, i64))| {
                let (x, y) = ((a, b).max((-a, -b)), (c, d).max((-c, -d)));
                if h == 1 { (x.max(y), x.min(y)) } else { (x, y) }
            };
            let classes: HashSet<_> =
                range(3).flat_map(|x| range(3).map(move |y| (x, y))).filter(fits).map(class).collect();
            let m = ring.polynomial([last, middle, lead].map(|c| Rationals.small(c)).into());
            let question = TwoSquares::new(&ring, &m).weight(&weight).integral();
            match question.solve().unwrap() {
                Answer::Yes(found) => assert!(found.x.is_integral() && found.y.is_integral() && !classes.is_empty()),
                answer => assert!(matches!(answer, Answer::No { .. }) && classes.is_empty(), "{m:?} {h}"),
            }
            assert_eq!(question.all().unwrap().yes().map_or(0, Iterator::count), classes.len(), "{m:?} {h}");
        }
    }
}

#[test]
fn a_weight_over_z_says_when_only_fractions_do() {
    let ring = rationals();
    let ask = |m: &str, h: i64| TwoSquares::new(&ring, &q(m)).weight(&ring.small(h)).integral().solve().unwrap();
    assert!(matches!(ask("x^2 + x + 1", 3), Answer::No { witness: Witness::Exhaustion, associate: Some(_), .. }));
    assert!(matches!(ask("2x", -1), Answer::No { witness: Witness::Exhaustion, .. }));
    assert!(matches!(ask("x^2 + x - 1", -5), Answer::Unknown { associate: Some(_), .. }));
    for (m, h) in [("4x", -1), ("15", -1), ("(3x + 1)^2 - 2(5x + 4)^2", -2), ("-1", -13), ("(x + 7)^2 - 9(2x)^2", -9)] {
        assert!(ask(m, h).yes().is_some_and(|found| found.x.is_integral() && found.y.is_integral()), "{m}");
    }
}

/// The product of `X + shift ± √p ± √q ± …`, which has only linear and quadratic factors modulo every prime.
fn multiquadratic(radicands: &[i64]) -> RationalPolynomial {
    let ring = rationals();
    radicands.iter().fold(q("X"), |f, &d| {
        let step = |[a, b]: [RationalPolynomial; 2], c: &BigRational| {
            let even =
                ring.add(&ring.add(&ring.mul(&a, &q("X")), &ring.mul(&b, &ring.small(d))), &ring.constant(c.clone()));
            [even, ring.add(&ring.mul(&b, &q("X")), &a)]
        };
        let [a, b] = f.coefficients().iter().rev().fold([ring.zero(), ring.zero()], step);
        ring.sub(&ring.square(&a), &ring.mul(&ring.small(d), &ring.square(&b)))
    })
}

#[test]
fn many_local_factors_take_no_subset_search() {
    let ring = rationals();
    let (yes, no) = (multiquadratic(&[-1, 2, 3, 5, 7, 11]), multiquadratic(&[-2, 3, 5, 7, 11, 13]));
    assert_eq!(value(&ring, &ring.one(), &two_squares(&ring, &yes).unwrap().yes().unwrap()), yes);
    let both = ring.mul(&yes, &no);
    let Answer::No { witness, .. } = two_squares(&ring, &both).unwrap() else { panic!() };
    assert_refutes(&both, &Rationals.one(), &witness);
    assert_eq!(factor(&ring, &both, &budget()).unwrap().factors, [(yes, 1), (no, 1)]);
    assert_eq!(factor(&ring, &q("X^360 - 1"), &budget()).unwrap().factors.len(), 24);
}

#[test]
fn hundreds_of_local_factors() {
    let ring = rationals();
    let m = q(&(1..=70).map(|k| format!("((x^{} + {k})^2 + (x - 2)^2)", 1 + k % 2)).collect::<String>());
    assert_eq!(factor(&ring, &m, &budget()).unwrap().factors.len(), 70);
    assert_eq!(value(&ring, &ring.one(), &two_squares(&ring, &m).unwrap().yes().unwrap()), m);
    // This has 96 local factors and no small true one, which takes the lattice to the edge of a double.
    assert_eq!(factor(&ring, &q("Phi(5460)"), &budget()).unwrap().factors.len(), 1);
}

#[test]
fn classes_and_coprime_pairs() {
    let ring = rationals();
    let count = |question: TwoSquares<_>| question.all().unwrap().yes().map_or(0, Iterator::count);
    let (m, squared) = (q("65(x^2 + 4)^2 (x^2 + 1)"), q("(x - 1)^2 (x^2 + 1)"));
    assert_eq!(count(TwoSquares::new(&ring, &m)), 3);
    assert_eq!(count(TwoSquares::new(&ring, &m).proper()), 2);
    assert_eq!(count(TwoSquares::new(&ring, &m).integral()), 12);
    assert!(matches!(
        TwoSquares::new(&ring, &squared).proper().solve(),
        Ok(Answer::No { witness: Witness::CommonFactor(_), .. })
    ));
}

#[test]
fn typed_factors_reach_the_leading_constant() {
    let expression = Expression::parse("(2^255 - 19)(2^224 - 2^96 + 1)(2^521 - 1)^2 (x^2 + 1)").unwrap();
    let (ring, m) = (rationals(), expression.evaluate(&rationals(), &budget()).unwrap());
    let found = TwoSquares::new(&ring, &m).hints(&expression.factors(&ring, &budget())).solve().unwrap().yes().unwrap();
    assert_eq!(value(&ring, &ring.one(), &found), m);
}

#[test]
fn with_a_weight_only_the_content_is_factored() {
    let ring = rationals();
    for h in ["2", "5", "23", "-7"].map(q) {
        let [x, y] = ["(10^60 + 7)X + 1", "(3^120 + 2)X + 5"].map(q);
        let m = ring.add(&ring.square(&x), &ring.mul(&h, &ring.square(&y)));
        let found = TwoSquares::new(&ring, &m).weight(&h).integral().solve().unwrap().yes().unwrap();
        assert!(found.x.is_integral() && found.y.is_integral() && value(&ring, &h, &found) == m);
    }
}
