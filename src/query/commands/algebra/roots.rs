//! `roots`: the real roots of a polynomial, or those in its field.

use crate::query::Element;
use crate::query::commands::command::Command;
use crate::query::commands::signature::Signature;
use crate::query::question::base::{Base, Scalars, over_field};
use crate::query::question::options::Options;
use crate::query::question::refusal::Outcome;
use crate::query::question::request::Request;
use crate::query::render::Pen;
use crate::query::report::domain::DomainName;
use crate::query::report::record::{Real, Record, Root};
use crate::query::report::rings::Reportable;
use crate::query::verify::{self, Audit, Finding, Saved};
use crate::{FactorField, Rationals, RealRoot};

pub struct Roots;

impl Command for Roots {
    fn signature(&self) -> Signature {
        Signature {
            name: "roots",
            title: "Roots of a polynomial",
            summary: "Find the real roots of a polynomial, or its roots in a finite field or a number field",
            example: r#"continuant roots "x^3 - 2""#,
            input: "Polynomial",
            ..Signature::USUAL
        }
    }

    fn run(&self, request: &Request) -> Outcome<Record> {
        let base = request.base()?;
        let Scalars::Rational(integrality) = base.scalars else {
            return over_field!(base, |field| in_field(field, &base.name, request), else Err(request.not_over(&base)));
        };
        let ring = request.polynomials(&Rationals)?;
        let (input, f) = Element::shared(&ring, request.input(&ring)?);
        let over = integrality.domain_of([&f.value])?;
        request.checkpoint(&over, &input);
        let mut roots = Vec::new();
        for (root, multiplicity) in ring.real_roots(&f.value, request.budget)? {
            request.budget.check()?;
            roots.push((Root::Real(Box::new(Real::new(&root, ring.variable()))), multiplicity));
        }
        Ok(Record { input: Some(input), roots: Some(roots), ..Record::default() }.over(over))
    }

    fn audit(&self, audit: &mut Audit, saved: &mut Saved, base: &Base) -> Finding {
        verify::roots(audit, saved, base)
    }

    fn prose(&self, pen: Pen, record: &Record) -> Vec<String> {
        let roots = record.roots.as_deref().unwrap_or_default();
        let (mut written, mut reals) = (Vec::new(), Vec::new());
        for (root, _) in roots {
            match root {
                Root::Element(element) => written.push(pen.show(element)),
                Root::Real(real) => reals.extend(real.number.clone()),
            }
        }
        written.extend(RealRoot::format_all(&reals, pen.style()));
        let pairs = written.into_iter().zip(roots.iter().map(|(_, multiplicity)| *multiplicity));
        if pen.is_code() {
            return vec![
                pen.list(&Vec::from_iter(pairs.map(|(root, multiplicity)| format!("[{root}, {multiplicity}]")))),
            ];
        }
        if roots.is_empty() {
            let kind = if record.is_over(DomainName::is_rational) { "real root" } else { "root" };
            let over = if record.is_over(DomainName::has_modulus) { String::new() } else { pen.over(record) };
            return vec![format!("{} has no {kind}{over}.", pen.math(pen.key(&record.input)))];
        }
        let x = pen.variable(record.input.as_ref().and_then(Element::variable).unwrap_or("x"));
        let line = |(root, multiplicity): (String, usize)| match multiplicity {
            1 => pen.identity(&x, &root),
            _ => format!("{}, of multiplicity {multiplicity}", pen.identity(&x, &root)),
        };
        pairs.map(line).collect()
    }

    fn columns(&self, _: &Options) -> &'static str {
        "over input roots"
    }
}

fn in_field<F: FactorField + Reportable>(field: &F, over: &DomainName, request: &Request) -> Outcome<Record> {
    let ring = request.polynomials(field)?;
    let (input, f) = Element::shared(&ring, request.input(&ring)?);
    request.checkpoint(over, &input);
    let keys = |(root, multiplicity)| (Root::Element(Element::new(&ring, ring.constant(root))), multiplicity);
    let roots = ring.roots(&f.value, request.budget)?.into_iter().map(keys).collect();
    Ok(Record { input: Some(input), roots: Some(roots), ..Record::default() })
}
