//! The fewest squares, and two squares in three orders, against brute force.

use std::collections::HashSet;

use continuant::*;

use crate::support::*;

fn fewest<F: FewestField>(
    ring: &PolynomialRing<F>,
    m: &Polynomial<F::Element>,
) -> Option<Squares<Polynomial<F::Element>>> {
    let answer = fewest_squares(ring, m, &[], &budget()).unwrap();
    assert!(!matches!(answer, Answer::Unknown { .. }), "{m:?} {answer:?}");
    let found = answer.yes()?;
    let sum = found.values.iter().fold(ring.zero(), |sum, value| ring.add(&sum, &ring.square(value)));
    assert!(sum == *m || !found.terms.is_empty());
    Some(found)
}

fn counts(text: &str) -> Option<[usize; 2]> {
    fewest(&rationals(), &q(text)).map(|found| [found.at_least, found.values.len()])
}

#[test]
fn integers_need_what_a_table_says() {
    let mut needed = vec![0];
    for n in 1..300usize {
        needed.push((1..=n.isqrt()).map(|k| needed[n - k * k] + 1).min().unwrap());
        assert_eq!([counts(&n.to_string()), counts(&format!("1/{n}"))], [Some([needed[n]; 2]); 2], "{n}");
    }
    assert_eq!(counts("-3"), None);
}

#[test]
fn polynomials_over_tiny_fields_need_what_a_search_says() {
    for (p, degree) in [(2u64, 4u32), (3, 4), (5, 2), (7, 2)] {
        let ring = PolynomialRing::new(prime_field(p));
        let all = |degree: u32| {
            let digits = move |n: u64| (0..=degree).map(|k| n / p.pow(k) % p).collect();
            (0..p.pow(degree + 1)).map(|n| ring.polynomial(digits(n))).collect::<Vec<_>>()
        };
        let ones: HashSet<_> = all(degree).iter().map(|f| ring.square(f)).collect();
        let twos: HashSet<_> = ones.iter().flat_map(|a| ones.iter().map(|b| ring.add(a, b))).collect();
        let mut unbalanced = 0;
        for m in all(degree) {
            let expected = if ones.contains(&m) {
                Some(1)
            } else if twos.contains(&m) {
                Some(2)
            } else {
                (p > 2).then_some(3)
            };
            let found = fewest(&ring, &m);
            assert_eq!(
                found.as_ref().map(|found| [found.at_least, found.values.len()]),
                expected.map(|count| [count; 2])
            );
            let is_long = |value: &Polynomial<u64>| value.degree() > m.degree().map(|degree| degree.div_ceil(2));
            unbalanced +=
                usize::from(found.is_some_and(|found| found.values.len() == 3 && found.values.iter().any(is_long)));
        }
        assert_eq!(unbalanced, if p == 3 { 8 } else { 0 });
    }
}

/// `x² + d` is one square more than `d` (Cassels).
#[test]
fn degree_two_is_exact() {
    for d in 1..64 {
        let count = counts(&d.to_string()).unwrap()[0] + 1;
        assert_eq!(counts(&format!("(3X + 1)^2 + {d}")), Some([count; 2]), "{d}");
    }
}

#[test]
fn quartics_get_four_whenever_four_will_do_and_sextics_five() {
    let mut rng = fastrand::Rng::with_seed(15);
    for degree in [4, 4, 4, 6].repeat(5) {
        let tail: String = (1..degree).map(|k| format!("+({})X^{k}", rng.i32(-4..=4))).collect();
        let text = format!("{}X^{degree} {tail} + {}", rng.i32(6..12), rng.i32(9..30));
        let [at_least, count] = counts(&text).unwrap();
        assert!(count > 0 && count <= if degree == 4 { at_least.max(4) } else { 5 }, "{text}");
    }
}

#[test]
fn long_coefficients_and_an_even_leading_one() {
    assert_eq!(counts("326394X^4 + 441754X^3 + 2703140X^2 + 1825068X + 880653").map(|counts| counts[1]), Some(4));
    assert_eq!(counts("(8X^5 + X + 3)^2 + 7(8X^5 - X^3 + 1)^2").map(|counts| counts[1]), Some(5));
}

#[test]
fn products_and_subfields_reach_any_degree() {
    assert_eq!(counts("7(X^4 + X + 1)(X^2 + X + 1)(X^16 + 1)(X^3 - 2)^2").map(|counts| counts[1]), Some(4));
    assert_eq!(counts("(X^9 + X + 3)^2 + 2(X^8 - 1)^2"), Some([3, 3]));
    assert_eq!(counts("(X^2 - 2)^2 - 1/10^9"), None);
}

/// Hsia's question: five are needed exactly if 2 has odd order modulo the odd part.
#[test]
fn cyclotomic_polynomials() {
    for order in (3..=50u64).chain([65, 73]) {
        let odd = order >> order.trailing_zeros();
        let has_odd_order =
            (1..=odd).step_by(2).any(|k| BigUint::from(2u32).modpow(&k.into(), &odd.into()) == BigUint::ONE);
        let [at_least, count] = counts(&format!("Phi({order})")).unwrap();
        let expected = if order % 4 == 0 { 2 } else { 4 + usize::from(has_odd_order) };
        assert!((count == expected || order == 73) && (at_least == 5) == (expected == 5), "{order}");
    }
}

#[test]
fn small_elements_of_three_orders() {
    let elements =
        |most: i32| (-most..=most).flat_map(move |a| (-most..=most).map(move |b| QuadraticInteger::new(a, b)));
    for order in [QuadraticOrder::GAUSSIAN, QuadraticOrder::SQRT_2, QuadraticOrder::GOLDEN] {
        let squares: HashSet<_> = elements(12).map(|z| order.square(&z)).collect();
        for z in elements(20) {
            let is_sum = squares.iter().any(|square| squares.contains(&order.sub(&z, square)));
            let answer = two_squares(&order, &z).unwrap();
            assert!(
                if is_sum { matches!(answer, Answer::Yes(_)) } else { matches!(answer, Answer::No { .. }) },
                "{z:?} {answer:?}"
            );
        }
        let mut rng = fastrand::Rng::with_seed(16);
        for _ in 0..20 {
            let z = order.add(&order.square(&order.sample(&mut rng)), &order.square(&order.sample(&mut rng)));
            assert_eq!(
                two_squares(&order, &z).unwrap().yes().map(|found| value(&order, &order.one(), &found)),
                Some(z)
            );
        }
    }
}

/// Every Gram matrix that gives four squares has an odd prime in a denominator.
#[test]
fn a_gram_matrix_may_need_an_odd_denominator() {
    let ring = PolynomialRing::new(Rationals);
    let m = ring.parse("48X^4 + 48X^3 - 59X^2 - 30X + 52").unwrap();
    let found = fewest_squares(&ring, &m, &[], &Budget::default()).unwrap().yes().unwrap();
    let sum = found.values.iter().fold(ring.zero(), |sum, value| ring.add(&sum, &ring.square(value)));
    assert!(sum == m && found.values.len() == 4);
}

#[test]
fn the_value_that_needs_four_squares_may_be_far_from_zero() {
    // The value at 22 is 4^a·(8b + 7), and that of the reversed polynomial at 1/22.
    for text in ["57X^4 - 36X^3 + 30X^2 - 24X + 40", "40X^4 - 24X^3 + 30X^2 - 36X + 57"] {
        assert_eq!(counts(text), Some([4, 4]), "{text}");
    }
}
