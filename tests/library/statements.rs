//! Statements, against plain twins: signs at known roots, floating point, and a walk through small values.

use continuant::*;
use fastrand::Rng;

/// The real roots of the factors below, rising, and a number in each gap between them.
const POINTS: [f64; 13] = [-3.0, -2.0, -1.7, -ROOT_2, -1.0, 0.0, 0.25, 0.5, 0.75, 1.0, 1.25, ROOT_2, 2.0];
const ROOT_2: f64 = std::f64::consts::SQRT_2;
/// Each factor, whose lead is positive, and its real roots.
const FACTORS: [(&str, &[f64]); 7] = [
    ("x", &[0.0]),
    ("(x+2)", &[-2.0]),
    ("(2x-1)", &[0.5]),
    ("(x-1)", &[1.0]),
    ("(x^2-2)", &[-ROOT_2, ROOT_2]),
    ("(x^3-2x)", &[-ROOT_2, 0.0, ROOT_2]),
    ("(x^2+x+1)", &[]),
];
const RELATIONS: [(&str, Relation); 6] =
    [("<", f64::lt), ("<=", f64::le), ("==", f64::eq), ("!=", f64::ne), (">=", f64::ge), (">", f64::gt)];

type Relation = fn(&f64, &f64) -> bool;
type Connective = fn(bool, bool) -> bool;
type Function = fn(f64) -> f64;
/// A text, and its value at each point. NaN is not defined.
type Side = (String, Vec<f64>);
type Formula = (String, Vec<Option<bool>>);

fn pick<T: Copy>(rng: &mut Rng, all: &[T]) -> T {
    all[rng.u32(..all.len() as u32) as usize]
}

fn joined(a: Side, b: Side, shape: [&str; 3], operation: fn(f64, f64) -> f64) -> Side {
    let defined = |(a, b): (&f64, &f64)| if a.is_nan() || b.is_nan() { f64::NAN } else { operation(*a, *b) };
    ([shape[0], &a.0, shape[1], &b.0, shape[2]].concat(), a.1.iter().zip(&b.1).map(defined).collect())
}

fn quotient(a: f64, b: f64) -> f64 {
    if b == 0.0 { f64::NAN } else { a / b }
}

/// A side with only its signs as values. They follow from those of its parts, so nothing is rounded.
fn signed_side(rng: &mut Rng, depth: u32) -> Side {
    if depth == 0 {
        let (text, roots) = pick(rng, &FACTORS);
        let sign = |x: &f64| roots.iter().map(|root| if x == root { 0.0 } else { (x - root).signum() }).product();
        return (text.to_owned(), POINTS.iter().map(sign).collect());
    }
    let (a, lower) = (signed_side(rng, depth - 1), rng.u32(..depth));
    let b = signed_side(rng, lower);
    match rng.u32(..9) {
        0 => joined(a, b, ["(", "/", ")"], quotient),
        1 => joined(a, b, ["min(", ",", ")"], f64::min),
        2 => joined(a, b, ["max(", ",-", ")"], |a, b| a.max(-b)),
        3 => joined(a, b, ["(sqrt(", ")*", ")"], |a, b| a.sqrt() * b),
        4 => joined(a.clone(), a, ["(abs(", ")-", ")"], |a, _| f64::from(a < 0.0)),
        5 => joined(a, b, ["(", "^2+abs(", "))"], |a, b| f64::from(a != 0.0 || b != 0.0)),
        _ => joined(a, b, ["(", "*", ")"], |a, b| a * b),
    }
}

fn formula(rng: &mut Rng, depth: u32, atom: &dyn Fn(&mut Rng) -> [Side; 2]) -> Formula {
    if depth == 0 {
        let ([(left, a), (right, b)], (sign, holds)) = (atom(rng), pick(rng, &RELATIONS));
        let truth = |(a, b): (&f64, &f64)| (!a.is_nan() && !b.is_nan()).then(|| holds(a, b));
        return (format!("{left} {sign} {right}"), a.iter().zip(&b).map(truth).collect());
    }
    let connectives: [(&str, Connective); 5] = [
        ("or", |a, b| a || b),
        ("or not", |a, b| a || !b),
        ("and", |a, b| a && b),
        ("->", |a, b| !a || b),
        ("iff", |a, b| a == b),
    ];
    let ((word, connective), lower) = (pick(rng, &connectives), rng.u32(..depth));
    let (a, b) = (formula(rng, depth - 1, atom), formula(rng, lower, atom));
    (format!("({}) {word} ({})", a.0, b.0), a.1.iter().zip(&b.1).map(|(a, b)| Some(connective((*a)?, (*b)?))).collect())
}

/// The statement with its proof, unless it is made nowhere or has too many roots. Every style reads back the same.
fn proved(text: &str) -> Option<(Statement, Proof)> {
    let (statement, budget): (Statement, _) = (text.parse().expect(text), Budget::default());
    let proof = match statement.prove(&budget) {
        Err(Error::Unsupported(_) | Error::Limit(limits::SQUARE_ROOTS)) => return None,
        proof => proof.expect(text),
    };
    for style in [Style::Text, Style::Code, Style::Latex] {
        let again: Statement =
            statement.format(style).parse().unwrap_or_else(|error| panic!("{}: {error}", statement.format(style)));
        let agrees = match proof.counterexample() {
            Some(point) => again.fails_at(point, proof.second_value(), &budget),
            None => again.prove(&budget).map(|proof| proof.holds()),
        };
        assert!(
            agrees.unwrap() && (style == Style::Code || !proof.steps(style).is_empty()),
            "{}",
            statement.format(style)
        );
    }
    Some((statement, proof))
}

fn double(root: &RealRoot) -> f64 {
    root.decimal(17).parse().unwrap()
}

#[test]
fn a_statement_is_true_when_it_is_at_every_root_and_between() {
    let (mut rng, mut counts, mut proofs) = (Rng::with_seed(23), [0; 2], Vec::<Proof>::new());
    let atom = |rng: &mut Rng| {
        let depth = rng.u32(..3);
        [signed_side(rng, depth), ("0".to_owned(), vec![0.0; POINTS.len()])]
    };
    for round in 0..400 {
        let (text, truths) = formula(&mut rng, round % 3, &atom);
        let is_true = !truths.contains(&Some(false));
        let Some((statement, proof)) = proved(&text) else {
            assert!(is_true, "{text}");
            continue;
        };
        assert_eq!(proof.holds(), is_true, "{text}");
        counts[usize::from(is_true)] += 1;
        if let Some(point) = proof.counterexample() {
            let is_root = |place: usize| place % 2 == 1;
            let after = (0..POINTS.len()).filter(|&place| is_root(place) && POINTS[place] < double(point) + 1e-9).max();
            let place = after.map_or(0, |place| place + usize::from(POINTS[place] < double(point) - 1e-9));
            assert_eq!(truths[place], Some(false), "{text} at {point}");
            let passes = |other: &Proof| statement.check(other.cases(), &Budget::default()).unwrap();
            assert!(!proofs.iter().rev().take(8).any(passes), "{text}");
        } else {
            proofs.push(proof);
        }
    }
    assert!(counts.iter().all(|&count| count > 60), "{counts:?}");
}

/// Sums too, at points where doubles are exact or nearly so.
fn valued_side(rng: &mut Rng, depth: u32, leaf: &dyn Fn(&mut Rng) -> Side) -> Side {
    if depth == 0 {
        return leaf(rng);
    }
    let (a, b) = (valued_side(rng, depth - 1, leaf), leaf(rng));
    match rng.u32(..4) {
        0 => joined(a, b, ["(abs(", ")-", ")"], |a, b| a.abs() - b),
        1 => joined(a, b, ["max(", ",", ")"], f64::max),
        2 => joined(a, b, ["(", "+", ")"], |a, b| a + b),
        _ => joined(a, b, ["min(", ",-", ")"], |a, b| a.min(-b)),
    }
}

#[test]
fn integers_agree_with_a_walk_through_them() {
    let (mut rng, mut trues) = (Rng::with_seed(24), 0);
    // Nearest to 0 first, and the positive one before its negative.
    let integers: Vec<f64> = (0..=60).flat_map(|n| [n, -n]).map(f64::from).collect();
    let leaf = |rng: &mut Rng| {
        let [a, b, c] = [rng.i32(-1..=2), rng.i32(-5..=5), rng.i32(-4..=4)].map(f64::from);
        (format!("({a}n^2+({b})n+({c}))"), integers.iter().map(|n| a * n * n + b * n + c).collect())
    };
    for round in 0..250 {
        let (text, truths) = formula(&mut rng, round % 3, &|rng| [valued_side(rng, round % 2, &leaf), leaf(rng)]);
        let first_failure = truths.iter().position(|truth| *truth == Some(false)).map(|place| integers[place]);
        let found = proved(&format!("{text} for n in Z")).and_then(|(_, proof)| proof.counterexample().map(double));
        assert_eq!(found, first_failure, "{text}");
        trues += usize::from(found.is_none());
    }
    assert!(trues > 30, "{trues}");
}

#[test]
fn two_variables_agree_with_a_grid() {
    let (mut rng, mut trues) = (Rng::with_seed(25), 0);
    let grid: Vec<[f64; 2]> = (-14..=14).flat_map(|x| (-14..=14).map(move |y| [x, y].map(f64::from))).collect();
    let leaf = |rng: &mut Rng| {
        let [a, b] = [rng.i32(-2..=2), rng.i32(-1..=1)].map(f64::from);
        (format!("(({a})x+({b})y)"), grid.iter().map(|[x, y]| a * x + b * y).collect())
    };
    for round in 0..400 {
        let (text, truths) = formula(&mut rng, round % 3, &|rng| [valued_side(rng, round % 2, &leaf), leaf(rng)]);
        let holds = proved(&text).is_none_or(|(_, proof)| proof.holds());
        assert_eq!(holds, !truths.contains(&Some(false)), "{text}");
        trues += usize::from(holds);
    }
    assert!(trues > 15, "{trues}");
}

#[test]
fn roots_have_the_signs_that_floating_point_gives_them() {
    let (mut rng, mut compared) = (Rng::with_seed(26), 0);
    let points: Vec<f64> = (-6..=9).map(|halves| f64::from(halves) / 2.0).collect();
    let leaves: [(&str, Function); 7] = [
        ("x", |x| x),
        ("sqrt(2)", |_| ROOT_2),
        ("sqrt(x^2+1)", |x| x.hypot(1.0)),
        ("sqrt(3-x)", |x| (3.0 - x).sqrt()),
        ("(x+1)^(2/3)", |x| (x + 1.0).cbrt().powi(2)),
        ("(x+1)^(1/4)", |x| (x + 1.0).powf(0.25)),
        ("sqrt(1/(x-1))", |x| quotient(1.0, x - 1.0).sqrt()),
    ];
    for _ in 0..60 {
        let mut leaf = || {
            let (text, value) = pick(&mut rng, &leaves);
            (text.to_owned(), points.iter().map(|&x| value(x)).collect())
        };
        let nested = joined(leaf(), leaf(), ["sqrt(", "+", ")"], |a, b| (a + b).sqrt());
        let (text, values) =
            joined(nested, joined(leaf(), leaf(), ["", "/", ""], quotient), ["", "-", ""], |a, b| a - b);
        let statement: Statement = format!("{text} > 0").parse().unwrap();
        for (x, value) in points.iter().zip(values).filter(|(_, value)| value.is_nan() || value.abs() > 1e-9) {
            let point = BigRational::from_float(*x).unwrap().into();
            assert_eq!(statement.fails_at(&point, None, &Budget::default()), Ok(value < 0.0), "{text} at {x}");
            compared += usize::from(!value.is_nan());
        }
    }
    assert!(compared > 200, "{compared}");
}

#[test]
fn a_proof_is_what_a_person_would_write() {
    for (text, expected) in [
        ("x/(1+x^2) <= 1/2", "1/2 - x/(1 + x^2) = (x - 1)^2/(2(x^2 + 1)) >= 0"),
        ("x^4 <= 5 for x^2 <= 2", "5 - x^4 = (2 - x^2)(x^2 + 2) + 1 > 0, if 2 - x^2 >= 0"),
        ("n <= n^2 for n in Z", "For n <= 0: n^2 - n >= 0\nFor n >= 1: n^2 - n = n*(n - 1) >= 0"),
        ("x^(3/2) >= x for x >= 1", "Put t = sqrt(x), so that x = t^2.\nFor t >= 1: x^(3/2) - x = (t - 1)*t^2 >= 0"),
        ("x^4 < 4 for x^2 <= 2", "It is false that x^4 < 4 for x^2 <= 2: it fails at x = sqrt(2)."),
    ] {
        assert_eq!(proved(text).unwrap().1.to_string(), expected);
    }
}

#[test]
fn nothing_grows_with_the_gaps_or_with_the_number_of_absolute_values() {
    let distances: Vec<_> = (1..=30).map(|k| format!("|x - {k}|")).collect();
    for (text, cases) in [
        (format!("{} >= 225", distances.join(" + ")), 31),
        ("(n - 10^40)(n - 10^40 - 1)(n + 10^40)^2 >= 0 for n in Z".to_owned(), 2),
    ] {
        assert_eq!(proved(&text).unwrap().1.cases().len(), cases, "{text}");
    }
}

#[test]
fn the_deepest_nesting_fits_a_small_stack() {
    let texts = [
        ("abs(", "x", ") >= 0"),
        ("1/(1+", "x^2", ") != 0"),
        ("not ", "x < 0", " or x >= 0"),
        ("x > 0 -> ", "x > -1", ""),
    ];
    let all = move || {
        for (opening, inner, ending) in texts {
            let closing = ")".repeat(if opening.contains('(') { 89 } else { 0 });
            let text = format!("{}{inner}{closing}{ending}", opening.repeat(90));
            assert!(text.parse::<Statement>().unwrap().prove(&Budget::default()).unwrap().holds(), "{opening}");
            assert_eq!(opening.repeat(3000).parse::<Statement>().err(), Some(Error::Limit(limits::NESTING)));
        }
    };
    std::thread::Builder::new().stack_size(1 << 20).spawn(all).unwrap().join().unwrap();
}
