//! Questions that are named at run time, and their reports. This is the one core behind every front end.
//!
//! ```
//! use continuant::Budget;
//! use continuant::query::{Format, Query};
//!
//! let report = Query::new("two-squares")?.over("GF(7)")?.ask("x^2 + 2", &Budget::default())?;
//! assert_eq!(report.render(Format::Text), "x^2 + 2 = x^2 + 3^2\n");
//! assert_eq!(report.element("y").and_then(|y| y.to_rational()), Some(continuant::BigInt::from(3).into()));
//! # Ok::<(), continuant::query::Refusal>(())
//! ```
//!
//! Commands, options and domains have the names that the command line gives them, and the keys of a [`Report`] are
//! those of its JSON. Bad input is a [`Refusal`]. Work that is given up is a report, whose [`Status`] says so.
//!
//! The module needs the feature `query`.

mod batch;
mod commands;
mod question;
mod render;
mod report;
mod threads;
mod verify;

pub use batch::Batch;
pub use commands::signature::{Operands, Signature};
pub use question::claim::is_inequality;
pub use question::input::Input;
pub use question::options::Parameter;
pub use question::refusal::{Excerpt, Refusal};
pub use render::Format;
pub use report::element::Element;
pub use report::printer::{Printer, Table};
pub use report::value::Value;
pub use report::{Report, Status};

use std::fmt;

use crate::{Budget, Error};
use commands::command::{Command, Rows};
use commands::forms;
use question::claim::Claim;
use question::domains::Domains;
use question::draft::{Draft, Reading};
use question::input::Content;
use question::options::{Options, Slot};
use question::refusal::Outcome;
use question::request::Request;
use question::source::Source;
use report::Layout;
use report::record::{FORMAT_VERSION, Record, Reply};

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
    pub(crate) command: &'static dyn Command,
    pub(crate) options: Options,
    pub(crate) domains: Domains,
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

    /// What its command takes and gives.
    pub fn signature(&self) -> Signature {
        self.command.signature()
    }

    /// Chooses the domain. Without one it is what the input names, or else Z for integer coefficients, or else Q.
    ///
    /// # Errors
    /// A name that is not understood. That a field is none shows later, when it is set up.
    pub fn over(mut self, domain: &str) -> Result<Self, Refusal> {
        self.domains.choose(&Source::new("--over", domain))?;
        Ok(self)
    }

    /// Gives an option that has a value, such as `root`, `weight`, `form` or `on`.
    ///
    /// # Errors
    /// An option that the command does not take, or an unknown form.
    pub fn option(mut self, name: &str, value: impl Into<Input>) -> Result<Self, Refusal> {
        let source = value.into().into_source(&format!("--{name}"))?;
        let parameter = self.accepted(name)?;
        match parameter.slot {
            Slot::Text(slot) => *slot(&mut self.options) = Some(source),
            Slot::Parsed(parse) => parse(&mut self.options, &source)?,
            Slot::Flag(_) => return Err(Refusal::new(format!("--{name} takes no value"))),
        }
        self.having(parameter)
    }

    /// Sets a flag: `all`, `proper`, `count`, `steps`, `fewest`, or `strict` for a claim whose sign does not say so.
    /// With `lazy`, more than a thousand classes are left out of `all`, for
    /// [`Report::next_class`](Report::next_class).
    ///
    /// # Errors
    /// A flag that the command does not take.
    pub fn flag(mut self, name: &str) -> Result<Self, Refusal> {
        let parameter = self.accepted(name)?;
        let Slot::Flag(slot) = parameter.slot else { return Err(Refusal::new(format!("--{name} needs a value"))) };
        *slot(&mut self.options) = true;
        self.having(parameter)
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

    fn accepted(&self, name: &str) -> Outcome<&'static Parameter> {
        let signature = self.signature();
        signature.option(name).ok_or_else(|| Refusal::new(format!("{} does not take --{name}", signature.name)))
    }

    /// The query once `parameter` has been set, which may call for a variant of the command.
    fn having(mut self, parameter: &Parameter) -> Outcome<Self> {
        self.options.given.push(parameter.name);
        self.command = self.command.variant(&self.options).unwrap_or(self.command);
        match self.options.given.iter().find(|name| self.signature().option(name).is_none()) {
            Some(other) => Err(Refusal::new(format!("--{} has no --{other}", parameter.name))),
            None => Ok(self),
        }
    }
}

impl fmt::Debug for Query {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let command = self.command.signature().name;
        f.debug_struct("Query").field("command", &command).field("options", &self.options).finish_non_exhaustive()
    }
}

impl Query {
    /// Answers for one input. If the budget runs out, the report is "unknown" and has as much as was found.
    ///
    /// # Errors
    /// Bad input.
    pub fn ask(&self, input: impl Into<Input>, budget: &Budget) -> Result<Report, Refusal> {
        self.answer(input.into(), budget, None)
    }

    /// The same for a caller that may stop waiting, since a long product cannot be interrupted. `on_draft` is given
    /// the report that stands if the time is up: once at the start, and again whenever that says more.
    ///
    /// # Errors
    /// Bad input.
    pub fn ask_with_drafts(
        &self,
        input: impl Into<Input>,
        budget: &Budget,
        on_draft: impl Fn(Report) + Sync,
    ) -> Result<Report, Refusal> {
        self.answer(input.into(), budget, Some(&on_draft))
    }

    /// The rows of `cyclotomic` or `census` for a range `A..B`, as inputs to ask about.
    ///
    /// # Errors
    /// Another command, a bad range or a bad domain.
    pub fn table(&self, range: &str, budget: &Budget) -> Result<Table, Refusal> {
        let signature = self.command.signature();
        let (Some(tabulation), Operands::Number(what)) = (self.command.tabulation(), signature.operands) else {
            return Err(Refusal::new(format!("{} does not take a range", signature.name)));
        };
        let range = Source::new(what, range).range(budget)?;
        let (blank, last) = (self.report(Record::default(), budget), *range.end());
        let over = Some(self.domains.base_for(&[], budget)?.name.clone());
        let draft = Draft::new(Reading::default(), None);
        let mut request = self.request(budget, &draft);
        request.parse(&[])?;
        let rows = match tabulation.rows(&request, range) {
            Err(refusal) if refusal.is_unknown() => {
                Rows::Computed(vec![given_up(Record { over, ..Record::default() }, &refusal)].into_iter())
            }
            rows => rows?,
        };
        Ok(Table { rows, blank, last })
    }

    /// This query with the settings of a row, where it has none of its own.
    fn with_defaults(&self, settings: Vec<(&str, String)>) -> Outcome<Self> {
        settings.into_iter().try_fold(self.clone(), |query, (name, value)| match name {
            "over" if query.domains.is_chosen() => Ok(query),
            "over" => query.over(&value),
            _ if query.options.given.contains(&name) => Ok(query),
            _ if query.accepted(name)?.value_name.is_some() => query.option(name, value),
            _ if value.eq_ignore_ascii_case("true") => query.flag(name),
            _ => Ok(query),
        })
    }

    fn answer(&self, input: Input, budget: &Budget, on_draft: Option<&(dyn Fn(Report) + Sync)>) -> Outcome<Report> {
        let Input { content, line, settings, warnings } = input;
        let with_settings = (!settings.is_empty()).then(|| self.with_defaults(settings)).transpose();
        let with_settings = with_settings.map_err(|refusal| Refusal { line, ..refusal })?;
        let order = if let Content::Number(order) = content { Some(order) } else { None };
        let cut_short = |Reading { record, warnings }, refusal: &Refusal| Report {
            is_cut_short: true,
            warnings,
            ..self.report(given_up(record, refusal), budget)
        };
        let watcher = on_draft.map(|on_draft| move |reading| on_draft(cut_short(reading, &Error::OutOfTime.into())));
        let reading = Reading { record: Record { line, order, ..Record::default() }, warnings };
        let draft = Draft::new(reading, watcher.as_ref().map(|watcher| watcher as _));
        match with_settings.as_ref().unwrap_or(self).run(content, budget, &draft) {
            Ok(mut record) => {
                record.line = line.filter(|_| record.verdict.is_some());
                Ok(Report { line, warnings: draft.into_reading().warnings, ..self.report(record, budget) })
            }
            Err(refusal) if refusal.is_unknown() => Ok(cut_short(draft.into_reading(), &refusal)),
            Err(refusal) => Err(Refusal { line, ..refusal }),
        }
    }

    fn run(&self, content: Content, budget: &Budget, draft: &Draft) -> Outcome<Record> {
        let signature = self.command.signature();
        let (pair, claim) = (&mut None, &mut None);
        let mut request = self.request(budget, draft);
        let sources: &[Source] = match (&content, signature.operands) {
            (Content::Computed(row), _) if row.command.as_deref() == Some(signature.name) => {
                return Ok(Record::clone(row));
            }
            (Content::Number(number), Operands::Number(_)) => {
                request.number = *number;
                &[]
            }
            (Content::Texts(texts), operands) => match (&texts[..], operands) {
                ([_], Operands::One | Operands::Integer) | ([_, _], Operands::Two) => texts,
                ([line], Operands::Two) => pair.insert(line.split_pair()?),
                ([text], Operands::Number(_)) => {
                    request.number = text.natural(budget)?;
                    &[]
                }
                (_, Operands::Claim) => {
                    let (read, operands) = Claim::read(texts, &self.options, budget)?;
                    request.claim = Some(claim.insert(read));
                    request.operands = operands;
                    &[]
                }
                ([text], Operands::Json | Operands::Condition) => {
                    request.text = Some(text);
                    &[]
                }
                _ => return Err(Refusal::new(format!("{} does not take {} operands", signature.name, texts.len()))),
            },
            _ => return Err(Refusal::new("this row is from the table of another command")),
        };
        request.parse(sources)?;
        let record = forms::run(self.command, &request)?.map_or_else(|| self.command.run(&request), Ok)?;
        // A command names its domain only where the input decides between Z and Q.
        let is_complete = record.over.is_some() || matches!(signature.operands, Operands::Json);
        Ok(if is_complete { record } else { record.over(request.domain()?.name.clone()) })
    }

    fn request<'a>(&'a self, budget: &'a Budget, draft: &'a Draft<'a>) -> Request<'a> {
        Request {
            command: self.command.signature().name,
            options: &self.options,
            operands: Vec::new(),
            root: None,
            weight: None,
            number: 0,
            claim: None,
            form: None,
            text: None,
            domains: &self.domains,
            budget,
            draft,
        }
    }

    pub(crate) fn report(&self, record: Record, budget: &Budget) -> Report {
        let (name, version) = (self.command.signature().name, FORMAT_VERSION);
        Report {
            command: self.command,
            record: Record { command: Some(name.to_owned()), version: Some(version.to_owned()), ..record },
            columns: self.command.columns(&self.options),
            line: None,
            warnings: Vec::new(),
            is_cut_short: false,
            budget: budget.clone(),
        }
    }
}

fn given_up(question: Record, refusal: &Refusal) -> Record {
    Record { answer: Some(Reply::Unknown), reason: Some(refusal.to_string()), ..question }
}
