//! `prove` against a plain Sturm count, on the kinds of polynomial that strain floating point.

use std::ops::Bound;

use continuant::{
    BigRational, Budget, Counterexample, Decision, EuclideanRing, Expression, Inequality, Interval, PolynomialRing,
    RationalPolynomial, Rationals, Ring, Term,
};
use fastrand::Rng;
use num_traits::{Signed, Zero};

fn ring() -> PolynomialRing<Rationals> {
    PolynomialRing::new(Rationals)
}

fn fraction(above: i64, below: i64) -> BigRational {
    BigRational::new(above.into(), below.into())
}

/// The distinct roots strictly between the ends.
fn sturm_count(f: &RationalPolynomial, on: &Interval) -> usize {
    let (ring, mut f) = (ring(), f.clone());
    for end in on.ends().into_iter().flatten() {
        while ring.evaluate(&f, end).is_zero() {
            f = ring.div_rem(&f, &ring.polynomial(vec![-end, fraction(1, 1)])).unwrap().0;
        }
    }
    let far = f.coefficients().iter().map(|c| (c / f.leading().unwrap()).abs()).sum::<BigRational>() + fraction(99, 1);
    let mut chain = vec![f.clone(), ring.derivative(&f)];
    while let Some([upper, lower]) = chain.last_chunk().filter(|[_, lower]| !lower.is_zero()) {
        let rest = ring.div_rem(upper, lower).unwrap().1;
        let scale = rest.leading().map_or_else(BigRational::zero, |lead| -lead.abs().recip());
        chain.push(ring.mul(&ring.constant(scale), &rest));
    }
    let changes = |point: &BigRational| {
        let values: Vec<_> = chain.iter().map(|g| ring.evaluate(g, point)).filter(|value| !value.is_zero()).collect();
        values.windows(2).filter(|pair| pair[0].is_negative() != pair[1].is_negative()).count()
    };
    changes(on.ends()[0].unwrap_or(&-&far)) - changes(on.ends()[1].unwrap_or(&far))
}

/// The roots of odd multiplicity, as those of `f`, less those of `gcd(f, f′)`, and so on in turn.
fn sign_changes(f: &RationalPolynomial, on: &Interval) -> usize {
    if f.is_constant() {
        return 0;
    }
    sturm_count(f, on) - sign_changes(&ring().gcd(f, &ring().derivative(f), &Budget::default()).unwrap(), on)
}

fn small_fractions(on: &Interval) -> impl Iterator<Item = BigRational> {
    let with_denominator = |below| (0..7 * below).flat_map(move |above| [above, -above].map(|n| fraction(n, below)));
    (1..8).flat_map(with_denominator).filter(|point| on.contains(point))
}

fn is_true(f: &RationalPolynomial, on: &Interval, is_strict: bool) -> bool {
    let value = |point: &BigRational| ring().evaluate(f, point);
    let is_positive_somewhere =
        small_fractions(on).map(|point| value(&point)).find(|value| !value.is_zero()).unwrap().is_positive();
    let vanishes_at_an_end = on.ends().into_iter().flatten().any(|end| on.contains(end) && value(end).is_zero());
    is_positive_somewhere
        && if is_strict { sturm_count(f, on) == 0 && !vanishes_at_an_end } else { sign_changes(f, on) == 0 }
}

fn total(terms: &[Term], on: &Interval) -> RationalPolynomial {
    let ring = ring();
    terms.iter().fold(ring.zero(), |sum, term| {
        let is_end_factor = |g: &RationalPolynomial| {
            g.degree() == Some(1)
                && on.ends()[usize::from(g.leading().unwrap().is_negative())]
                    .is_some_and(|end| ring.evaluate(g, end).is_zero())
        };
        assert!(term.weight.is_positive() && term.multiplier.iter().all(is_end_factor));
        let squares = term.base.iter().map(|(g, exponent)| ring.pow(g, &(2 * exponent).into()));
        let factors = squares.chain(term.multiplier.clone());
        ring.add(&sum, &factors.fold(ring.constant(term.weight.clone()), |product, g| ring.mul(&product, &g)))
    })
}

fn random_interval(rng: &mut Rng) -> Interval {
    let a = fraction(rng.i64(-6..6), rng.i64(1..4));
    let b = &a + fraction(rng.i64(1..6), rng.i64(1..3));
    let mut bound = |end| [Bound::Unbounded, Bound::Included(&end), Bound::Excluded(&end)][rng.usize(..3)].cloned();
    Interval::new((bound(a), bound(b))).unwrap()
}

fn as_typed(text: &str) -> Inequality {
    let [larger, zero] = [text, "0"].map(|side| Expression::parse(side).unwrap());
    Inequality::between(&larger, &zero, &Budget::default()).unwrap()
}

/// Checks 40 claims, which must not all go one way.
fn agrees_with_sturm(seed: u64, formula: impl Fn(&mut Rng) -> String) {
    let (ring, mut rng, mut true_count) = (ring(), Rng::with_seed(seed), 0);
    for round in 0..40 {
        let (text, on, is_strict) = (formula(&mut rng), random_interval(&mut rng), rng.bool());
        let f = ring.parse(&text).unwrap();
        // As it was typed, a claim goes to the method for sums and products first.
        let claim = if round % 2 == 0 { Inequality::new(f.clone()) } else { as_typed(&text) }.on(on.clone());
        let decision = if is_strict { claim.strict() } else { claim }.prove(&Budget::default());
        let fails = |point: &BigRational| {
            let value = ring.evaluate(&f, point);
            on.contains(point) && (value.is_negative() || (is_strict && value.is_zero()))
        };
        let is_sound = match decision.as_ref().expect(&text) {
            Decision::True(terms) => total(terms, &on) == f,
            Decision::False(Counterexample::Point { point, .. }) => {
                fails(point) && small_fractions(&on).find(fails).is_none_or(|first| first.denom() >= point.denom())
            }
            Decision::False(Counterexample::Zero { factor, between: [low, high], .. }) => {
                (ring.evaluate(factor, low) * ring.evaluate(factor, high)).is_negative()
                    && ring.div_rem(&f, factor).unwrap().1.is_zero()
                    && !small_fractions(&on).any(|point| fails(&point))
            }
            Decision::False(_) => false,
        };
        let holds = matches!(decision, Ok(Decision::True(_)));
        assert!(is_sound && holds == is_true(&f, &on, is_strict), "{text} on {on}, {is_strict}: {decision:?}");
        true_count += usize::from(holds);
    }
    assert!((3..=37).contains(&true_count), "{true_count}");
}

fn dense(rng: &mut Rng, degree: usize, coefficient: impl Fn(&mut Rng) -> String) -> String {
    (0..degree).fold(format!("X^{degree}"), |sum, k| format!("{sum} + ({})X^{k}", coefficient(rng)))
}

fn digit(rng: &mut Rng) -> String {
    rng.i32(-9..=9).to_string()
}

#[test]
fn small_coefficients() {
    agrees_with_sturm(1, |rng| {
        let degree = rng.usize(1..11);
        format!("{} + {}", dense(rng, degree, digit), rng.i32(0..30))
    });
}

#[test]
fn repeated_roots_and_roots_at_the_ends() {
    agrees_with_sturm(2, |rng| {
        let factor = |_| {
            let power = rng.choice(["X", "X", "X^2"]).unwrap();
            format!("({}{power} + ({}))^{}", rng.i32(1..4), rng.i32(-5..6), rng.choice([1, 2, 2, 3, 4]).unwrap())
        };
        (0..3).map(factor).collect()
    });
}

/// Above degree 16, a short certificate that follows the typed form is the only one that is looked for.
#[test]
fn typed_sums_of_products() {
    agrees_with_sturm(8, |rng| {
        let mut power =
            |exponent: u32| format!("(X + ({}))^{}", rng.i32(-4..5), exponent + u32::from(rng.u8(..5) == 0));
        format!("{}{} + {}(X^2 + X + 1) + {}", power(10), power(8), power(4), rng.i32(-1..3))
    });
    let decision = as_typed("(X - 1)^10 (X + 2)^8 + 3(X - 5)^4").prove(&Budget::default());
    assert!(matches!(decision, Ok(Decision::True(terms)) if terms.len() == 2));
}

#[test]
fn clustered_roots() {
    agrees_with_sturm(3, |rng| {
        let (centre, gap) = (rng.i32(-7..7), rng.u32(2..25));
        let pair = |k| format!("((3X - ({centre}) + {k}/10^{gap})^2 + ({})/10^{})", rng.i32(-1..6), 2 * gap + 2);
        (0..3).map(pair).collect()
    });
}

#[test]
fn tiny_minima() {
    agrees_with_sturm(4, |rng| {
        let degree = rng.usize(2..10);
        format!("({})^2 + ({})/10^{}", dense(rng, degree, digit), rng.i32(-1..2), rng.u32(1..70))
    });
}

#[test]
fn coefficients_of_very_different_sizes() {
    agrees_with_sturm(5, |rng| {
        let degree = 2 * rng.usize(1..5);
        dense(rng, degree, |rng| format!("{}*10^({})", rng.i32(-3..=9), rng.i32(-150..150)))
    });
}

#[test]
fn few_terms_of_high_degree() {
    agrees_with_sturm(7, |rng| {
        let [top, middle, low] = [2 * rng.u32(9..14), rng.u32(4..18), rng.u32(1..4)];
        format!("X^{top} + ({})X^{middle} + ({})X^{low} + {}", rng.i32(-1..2), digit(rng), rng.u32(1..12))
    });
    let Ok(Decision::True(terms)) = Inequality::new(ring().parse("X^3000 - X + 1").unwrap()).prove(&Budget::default())
    else {
        panic!()
    };
    assert!(terms.len() < 20);
}

#[test]
fn a_high_degree_gets_a_certificate_of_linear_length() {
    let (ring, mut rng) = (ring(), Rng::with_seed(6));
    let f = ring.parse(&format!("({})^2 + ({})^2", dense(&mut rng, 60, digit), dense(&mut rng, 59, digit))).unwrap();
    for on in [Interval::default(), Interval::new(fraction(0, 1)..).unwrap()] {
        let Ok(Decision::True(terms)) = Inequality::new(f.clone()).on(on.clone()).prove(&Budget::default()) else {
            panic!()
        };
        let bases = terms.iter().flat_map(|term| &term.base).map(|(g, _)| ring.display(g).len());
        assert!(total(&terms, &on) == f && bases.sum::<usize>() < 100 * 120);
    }
}

/// The characters of the certificate of a true claim, without spaces and product signs.
fn certificate_length(text: &str, on: &str, is_strict: bool) -> usize {
    let (claim, on) = (Inequality::new(ring().parse(text).unwrap()), on.parse::<Interval>().unwrap());
    let claim = if is_strict { claim.strict() } else { claim }.on(on.clone());
    let decision = claim.prove(&Budget::default()).unwrap();
    let Decision::True(terms) = &decision else { panic!("{text}") };
    assert_eq!(total(terms, &on), *claim.polynomial());
    decision.to_string().replace([' ', '*'], "").len() - "true:itis".len()
}

#[test]
fn certificates_are_as_short_as_one_would_write_them() {
    for (text, on, is_strict, longest) in [
        ("(X-1)^8 + (X-3)^8 - 2", "(-oo, oo)", false, 45),
        ("X^8 - X^7 + X^2 - X + 15", "(-oo, oo)", true, 70),
        ("X^14 - X^13 + X^8 - X^5 + X^2 - X + 1", "(-oo, oo)", true, 150),
        ("X^100 + 2(101X-1)^2", "(-oo, oo)", true, 3500),
        ("X^101 + 2(101X-1)^2", "[0, oo)", true, 7000),
        ("X^100 + (10000X^2+X-1)^2", "(-oo, oo)", true, 7000),
    ] {
        let length = certificate_length(text, on, is_strict);
        assert!(length <= longest, "{text}: {length}");
    }
}

#[test]
fn a_mirror_image_has_a_certificate_of_the_same_length() {
    let rng = &mut Rng::with_seed(26);
    for _ in 0..10 {
        let f = format!("X^7 + {} + 200", dense(rng, 5, |rng| rng.i32(-3..=3).to_string()));
        let right = certificate_length(&f.replace('X', "(X-2)"), "[2, oo)", true);
        let left = certificate_length(&f.replace('X', "(-X-2)"), "(-oo, -2]", true);
        // Only the signs differ, of which a leading one is written.
        assert!(left.abs_diff(right) <= 8, "{f}: {left} and {right}");
    }
}

#[test]
fn a_long_tail_costs_one_short_term_for_each_degree() {
    let f = dense(&mut Rng::with_seed(26), 200, digit);
    for (constant, on) in [(40, "[-1/2, 1/2]"), (40, "(0, 2/3)"), (400, "[-1, 1]"), (400, "[0, 1]")] {
        assert!(certificate_length(&format!("{f} + {constant}"), on, true) < 50 * 200, "{on}");
    }
}

#[test]
fn narrow_windows_at_a_high_degree_are_found() {
    let f = ring().parse(&format!("(10^12(X^2-2)^2 - 1)(({})^2 + 1)", dense(&mut Rng::with_seed(26), 100, digit)));
    let Decision::False(Counterexample::Point { point, .. }) =
        Inequality::new(f.unwrap()).prove(&Budget::default()).unwrap()
    else {
        panic!()
    };
    assert!(point.is_positive() && (&point * &point - fraction(2, 1)).abs() < fraction(1, 1_000_000));
    // No smaller denominator comes as near to √2.
    assert!((1..point.denom().try_into().unwrap()).all(|q: i64| (0..2).all(|up| {
        let p = (2 * q * q).isqrt() + up;
        (p * p - 2 * q * q).abs() * 1_000_000 >= q * q
    })));
}
