//! `census`: how many monic polynomials of each degree are represented.

use std::ops::RangeInclusive;

use crate::query::commands::command::{Command, Rows, Tabulation};
use crate::query::commands::signature::{Operands, Signature};
use crate::query::question::base::{Base, Scalars, over_finite};
use crate::query::question::options::{Options, WEIGHT};
use crate::query::question::refusal::Outcome;
use crate::query::question::request::Request;
use crate::query::render::Pen;
use crate::query::render::table::{CELL_BYTES, latex_header, latex_rows, number_cell, width};
use crate::query::report::record::Record;
use crate::query::report::rings::Reportable;
use crate::query::verify::{self, Audit, Finding, Saved};
use crate::query::{Element, Refusal};
use crate::{BigUint, FiniteField, Ring, census};

/// The digits after which a long number may break.
const DIGIT_GROUP: usize = 10;

pub struct Census;

impl Command for Census {
    fn signature(&self) -> Signature {
        Signature {
            name: "census",
            title: "Count sums of two squares",
            summary: "Count the monic sums of two squares of each degree over a finite field",
            example: r#"continuant census 0..6 --over "GF(3)""#,
            operands: Operands::Number("a degree"),
            input: "Degree, or range A..B",
            options: &[WEIGHT],
            is_always_a_table: true,
            ..Signature::USUAL
        }
    }

    fn run(&self, request: &Request) -> Outcome<Record> {
        Ok(count(request, request.number..=request.number)?.pop().unwrap_or_default())
    }

    fn audit(&self, audit: &mut Audit, saved: &mut Saved, base: &Base) -> Finding {
        verify::census(audit, saved, base)
    }

    fn prose(&self, pen: Pen, record: &Record) -> Vec<String> {
        vec![pen.labelled(&format!("degree {}: ", number_cell(record.degree)), pen.key(&record.count))]
    }

    fn columns(&self, _: &Options) -> &'static str {
        "over weight degree count"
    }

    fn tabulation(&self) -> Option<&dyn Tabulation> {
        Some(self)
    }
}

impl Tabulation for Census {
    /// Each count comes from those before it.
    fn rows(&self, request: &Request, degrees: RangeInclusive<u64>) -> Outcome<Rows> {
        Ok(Rows::Computed(count(request, degrees)?.into_iter()))
    }

    fn header(&self, pen: Pen, last: u64) -> String {
        if pen.is_latex() {
            return latex_header("r", "degree & count");
        }
        format!("{:>1$}  count\n", "degree", width(last, "degree"))
    }

    fn row(&self, pen: Pen, record: &Record, last: u64) -> String {
        let (degree, count) = (number_cell(record.degree), pen.key(&record.count));
        let unknown = record.answer.map(|_| format!("unknown: {}", record.why()));
        if !pen.is_latex() {
            return format!("{degree:>1$}  {}\n", unknown.unwrap_or(count), width(last, "degree"));
        }
        let groups: Vec<_> = count.as_bytes().chunks(DIGIT_GROUP).map(String::from_utf8_lossy).collect();
        let cells = groups.chunks(CELL_BYTES / DIGIT_GROUP).map(|cell| cell.join("\\allowbreak{}"));
        latex_rows(&format!("{degree} &"), "&", cells.chain(unknown))
    }
}

fn count(request: &Request, degrees: RangeInclusive<u64>) -> Outcome<Vec<Record>> {
    let base = request.base()?;
    let [first, last] = [degrees.start(), degrees.end()].map(|&end| usize::try_from(end).unwrap_or(usize::MAX));
    let (weight, counts) = match &base.scalars {
        Scalars::Finite(finite) => over_finite!(finite, |field| count_over(field, last, request))?,
        Scalars::Rational(_) => {
            let refusal = Refusal::new("census does not work over ZZ or QQ");
            return Err(refusal.with_help("give --over as a finite field"));
        }
        _ => return Err(request.not_over(&base)),
    };
    let row = |(degree, count)| Record {
        over: Some(base.name.clone()),
        degree: Some(degree),
        weight: weight.clone(),
        count: Some(Element::integer(count)),
        ..Record::default()
    };
    Ok(counts.into_iter().enumerate().skip(first).map(row).collect())
}

/// The weight, and the counts up to the `last` degree.
fn count_over<F: FiniteField + Reportable>(
    field: &F,
    last: usize,
    request: &Request,
) -> Outcome<(Option<Element>, Vec<BigUint>)> {
    let ring = request.polynomials(field)?;
    let weight = request.optional(&request.weight, &ring)?;
    let counts = census(&ring, weight.as_ref().unwrap_or(&ring.one()), last, request.budget)?;
    Ok((weight.map(|weight| Element::new(&ring, weight)), counts))
}
