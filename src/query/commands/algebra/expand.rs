//! `expand`: the canonical form of an expression.

use crate::Rationals;
use crate::query::Element;
use crate::query::commands::command::Command;
use crate::query::commands::signature::Signature;
use crate::query::question::base::{Base, Scalars, over_ring};
use crate::query::question::options::Options;
use crate::query::question::refusal::Outcome;
use crate::query::question::request::Request;
use crate::query::render::Pen;
use crate::query::report::record::Record;
use crate::query::verify::{self, Audit, Finding, Saved};

pub struct Expand;

impl Command for Expand {
    fn signature(&self) -> Signature {
        Signature {
            name: "expand",
            title: "Expand",
            summary: "Print the canonical form of an expression",
            example: r#"continuant expand "(x+1)^5 - Phi(10)""#,
            input: "Expression",
            takes_forms: true,
            ..Signature::USUAL
        }
    }

    fn run(&self, request: &Request) -> Outcome<Record> {
        let base = request.base()?;
        let expanded = |input| Record { input: Some(input), ..Record::default() };
        let Scalars::Rational(integrality) = base.scalars else {
            return Ok(over_ring!(base, request, |ring| expanded(Element::new(ring, request.input(ring)?))));
        };
        let ring = request.polynomials(&Rationals)?;
        let m = request.input(&ring)?;
        let over = integrality.domain_of([&m])?;
        Ok(expanded(Element::new(&ring, m)).over(over))
    }

    fn audit(&self, audit: &mut Audit, saved: &mut Saved, base: &Base) -> Finding {
        verify::expand(audit, saved, base)
    }

    fn prose(&self, pen: Pen, record: &Record) -> Vec<String> {
        vec![pen.math(pen.key(&record.input))]
    }

    fn is_about_squares(&self) -> bool {
        false
    }

    fn columns(&self, _: &Options) -> &'static str {
        "over input"
    }
}
