//! `lift`: from rational x and y to integer ones.

use crate::query::Element;
use crate::query::commands::command::Command;
use crate::query::commands::signature::{Operands, Signature};
use crate::query::question::base::{Base, Integrality, Scalars};
use crate::query::question::options::Options;
use crate::query::question::refusal::Outcome;
use crate::query::question::request::Request;
use crate::query::render::Pen;
use crate::query::report::domain::DomainName;
use crate::query::report::record::Record;
use crate::query::verify::{self, Audit, Finding, Saved};
use crate::{Rationals, lift};

pub struct Lift;

impl Command for Lift {
    fn signature(&self) -> Signature {
        Signature {
            name: "lift",
            title: "Lift x and y to integers",
            summary: "Turn rational x and y into integer ones with the same x^2 + y^2",
            example: r#"continuant lift "5X+3/5" "5X+4/5""#,
            operands: Operands::Two,
            input: "x and y",
            takes_domain: false,
            ..Signature::USUAL
        }
    }

    fn run(&self, request: &Request) -> Outcome<Record> {
        let base = request.base()?;
        let Scalars::Rational(integrality) = base.scalars else { return Err(request.not_over(&base)) };
        let over = if integrality == Integrality::Integers { DomainName::Integers } else { DomainName::Rationals };
        let ring = request.polynomials(&Rationals)?;
        let pair = request.pair(&ring)?;
        let [x, y] = lift(&pair[0], &pair[1])?.map(|part| Some(Element::new(&ring, part)));
        Ok(Record { operands: Some(Element::list(&ring, pair)), x, y, ..Record::default() }.over(over))
    }

    fn audit(&self, audit: &mut Audit, saved: &mut Saved, base: &Base) -> Finding {
        verify::lift(audit, saved, base)
    }

    fn prose(&self, pen: Pen, record: &Record) -> Vec<String> {
        let given = pen.show_all(&record.operands);
        let lifted = pen.squares(&pen.key(&record.x), &pen.key(&record.y), "1");
        vec![pen.identity(&pen.squares(&given[0], &given[1], "1"), &lifted)]
    }

    fn columns(&self, _: &Options) -> &'static str {
        "over operands x y"
    }
}
