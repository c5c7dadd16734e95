//! What it takes to be a command.

use std::iter::StepBy;
use std::ops::RangeInclusive;

use crate::query::question::base::Base;
use crate::query::question::refusal::Outcome;
use crate::query::question::request::{Options, Request};
use crate::query::render::{Pen, reason};
use crate::query::report::record::Record;
use crate::query::verify::{Audit, Finding, Saved};

pub trait Command: Sync {
    fn signature(&self) -> Signature;

    fn run(&self, request: &Request) -> Outcome<Record>;

    /// Checks a saved result, taking out of it each key that has been checked.
    fn audit(&self, audit: &mut Audit, saved: &mut Saved, base: &Base) -> Finding;

    /// The result as a mathematician would write it, after the working.
    fn prose(&self, pen: Pen, record: &Record) -> Vec<String>;

    /// The keys that CSV has, with spaces between.
    fn columns(&self, options: &Options) -> &'static str;

    /// Why the answer is what it is, in one clause.
    fn reason(&self, pen: Pen, record: &Record) -> Option<String> {
        reason::of(pen, record)
    }

    /// The result as a lemma of this name, if it is about the real numbers.
    fn coq(&self, _record: &Record, _name: &str) -> Option<String> {
        None
    }

    fn tabulation(&self) -> Option<&dyn Tabulation> {
        None
    }
}

pub struct Signature {
    pub name: &'static str,
    pub operands: Operands,
    /// The options and flags that it takes.
    pub options: &'static [&'static str],
}

#[derive(Clone, Copy)]
pub enum Operands {
    One,
    /// One that must be an integer.
    Integer,
    Two,
    /// A whole number, which messages call by this name.
    Number(&'static str),
    /// An inequality, perhaps with its set.
    Claim,
    Json,
}

/// A command that takes a range, and has a layout for its rows.
pub trait Tabulation {
    fn rows(&self, request: &Request, range: RangeInclusive<u64>) -> Outcome<Rows>;

    /// `last` is the end of the range, which sets the width of the first column.
    fn header(&self, pen: Pen, last: u64) -> String;

    fn row(&self, pen: Pen, record: &Record, last: u64) -> String;

    /// Whether even one result is too long for a paragraph of LaTeX.
    fn needs_latex_table(&self) -> bool {
        false
    }
}

#[derive(Debug)]
pub enum Rows {
    /// Each is computed on its own, when it is asked for.
    Separate(StepBy<RangeInclusive<u64>>),
    Computed(std::vec::IntoIter<Record>),
}
