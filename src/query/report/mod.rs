//! The answer to one question.

pub mod domain;
pub mod element;
pub mod printer;
pub mod products;
pub mod reals;
pub mod record;
pub mod rings;
pub mod value;

use std::fmt;
use std::sync::PoisonError;

use super::commands::command::Command;
use super::render::{Format, Pen, coq, csv, json, steps, table};
use super::{Element, Refusal, Value};
use crate::{Budget, Style, Warning};
use record::{Keys, Record, Reply, Verdict};

/// The answer to one question. It is computed once, and can then be rendered in any format or read key by key.
///
/// It displays as its text.
#[derive(Clone)]
pub struct Report {
    pub(super) command: &'static dyn Command,
    pub(super) record: Record,
    /// Its place in a batch, which names its lemma.
    pub(super) line: Option<usize>,
    pub(super) warnings: Vec<Warning>,
    /// The CSV columns.
    pub(super) columns: &'static str,
    /// Whether the command was stopped, so that the record has no more than the question.
    pub(super) is_cut_short: bool,
    /// For the threads that write long formulas.
    pub(super) budget: Budget,
}

/// What a report comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// Yes, or the command is not a question and has its result.
    Done,
    /// No, with a proof.
    No,
    /// The work was given up.
    Unknown,
    /// `verify` found the result false.
    False,
}

/// What a result is printed among.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    Single,
    /// One line of output for each line of input.
    Batch,
    /// Rows up to this order or degree.
    Table(u64),
}

impl Layout {
    /// The last order or degree, if the output is a table for people.
    pub fn table_end(self, command: &dyn Command, format: Format) -> Option<u64> {
        match (format, self) {
            (Format::Text | Format::Latex, Self::Table(last)) => Some(last),
            (Format::Latex, _) => command.tabulation()?.needs_latex_table().then_some(0),
            _ => None,
        }
    }

    pub fn header(self, command: &dyn Command, columns: &'static str, format: Format) -> String {
        match command.tabulation().zip(self.table_end(command, format)) {
            Some((tabulation, last)) => tabulation.header(Pen::new(format.style()), last),
            None if format == Format::Csv => csv::line(&csv::columns(columns, self == Self::Batch)),
            None if format == Format::Coq => coq::HEADER.to_owned(),
            None => String::new(),
        }
    }

    pub fn footer(self, command: &dyn Command, format: Format) -> &'static str {
        if format == Format::Latex && self.table_end(command, format).is_some() { table::LATEX_FOOTER } else { "" }
    }
}

impl Report {
    /// Yes or done, no, or unknown.
    pub fn status(&self) -> Status {
        match (self.record.verdict, self.record.answer) {
            (Some(Verdict::False), _) => Status::False,
            (_, Some(Reply::No)) => Status::No,
            (_, Some(Reply::Unknown)) => Status::Unknown,
            _ => Status::Done,
        }
    }

    /// The doubts about how the input was read. They are no part of any format.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Whether `format` can give the result. In Coq a "yes" needs a lemma, where [`render`](Self::render) would have
    /// only a comment.
    ///
    /// # Errors
    /// The refusal that a front end shows in its place.
    pub fn check_format(&self, format: Format) -> Result<(), Refusal> {
        if format != Format::Coq || !self.needs_lemma() || self.command.coq(&self.record, "").is_some() {
            return Ok(());
        }
        let help = match (&self.record.proof, &self.record.optimum) {
            (Some(_), _) => "a statement with a root in it has none",
            (None, Some(_)) => "only an extremum that is a fraction has one",
            (None, None) => "lemmas are about the real numbers: work over ZZ or QQ",
        };
        let refusal = Refusal::new("there is no Coq lemma for this result");
        Err(Refusal { line: self.line, ..refusal.with_help(help) })
    }

    /// A "no" about squares has its reason in a comment. That of a statement is a lemma too.
    fn needs_lemma(&self) -> bool {
        self.status() == Status::Done || self.record.proof.is_some()
    }

    /// The whole output for this result alone, as the command line prints it.
    pub fn render(&self, format: Format) -> String {
        let mut text = self.row(Layout::Single, self.columns, format);
        text.insert_str(0, &Layout::Single.header(self.command, self.columns, format));
        text + Layout::Single.footer(self.command, format)
    }

    /// The LaTeX as paragraphs, even where [`render`](Self::render) gives a whole document.
    pub fn latex_paragraphs(&self) -> String {
        let pen = Pen::new(Style::Latex).sharing(&self.budget);
        self.prose(pen, &self.worded(pen)).join("\n\n") + "\n\n"
    }

    /// The claim as it was understood, in a paragraph of LaTeX, if it is proved. The proof alone does not say it.
    #[doc(hidden)]
    pub fn proved_claim(&self) -> Option<String> {
        self.command.claim(Pen::new(Style::Latex), &self.record).filter(|_| self.status() == Status::Done)
    }

    /// The sides of the `claim` at these points, for a picture. See [`Statement::sample`](crate::Statement::sample).
    #[doc(hidden)]
    pub fn sample(&self, points: &[f64]) -> Vec<(String, Vec<f64>)> {
        self.record.claim.as_ref().map(|claim| claim.sample(points)).unwrap_or_default()
    }

    /// The next `[x, y]`, where the flag `lazy` has left the classes out. Clones of a report share one run through
    /// them.
    pub fn next_class(&self) -> Option<Result<[Element; 2], Refusal>> {
        Some(
            self.record
                .unlisted
                .as_ref()?
                .0
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .next()?
                .map_err(Refusal::from),
        )
    }

    /// Every key of the JSON with its value, in order.
    pub fn keys(&self) -> Vec<(&'static str, Value)> {
        self.worded(Pen::new(Style::Code)).keys()
    }

    /// The value of one key of the JSON.
    pub fn get(&self, key: &str) -> Option<Value> {
        self.keys().into_iter().find(|(name, _)| *name == key).map(|(_, value)| value)
    }

    /// The value of a key that is one number or polynomial, such as `x`.
    pub fn element(&self, key: &str) -> Option<Element> {
        if let Value::Element(element) = self.get(key)? { Some(element) } else { None }
    }

    /// The record with its reason, which has formulas in it and so depends on the style.
    fn worded(&self, pen: Pen) -> Record {
        let given = || self.record.reason.as_deref().map(|reason| pen.words(reason));
        let mut reason = self.command.reason(pen, &self.record).or_else(given);
        let has_no_point = self.record.witness.as_ref().is_some_and(|witness| witness.point.is_none());
        if let (Some(reason), Some(second)) = (&mut reason, pen.second_value(&self.record).filter(|_| has_no_point)) {
            *reason += &format!(", where {second}");
        }
        Record { reason, ..self.record.clone() }
    }

    pub(super) fn row(&self, layout: Layout, columns: &'static str, format: Format) -> String {
        let pen = Pen::new(format.style()).sharing(&self.budget);
        let record = self.worded(pen);
        match (format, self.command.tabulation().zip(layout.table_end(self.command, format))) {
            (Format::Json, _) => json::line(pen, record.keys()),
            (Format::Csv, _) => csv::row(&csv::columns(columns, layout == Layout::Batch), record.keys()),
            (Format::Coq, _) => {
                let name = self.line.map_or("claim".to_owned(), |line| format!("claim_{line}"));
                self.command
                    .coq(&record, &name)
                    .unwrap_or_else(|| coq::comment(&self.prose(pen, &record).join("\n   ")))
            }
            (_, Some((tabulation, last))) => tabulation.row(pen, &record, last),
            (Format::Latex, None) => self.latex_paragraphs(),
            (Format::Text, None) if layout == Layout::Batch && record.steps.is_none() => {
                Vec::from_iter(self.prose(pen, &record).iter().map(|line| line.trim_start())).join("; ") + "\n"
            }
            (_, None) => self.prose(pen, &record).join("\n") + "\n",
        }
    }

    fn prose(&self, pen: Pen, record: &Record) -> Vec<String> {
        let line = record.line.map(|line| format!("line {line}: ")).unwrap_or_default();
        if let Some(error) = &record.error {
            // The message may quote the input, which has no place in a LaTeX file.
            return vec![format!("{line}error: {}", if pen.is_latex() { "bad input" } else { error })];
        }
        if self.is_cut_short {
            return vec![format!("{line}unknown: {}", record.why())];
        }
        let mut lines = steps::lines(pen, record);
        lines.extend(self.command.prose(pen, record));
        // The sentence of a bare answer has named the domain.
        if !record.is_bare_answer() {
            lines.extend(pen.modulus_note(record));
        }
        lines
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.render(Format::Text).trim_end())
    }
}

impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.keys()).finish()
    }
}
