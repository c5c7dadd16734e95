//! Why a question has no report.

use std::fmt;
use std::ops::Range;

use crate::Error;

/// So many characters are shown on each side of a fault.
const CONTEXT: usize = 40;

pub type Outcome<T> = Result<T, Refusal>;

/// Bad input, in words for the person who typed it. It displays as the message and the help on one line.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Refusal {
    /// What is wrong.
    pub message: String,
    /// The likely fix.
    pub help: Option<String>,
    /// Where it is wrong.
    pub excerpt: Option<Box<Excerpt>>,
    /// The number of the line, in a batch.
    pub line: Option<usize>,
    /// What the mathematics objected to, where it was not the wording of the question.
    pub cause: Option<Box<Error>>,
}

/// The part of one line around a fault.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Excerpt {
    /// The operand, option or file.
    pub origin: String,
    /// The number of the line within it, from 1.
    pub line: usize,
    /// What to show, with no control characters.
    pub text: String,
    /// The characters of `text` to underline.
    pub span: Range<usize>,
}

impl Refusal {
    /// A refusal with no help and no place.
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), help: None, excerpt: None, line: None, cause: None }
    }

    /// Adds the likely fix.
    #[must_use]
    pub fn with_help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// Whether the input was fine, and the budget ran out while a domain or a table was being set up.
    pub fn is_unknown(&self) -> bool {
        self.cause.as_deref().is_some_and(Error::is_unknown)
    }

    /// An error about `text`, which came from `origin`.
    pub(crate) fn within(error: Error, origin: &str, text: &str) -> Self {
        let excerpt = if let Error::Parse(fault) = &error { Excerpt::around(origin, text, &fault.span) } else { None };
        Self { excerpt: excerpt.map(Box::new), ..error.into() }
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
        let text = left.iter().rev().copied().chain(right).chain([' ']).map(shown).collect();
        let end = left.len() + fault.chars().take_while(on_one_line).take(CONTEXT).count().max(1);
        Some(Self { origin: origin.to_owned(), line: before.matches('\n').count() + 1, text, span: left.len()..end })
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        let help = match &error {
            Error::Parse(error) => error.help.as_deref(),
            Error::Unfactored(_) => {
                Some("type the input as a product of known factors, or allow longer with --time-limit")
            }
            Error::NotPrime(_) => Some("the size of a field is a prime or a power of one"),
            _ => None,
        };
        let (message, help) = (error.to_string(), help.map(str::to_owned));
        Self { help, cause: Some(Box::new(error)), ..Self::new(message) }
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        self.help.iter().try_for_each(|help| write!(f, "; {help}"))
    }
}

impl std::error::Error for Refusal {}
