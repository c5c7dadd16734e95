//! Real roots, solution sets and extrema, against known roots and a walk through a grid.

use std::ops::{Bound, RangeBounds};

use continuant::*;
use fastrand::Rng;

use crate::support::{budget, q, rationals};

fn double(root: &RealRoot) -> f64 {
    root.decimal(17).parse().unwrap()
}

fn random(rng: &mut Rng, max_degree: usize) -> RationalPolynomial {
    let lower = Vec::from_iter((0..rng.usize(..=max_degree)).map(|_| rng.i64(-4..=4)));
    rationals().polynomial(lower.into_iter().chain([rng.i64(1..4)]).map(|c| Rationals.small(c)).collect())
}

/// The multiples of `1/steps` from −12 to 12, which is past every root here.
fn grid(steps: i64) -> impl Iterator<Item = BigRational> {
    (-12 * steps..=12 * steps).map(move |k| BigRational::new(k.into(), steps.into()))
}

#[test]
fn the_roots_of_chebyshev_polynomials_are_cosines() {
    let (ring, mut pair) = (rationals(), [q("1"), q("X")]);
    for n in 2..=40 {
        pair = [pair[1].clone(), ring.sub(&ring.mul(&q("2X"), &pair[1]), &pair[0])];
        let roots = ring.real_roots(&ring.mul(&ring.square(&pair[1]), &q("X^2 + 1")), &budget()).unwrap();
        assert_eq!(roots.len(), n);
        for (k, (root, multiplicity)) in roots.iter().enumerate() {
            let cosine = -((2 * k + 1) as f64 * std::f64::consts::PI / (2 * n) as f64).cos();
            assert!((double(root) - cosine).abs() < 1e-14 && *multiplicity == 2 && root.sign_of(&pair[1]).is_eq());
        }
    }
}

#[test]
fn close_roots_are_written_apart() {
    let roots = rationals().real_roots(&q("X^30 - 2(101X - 1)^2"), &budget()).unwrap();
    let roots: Vec<_> = roots.into_iter().map(|(root, _)| root).collect();
    let written = RealRoot::format_all(&roots, Style::Code);
    assert!(roots.len() == 4 && roots[1].to_string() == roots[2].to_string() && written[1] < written[2]);
}

#[test]
fn a_solution_set_has_just_the_points_where_the_condition_holds() {
    let (mut rng, ring) = (Rng::with_seed(24), rationals());
    for round in 0..150 {
        let ([f, g, h], is_integer) = ([3, 2, 2].map(|degree| random(&mut rng, degree)), round % 3 == 0);
        let [above, below, other] = [&f, &g, &h].map(|f| ring.display(f));
        let text = format!(
            "({above})/({below}) >= 1 implies |{other}| = X + 2{}",
            if is_integer { " for X in Z" } else { "" }
        );
        let set = text.parse::<Condition>().unwrap().solve(&budget()).unwrap();
        for point in grid(if is_integer { 1 } else { 6 }) {
            let [f, g, h] = [&f, &g, &h].map(|f| ring.evaluate(f, &point));
            let holds =
                g != Rationals.zero() && (f / g < Rationals.one() || h.clone().max(-h) == &point + BigInt::from(2));
            let number = RealRoot::from(point);
            let has = |[lower, upper]: &&[Bound<RealRoot>; 2]| (lower.as_ref(), upper.as_ref()).contains(&number);
            assert_eq!(set.pieces().iter().filter(has).count(), usize::from(holds), "{text} at {number}");
        }
        let written = set.to_string();
        if !written.contains("...") {
            assert_eq!(
                written.parse::<Condition>().unwrap().solve(&budget()).unwrap().pieces(),
                set.pieces(),
                "{written}"
            );
        }
    }
}

#[test]
fn an_extremum_is_a_bound_that_cannot_be_improved() {
    let (mut rng, ring, mut counts) = (Rng::with_seed(24), rationals(), [0; 3]);
    for round in 0..240 {
        let [f, g] = [4, 2].map(|degree| random(&mut rng, degree));
        let sets = ["X in R", "-2 < X <= 3", "X^2 >= 2", "X in Z", "X in N and X < 9", "X in [-3, -1] U {2}"];
        let (function, set) = (format!("({})/({})", ring.display(&f), ring.display(&g)), sets[round % 6]);
        let (objective, is_least): (Objective, _) = (format!("{function} for {set}").parse().unwrap(), rng.bool());
        let found = match if is_least { objective.minimum(&budget()) } else { objective.maximum(&budget()) } {
            Err(Error::Unsupported(why)) if why.contains("constant") => continue,
            found => found.unwrap(),
        };
        let is_bound = |c: &BigRational| {
            let claim = format!("{function} {} {c} for {set}", if is_least { ">=" } else { "<=" });
            claim.parse::<Statement>().unwrap().prove(&budget()).unwrap().holds()
        };
        let Some(value) = found.value() else {
            assert!(!is_bound(&Rationals.small(if is_least { -1 << 30 } else { 1 << 30 })), "{found}");
            counts[0] += 1;
            continue;
        };
        let (mut close, step) = (value.clone(), BigRational::new(1.into(), 256.into()));
        close.refine(8);
        let [low, high] = close.bracket();
        assert_eq!([is_bound(&(low - &step)), is_bound(&(high + &step))], [is_least, !is_least], "{found}");
        if let Some(fraction) = value.to_rational() {
            let reached =
                format!("{function} = {fraction} and {set}").parse::<Condition>().unwrap().solve(&budget()).unwrap();
            let ends = reached
                .pieces()
                .iter()
                .flatten()
                .filter_map(|end| if let Bound::Included(end) = end { Some(end) } else { None });
            let mut ends = Vec::from_iter(ends);
            ends.dedup();
            assert!(ends == found.places() && found.bound().unwrap().prove(&budget()).unwrap().holds(), "{found}");
        }
        counts[1 + usize::from(value.to_rational().is_none())] += 1;
    }
    assert!(counts.iter().all(|&count| count > 20), "{counts:?}");
}
