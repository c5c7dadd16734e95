//! `eval`: the continuant of a list.

use crate::query::Element;
use crate::query::commands::command::Command;
use crate::query::commands::signature::Signature;
use crate::query::question::base::{Base, Scalars, over_ring};
use crate::query::question::options::Options;
use crate::query::question::refusal::Outcome;
use crate::query::question::request::Request;
use crate::query::render::Pen;
use crate::query::report::record::Record;
use crate::query::report::rings::Reportable;
use crate::query::verify::{self, Audit, Finding, Saved};
use crate::{Rationals, continuant};

pub struct Eval;

impl Command for Eval {
    fn signature(&self) -> Signature {
        Signature {
            name: "eval",
            title: "Evaluate a continuant",
            summary: "Evaluate the continuant of a list",
            example: r#"continuant eval "[X, X+1, 2]""#,
            input: "List [q1, q2, ...]",
            ..Signature::USUAL
        }
    }

    fn run(&self, request: &Request) -> Outcome<Record> {
        let base = request.base()?;
        let Scalars::Rational(integrality) = base.scalars else {
            return Ok(over_ring!(base, request, |ring| evaluate(ring, request.list(ring)?)));
        };
        let ring = request.polynomials(&Rationals)?;
        let list = request.list(&ring)?;
        let over = integrality.domain_of(&list)?;
        Ok(evaluate(&ring, list).over(over))
    }

    fn audit(&self, audit: &mut Audit, saved: &mut Saved, base: &Base) -> Finding {
        verify::eval(audit, saved, base)
    }

    fn prose(&self, pen: Pen, record: &Record) -> Vec<String> {
        let list = pen.list(&pen.show_all(&record.operands));
        vec![pen.math(pen.labelled(&format!("{list} = "), pen.key(&record.value)))]
    }

    fn columns(&self, _: &Options) -> &'static str {
        "over operands value"
    }
}

fn evaluate<R: Reportable>(ring: &R, list: Vec<R::Element>) -> Record {
    let value = Some(Element::new(ring, continuant(ring, &list)));
    Record { operands: Some(Element::list(ring, list)), value, ..Record::default() }
}
