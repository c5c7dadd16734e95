//! `cyclotomic`: Φ_N as two squares, and tables of them.

use std::ops::RangeInclusive;

use super::fewest::Fewest;
use super::order_tables::{CYCLOTOMIC, note, orders, symbol};
use super::two_squares::Goal;
use crate::query::Element;
use crate::query::commands::algebra::divisions::working;
use crate::query::commands::answers::describe;
use crate::query::commands::command::{Command, Rows, Tabulation};
use crate::query::commands::signature::Signature;
use crate::query::question::base::{Base, Scalars, over_field};
use crate::query::question::options::Options;
use crate::query::question::refusal::Outcome;
use crate::query::question::request::Request;
use crate::query::render::sentences::sentences;
use crate::query::render::table::{cells, latex_header, latex_rows, number_cell, width};
use crate::query::render::{Pen, steps};
use crate::query::report::record::{Record, Reply, Steps};
use crate::query::report::rings::Reportable;
use crate::query::verify::{self, Audit, Finding, Saved, Subject};
use crate::{
    Answer, CompactPolynomial, Integers, PolynomialRing, Rationals, Ring, SquaresField, TwoSquares, cyclotomic_row,
    limits,
};

pub struct Cyclotomic;

impl Command for Cyclotomic {
    fn signature(&self) -> Signature {
        CYCLOTOMIC
    }

    fn variant(&self, options: &Options) -> Option<&'static dyn Command> {
        options.fewest.then_some(&Fewest::OfCyclotomic)
    }

    fn run(&self, request: &Request) -> Outcome<Record> {
        let base = request.base()?;
        if let Scalars::Rational(_) = base.scalars {
            return over_integers(request);
        }
        over_field!(base, |field| over_field(field, request), else Err(request.not_over(&base)))
    }

    fn audit(&self, audit: &mut Audit, saved: &mut Saved, base: &Base) -> Finding {
        if saved.at_least.is_some() && saved.order.is_some() {
            return verify::fewest(audit, saved, base);
        }
        verify::two_squares(audit, saved, base, Subject::Cyclotomic)
    }

    fn prose(&self, pen: Pen, record: &Record) -> Vec<String> {
        let mut lines =
            sentences(pen, record, &pen.labelled(&format!("{} = ", symbol(pen, record)), pen.key(&record.phi)));
        let heights = match [&record.phi_height, &record.x_height, &record.y_height] {
            [Some(phi), Some(x), Some(y)] => format!(", heights of Phi, x and y: {phi}, {x}, {y}"),
            [Some(phi), ..] => format!(", height {phi}"),
            _ => String::new(),
        };
        lines.extend((!pen.is_code()).then(|| format!("degree {}{heights}", number_cell(record.degree))));
        lines
    }

    fn columns(&self, _: &Options) -> &'static str {
        "over order degree phi_height x_height y_height answer phi x y witness reason"
    }

    fn tabulation(&self) -> Option<&dyn Tabulation> {
        Some(self)
    }
}

fn over_integers(request: &Request) -> Outcome<Record> {
    let row = cyclotomic_row(request.number, request.budget)?;
    let with_height = |f: CompactPolynomial| (Some(Element::integer(f.height())), Some(Element::compact(f)));
    let on_yes = |[x, y]: [CompactPolynomial; 2]| {
        let ((x_height, x), (y_height, y)) = (with_height(x), with_height(y));
        let steps = if request.options.steps { palindrome(&row.phi, request)? } else { None };
        Ok((Record { unit: Some(Element::integer(1)), x, y, x_height, y_height, steps, ..Record::default() }, None))
    };
    let (record, _) = describe(&PolynomialRing::new(Integers), row.answer, on_yes)?;
    let (degree, (phi_height, phi)) = (row.phi.degree(), with_height(row.phi));
    Ok(Record { order: Some(row.order), degree: Some(degree), phi, phi_height, ..record })
}

/// Algorithm 2 on `(Φ_4n, X^n)`.
fn palindrome(phi: &CompactPolynomial, request: &Request) -> Outcome<Option<Steps>> {
    limits::STEPS_SIZE.check(phi.degree())?;
    let ring = &PolynomialRing::new(Rationals);
    let (m, z) = (phi.to_polynomial(ring), ring.pow(&ring.parse("X")?, &(request.number / 4).into()));
    let question = TwoSquares::new(ring, &m).root(&z).budget(request.budget);
    match question.solve()? {
        Answer::Yes(found) => working(ring, &question, &found),
        Answer::Unknown { reason, .. } => Err(reason.into()),
        Answer::No { .. } => Err(crate::Error::Internal("a root gave no squares").into()),
    }
}

/// Where 4 divides the order, the identity over Z holds in every ring.
fn over_field<F: SquaresField + Reportable>(field: &F, request: &Request) -> Outcome<Record> {
    let (ring, row) = (&request.polynomials(field)?, cyclotomic_row(request.number, request.budget)?);
    let phi = row.phi.to_polynomial(ring);
    let record = match row.answer {
        Answer::Yes(pair) if !request.options.steps => {
            let [x, y] = pair.map(|part| Some(Element::new(ring, part.to_polynomial(ring))));
            Record { answer: Some(Reply::Yes), unit: Some(Element::integer(1)), x, y, ..Record::default() }
        }
        _ => Goal::Solve.for_polynomial(ring, &phi, &TwoSquares::new(ring, &phi).budget(request.budget), request)?,
    };
    Ok(Record { order: Some(row.order), degree: Some(row.phi.degree()), phi: Some(Element::new(ring, phi)), ..record })
}

impl Tabulation for Cyclotomic {
    /// Without a domain, only the multiples of 4.
    fn rows(&self, request: &Request, range: RangeInclusive<u64>) -> Outcome<Rows> {
        let step = if request.domains.is_chosen() { 1 } else { 4 };
        orders(range, step)
    }

    fn header(&self, pen: Pen, last: u64) -> String {
        if pen.is_latex() {
            return latex_header("rl", "$N$ & & $\\Phi_N = x^2 + y^2$");
        }
        text_row(last, ["N", "degree", "h(Phi)", "h(x)", "h(y)"].map(str::to_owned), "Phi = x^2 + y^2")
    }

    fn row(&self, pen: Pen, record: &Record, last: u64) -> String {
        if pen.is_latex() {
            return latex_row(pen, record);
        }
        let phi = pen.key(&record.phi);
        let result = match (record.answer, pen.representation(record)) {
            (Some(Reply::Yes), Some(right)) => format!("{phi} = {right}{}", pen.over(record)),
            (Some(Reply::No), _) => format!("{phi} is none{}: {}", pen.over(record), record.why()),
            _ => format!("unknown: {}", record.why()),
        };
        let [phi, x, y] = [&record.phi_height, &record.x_height, &record.y_height].map(|h| number_cell(h.as_ref()));
        let working: String = steps::lines(pen, record).into_iter().map(|line| line + "\n").collect();
        working + &text_row(last, [number_cell(record.order), number_cell(record.degree), phi, x, y], &result)
    }

    fn needs_latex_table(&self) -> bool {
        true
    }
}

fn text_row(last: u64, [order, degree, phi, x, y]: [String; 5], result: &str) -> String {
    let (order_width, degree_width) = (width(last, "N"), width(last, "degree"));
    format!("{order:>order_width$}  {degree:>degree_width$}  {phi:>6}  {x:>6}  {y:>6}  {result}\n")
}

fn latex_row(pen: Pen, record: &Record) -> String {
    let formula = |label: &str, formula: String| latex_rows(label, "& &", cells(&formula).map(|cell| pen.math(cell)));
    let label = format!("{} & ${}$ &", number_cell(record.order), symbol(pen, record));
    let mut rows = formula(&label, pen.key(&record.phi));
    if record.answer == Some(Reply::Yes) {
        rows += &(formula("& $x$ &", pen.key(&record.x)) + &formula("& $y$ &", pen.key(&record.y)));
    }
    if let Some(Steps { palindrome: palindrome @ Some(_), .. }) = &record.steps {
        rows += &formula("& $=$ &", pen.list(&pen.show_all(palindrome)));
    }
    rows + &latex_rows("& &", "", note(pen, record).into_iter()) + "\\hline\n"
}
