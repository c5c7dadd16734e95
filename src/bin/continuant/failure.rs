//! What stops one input or the whole run, and how it is shown.

use std::io::IsTerminal;
use std::ops::Range;

use ariadne::{Config, Label, Report, ReportKind, Source};
use continuant::Error;

use crate::record::Status;

/// So many characters are shown on each side of a fault.
const CONTEXT: usize = 40;

pub type Outcome<T> = Result<T, Failure>;

pub struct Failure {
    pub message: String,
    /// Whether the input was fine and the work was given up.
    pub is_unknown: bool,
    help: Option<String>,
    excerpt: Option<Box<Excerpt>>,
}

/// The part of one line around a fault.
struct Excerpt {
    origin: String,
    line: usize,
    text: String,
    /// In characters.
    span: Range<usize>,
}

impl Failure {
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), is_unknown: false, help: None, excerpt: None }
    }

    pub fn unknown(message: String) -> Self {
        Self { is_unknown: true, ..Self::new(message) }
    }

    pub fn with_help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// An error about `text`, which came from `origin`.
    pub fn within(error: Error, origin: &str, text: &str) -> Self {
        let Error::Parse(error) = error else { return error.into() };
        let excerpt = Excerpt::around(origin, text, &error.span).map(Box::new);
        Self { help: error.help.clone(), excerpt, ..Self::new(&error.message) }
    }

    pub fn status(&self) -> Status {
        if self.is_unknown { Status::Unknown } else { Status::Bad }
    }

    /// The message and the help on one line.
    pub fn summary(&self) -> String {
        self.help.as_ref().map_or_else(|| self.message.clone(), |help| format!("{}; {help}", self.message))
    }

    /// The text for standard error. `line` is the place in a batch.
    pub fn report(&self, line: Option<usize>) -> String {
        let message = line.map_or_else(|| self.message.clone(), |line| format!("line {line}: {}", self.message));
        let Some(excerpt) = &self.excerpt else {
            let help = self.help.as_ref().map(|help| format!("Help: {help}\n")).unwrap_or_default();
            return format!("{}: {message}\n{help}", if self.is_unknown { "Unknown" } else { "Error" });
        };
        let has_colour =
            std::io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        let place = (excerpt.origin.as_str(), excerpt.span.clone());
        let mut report = Report::build(ReportKind::Error, place.clone())
            .with_config(Config::default().with_color(has_colour))
            .with_message(&message)
            .with_label(Label::new(place).with_message("here"));
        self.help.iter().for_each(|help| report.set_help(help));
        let source = Source::from(&excerpt.text).with_display_line_offset(line.map_or(excerpt.line, |line| line - 1));
        let mut bytes = Vec::new();
        match report.finish().write((excerpt.origin.as_str(), source), &mut bytes) {
            Ok(()) => String::from_utf8_lossy(&bytes).into_owned(),
            Err(_) => format!("Error: {message}\n"),
        }
    }
}

impl Excerpt {
    fn around(origin: &str, text: &str, span: &Range<usize>) -> Option<Self> {
        let (before, fault, after) = (text.get(..span.start)?, text.get(span.clone())?, text.get(span.end..)?);
        let on_one_line = |c: &char| !matches!(c, '\n' | '\r');
        let shown = |c: char| if c.is_control() || c.is_whitespace() { ' ' } else { c };
        let mut left: Vec<char> = before.chars().rev().take_while(on_one_line).take(CONTEXT).collect();
        left.extend((left.len() == CONTEXT).then_some('…'));
        let right = fault.chars().chain(after.chars()).take_while(on_one_line).take(2 * CONTEXT);
        let line: String = left.iter().rev().copied().chain(right).chain([' ']).map(shown).collect();
        let end = left.len() + fault.chars().take_while(on_one_line).take(CONTEXT).count().max(1);
        Some(Self { origin: origin.to_owned(), line: before.matches('\n').count(), text: line, span: left.len()..end })
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let help = match &error {
            Error::Parse(error) => error.help.as_deref(),
            Error::Unfactored(_) => {
                Some("type the input as a product of known factors, or allow longer with --time-limit")
            }
            Error::NotPrime(_) => Some("the size of a field is a prime or a power of one"),
            _ => None,
        };
        Self { is_unknown: error.is_unknown(), help: help.map(str::to_owned), ..Self::new(error.to_string()) }
    }
}
