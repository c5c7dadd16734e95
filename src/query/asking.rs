//! A command with its domain and options.

use std::fmt;

use super::command::Command;
use super::domains::Domains;
use super::record::Record;
use super::refusal::Outcome;
use super::report::Layout;
use super::request::Options;
use super::source::Source;
use super::{Batch, Format, Input, Printer, Refusal, commands};
use crate::Budget;

/// A command with its domain and options, ready to be asked about any number of inputs, from any thread.
///
/// ```
/// use continuant::query::{Query, Status};
///
/// let query = Query::new("two-squares")?.option("weight", "5")?.flag("all")?;
/// assert_eq!(query.ask("21", &Default::default())?.element("count").unwrap().to_string(), "2");
/// assert_eq!(query.ask("22", &Default::default())?.status(), Status::No);
/// # Ok::<(), continuant::query::Refusal>(())
/// ```
#[derive(Clone)]
pub struct Query {
    pub(super) command: &'static dyn Command,
    pub(super) options: Options,
    pub(super) domains: Domains,
}

impl Query {
    /// The query for a command such as `two-squares`, `factor` or `verify`.
    ///
    /// # Errors
    /// An unknown command.
    pub fn new(command: &str) -> Result<Self, Refusal> {
        let command = commands::named(command).ok_or_else(|| Refusal::new(format!("unknown command `{command}`")))?;
        Ok(Self { command, options: Options::default(), domains: Domains::default() })
    }

    /// Chooses the domain. Without one it is what the input names, or else Z for integer coefficients, or else Q.
    ///
    /// # Errors
    /// A name that is not understood. That a field is none shows later, when it is set up.
    pub fn over(mut self, domain: &str) -> Result<Self, Refusal> {
        self.domains.choose(&Source::new("--over", domain))?;
        Ok(self)
    }

    /// Gives an option that has a value: `root`, `weight`, `form` or `on`.
    ///
    /// # Errors
    /// An option that the command does not take, or an unknown form.
    pub fn option(mut self, name: &str, value: impl Into<Input>) -> Result<Self, Refusal> {
        let source = value.into().into_source(&format!("--{name}"))?;
        match self.accepted(name)? {
            "root" => self.options.root = Some(source),
            "weight" => self.options.weight = Some(source),
            "on" => self.options.on = Some(source),
            "form" => self.options.form = source.blame(source.text.parse())?,
            _ => return Err(Refusal::new(format!("--{name} takes no value"))),
        }
        Ok(self)
    }

    /// Sets a flag: `all`, `proper`, `count`, `steps`, `fewest`, or `strict` for a claim whose sign does not say so.
    /// With `lazy`, more than a thousand classes are left out of `all`, for
    /// [`Report::next_class`](super::Report::next_class).
    ///
    /// # Errors
    /// A flag that the command does not take.
    pub fn flag(mut self, name: &str) -> Result<Self, Refusal> {
        match self.accepted(name)? {
            "all" => self.options.all = true,
            "lazy" => self.options.lazy = true,
            "proper" => self.options.proper = true,
            "count" => self.options.count = true,
            "strict" => self.options.strict = true,
            "fewest" if self.options.steps => return Err(Refusal::new("--fewest has no --steps")),
            "fewest" => self.command = commands::FEWEST_CYCLOTOMIC,
            "steps" => self.options.steps = true,
            _ => return Err(Refusal::new(format!("--{name} needs a value"))),
        }
        Ok(self)
    }

    /// Sets up the domain now, so that no input pays for that and a bad one is refused once.
    ///
    /// # Errors
    /// A domain that is no field, or a budget that runs out.
    pub fn prepare(&self, budget: &Budget) -> Result<(), Refusal> {
        self.domains.base_for(&[], budget).map(drop)
    }

    /// The layout for a batch of this query's results, one to a line.
    pub fn printer(&self, format: Format) -> Printer {
        Printer { blank: self.report(Record::default(), &Budget::default()), layout: Layout::Batch, format }
    }

    /// The inputs in the `lines` of a list, a table or a file of saved results, each as soon as it is known.
    ///
    /// `origin` names the file in messages. `column` is a heading or a number from 1, or two of them with a comma
    /// between, and is needed only where several columns could be meant.
    pub fn batch<L: Iterator<Item = Result<String, Refusal>>>(
        &self,
        origin: &str,
        column: Option<&str>,
        lines: L,
    ) -> Batch<L> {
        Batch::new(self.command.signature(), origin, column, lines)
    }

    fn accepted<'a>(&self, option: &'a str) -> Outcome<&'a str> {
        let signature = self.command.signature();
        let refusal = || Refusal::new(format!("{} does not take --{option}", signature.name));
        signature.options.contains(&option).then_some(option).ok_or_else(refusal)
    }
}

impl fmt::Debug for Query {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let command = self.command.signature().name;
        f.debug_struct("Query").field("command", &command).field("options", &self.options).finish_non_exhaustive()
    }
}
