//! `prove`: a proof of a statement, or a counterexample.

use super::{inequality, statement};
use crate::RealRoot;
use crate::query::commands::command::Command;
use crate::query::commands::signature::{Operands, Signature};
use crate::query::question::base::Base;
use crate::query::question::claim::Claim;
use crate::query::question::options::{ON, Options, Parameter, STEPS, STRICT};
use crate::query::question::refusal::Outcome;
use crate::query::question::request::Request;
use crate::query::render::{Pen, coq};
use crate::query::report::domain::DomainName;
use crate::query::report::record::Record;
use crate::query::report::value::Stated;
use crate::query::verify::{self, Audit, Finding, Saved};
use crate::query::{Format, Refusal};

pub struct Prove;

impl Command for Prove {
    fn signature(&self) -> Signature {
        Signature {
            name: "prove",
            title: "Prove an inequality",
            summary: "Prove an algebraic statement in one variable, or give a counterexample",
            example: r#"continuant prove "x + 1/x >= 2 for x > 0" --steps"#,
            operands: Operands::Claim,
            input: "Inequality or statement",
            options: &[ON, STRICT, Parameter { help: Some("Show the whole argument"), ..STEPS }],
            formats: Format::ALL,
            takes_domain: false,
            takes_forms: true,
            ..Signature::USUAL
        }
    }

    fn run(&self, request: &Request) -> Outcome<Record> {
        let Claim { statement, inequality: plain } = request.claim.ok_or_else(|| Refusal::new("there is no claim"))?;
        request.require_reals(statement::ring_of(statement).variable(), statement.is_about_integers())?;
        request
            .draft
            .amend(|reading| reading.record.claim = plain.is_none().then(|| Stated::Statement(statement.clone())));
        let warnings = statement.warnings(request.budget)?;
        let leaves_points_out = warnings.iter().any(|warning| warning.topic == "undefined");
        warnings.into_iter().for_each(|warning| request.draft.warn(warning));
        if let Some(plain) = plain {
            let record = inequality::run(request, plain)?;
            // Once a quotient is cancelled, the inequality may fail at a point where the claim is not made.
            let point = record
                .witness
                .as_ref()
                .filter(|_| leaves_points_out)
                .map(|witness| witness.point.as_ref()?.to_rational());
            let fails_at = |point| statement.fails_at(&RealRoot::from(point), None, request.budget);
            if point.map_or(Ok(true), |point| point.map_or(Ok(false), fails_at))? {
                return Ok(record.over(DomainName::Rationals));
            }
        }
        Ok(statement::run(statement, request)?.over(DomainName::Rationals))
    }

    fn audit(&self, audit: &mut Audit, saved: &mut Saved, base: &Base) -> Finding {
        if saved.claim.is_some() {
            verify::statement(audit, saved, base)
        } else {
            verify::inequality(audit, saved, base)
        }
    }

    fn prose(&self, pen: Pen, record: &Record) -> Vec<String> {
        if record.claim.is_some() { statement::prose(pen, record) } else { inequality::prose(pen, record) }
    }

    fn columns(&self, _: &Options) -> &'static str {
        "over input strict on answer terms witness reason"
    }

    fn reason(&self, pen: Pen, record: &Record) -> Option<String> {
        if record.claim.is_some() { statement::reason(pen, record) } else { inequality::reason(pen, record) }
    }

    fn claim(&self, pen: Pen, record: &Record) -> Option<String> {
        let stated = record.claim.as_ref().map(|claim| pen.math(claim.format(pen.style())));
        stated.or_else(|| Some(inequality::claim(pen, record)))
    }

    fn coq(&self, record: &Record, name: &str) -> Option<String> {
        match &record.proof {
            Some((proof, _)) => proof.to_coq(name),
            None => coq::inequality(record, name),
        }
    }
}
