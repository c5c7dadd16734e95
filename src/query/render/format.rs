//! The output formats.

use std::str::FromStr;

use crate::Style;
use crate::query::Refusal;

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
    /// Every format.
    pub const ALL: &[Self] = &[Self::Text, Self::Json, Self::Latex, Self::Csv, Self::Code, Self::Coq];

    /// Its name after `--format`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Json => "json",
            Self::Latex => "latex",
            Self::Csv => "csv",
            Self::Code => "code",
            Self::Coq => "coq",
        }
    }

    pub(crate) fn style(self) -> Style {
        match self {
            Self::Text | Self::Coq => Style::Text,
            Self::Latex => Style::Latex,
            Self::Json | Self::Csv | Self::Code => Style::Code,
        }
    }
}

impl FromStr for Format {
    type Err = Refusal;

    /// By its [`name`](Self::name), in any letter case.
    fn from_str(name: &str) -> Result<Self, Refusal> {
        let known = Self::ALL.iter().copied().find(|format| format.name().eq_ignore_ascii_case(name));
        known.ok_or_else(|| Refusal::new(format!("there is no format `{name}`")))
    }
}
