//! `euclid`: the quotients, the gcd and the Bézout cofactors.

use super::divisions::{self, Dividing, quotients_line};
use crate::query::Element;
use crate::query::commands::command::Command;
use crate::query::commands::signature::{Operands, Signature};
use crate::query::question::base::Base;
use crate::query::question::options::{Options, Parameter, STEPS};
use crate::query::question::refusal::Outcome;
use crate::query::question::request::Request;
use crate::query::render::Pen;
use crate::query::report::record::Record;
use crate::query::report::rings::Reportable;
use crate::query::verify::{self, Audit, Finding, Saved};
use crate::{Budget, EuclideanRing, Involution, euclid};

pub struct Euclid;

impl Command for Euclid {
    fn signature(&self) -> Signature {
        Signature {
            name: "euclid",
            title: "Euclid's algorithm",
            summary: "Run Euclid's algorithm: the quotients, the gcd and the Bezout cofactors",
            example: r#"continuant euclid "X^6-1" "X^4-1" --over "GF(7)""#,
            operands: Operands::Two,
            input: "Two operands",
            options: &[Parameter { help: Some("Show every division"), ..STEPS }],
            ..Signature::USUAL
        }
    }

    fn run(&self, request: &Request) -> Outcome<Record> {
        divisions::run::<Self>(request)
    }

    fn audit(&self, audit: &mut Audit, saved: &mut Saved, base: &Base) -> Finding {
        verify::euclid(audit, saved, base)
    }

    fn prose(&self, pen: Pen, record: &Record) -> Vec<String> {
        let terms = record.bezout.iter().flatten().zip(pen.show_all(&record.operands));
        let terms: Vec<_> = terms.map(|(cofactor, operand)| pen.times(&pen.show(cofactor), &operand)).collect();
        let identity = pen.identity(&pen.key(&record.gcd), &terms.join(" + "));
        let normalised =
            record.normalised_gcd.iter().map(|gcd| pen.labelled("normalised gcd: ", pen.math(pen.show(gcd))));
        [quotients_line(pen, record), pen.labelled("gcd: ", identity)].into_iter().chain(normalised).collect()
    }

    fn columns(&self, _: &Options) -> &'static str {
        "over operands quotients gcd bezout"
    }
}

impl Dividing for Euclid {
    fn divide<R: EuclideanRing + Involution + Reportable>(
        ring: &R,
        [a, b]: &[R::Element; 2],
        budget: &Budget,
    ) -> Outcome<(Record, Vec<R::Element>)> {
        let run = euclid(ring, a, b, budget)?;
        let normalised = Some(ring.normalised(&run.gcd)).filter(|normalised| !ring.equals(normalised, &run.gcd));
        let normalised_gcd = normalised.map(|gcd| Element::new(ring, gcd));
        let (gcd, bezout) = (Element::new(ring, run.gcd), run.bezout.map(|cofactor| Element::new(ring, cofactor)));
        Ok((Record { gcd: Some(gcd), normalised_gcd, bezout: Some(bezout), ..Record::default() }, run.quotients))
    }
}
