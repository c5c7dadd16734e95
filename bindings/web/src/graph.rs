//! The numbers for the picture of a result about the real line. They are doubles, and prove nothing.

use std::time::Duration;

use continuant::query::{Element, Report, Status, Value};
use continuant::{BigRational, Budget, Interval, PolynomialRing, RationalPolynomial, Rationals, RealRoot};
use num_traits::ToPrimitive;
use serde::Serialize;

use crate::window::{self, POLYNOMIAL_MARGIN, STATEMENT_MARGIN, Span};

const STEPS: usize = 360;
/// Doubles cannot follow the graph of a higher degree.
const MAX_DEGREE: usize = 60;
/// The page has so many colours.
const MAX_CURVES: usize = 6;
/// The answer does not wait longer than this for the critical points of its picture.
const PATIENCE: Duration = Duration::from_millis(300);
/// A value this large is taken for a division by what should be 0.
const POLE: f64 = 1e12;

/// Its fields are described in `page/protocol.ts`.
#[derive(Default, Serialize)]
pub struct Graph {
    xs: Vec<f64>,
    range: Span,
    curves: Vec<(String, Vec<f64>)>,
    layers: Vec<Vec<f64>>,
    marks: Vec<[f64; 2]>,
    pieces: Vec<Span>,
    level: Option<f64>,
    marked: Option<&'static str>,
}

pub fn graph(report: &Report) -> Option<Graph> {
    let (keys, budget) = (Value::Keys(report.keys()), Budget::default().threads(1).time_limit(PATIENCE));
    let (marked, marks) = marks(&keys, &budget);
    let graph = match report.status() {
        Status::Unknown => return None,
        _ if keys.get("claim").is_some() => of_statement(report, &keys, &marks, &budget)?,
        _ => of_polynomial(&keys, &marks, &budget)?,
    };
    let is_resolved = graph.xs.windows(2).all(|pair| pair[0] < pair[1]) && graph.range[0] < graph.range[1];
    is_resolved.then(|| Graph { marked: (!graph.marks.is_empty()).then_some(marked), ..graph })
}

fn of_polynomial(keys: &Value, marks: &[f64], budget: &Budget) -> Option<Graph> {
    let f = polynomial(keys.get("input")?).filter(|f| matches!(f.degree(), Some(1..=MAX_DEGREE)))?;
    let terms = terms(keys);
    if terms.is_empty() && marks.is_empty() && keys.get("roots").is_none() {
        return None;
    }
    let [lower, upper] = ends(keys);
    let mut landmarks = [&critical_points(&f, budget), marks, &[lower, upper]].concat();
    landmarks.retain(|x| x.is_finite() && (lower..=upper).contains(x));
    // This far from its only landmark, some term of the Taylor series has outgrown the first.
    let reach = |x: f64| {
        let series = Series::new(&f, x, budget).map(|series| series.coefficients).unwrap_or_default();
        let distances = (1..series.len()).map(|k| (series[0] / series[k]).abs().powf(1.0 / k as f64));
        window::hull(distances).map(|[least, _]| 2.0 * least).filter(|&reach| reach > 0.0).unwrap_or(1.0)
    };
    let [low, high] = window::across(&landmarks, POLYNOMIAL_MARGIN, reach);
    let xs = grid([low.max(lower), high.min(upper)]);
    let series = |f: &RationalPolynomial| Series::new(f, xs[STEPS / 2], budget);
    let layer = |factors: &Vec<RationalPolynomial>| {
        let factors: Vec<_> = factors.iter().map(series).collect::<Option<_>>()?;
        Some(xs.iter().map(|&x| factors.iter().map(|factor| factor.at(x)).product()).collect())
    };
    let (own, layers) = (series(&f)?, terms.iter().map(layer).collect::<Option<_>>().unwrap_or_default());
    let values: Vec<f64> = xs.iter().map(|&x| own.at(x)).collect();
    let range = window::upwards(landmarks.iter().map(|&x| own.at(x)).chain([0.0]), values.iter().copied())?;
    let marks = marks.iter().map(|&x| [x, own.at(x)]).collect();
    Some(Graph { xs, range, curves: vec![(String::new(), values)], layers, marks, ..Graph::default() })
}

fn of_statement(report: &Report, keys: &Value, marks: &[f64], budget: &Budget) -> Option<Graph> {
    let end = |piece: &Value, key: &str, infinity: f64| piece.get(key).and_then(decimal).unwrap_or(infinity);
    let piece = |piece: &Value| [end(piece, "lower", f64::MIN), end(piece, "upper", f64::MAX)];
    let pieces: Vec<Span> = items(keys, "set").iter().map(piece).collect();
    let of_cases = items(keys, "cases").iter().flat_map(|case| case_landmarks(case, budget));
    let of_candidates = items(keys, "candidates").iter().filter_map(|own| decimal(own.get("at").or(own.get("near"))?));
    let mut landmarks: Vec<f64> = of_cases.chain(of_candidates).chain(pieces.concat()).chain(marks.to_vec()).collect();
    landmarks.retain(|x| x.abs() < f64::MAX);

    // The window shrinks to where the statement is made.
    let wide = grid(window::across(&landmarks, STATEMENT_MARGIN, |x| x.abs().max(4.0) / 2.0));
    let sides = report.sample(&wide);
    let is_made = |index: &usize| sides.iter().all(|(_, values)| values[*index].is_finite());
    let neighbours = (0..=STEPS).filter(is_made).flat_map(|index| [index.saturating_sub(1), STEPS.min(index + 1)]);
    let xs = grid(window::hull(neighbours.map(|index| wide[index]))?);

    let mut curves = report.sample(&xs);
    for index in (0..curves.len()).rev() {
        if curves[..index].iter().any(|(label, _)| *label == curves[index].0) {
            curves.remove(index);
        }
    }
    let level = keys.get("extremum").and_then(decimal);
    // A landmark may be a pole, so only the marks must be seen.
    let marks: Vec<_> = marks.iter().flat_map(|&x| dots(report, x)).collect();
    let spans =
        curves.iter().map(|(_, values)| window::upwards(marks.iter().map(|mark| mark[1]).chain(level), values.clone()));
    let range = window::hull(spans.flatten().flatten()).filter(|_| curves.len() <= MAX_CURVES)?;
    Some(Graph { xs, range, curves, marks, pieces, level, ..Graph::default() })
}

/// A mark on each side, unless one has a pole there. Rounding may have moved `x` just out of the set of the claim.
fn dots(report: &Report, x: f64) -> Vec<[f64; 2]> {
    let sides = report.sample(&[x, x.next_down().next_down(), x.next_up().next_up()]);
    let is_defined = |index: &usize| sides.iter().all(|(_, values)| values[*index].abs() < POLE);
    (0..3)
        .find(is_defined)
        .map(|index| sides.iter().map(|(_, values)| [x, values[index]]).collect())
        .unwrap_or_default()
}

/// A polynomial in the powers of `x − centre`. Far from 0 its own coefficients would cancel in doubles.
struct Series {
    centre: f64,
    coefficients: Vec<f64>,
}

impl Series {
    fn new(f: &RationalPolynomial, centre: f64, budget: &Budget) -> Option<Self> {
        // A short centre keeps the exact shift cheap, and one near 0 needs none.
        let (ring, centre) =
            (PolynomialRing::new(Rationals), if centre.abs() < 1.0 { 0.0 } else { (4.0 * centre).round() / 4.0 });
        let shift = ring.polynomial(vec![BigRational::from_float(centre)?, BigRational::ONE]);
        let shifted = if centre == 0.0 { f.clone() } else { ring.compose(f, &shift, budget).ok()? };
        Some(Self { centre, coefficients: shifted.coefficients().iter().map(double).collect() })
    }

    fn at(&self, x: f64) -> f64 {
        self.coefficients.iter().rev().fold(0.0, |value, c| value * (x - self.centre) + c)
    }
}

fn grid([low, high]: Span) -> Vec<f64> {
    (0..=STEPS).map(|step| low + (high - low) * step as f64 / STEPS as f64).collect()
}

/// What the marked points are, and where. A value that fails at a prime is nothing to see on a graph.
fn marks(keys: &Value, budget: &Budget) -> (&'static str, Vec<f64>) {
    let Some(witness) = keys.get("witness") else {
        let roots = items(keys, "roots").iter().filter_map(|root| decimal(parts(root).first()?));
        let ends = items(keys, "set").iter().flat_map(|piece| ["lower", "upper"].map(|end| decimal(piece.get(end)?)));
        return match (keys.get("roots"), keys.get("set")) {
            (Some(_), _) => ("roots", roots.collect()),
            (_, Some(_)) => ("ends", ends.flatten().collect()),
            _ => ("places", items(keys, "at").iter().filter_map(decimal).collect()),
        };
    };
    let root = || {
        let [low, high] = items(witness, "between") else { return None };
        let found =
            RealRoot::between(&polynomial(witness.get("factor")?)?, [&rational(low)?, &rational(high)?], budget);
        Some(approximate(&found.ok()??))
    };
    let point = witness.get("point").and_then(rational).map(|point| double(&point)).or_else(root);
    let is_at_a_prime = matches!(witness.get("place"), Some(Value::Element(_)));
    ("counterexample", point.filter(|_| !is_at_a_prime).into_iter().collect())
}

/// The ends of a case, and the critical points of its polynomials there.
fn case_landmarks(case: &Value, budget: &Budget) -> Vec<f64> {
    let [lower, upper] = case.get("at").and_then(rational).map_or_else(|| ends(case), |point| [double(&point); 2]);
    let polynomials = items(case, "identities").iter().filter_map(|identity| polynomial(identity.get("polynomial")?));
    let points = polynomials.flat_map(|f| critical_points(&f, budget)).chain([lower, upper]);
    let substitution = case.get("substitution").and_then(polynomial).and_then(|f| Series::new(&f, 0.0, budget));
    let inside = points.filter(|t| t.is_finite() && (lower..=upper).contains(t));
    inside.map(|t| substitution.as_ref().map_or(t, |x| x.at(t))).collect()
}

fn critical_points(f: &RationalPolynomial, budget: &Budget) -> Vec<f64> {
    let ring = PolynomialRing::new(Rationals);
    ring.real_roots(&ring.derivative(f), budget).unwrap_or_default().iter().map(|(root, _)| approximate(root)).collect()
}

/// Each term of an identity, as the polynomials that multiply to it. Those of a "no" are only a near miss.
fn terms(keys: &Value) -> Vec<Vec<RationalPolynomial>> {
    if !matches!(keys.get("answer"), Some(Value::Text(answer)) if answer == "yes") {
        return Vec::new();
    }
    // The last of the factors is squared.
    let term = |factors: Vec<&Value>| factors.iter().chain(factors.last()).filter_map(|f| polynomial(f)).collect();
    let weighted = items(keys, "terms").iter().map(|term| parts(term).iter().collect());
    let squares = items(keys, "values").iter().chain(keys.get("x")).map(|base| vec![base]);
    let second = keys.get("y").map(|y| keys.get("weight").into_iter().chain([y]).collect());
    weighted.chain(squares).chain(second).map(term).collect()
}

/// The ends of the interval under `on`, which are infinite if there is none.
fn ends(keys: &Value) -> Span {
    let on: Interval =
        if let Some(Value::Text(on)) = keys.get("on") { on.parse().unwrap_or_default() } else { Interval::default() };
    let [lower, upper] = on.ends();
    [lower.map_or(f64::NEG_INFINITY, double), upper.map_or(f64::INFINITY, double)]
}

fn parts(value: &Value) -> &[Value] {
    if let Value::List(items) = value { items } else { &[] }
}

fn items<'a>(keys: &'a Value, key: &str) -> &'a [Value] {
    keys.get(key).map_or(&[], parts)
}

fn element(value: &Value) -> Option<&Element> {
    if let Value::Element(element) = value { Some(element) } else { None }
}

fn polynomial(value: &Value) -> Option<RationalPolynomial> {
    let coefficients = element(value)?.coefficients().into_iter().flatten().collect();
    Some(PolynomialRing::new(Rationals).polynomial(coefficients))
}

fn rational(value: &Value) -> Option<BigRational> {
    element(value)?.to_rational()
}

fn decimal(real: &Value) -> Option<f64> {
    if let Value::Text(digits) = real.get("decimal")? { digits.parse().ok() } else { None }
}

fn approximate(root: &RealRoot) -> f64 {
    root.decimal(f64::DIGITS as usize + 2).parse().unwrap_or(f64::NAN)
}

fn double(c: &BigRational) -> f64 {
    c.to_f64().unwrap_or(f64::NAN)
}
