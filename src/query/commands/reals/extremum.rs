//! `minimum` and `maximum`: the best bound on a rational function, where it is reached, and why.

use std::ops::Bound;

use super::statement::case_keys;
use crate::query::Format;
use crate::query::commands::command::Command;
use crate::query::commands::signature::{Operands, Signature};
use crate::query::question::base::Base;
use crate::query::question::options::{ON, Options, Parameter, STEPS};
use crate::query::question::refusal::Outcome;
use crate::query::question::request::Request;
use crate::query::render::Pen;
use crate::query::report::domain::DomainName;
use crate::query::report::reals::finite;
use crate::query::report::record::{Candidate, Real, Record, Reply};
use crate::query::report::value::Stated;
use crate::query::verify::{self, Audit, Finding, Saved};
use crate::{Budget, Extremum, Objective, RealRoot, Result};

#[derive(Clone, Copy)]
pub enum Sense {
    Minimum,
    Maximum,
}

impl Sense {
    fn find(self, objective: &Objective, budget: &Budget) -> Result<Extremum> {
        match self {
            Self::Minimum => objective.minimum(budget),
            Self::Maximum => objective.maximum(budget),
        }
    }
}

impl Command for Sense {
    fn signature(&self) -> Signature {
        let shared = Signature {
            operands: Operands::Condition,
            input: "Function, and any condition",
            options: &[ON, Parameter { help: Some("Show the whole proof of the bound"), ..STEPS }],
            formats: Format::ALL,
            takes_domain: false,
            ..Signature::USUAL
        };
        match self {
            Self::Minimum => Signature {
                name: "minimum",
                title: "Minimum",
                summary: "Find the least value of a rational function, and where it is reached",
                example: r#"continuant minimum "x + 1/x for x > 0""#,
                ..shared
            },
            Self::Maximum => Signature {
                name: "maximum",
                title: "Maximum",
                summary: "Find the greatest value of a rational function, and where it is reached",
                example: r#"continuant maximum "x^3 - 3x" --on "[-2, 2]""#,
                ..shared
            },
        }
    }

    fn run(&self, request: &Request) -> Outcome<Record> {
        let source = request.source()?;
        let mut objective = source.blame(Objective::parse(&source.text, request.budget))?;
        if let Some(set) = &request.options.on {
            objective = set.blame(objective.on(&set.text, request.budget))?;
        }
        request.require_reals(objective.variable(), objective.is_about_integers())?;
        objective.warnings().into_iter().for_each(|warning| request.draft.warn(warning));
        let claim = Some(Stated::Objective(objective.clone()));
        request.draft.amend(|reading| reading.record.claim = claim.clone());

        let found = self.find(&objective, request.budget)?;
        let mut record = Record { claim, ..keys(&found, objective.variable()) };
        if let Some(bound) = found.bound() {
            let proof = bound.prove(request.budget)?;
            (record.cases, record.proof) = (Some(case_keys(bound, &proof)), Some((proof, request.options.steps)));
        }
        Ok(Record { optimum: Some(found), ..record }.over(DomainName::Rationals))
    }

    fn audit(&self, audit: &mut Audit, saved: &mut Saved, base: &Base) -> Finding {
        verify::extremum(audit, saved, base, &|objective, budget| self.find(objective, budget))
    }

    fn prose(&self, pen: Pen, record: &Record) -> Vec<String> {
        let proof = record.proof.iter().filter(|_| !pen.is_code());
        let proof =
            proof.map(|(proof, is_whole)| if *is_whole { proof.steps(pen.style()) } else { proof.format(pen.style()) });
        let parts: Vec<_> = record.optimum.iter().map(|found| found.format(pen.style())).chain(proof).collect();
        parts.iter().flat_map(|part| part.lines()).map(str::to_owned).collect()
    }

    fn columns(&self, _: &Options) -> &'static str {
        "over input answer extremum at"
    }

    fn reason(&self, _: Pen, record: &Record) -> Option<String> {
        let side = match self {
            Self::Minimum => "below",
            Self::Maximum => "above",
        };
        (record.answer == Some(Reply::No)).then(|| format!("it is not bounded {side}"))
    }

    fn coq(&self, record: &Record, name: &str) -> Option<String> {
        record.proof.as_ref()?.0.to_coq(name)
    }
}

fn keys(found: &Extremum, variable: &str) -> Record {
    let Some(value) = found.value() else { return Record { answer: Some(Reply::No), ..Record::default() } };
    let real = |number: &RealRoot| Real::new(number, variable);
    let candidate = |(place, value): &(Bound<RealRoot>, RealRoot)| {
        let point = finite(place).map(real);
        let (at, near) = if matches!(place, Bound::Included(_)) { (point, None) } else { (None, point) };
        Candidate { at, near, value: Some(real(value)), ..Candidate::default() }
    };
    Record {
        answer: Some(Reply::Yes),
        extremum: Some(real(value)),
        at: Some(found.places().into_iter().map(real).collect()),
        candidates: found.bound().is_none().then(|| found.candidates().iter().map(candidate).collect()),
        ..Record::default()
    }
}
