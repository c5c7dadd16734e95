//! `gcd`: the greatest common divisor alone, with no quotients.

use crate::query::Element;
use crate::query::commands::command::Command;
use crate::query::commands::signature::{Operands, Signature};
use crate::query::question::base::{Base, Scalars, over_field};
use crate::query::question::options::Options;
use crate::query::question::refusal::Outcome;
use crate::query::question::request::Request;
use crate::query::render::Pen;
use crate::query::report::domain::DomainName;
use crate::query::report::record::Record;
use crate::query::report::rings::Reportable;
use crate::query::verify::{self, Audit, Finding, Saved};
use crate::{Rationals, euclid};

pub struct Gcd;

impl Command for Gcd {
    fn signature(&self) -> Signature {
        Signature {
            name: "gcd",
            title: "Greatest common divisor",
            summary: "Find the greatest common divisor of two polynomials or numbers",
            example: r#"continuant gcd "6x^2-6" "4x+4""#,
            operands: Operands::Two,
            input: "Two operands",
            ..Signature::USUAL
        }
    }

    fn run(&self, request: &Request) -> Outcome<Record> {
        let (base, budget) = (request.base()?, request.budget);
        match &base.scalars {
            Scalars::Rational(integrality) => {
                let ring = request.polynomials(&Rationals)?;
                let pair = request.pair(&ring)?;
                let over = integrality.domain_of(&pair)?;
                let gcd = match over {
                    DomainName::Integers => verify::gcd_over_integers(&pair, budget)?,
                    _ => ring.gcd(&pair[0], &pair[1], budget)?,
                };
                Ok(keys(&ring, pair, gcd).over(over))
            }
            Scalars::Order(order) => {
                let pair = request.pair(order)?;
                let gcd = order.normalised(&euclid(order, &pair[0], &pair[1], budget)?.gcd);
                Ok(keys(order, pair, gcd))
            }
            _ => over_field!(base, |field| {
                let ring = request.polynomials(field)?;
                let pair = request.pair(&ring)?;
                let gcd = ring.gcd(&pair[0], &pair[1], budget)?;
                Ok(keys(&ring, pair, gcd))
            }, else Err(request.not_over(&base))),
        }
    }

    fn audit(&self, audit: &mut Audit, saved: &mut Saved, base: &Base) -> Finding {
        verify::gcd(audit, saved, base)
    }

    fn prose(&self, pen: Pen, record: &Record) -> Vec<String> {
        vec![pen.math(pen.key(&record.gcd))]
    }

    fn columns(&self, _: &Options) -> &'static str {
        "over operands gcd"
    }
}

fn keys<R: Reportable>(ring: &R, pair: [R::Element; 2], gcd: R::Element) -> Record {
    Record { operands: Some(Element::list(ring, pair)), gcd: Some(Element::new(ring, gcd)), ..Record::default() }
}
