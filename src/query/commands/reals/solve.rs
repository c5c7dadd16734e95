//! `solve`: the set on which a condition holds.

use std::ops::Bound;

use crate::query::commands::command::Command;
use crate::query::commands::signature::{Operands, Signature};
use crate::query::question::base::Base;
use crate::query::question::options::{ON, Options};
use crate::query::question::refusal::Outcome;
use crate::query::question::request::Request;
use crate::query::render::Pen;
use crate::query::report::domain::DomainName;
use crate::query::report::reals::finite;
use crate::query::report::record::{Brackets, Piece, Real, Record};
use crate::query::report::value::Stated;
use crate::query::verify::{self, Audit, Finding, Saved};
use crate::{Condition, RealRoot};

pub struct Solve;

impl Command for Solve {
    fn signature(&self) -> Signature {
        Signature {
            name: "solve",
            title: "Solve",
            summary: "Find where an equation, an inequality or any algebraic condition holds",
            example: r#"continuant solve "x^3 > 2x""#,
            operands: Operands::Condition,
            input: "Equation, inequality or condition",
            options: &[ON],
            takes_domain: false,
            ..Signature::USUAL
        }
    }

    fn run(&self, request: &Request) -> Outcome<Record> {
        let source = request.source()?;
        let mut condition = source.blame(Condition::parse(&source.text, request.budget))?;
        if let Some(set) = &request.options.on {
            condition = set.blame(condition.on(&set.text, request.budget))?;
        }
        request
            .require_reals(condition.variable(), condition.is_about_integers())
            .map_err(|refusal| refusal.with_help("`roots` solves a polynomial equation over any field"))?;
        condition.warnings().into_iter().for_each(|warning| request.draft.warn(warning));
        let claim = Some(Stated::Condition(condition.clone()));
        request.draft.amend(|reading| reading.record.claim = claim.clone());

        let solutions = condition.solve(request.budget)?;
        let piece = |ends: &[Bound<RealRoot>; 2]| {
            let [lower, upper] = ends.each_ref().map(|end| finite(end).map(|end| Real::new(end, condition.variable())));
            Piece { lower, upper, brackets: Some(Brackets::of(ends)), ..Piece::default() }
        };
        let set = Some(solutions.pieces().iter().map(piece).collect());
        Ok(Record {
            claim,
            integers: condition.is_about_integers().then_some(true),
            set,
            solutions: Some(solutions),
            ..Record::default()
        }
        .over(DomainName::Rationals))
    }

    fn audit(&self, audit: &mut Audit, saved: &mut Saved, base: &Base) -> Finding {
        verify::solutions(audit, saved, base)
    }

    fn prose(&self, pen: Pen, record: &Record) -> Vec<String> {
        let Some((solutions, claim)) = record.solutions.as_ref().zip(record.claim.as_ref()) else { return Vec::new() };
        if solutions.pieces().is_empty() && !pen.is_code() {
            return vec![format!("There is no solution of {}.", pen.math(claim.format(pen.style())))];
        }
        solutions.format(pen.style()).lines().map(str::to_owned).collect()
    }

    fn columns(&self, _: &Options) -> &'static str {
        "over input set"
    }
}
