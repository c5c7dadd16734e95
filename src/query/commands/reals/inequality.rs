//! One polynomial inequality on an interval: a sum of squares, or a counterexample.

use crate::query::Element;
use crate::query::commands::answers::undecided;
use crate::query::question::claim::Plain;
use crate::query::question::refusal::Outcome;
use crate::query::question::request::Request;
use crate::query::render::{Pen, certificate};
use crate::query::report::domain::DomainName;
use crate::query::report::record::{Record, Reply, Steps, Witness};
use crate::{Counterexample, Decision, Inequality, Interval, PolynomialRing, Rationals, Ring, Term, limits};

pub fn run(request: &Request, Plain { is_strict, on }: &Plain) -> Outcome<Record> {
    let ring = request.polynomials(&Rationals)?;
    let [larger, smaller] = [&request.operands[0], &request.operands[1]];
    let mut claim = Inequality::between(&larger.expression, &smaller.expression, request.budget)
        // Each side on its own shows which of them is at fault.
        .or_else(|error| request.pair(&ring).and(Err(error.into())))?
        .on(on.clone());
    if *is_strict {
        claim = claim.strict();
    }
    let input = Element::new(&ring, claim.polynomial().clone());
    request.checkpoint(&DomainName::Rationals, &input);
    let record = match claim.prove(request.budget) {
        Ok(Decision::True(terms)) => {
            let steps = request.options.steps.then(|| expansions(&ring, &terms)).transpose()?;
            Record { answer: Some(Reply::Yes), terms: Some(term_keys(&ring, terms)), steps, ..Record::default() }
        }
        Ok(Decision::False(found)) => {
            Record { answer: Some(Reply::No), witness: witness_keys(&ring, found), ..Record::default() }
        }
        Err(error) if error.is_unknown() => undecided(error),
        Err(error) => return Err(error.into()),
    };
    Ok(Record { input: Some(input), strict: Some(*is_strict), on: Some(on.clone()), ..record })
}

pub fn claim(pen: Pen, record: &Record) -> String {
    let relation = format!("{} {} 0", pen.key(&record.input), pen.sign(record.strict == Some(true)));
    format!("{} {}", pen.math(relation), certificate::on(pen, &record.on.clone().unwrap_or_default()))
}

pub fn prose(pen: Pen, record: &Record) -> Vec<String> {
    let (input, on, claim) = (pen.key(&record.input), record.on.clone().unwrap_or_default(), claim(pen, record));
    let Some(terms) = &record.terms else {
        let verdict = if record.answer == Some(Reply::No) { "It is false that" } else { "It is unknown whether" };
        return vec![format!("{verdict} {claim}: {}.", record.why())];
    };
    let mut lines = vec![pen.identity(&input, &certificate::sum(pen, terms))];
    if let Some(Steps { expansions: Some(expansions), .. }) = &record.steps {
        lines.push("Multiplied out, the terms are".to_owned());
        let line = |(term, value): (&[Element; 3], &Element)| {
            format!("  {}", pen.identity(&certificate::term(pen, term), &pen.show(value)))
        };
        lines.extend(terms.iter().zip(expansions).map(line));
        lines.extend(argument(pen, record, terms, &on));
        lines.push(format!("Hence {claim}."));
    }
    lines
}

pub fn reason(pen: Pen, record: &Record) -> Option<String> {
    let (witness, math) = (record.witness.as_ref()?, |key: &Element| pen.math(pen.show(key)));
    Some(match (&witness.factor, &witness.between) {
        (Some(factor), Some([low, high])) => {
            format!(
                "its factor {} changes sign between {} and {}, and so is 0 there",
                math(factor),
                math(low),
                math(high)
            )
        }
        _ => format!("it is {} at {}", math(witness.value.as_ref()?), pen.point(record)?),
    })
}

pub fn term_keys(ring: &PolynomialRing<Rationals>, terms: Vec<Term>) -> Vec<[Element; 3]> {
    let keys = |term: Term| {
        let multiplier = term.multiplier.into_iter().map(|factor| (factor, 1)).collect();
        [Element::rational(term.weight), Element::product(ring, multiplier), Element::product(ring, term.base)]
    };
    terms.into_iter().map(keys).collect()
}

fn expansions(ring: &PolynomialRing<Rationals>, terms: &[Term]) -> Outcome<Steps> {
    limits::STEPS_SIZE.check(terms.len())?;
    let expanded = |term: &Term| {
        let squares = term.base.iter().map(|(factor, exponent)| ring.pow(factor, &(2 * exponent).into()));
        squares
            .chain(term.multiplier.clone())
            .fold(ring.constant(term.weight.clone()), |product, factor| ring.mul(&product, &factor))
    };
    Ok(Steps { expansions: Some(Element::list(ring, terms.iter().map(expanded))), ..Steps::default() })
}

fn witness_keys(ring: &PolynomialRing<Rationals>, counterexample: Counterexample) -> Option<Witness> {
    let mut keys = Witness::default();
    if let Counterexample::Point { point, value, .. } = counterexample {
        (keys.point, keys.value) = (Some(Element::rational(point)), Some(Element::rational(value)));
    } else if let Counterexample::Zero { factor, between, .. } = counterexample {
        (keys.factor, keys.between) = (Some(Element::new(ring, factor)), Some(between.map(Element::rational)));
    }
    Some(keys)
}

/// Why the identity gives the claim.
fn argument(pen: Pen, record: &Record, terms: &[[Element; 3]], on: &Interval) -> Vec<String> {
    let mut multipliers: Vec<String> = terms
        .iter()
        .flat_map(|[_, multiplier, _]| multiplier.factors())
        .map(|(factor, _)| pen.math(pen.show(&factor)))
        .collect();
    multipliers.sort();
    multipliers.dedup();
    let mut lines = vec![match multipliers.is_empty() {
        true => "Each is a positive number times a square, so none is negative.".to_owned(),
        false => format!(
            "A square is never negative, and {} neither is {}. So no term is negative.",
            certificate::on(pen, on),
            multipliers.join(" nor ")
        ),
    }];
    if let Some(index) = certificate::positive_term(terms, on).filter(|_| record.strict == Some(true)) {
        let is_constant = terms[index].iter().all(|part| part.variable().is_none());
        let has_open_end = on.ends().into_iter().flatten().any(|end| !on.contains(end));
        let why = if is_constant || !has_open_end { "is positive" } else { "is 0 only at an end that is left out" };
        lines.push(format!("The term {} {why}.", pen.math(certificate::term(pen, &terms[index]))));
    }
    lines
}
