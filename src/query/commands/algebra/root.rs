//! `root`: the paper's Algorithm 1.

use super::divisions::{self, Dividing, quotients_line};
use crate::query::Element;
use crate::query::commands::command::Command;
use crate::query::commands::signature::{Operands, Signature};
use crate::query::question::base::Base;
use crate::query::question::options::{Options, Parameter, STEPS};
use crate::query::question::refusal::Outcome;
use crate::query::question::request::Request;
use crate::query::render::Pen;
use crate::query::report::domain::DomainName;
use crate::query::report::record::Record;
use crate::query::report::rings::Reportable;
use crate::query::verify::{self, Audit, Finding, Saved};
use crate::{Budget, EuclideanRing, Involution, root};

pub struct Root;

impl Command for Root {
    fn signature(&self) -> Signature {
        Signature {
            name: "root",
            title: "A root of -1, from x and y",
            summary: "From coprime x and y, find z such that x^2 + y^2 divides z^2 + 1 (Algorithm 1)",
            example: r#"continuant root "17-5i" "-6-9i" --over "ZZ[i]""#,
            operands: Operands::Two,
            input: "x and y",
            options: &[Parameter { help: Some("Show every division"), ..STEPS }],
            ..Signature::USUAL
        }
    }

    fn run(&self, request: &Request) -> Outcome<Record> {
        divisions::run::<Self>(request)
    }

    fn audit(&self, audit: &mut Audit, saved: &mut Saved, base: &Base) -> Finding {
        verify::root(audit, saved, base)
    }

    fn prose(&self, pen: Pen, record: &Record) -> Vec<String> {
        let has_conjugation = record.is_over(DomainName::is_order);
        let norm_of = if pen.is_code() { "norm" } else { "N" };
        let norm = |z: &String| if has_conjugation { format!("{norm_of}({z})") } else { pen.power(z, 2) };
        let norms: Vec<_> = pen.show_all(&record.operands).iter().map(norm).collect();
        let (m, z) = (pen.key(&record.m), pen.key(&record.z));
        vec![
            quotients_line(pen, record),
            pen.identity(&pen.labelled("m = ", norms.join(" + ")), &m),
            pen.math(pen.labelled("z = ", z.clone())),
            pen.identity(&format!("{} + 1", norm(&z)), &pen.times(&m, &pen.key(&record.cofactor))),
        ]
    }

    fn columns(&self, _: &Options) -> &'static str {
        "over operands m z cofactor quotients"
    }
}

impl Dividing for Root {
    fn divide<R: EuclideanRing + Involution + Reportable>(
        ring: &R,
        [x, y]: &[R::Element; 2],
        budget: &Budget,
    ) -> Outcome<(Record, Vec<R::Element>)> {
        let found = root(ring, x, y, budget)?;
        let [m, z, cofactor] = [found.m, found.z, found.cofactor].map(|part| Some(Element::new(ring, part)));
        Ok((Record { m, z, cofactor, ..Record::default() }, found.quotients))
    }
}
