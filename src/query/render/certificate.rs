//! Writing the terms of a certificate, and the interval that it is for.

use super::Pen;
use crate::query::Element;
use crate::{BigRational, Interval, Rationals, Ring};

/// "everywhere", or "on [0, 1)".
pub fn on(pen: Pen, interval: &Interval) -> String {
    if *interval == Interval::default() {
        return "everywhere".to_owned();
    }
    let infinity = if pen.is_latex() { "\\infty" } else { "oo" };
    let [lower, upper] = interval.ends();
    let is_closed = |end: Option<&BigRational>| end.is_some_and(|end| interval.contains(end));
    let (open, close) = (if is_closed(lower) { '[' } else { '(' }, if is_closed(upper) { ']' } else { ')' });
    let lower = lower.map_or_else(|| format!("-{infinity}"), ToString::to_string);
    let upper = upper.map_or_else(|| infinity.to_owned(), ToString::to_string);
    format!("on {}", pen.math(format!("{open}{lower}, {upper}{close}")))
}

pub fn sum(pen: Pen, terms: &[[Element; 3]]) -> String {
    if terms.is_empty() {
        "0".to_owned()
    } else {
        terms.iter().map(|own| term(pen, own)).collect::<Vec<_>>().join(" + ")
    }
}

/// The weight, the factors of the multiplier, and those of the base to an even power. One in both is written once.
pub fn term(pen: Pen, [weight, multiplier, base]: &[Element; 3]) -> String {
    let mut powers: Vec<(String, u64)> = multiplier.factors().iter().map(|(factor, _)| (pen.show(factor), 1)).collect();
    for (factor, exponent) in base.factors() {
        let (factor, exponent) = (pen.show(&factor), 2 * exponent as u64);
        match powers.iter_mut().find(|(known, _)| *known == factor) {
            Some((_, own)) => *own += exponent,
            None => powers.push((factor, exponent)),
        }
    }
    let written = |(factor, exponent): &(String, u64)| match exponent {
        1 => pen.factor(factor),
        _ => pen.power(factor, *exponent),
    };
    let weight = pen.show(weight);
    let factors: Vec<String> = powers.iter().map(written).collect();
    match factors.first() {
        None => weight,
        Some(first) if first.starts_with(char::is_alphabetic) && weight != "1" && !pen.is_code() => {
            pen.factor(&weight) + &pen.join_factors(&factors)
        }
        Some(_) => pen.scaled(&weight, factors),
    }
}

/// The place of a term whose only zeros are ends that the interval leaves out.
pub fn positive_term(terms: &[[Element; 3]], on: &Interval) -> Option<usize> {
    let is_open_end = |root: BigRational| {
        on.ends().into_iter().flatten().any(|end| Rationals.equals(end, &root)) && !on.contains(&root)
    };
    let has_no_zero = |(factor, _): (Element, usize)| match &factor.coefficients()[..] {
        [constant, linear] => is_open_end(-&constant[0] / &linear[0]),
        _ => false,
    };
    terms
        .iter()
        .rposition(|[_, multiplier, base]| multiplier.factors().into_iter().chain(base.factors()).all(has_no_zero))
}
