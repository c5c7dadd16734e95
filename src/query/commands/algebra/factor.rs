//! `factor`: irreducible factors, or the primes of an integer.

use crate::query::Element;
use crate::query::commands::answers::as_integer;
use crate::query::commands::command::Command;
use crate::query::commands::signature::Signature;
use crate::query::question::base::{Base, Scalars, over_field};
use crate::query::question::options::Options;
use crate::query::question::refusal::Outcome;
use crate::query::question::request::Request;
use crate::query::render::Pen;
use crate::query::report::domain::DomainName;
use crate::query::report::record::Record;
use crate::query::report::rings::Reportable;
use crate::query::verify::{self, Audit, Finding, Saved};
use crate::{BigInt, FactorField, Integers, Polynomial, PolynomialRing, Rationals, factor, factor_integer};

pub struct Factor;

impl Command for Factor {
    fn signature(&self) -> Signature {
        Signature {
            name: "factor",
            title: "Factor",
            summary: "Factor a polynomial into irreducibles, or a number into primes",
            example: r#"continuant factor "x^4+1" --over "QQ(sqrt(2))""#,
            takes_forms: true,
            ..Signature::USUAL
        }
    }

    fn run(&self, request: &Request) -> Outcome<Record> {
        let base = request.base()?;
        let Scalars::Rational(integrality) = base.scalars else {
            return over_field!(base, |field| {
                let ring = request.polynomials(field)?;
                irreducibles(&ring, request.input(&ring)?, base.name.clone(), request)
            }, else Err(request.not_over(&base)));
        };
        let ring = request.polynomials(&Rationals)?;
        let m = request.input(&ring)?;
        match (integrality.domain_of([&m])?, as_integer(&m)) {
            (DomainName::Integers, Some(n)) if request.form.is_none() => primes(n, request),
            (over, _) => irreducibles(&ring, m, over, request),
        }
    }

    fn audit(&self, audit: &mut Audit, saved: &mut Saved, base: &Base) -> Finding {
        verify::factors(audit, saved, base)
    }

    fn prose(&self, pen: Pen, record: &Record) -> Vec<String> {
        let power = |(factor, multiplicity): &(Element, usize)| match multiplicity {
            1 => pen.factor(&pen.show(factor)),
            _ => pen.power(&pen.show(factor), *multiplicity as u64),
        };
        let (unit, factors): (_, Vec<_>) =
            (pen.key(&record.unit), record.factors.iter().flatten().map(power).collect());
        let product = if factors.is_empty() { unit } else { pen.scaled(&unit, factors) };
        vec![pen.identity(&pen.key(&record.input), &product)]
    }

    fn is_about_squares(&self) -> bool {
        false
    }

    fn columns(&self, _: &Options) -> &'static str {
        "over input unit factors"
    }
}

fn irreducibles<F: FactorField + Reportable>(
    ring: &PolynomialRing<F>,
    m: Polynomial<F::Element>,
    over: DomainName,
    request: &Request,
) -> Outcome<Record> {
    let (input, m) = Element::shared(ring, m);
    request.checkpoint(&over, &input);
    let found = factor(ring, &m.value, request.budget)?;
    let factors = found.factors.into_iter().map(|(f, multiplicity)| (Element::new(ring, f), multiplicity)).collect();
    let unit = Element::new(ring.base(), found.unit);
    Ok(Record { input: Some(input), unit: Some(unit), factors: Some(factors), ..Record::default() }.over(over))
}

fn primes(n: BigInt, request: &Request) -> Outcome<Record> {
    let input = Element::integer(n.clone());
    request.checkpoint(&DomainName::Integers, &input);
    let primes = factor_integer(&n, &request.hints(&Integers), request.budget)?;
    let factors = primes.into_iter().map(|(prime, exponent)| (Element::integer(prime), exponent)).collect();
    let unit = Element::integer(if n < BigInt::ZERO { -1 } else { 1 });
    Ok(Record { input: Some(input), unit: Some(unit), factors: Some(factors), ..Record::default() })
}
