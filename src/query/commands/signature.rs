//! What a command takes and gives. The shell, Python and the page build on this, and keep no lists of their own.

use crate::query::Format;
use crate::query::question::options::Parameter;

/// What a command takes and gives. [`Signature::all`] lists them.
///
/// ```
/// use continuant::query::{Format, Signature};
///
/// let with_lemmas = Signature::all().filter(|command| command.formats.contains(&Format::Coq));
/// assert!(with_lemmas.map(|command| command.name).any(|name| name == "prove"));
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Signature {
    /// Its name for [`Query::new`](crate::query::Query::new), and in the JSON.
    pub name: &'static str,
    /// Other names that it answers to.
    pub aliases: &'static [&'static str],
    /// A few words for a menu.
    pub title: &'static str,
    /// One line on what it does.
    pub summary: &'static str,
    /// A use of it in a shell.
    pub example: &'static str,
    /// The shape of its input.
    pub operands: Operands,
    /// What its input is, as the label of a box.
    pub input: &'static str,
    /// Its options and flags.
    pub options: &'static [Parameter],
    /// The formats that suit it.
    pub formats: &'static [Format],
    /// Whether there is a domain to choose.
    pub takes_domain: bool,
    /// Whether it takes a homogeneous polynomial in two variables.
    pub takes_forms: bool,
    pub(crate) is_always_a_table: bool,
}

/// The shape of a command's input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operands {
    /// One expression.
    One,
    /// One that must be an integer.
    Integer,
    /// Two expressions.
    Two,
    /// A whole number, which messages call by this name. A range of them makes a table.
    Number(&'static str),
    /// A statement about the real numbers.
    Claim,
    /// Saved results.
    Json,
    /// A condition on one real or integer variable, or a function with one.
    Condition,
}

impl Signature {
    /// What most commands share.
    pub(crate) const USUAL: Self = Self {
        name: "",
        aliases: &[],
        title: "",
        summary: "",
        example: "",
        operands: Operands::One,
        input: "Polynomial or number",
        options: &[],
        formats: &[Format::Text, Format::Json, Format::Latex, Format::Csv, Format::Code],
        takes_domain: true,
        takes_forms: false,
        is_always_a_table: false,
    };

    /// The option or flag of this name.
    pub fn option(&self, name: &str) -> Option<&'static Parameter> {
        self.options.iter().find(|option| option.name == name)
    }

    /// Whether this input, as it was typed, is for [`Query::table`](crate::query::Query::table).
    pub fn is_table(&self, input: &str) -> bool {
        self.is_always_a_table || (matches!(self.operands, Operands::Number(_)) && input.contains(".."))
    }
}
