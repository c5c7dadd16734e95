//! Any other statement: a proof by cases, or a counterexample.

use crate::query::Element;
use crate::query::commands::answers::undecided;
use crate::query::question::refusal::Outcome;
use crate::query::question::request::Request;
use crate::query::render::Pen;
use crate::query::report::record::{self, Record, Reply, Witness};
use crate::query::report::value::Stated;
use crate::{Case, Identity, Piece, PolynomialRing, Proof, RationalPolynomial, Rationals, RealRoot, Statement};

pub fn run(statement: &Statement, request: &Request) -> Outcome<Record> {
    let record = match statement.prove(request.budget) {
        Ok(proof) => Record { proof: Some((proof.clone(), request.options.steps)), ..keys(statement, &proof) },
        Err(error) if error.is_unknown() => undecided(error),
        Err(error) => return Err(error.into()),
    };
    Ok(Record { claim: Some(Stated::Statement(statement.clone())), ..record })
}

/// The polynomials in the first variable.
pub fn ring_of(statement: &Statement) -> PolynomialRing<Rationals> {
    PolynomialRing::new(Rationals).with_variable(statement.variables().first().map_or("x", String::as_str))
}

fn keys(statement: &Statement, proof: &Proof) -> Record {
    let Some(point) = proof.counterexample() else {
        return Record { answer: Some(Reply::Yes), cases: Some(case_keys(statement, proof)), ..Record::default() };
    };
    let (witness, second_value) =
        (witness_keys(&ring_of(statement), point), proof.second_value().map(Element::integer));
    Record { answer: Some(Reply::No), witness: Some(witness), second_value, ..Record::default() }
}

fn witness_keys(ring: &PolynomialRing<Rationals>, point: &RealRoot) -> Witness {
    match point.to_rational() {
        Some(fraction) => Witness { point: Some(Element::rational(fraction.clone())), ..Witness::default() },
        None => Witness {
            factor: Some(Element::new(ring, point.polynomial())),
            between: Some(point.bracket().clone().map(Element::rational)),
            ..Witness::default()
        },
    }
}

pub fn case_keys(statement: &Statement, proof: &Proof) -> Vec<record::Case> {
    let is_free = |letter: &&str| statement.variables().iter().all(|name| name != letter);
    let parameter = ["t", "u", "v"].into_iter().find(is_free).unwrap_or_default();
    let keys = |case: &Case| {
        let ring =
            if case.substitution.is_some() { ring_of(statement).with_variable(parameter) } else { ring_of(statement) };
        let element = |f: &RationalPolynomial| Element::new(&ring, f.clone());
        let identity = |Identity { polynomial, terms, .. }: &Identity| record::Identity {
            polynomial: element(polynomial),
            terms: Vec::from_iter(terms.iter().map(|(weight, factors)| {
                (
                    Element::rational(weight.clone()),
                    factors.iter().map(|(f, exponent)| (element(f), *exponent)).collect(),
                )
            })),
        };
        let (on, at) = match &case.on {
            Piece::Interval(interval) => (Some(interval.clone()), None),
            Piece::Point(point) => (None, Some(Element::rational(point.clone()))),
        };
        record::Case {
            second_value: case.second_value.map(Element::integer),
            substitution: case.substitution.as_ref().map(element),
            on,
            at,
            split: case.split.as_ref().map(element),
            identities: (!case.identities.is_empty()).then(|| case.identities.iter().map(identity).collect()),
            ..record::Case::default()
        }
    };
    proof.cases().iter().map(keys).collect()
}

pub fn prose(pen: Pen, record: &Record) -> Vec<String> {
    let Some((proof, is_whole)) = &record.proof else {
        let claim = record.claim.as_ref().map(|claim| pen.math(claim.format(pen.style()))).unwrap_or_default();
        return vec![format!("It is unknown whether {claim}: {}.", record.why())];
    };
    let written = if *is_whole { proof.steps(pen.style()) } else { proof.format(pen.style()) };
    written.lines().map(str::to_owned).collect()
}

pub fn reason(pen: Pen, record: &Record) -> Option<String> {
    let (Some((proof, _)), Some(Stated::Statement(statement))) = (&record.proof, &record.claim) else { return None };
    let variables = statement.variables();
    let name = |place: usize| pen.variable(variables.get(place).map_or("x", String::as_str));
    let first = pen.math(format!("{} = {}", name(0), proof.counterexample()?.format(pen.style())));
    let second = proof.second_value().map(|value| format!(" and {}", pen.math(format!("{} = {value}", name(1)))));
    Some(format!("it fails at {first}{}", second.unwrap_or_default()))
}
