//! What one question is about.

use super::refusal::{Outcome, Refusal};
use super::source::Source;
use crate::query::report::record::Record;
use crate::{Expression, Warning};

const UNNAMED: &str = "input";

/// The operands of one question: a text or an [`Expression`], a pair of them, a line of a batch, or a row of a
/// [`Table`](crate::query::Table).
///
/// A command with two operands also takes them as one text, with a comma between. `prove` takes a
/// pair as the larger and the smaller side.
#[derive(Clone, Debug)]
pub struct Input {
    pub(crate) content: Content,
    pub(crate) line: Option<usize>,
    /// The domain and the options that a row of a table has in its other cells.
    pub(crate) settings: Vec<(&'static str, String)>,
    /// The doubts about how it was taken from its file.
    pub(crate) warnings: Vec<Warning>,
}

#[derive(Clone, Debug)]
pub enum Content {
    Texts(Vec<Source>),
    /// An order or a degree.
    Number(u64),
    /// A row of a table that could only be computed whole.
    Computed(Box<Record>),
}

impl Input {
    /// Texts, each with the name that a message about it should use, such as that of its file.
    pub fn named<'a>(operands: impl IntoIterator<Item = (&'a str, String)>) -> Self {
        Content::Texts(operands.into_iter().map(|(origin, text)| Source::new(origin, text)).collect()).into_input()
    }

    /// The same as the line with this `number` in a batch.
    #[must_use]
    pub fn on_line(self, number: usize) -> Self {
        Self { line: Some(number), ..self }
    }

    /// The one text that is the value of an `option`. It goes by the option's name, unless it was given its own.
    pub(crate) fn into_source(self, option: &str) -> Outcome<Source> {
        let texts = if let Content::Texts(texts) = self.content { texts } else { Vec::new() };
        let [source] = texts.try_into().map_err(|_| Refusal::new(format!("{option} takes one value")))?;
        Ok(if source.origin == UNNAMED { Source { origin: option.to_owned(), ..source } } else { source })
    }
}

impl Content {
    pub fn into_input(self) -> Input {
        Input { content: self, line: None, settings: Vec::new(), warnings: Vec::new() }
    }
}

impl From<String> for Input {
    fn from(text: String) -> Self {
        Self::named([(UNNAMED, text)])
    }
}

impl From<&str> for Input {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<[&str; 2]> for Input {
    fn from(texts: [&str; 2]) -> Self {
        Self::named(texts.map(|text| (UNNAMED, text.to_owned())))
    }
}

impl From<Expression> for Input {
    fn from(expression: Expression) -> Self {
        Content::Texts(vec![Source { built: Some(expression.into()), ..Source::new(UNNAMED, "") }]).into_input()
    }
}

/// The operands of them all, in order.
impl FromIterator<Self> for Input {
    fn from_iter<I: IntoIterator<Item = Self>>(inputs: I) -> Self {
        let sources = |input: Self| if let Content::Texts(sources) = input.content { sources } else { Vec::new() };
        Content::Texts(inputs.into_iter().flat_map(sources).collect()).into_input()
    }
}
