//! What it takes to be a command.

use std::iter::StepBy;
use std::ops::RangeInclusive;

use super::signature::Signature;
use crate::query::question::base::Base;
use crate::query::question::options::Options;
use crate::query::question::refusal::Outcome;
use crate::query::question::request::Request;
use crate::query::render::{Pen, reason};
use crate::query::report::record::Record;
use crate::query::verify::{Audit, Finding, Saved};

pub trait Command: Sync {
    fn signature(&self) -> Signature;

    /// The command that takes over, where a flag gives the result other keys and columns.
    fn variant(&self, _options: &Options) -> Option<&'static dyn Command> {
        None
    }

    fn run(&self, request: &Request) -> Outcome<Record>;

    /// Checks a saved result, taking out of it each key that has been checked.
    fn audit(&self, audit: &mut Audit, saved: &mut Saved, base: &Base) -> Finding;

    /// The result as a mathematician would write it, after the working.
    fn prose(&self, pen: Pen, record: &Record) -> Vec<String>;

    /// The keys that CSV has, with spaces between.
    fn columns(&self, options: &Options) -> &'static str;

    /// Whether it asks about a sign or a sum of squares, which a form may fail at another value than `y = 1`.
    fn is_about_squares(&self) -> bool {
        true
    }

    /// Why the answer is what it is, in one clause.
    fn reason(&self, pen: Pen, record: &Record) -> Option<String> {
        reason::of(pen, record)
    }

    /// What was to be proved, as part of a sentence.
    fn claim(&self, _pen: Pen, _record: &Record) -> Option<String> {
        None
    }

    /// The result as a lemma of this name, if it is about the real numbers.
    fn coq(&self, _record: &Record, _name: &str) -> Option<String> {
        None
    }

    fn tabulation(&self) -> Option<&dyn Tabulation> {
        None
    }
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
