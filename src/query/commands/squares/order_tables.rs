//! What the tables of `cyclotomic` and of `cyclotomic --fewest` share.

use std::ops::RangeInclusive;

use crate::query::commands::command::Rows;
use crate::query::commands::signature::{Operands, Signature};
use crate::query::question::options::{FEWEST, Parameter, STEPS};
use crate::query::question::refusal::Outcome;
use crate::query::render::Pen;
use crate::query::report::record::{Record, Reply};
use crate::{cyclotomic_degree, limits};

pub const CYCLOTOMIC: Signature = Signature {
    name: "cyclotomic",
    title: "Cyclotomic polynomials",
    summary: "Write a cyclotomic polynomial as two squares, or print a table of them",
    example: "continuant cyclotomic 4..60 --format latex",
    operands: Operands::Number("an order"),
    input: "Order, or range A..B (with no domain, its multiples of 4)",
    options: &[Parameter { help: Some("Show the palindromic continuant"), ..STEPS }, FEWEST],
    ..Signature::USUAL
};

pub fn symbol(pen: Pen, record: &Record) -> String {
    let order = record.order.unwrap_or(0);
    if pen.is_latex() { format!("\\Phi_{{{order}}}") } else { format!("Phi({order})") }
}

/// The multiples of `step`, which is 1 or 4. No row may be past a limit.
pub fn orders(range: RangeInclusive<u64>, step: u64) -> Outcome<Rows> {
    let multiples = range.start().div_ceil(step).max(1)..=range.end() / step;
    // The degree is less than the order, and for an even order at most half of it.
    let may_be_too_large = |&order: &u64| order > limits::CYCLOTOMIC_DEGREE.maximum * step.div_ceil(2);
    for order in multiples.clone().rev().map(|k| k * step).take_while(may_be_too_large) {
        cyclotomic_degree(order)?;
    }
    Ok(Rows::Separate((multiples.start().saturating_mul(step)..=multiples.end() * step).step_by(step as usize)))
}

/// What a row says beside its formulas.
pub fn note(pen: Pen, record: &Record) -> Option<String> {
    match record.answer {
        Some(Reply::Yes) => pen.modulus_note(record),
        Some(Reply::No) => Some(format!("is none{}: {}", pen.over(record), record.why())),
        Some(Reply::Unknown) => Some(format!("unknown: {}", record.why())),
        None => Some(format!("line {}: bad input", record.line.unwrap_or(0))),
    }
}
