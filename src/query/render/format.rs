//! The output formats.

use crate::Style;

/// A way to write a [`Report`](crate::query::Report).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// The identity, each side of which parses back, or one sentence on why there is none.
    #[default]
    Text,
    /// One object on one line, which `verify` checks.
    Json,
    /// Paragraphs to paste into a document. A table is a whole document.
    Latex,
    /// A header and the main keys.
    Csv,
    /// The text with every `*` written, `==` between the sides and no labels, to paste into another system.
    Code,
    /// A lemma and its proof, for `prove` and for `two-squares` over Z and Q. Any other result is a comment.
    Coq,
}

impl Format {
    pub(crate) fn style(self) -> Style {
        match self {
            Self::Text | Self::Coq => Style::Text,
            Self::Latex => Style::Latex,
            Self::Json | Self::Csv | Self::Code => Style::Code,
        }
    }
}
