//! The operations on polynomials, against their definitions and against brute force on tiny fields.

use continuant::*;
use fastrand::Rng;

use crate::support::{budget, galois_field, integer, number_field, prime_field, q, rationals};

fn elements<F: FiniteField>(field: &F) -> Vec<F::Element> {
    let (p, order) = (field.characteristic(), u32::try_from(field.order()).unwrap());
    let digits = |index: u32| Vec::from_iter((0..field.degree()).map(|place| index / p.pow(place as u32)));
    (0..order).map(|index| field.element(&digits(index))).collect()
}

/// All those with at most so many coefficients.
fn polynomials<F: FiniteField>(ring: &PolynomialRing<F>, length: usize) -> Vec<Polynomial<F::Element>> {
    let longer = |lists: Vec<Vec<F::Element>>, _| {
        lists.iter().flat_map(|list| elements(ring.base()).into_iter().map(|c| [&list[..], &[c]].concat())).collect()
    };
    (0..length).fold(vec![Vec::new()], longer).into_iter().map(|list| ring.polynomial(list)).collect()
}

fn divides<F: Field>(ring: &PolynomialRing<F>, divisor: &Polynomial<F::Element>, f: &Polynomial<F::Element>) -> bool {
    ring.div_rem(f, divisor).unwrap().1.is_zero()
}

/// The determinant of Sylvester's matrix for lists of coefficients, by Gauss's elimination.
fn sylvester<F: Field>(field: &F, a: &[F::Element], b: &[F::Element]) -> F::Element {
    let size = a.len() + b.len() - 2;
    let row = |f: &[F::Element], shift| {
        let padded = std::iter::repeat_n(field.zero(), shift).chain(f.iter().rev().cloned());
        Vec::from_iter(padded.chain(std::iter::repeat(field.zero())).take(size))
    };
    let mut rows: Vec<_> = (0..b.len() - 1).map(|k| row(a, k)).chain((0..a.len() - 1).map(|k| row(b, k))).collect();
    let mut determinant = field.one();
    for column in 0..size {
        let Some(place) = rows.iter().position(|row| !field.is_zero(&row[column])) else { return field.zero() };
        let pivot = rows.remove(place);
        determinant = field.mul(&field.mul(&determinant, &pivot[column]), &field.small(1 - 2 * (place as i64 % 2)));
        for row in &mut rows {
            let ratio = field.mul(&row[column], &field.inverse(&pivot[column]).unwrap());
            row.iter_mut().zip(&pivot).for_each(|(c, above)| *c = field.sub(c, &field.mul(&ratio, above)));
        }
    }
    determinant
}

fn check_pair<F: Field>(ring: &PolynomialRing<F>, a: &Polynomial<F::Element>, b: &Polynomial<F::Element>) {
    let ([g, s, t], wrap) =
        (ring.extended_gcd(a, b, &budget()).unwrap(), |f: &Polynomial<_>| RingElement::new(ring, f.clone()));
    assert!(g == ring.gcd(a, b, &budget()).unwrap() && wrap(&s) * wrap(a) + wrap(&t) * wrap(b) == wrap(&g));
    let resultant = ring.resultant(a, b, &budget()).unwrap();
    if a.is_zero() || b.is_zero() {
        assert!(ring.base().is_zero(&resultant));
        return assert_eq!(b.is_zero(), ring.inverse_mod(a, b, &budget()) == Err(Error::DivisionByZero));
    }
    assert!(s.degree() < b.degree().max(Some(1)) && t.degree() < a.degree().max(Some(1)));
    assert_eq!(resultant, sylvester(ring.base(), a.coefficients(), b.coefficients()));
    let inverse = ring.inverse_mod(a, b, &budget()).unwrap();
    assert_eq!(inverse.is_some(), g.is_constant());
    assert!(
        inverse
            .is_none_or(|inverse| inverse.degree() < b.degree() && divides(ring, b, &(wrap(&inverse) * wrap(a) - 1)))
    );
    for exponent in [0, 1, 5] {
        assert_eq!(
            ring.pow_mod(a, exponent, b, &budget()).unwrap(),
            ring.div_rem(&ring.power(a, exponent), b).unwrap().1
        );
    }
}

fn check_all_small<F: FiniteField>(field: F, length: usize) {
    let ring = &PolynomialRing::new(field);
    let (field, all) = (ring.base(), polynomials(ring, length));
    for (index, f) in all.iter().enumerate().filter(|(_, f)| !f.is_zero()) {
        let has_divisor = all.iter().any(|d| !d.is_constant() && d.degree() < f.degree() && divides(ring, d, f));
        assert_eq!(ring.is_irreducible(f, &budget()).unwrap(), !f.is_constant() && !has_divisor);

        let with_multiplicity = |c: F::Element| {
            let linear = ring.polynomial(vec![field.neg(&c), field.one()]);
            (c, (1..).take_while(|&k| divides(ring, &ring.power(&linear, k), f)).count())
        };
        let roots = elements(field).into_iter().map(with_multiplicity).filter(|(_, multiplicity)| *multiplicity > 0);
        assert_eq!(ring.roots(f, &budget()).unwrap(), Vec::from_iter(roots));

        let parts = ring.square_free_decomposition(f, &budget()).unwrap();
        let product = parts.iter().fold(ring.one(), |all, (g, e)| ring.mul(&all, &ring.power(g, *e as u64)));
        let radical = parts.iter().fold(ring.one(), |all, (g, _)| ring.mul(&all, g));
        assert!(product == ring.monic(f).unwrap() && parts.is_sorted_by(|a, b| a.1 < b.1));
        assert!(all.iter().all(|d| d.is_constant() || !divides(ring, &ring.square(d), &radical)));

        let other = &all[(index * 7 + 3) % all.len()];
        check_pair(ring, f, other);
        check_pair(ring, other, f);
        let composed = ring.compose(f, other, &budget()).unwrap();
        assert!(
            elements(field).iter().all(|c| ring.evaluate(&composed, c) == ring.evaluate(f, &ring.evaluate(other, c)))
        );
        let by_chain_rule =
            ring.mul(&ring.compose(&ring.derivative(f), other, &budget()).unwrap(), &ring.derivative(other));
        assert_eq!(ring.derivative(&composed), by_chain_rule);
    }
}

#[test]
fn every_operation_agrees_with_brute_force_on_tiny_fields() {
    check_all_small(prime_field(2), 7);
    check_all_small(prime_field(3), 5);
    check_all_small(galois_field(2, 2), 4);
}

#[test]
fn resultants_and_cofactors_over_the_rationals_and_a_number_field() {
    let (mut rng, ring) = (Rng::with_seed(24), rationals());
    // The longer ones go modulo primes.
    for (length, common) in [(1, "1"), (3, "X + 1/3"), (6, "1"), (17, "1"), (18, "1/2"), (16, "X^2 + 5")] {
        let mut random = |length: usize| {
            let f = ring
                .polynomial((0..length).map(|_| BigRational::new(integer(&mut rng, 4), rng.u8(1..3).into())).collect());
            ring.mul(&f, &q(common))
        };
        check_pair(&ring, &random(length + 1), &random(length));
    }
    check_pair(&ring, &ring.zero(), &ring.zero());
    let ring = PolynomialRing::new(number_field("X^2 - 2"));
    let f = ring.parse("(X^2 - 2)(X - 3)^2(X^2 + a)").unwrap();
    check_pair(&ring, &f, &ring.parse("aX^2 + X - 1").unwrap());
    let roots = ring.roots(&f, &budget()).unwrap();
    assert!(roots.iter().all(|(root, _)| ring.evaluate(&f, root).is_zero()));
    assert_eq!(roots.iter().map(|(_, multiplicity)| multiplicity).sum::<usize>(), 4);
}

#[test]
fn the_discriminant_is_the_product_of_the_squared_differences() {
    let mut rng = Rng::with_seed(24);
    for (p, degree) in [3, 5, 101].into_iter().flat_map(|p| (1..=7).flat_map(move |degree| [(p, degree); 5])) {
        let ring = &PolynomialRing::new(prime_field(p));
        let (x, lead) = (&RingElement::new(ring, ring.generator()), rng.i64(1..p as i64));
        let roots: Vec<i64> = (0..degree).map(|_| rng.i64(0..100)).collect();
        let f = roots.iter().fold(x.pow(0) * lead, |f, root| f * (x - *root));
        let differences = (0..degree).flat_map(|i| (0..i).map(move |j| (i, j))).map(|(i, j)| roots[i] - roots[j]);
        let start = RingElement::new(ring.base(), lead as u64).pow(2 * degree as u64 - 2);
        assert_eq!(ring.discriminant(&f, &budget()), Ok(*differences.fold(start, |all, d| all * d * d)));
    }
    assert!(rationals().discriminant(&q("5"), &budget()).is_err());
}

#[test]
fn a_polynomial_is_its_content_times_its_primitive_part() {
    let (integers, ring) = (PolynomialRing::new(Integers), rationals());
    for (text, content) in [("0", "0"), ("-6", "-6"), ("6X^2 - 4", "2"), ("15 - 10X", "-5"), ("3X/4 + 9/2", "3/4")] {
        let f = q(text);
        assert_eq!(ring.content(&f).to_string(), content);
        assert_eq!(ring.mul(&q(content), &ring.primitive_part(&f)), f);
        assert_eq!(integers.parse(text).is_ok(), f.is_integral());
        if let Ok(whole) = integers.parse(text) {
            assert_eq!(integers.content(&whole).to_string(), content);
            assert_eq!(integers.display(&integers.primitive_part(&whole)), ring.display(&ring.primitive_part(&f)));
        }
    }
}

#[test]
fn what_would_grow_without_end_is_refused() {
    let ring = rationals();
    assert!(matches!(ring.compose(&q("X^9000"), &q("X^9000"), &budget()), Err(Error::Limit(_))));
    assert!(matches!(ring.pow_mod(&q("X"), u64::MAX, &q("X - 2"), &budget()), Err(Error::Limit(_))));
    assert_eq!(ring.pow_mod(&q("X"), u64::MAX, &q("X^2 + 1"), &budget()), Ok(q("-X")));
}

#[test]
fn the_operators_keep_the_order_of_their_operands() {
    let [i, j, k] = &["i", "j", "k"].map(|name| RingElement::parse(&Hurwitz, name).unwrap());
    assert!(i * j == k && j * i == -k && i * i == -1 && 3 - i == -(i - 3) && i.inverse() == Some(-i));
    let mut sum = i.clone();
    sum *= j;
    sum -= 2 * k;
    sum += 1;
    assert_eq!(sum.to_string(), Hurwitz.format(&(1 - k), Style::Text));
    let (quotient, rest) = (7 * i + j).div_rem(&sum).unwrap();
    assert!(quotient * sum + rest == 7 * i + j);
}

#[test]
fn equal_rings_mix_and_others_do_not() {
    let rings = [(9, "X"), (9, "X"), (9, "Y"), (27, "X")];
    let rings =
        rings.map(|(q, name): (u32, _)| PolynomialRing::new(galois_field(3, q.ilog(3) as usize)).with_variable(name));
    let [x, others @ ..] = rings.each_ref().map(|ring| RingElement::new(ring, ring.generator()));
    assert_eq!(others.each_ref().map(|other| x.has_ring_of(other)), [true, false, false]);
    assert!(&x - &others[0] == 0);
}

#[test]
#[should_panic(expected = "the operands are in different rings")]
fn a_comparison_across_rings_is_never_just_false() {
    let _ = RingElement::new(&prime_field(5), 1) == RingElement::new(&prime_field(7), 1);
}

#[test]
fn a_decision_and_an_interval_print_what_reads_back() {
    for text in ["(-oo, oo)", "[0, oo)", "(-1/2, 3]", "(-oo, -2)"] {
        let (on, f): (Interval, _) = (text.parse().unwrap(), q("(X + 1/2)(3 - X)(X^2 - 2)^2"));
        assert_eq!(on.to_string(), text);
        let decision = Inequality::new(f.clone()).on(on).prove(&budget()).unwrap().to_string();
        match decision.split_once(": it is ").unwrap() {
            ("true", sum) => assert_eq!(q(sum), f),
            (_, failure) => {
                let [value, point] = <[&str; 2]>::from(failure.split_once(" at ").unwrap()).map(|c| c.parse().unwrap());
                assert_eq!(rationals().evaluate(&f, &point), value);
            }
        }
    }
}
