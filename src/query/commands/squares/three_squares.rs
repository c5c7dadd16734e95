//! `three-squares`.

use crate::query::Element;
use crate::query::commands::answers::describe_number;
use crate::query::commands::command::Command;
use crate::query::commands::signature::{Operands, Signature};
use crate::query::question::base::Base;
use crate::query::question::options::Options;
use crate::query::question::refusal::Outcome;
use crate::query::question::request::Request;
use crate::query::render::Pen;
use crate::query::render::reason;
use crate::query::report::record::{Place, Record};
use crate::query::verify::{self, Audit, Finding, Saved};
use crate::{Integers, three_squares};

pub struct ThreeSquares;

impl Command for ThreeSquares {
    fn signature(&self) -> Signature {
        Signature {
            name: "three-squares",
            title: "An integer as three squares",
            summary: "Write an integer as three squares, or prove that it is none",
            example: r#"continuant three-squares "10^40+3""#,
            operands: Operands::Integer,
            input: "Integer",
            takes_domain: false,
            ..Signature::USUAL
        }
    }

    fn run(&self, request: &Request) -> Outcome<Record> {
        let n = request.integer_input()?;
        let values = |found| Record { values: Some(Element::list(&Integers, found)), ..Record::default() };
        let record = describe_number(three_squares(&n, request.budget)?, values)?;
        Ok(Record { input: Some(Element::integer(n)), ..record })
    }

    fn audit(&self, audit: &mut Audit, saved: &mut Saved, base: &Base) -> Finding {
        verify::three_squares(audit, saved, base)
    }

    fn prose(&self, pen: Pen, record: &Record) -> Vec<String> {
        let input = pen.key(&record.input);
        let squares: Vec<_> = pen.show_all(&record.values).iter().map(|value| pen.power(value, 2)).collect();
        vec![match record.values {
            Some(_) => pen.identity(&input, &squares.join(" + ")),
            None => pen.verdict(record, &input, "a sum of three squares"),
        }]
    }

    fn columns(&self, _: &Options) -> &'static str {
        "over input answer values witness reason"
    }

    fn reason(&self, pen: Pen, record: &Record) -> Option<String> {
        match record.witness.as_ref()?.place {
            Some(Place::Prime(_)) => Some("it is a power of 4 times a number that is 7 mod 8".to_owned()),
            _ => reason::of(pen, record),
        }
    }
}
