//! `squares`, and `cyclotomic --fewest`: as few squares as can be found, and how few can do.

use std::ops::RangeInclusive;

use super::order_tables::{CYCLOTOMIC, note, orders, symbol};
use crate::query::Element;
use crate::query::commands::answers::{describe, odd_degree, short_value, witness_keys};
use crate::query::commands::command::{Command, Rows, Tabulation};
use crate::query::commands::forms::not_homogeneous;
use crate::query::commands::reals::inequality::term_keys;
use crate::query::commands::signature::Signature;
use crate::query::question::base::{Base, Integrality, Scalars, over_finite};
use crate::query::question::half_degree::HalfDegree;
use crate::query::question::options::{FEWEST, Options};
use crate::query::question::refusal::{Outcome, Refusal};
use crate::query::question::request::Request;
use crate::query::render::table::{cells, latex_header, latex_rows, number_cell, width};
use crate::query::render::{Pen, certificate, reason};
use crate::query::report::domain::DomainName;
use crate::query::report::record::{Record, Reply, Rule};
use crate::query::report::rings::Reportable;
use crate::query::verify::{self, Audit, Finding, Saved};
use crate::{
    Answer, FewestField, Polynomial, PolynomialRing, Rationals, Ring, Squares, SquaresField, TwoSquares, cyclotomic,
    fewest_squares,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fewest {
    OfInput,
    OfCyclotomic,
}

impl Command for Fewest {
    fn signature(&self) -> Signature {
        match self {
            Self::OfInput => Signature {
                name: "squares",
                title: "Find the fewest squares",
                summary: "Write a number or a polynomial as few squares, and say how few can do",
                example: r#"continuant squares "x^2+7""#,
                takes_forms: true,
                ..Signature::USUAL
            },
            Self::OfCyclotomic => Signature { options: &[FEWEST], ..CYCLOTOMIC },
        }
    }

    fn run(&self, request: &Request) -> Outcome<Record> {
        let base = request.base()?;
        match &base.scalars {
            Scalars::Rational(integrality) => self.over_rationals(request, *integrality),
            Scalars::Finite(finite) => over_finite!(finite, |field| {
                let ring = request.polynomials(field)?;
                self.answer(&ring, self.input(&ring, request)?, base.name.clone(), request)
            }),
            _ => Err(Refusal::new(format!("the fewest squares are not sought over {}", base.name))
                .with_help("it has two-squares")),
        }
    }

    fn audit(&self, audit: &mut Audit, saved: &mut Saved, base: &Base) -> Finding {
        audit.require("the order", saved.order.is_some() == (*self == Self::OfCyclotomic))?;
        verify::fewest(audit, saved, base)
    }

    fn prose(&self, pen: Pen, record: &Record) -> Vec<String> {
        let input = match &record.phi {
            Some(phi) => pen.labelled(&format!("{} = ", symbol(pen, record)), pen.show(phi)),
            None => pen.key(&record.input),
        };
        let Some(sum) = sum(pen, record) else {
            return vec![pen.verdict(record, &input, &format!("a sum of squares{}", pen.over(record)))];
        };
        [pen.identity(&input, &sum)].into_iter().chain((!pen.is_code()).then(|| standing(record))).collect()
    }

    fn columns(&self, _: &Options) -> &'static str {
        match self {
            Self::OfInput => "over input answer at_least values terms witness reason",
            Self::OfCyclotomic => "over order degree answer at_least phi values terms witness reason",
        }
    }

    fn reason(&self, pen: Pen, record: &Record) -> Option<String> {
        let Some(at_least) = record.at_least else { return reason::of(pen, record) };
        let math = |key: &Option<Element>| key.as_ref().map(|element| pen.math(pen.show(element)));
        Some(match (at_least, &record.witness) {
            (1, _) => return None,
            (2, _) => "it is no square".to_owned(),
            (_, None) => "its one Gram matrix needs as many, by the Hasse invariants".to_owned(),
            (3, _) => {
                let criterion = record.is_over(DomainName::is_finite).then_some(Rule::Parity);
                reason::of(pen, &Record { answer: Some(Reply::No), criterion, ..record.clone() })?
            }
            (4, Some(witness)) => {
                let subject = match (pen.point(record), math(&witness.value)) {
                    (Some(point), Some(value)) => format!("its value at {point}, {value},"),
                    (Some(point), None) => format!("its value at {point}"),
                    _ => "it".to_owned(),
                };
                format!("{subject} is a square times a number that is 7 mod 8")
            }
            (_, Some(witness)) => format!(
                "its factor {} has odd multiplicity, and over the 2-adic numbers a factor of odd degree, \
                 close to {} (Pourchet)",
                math(&witness.factor)?,
                math(&witness.local_factor)?
            ),
        })
    }

    fn tabulation(&self) -> Option<&dyn Tabulation> {
        (*self == Self::OfCyclotomic).then_some(self)
    }
}

impl Fewest {
    fn input<F: FewestField + Reportable>(
        self,
        ring: &PolynomialRing<F>,
        request: &Request,
    ) -> Outcome<Polynomial<F::Element>> {
        match self {
            Self::OfInput => request.input(ring),
            Self::OfCyclotomic => Ok(cyclotomic(request.number, request.budget)?.to_polynomial(ring)),
        }
    }

    fn over_rationals(self, request: &Request, integrality: Integrality) -> Outcome<Record> {
        let ring = request.polynomials(&Rationals)?;
        let m = self.input(&ring, request)?;
        let over = if m.is_constant() && request.form.is_none() {
            integrality.domain_of([&m])?
        } else if integrality == Integrality::Integers {
            return Err(
                Refusal::new("the fewest squares of a polynomial are not sought over ZZ").with_help("work over QQ")
            );
        } else {
            DomainName::Rationals
        };
        let mut record = self.answer(&ring, m.clone(), over, request)?;
        if let Some(witness) = &mut record.witness {
            witness.point.take_if(|_| m.is_constant());
            witness.value = witness.point.as_ref().and_then(|point| short_value(&ring, &m, point));
        }
        Ok(record)
    }

    fn answer<F: FewestField + SquaresField + Reportable>(
        self,
        ring: &PolynomialRing<F>,
        m: Polynomial<F::Element>,
        over: DomainName,
        request: &Request,
    ) -> Outcome<Record> {
        let (input, m) = Element::shared(ring, m);
        let hints = if self == Self::OfInput { request.hints(ring) } else { Vec::new() };
        if self == Self::OfInput {
            request.checkpoint(&over, &input);
        }
        let keys = |Squares { values, terms, at_least, witness, .. }| {
            let terms = (!Vec::is_empty(&terms))
                .then(|| term_keys(&PolynomialRing::new(Rationals).with_variable(ring.variable()), terms));
            let values = terms.is_none().then(|| Element::list(ring, values));
            let witness = Option::and_then(witness, |witness| witness_keys(ring, witness));
            Ok((Record { values, terms, at_least: Some(at_least), witness, ..Record::default() }, None))
        };
        let mut answer = fewest_squares(ring, &m.value, &hints, request.budget)?;
        if let (Answer::Yes(found), Some(form)) = (&mut answer, request.form.filter(|_| !m.value.is_zero())) {
            // In characteristic 2 a sum of squares is a square.
            if form.degree % 2 == 1 && ring.is_zero(&ring.small(2)) {
                return Ok(odd_degree());
            }
            if found.values.len() == 2 {
                let (m, h, budget) = (&m.value, &ring.one(), request.budget);
                let question = &TwoSquares::new(ring, m).hints(&hints).budget(budget);
                let form = HalfDegree { ring, m, h, degree: form.degree, is_integral: false, question, budget };
                if form.is_isotropic()? {
                    let pair = form.first()?.ok_or_else(not_homogeneous)?;
                    found.values = vec![pair.x, pair.y];
                }
            }
        }
        let record = describe(ring, answer, keys)?.0.over(over);
        Ok(match self {
            Self::OfInput => Record { input: Some(input), ..record },
            Self::OfCyclotomic => {
                Record { order: Some(request.number), degree: m.value.degree(), phi: Some(input), ..record }
            }
        })
    }
}

fn sum(pen: Pen, record: &Record) -> Option<String> {
    let squares = |values: &Vec<Element>| {
        values.iter().map(|value| pen.power(&pen.show(value), 2)).collect::<Vec<_>>().join(" + ")
    };
    record.values.as_ref().map(squares).or_else(|| Some(certificate::sum(pen, record.terms.as_ref()?)))
}

/// Whether the count and the bound meet.
fn standing(record: &Record) -> String {
    let word = |count: usize| ["no", "one", "two", "three", "four", "five"].get(count).copied().unwrap_or("several");
    let (at_least, why) = (record.at_least.unwrap_or(1), record.why());
    match record.values.as_ref().map(Vec::len) {
        Some(1) => "It is one square.".to_owned(),
        Some(count) if count == at_least => format!("The fewest squares are {}, since {why}.", word(count)),
        Some(count) => format!("That is {} squares. It needs at least {}, since {why}.", word(count), word(at_least)),
        None => format!(
            "Five plain squares would do, but none were found. It needs at least {}, since {why}.",
            word(at_least)
        ),
    }
}

impl Tabulation for Fewest {
    fn rows(&self, _: &Request, range: RangeInclusive<u64>) -> Outcome<Rows> {
        orders(range, 1)
    }

    fn header(&self, pen: Pen, last: u64) -> String {
        if pen.is_latex() {
            return latex_header("rrr", "$N$ & squares & at least & $\\Phi_N$");
        }
        text_row(last, ["N", "degree", "squares", "at least"].map(str::to_owned), "Phi = sum of squares")
    }

    fn row(&self, pen: Pen, record: &Record, last: u64) -> String {
        let counts = [record.values.as_ref().map(Vec::len), record.at_least];
        let ([count, at_least], order, phi) =
            (counts.map(number_cell), number_cell(record.order), pen.key(&record.phi));
        let note = note(pen, record);
        if !pen.is_latex() {
            let parts = [Some(phi), sum(pen, record).map(|sum| format!("= {sum}")), note];
            let result = parts.into_iter().flatten().collect::<Vec<_>>().join(" ");
            return text_row(last, [order, number_cell(record.degree), count, at_least], result.trim_start());
        }
        // A bracket may run over several rows, so each square is given by its root.
        let formula =
            |label: &str, formula: &str| latex_rows(label, "& & &", cells(formula).map(|cell| pen.math(cell)));
        let roots = pen
            .show_all(&record.values)
            .into_iter()
            .zip(1..)
            .map(|(root, k)| formula(&format!("& & $x_{k}$ &"), &root));
        let terms = record.terms.iter().map(|terms| formula("& & $=$ &", &certificate::sum(pen, terms)));
        formula(&format!("{order} & {count} & {at_least} &"), &phi)
            + &roots.chain(terms).collect::<String>()
            + &latex_rows("& & &", "", note.into_iter())
            + "\\hline\n"
    }

    fn needs_latex_table(&self) -> bool {
        true
    }
}

fn text_row(last: u64, [order, degree, count, at_least]: [String; 4], result: &str) -> String {
    let (order_width, degree_width) = (width(last, "N"), width(last, "degree"));
    format!("{order:>order_width$}  {degree:>degree_width$}  {count:>7}  {at_least:>8}  {result}\n")
}
