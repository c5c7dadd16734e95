//! One question of the page, with its reports.

use std::collections::BTreeMap;

use continuant::Budget;
use continuant::query::{Format, Input, Operands, Printer, Query, Refusal, Report, Signature, is_inequality};

#[derive(Clone, serde::Deserialize)]
pub struct Question {
    pub command: String,
    pub input: String,
    /// The domain, the options and the flags, by name. An empty text is one that was not given.
    pub options: BTreeMap<String, String>,
}

pub struct Exchange {
    pub question: Question,
    pub signature: Signature,
    pub reports: Vec<Report>,
    /// There is one for a table, and for the verdicts on saved results.
    pub printer: Option<Box<dyn Fn(Format) -> Printer>>,
}

/// A refusal, with the option that it is about unless that is the input.
pub struct Fault {
    pub refusal: Box<Refusal>,
    pub option: Option<String>,
}

impl Fault {
    fn of(option: &str) -> impl Fn(Refusal) -> Self {
        move |refusal| Self { refusal: refusal.into(), option: Some(option.to_owned()) }
    }
}

impl From<Refusal> for Fault {
    fn from(refusal: Refusal) -> Self {
        let option = refusal.excerpt.as_ref().and_then(|excerpt| excerpt.origin.strip_prefix("--")).map(str::to_owned);
        Self { refusal: refusal.into(), option }
    }
}

impl Question {
    fn query(&self, budget: &Budget) -> Result<Query, Fault> {
        let mut given = self.options.iter().filter(|(_, value)| !value.trim().is_empty());
        given.try_fold(Query::new(&self.command)?, |query, (name, value)| {
            let is_flag = query.signature().option(name).is_some_and(|option| option.value_name.is_none());
            let query = match name.as_str() {
                "over" => query.over(value).and_then(|query| query.prepare(budget).map(|()| query)),
                _ if is_flag => query.flag(name),
                _ => query.option(name, value.as_str()),
            };
            query.map_err(Fault::of(name))
        })
    }

    pub fn with_steps(&self) -> Self {
        let mut question = self.clone();
        question.options.insert("steps".to_owned(), "true".to_owned());
        question
    }
}

impl Exchange {
    pub fn is_table(&self) -> bool {
        self.signature.is_table(&self.question.input)
    }

    pub fn has_steps(&self) -> bool {
        !self.is_table() && self.signature.option("steps").is_some()
    }

    /// The formats in which every report has something to say.
    pub fn formats(&self) -> impl Iterator<Item = Format> {
        let suits = |format: &Format| self.reports.iter().all(|report| report.check_format(*format).is_ok());
        self.signature.formats.iter().copied().filter(suits)
    }

    pub fn new(mut question: Question, budget: &Budget) -> Result<Self, Fault> {
        if question.command == "two-squares" && is_inequality(&question.input) {
            question.command = "prove".to_owned();
        }
        let query = question.query(budget)?;
        let signature = query.signature();
        let ask = |input: Input| query.ask(input, budget);
        if signature.is_table(&question.input) {
            let mut table = query.table(&question.input, budget)?;
            let count = table.size_hint().1.map(|count| count as f64);
            let row = |(done, input): (usize, Input)| {
                crate::report_progress("computing rows", done as f64, count);
                query.ask(input, &Budget::default().threads(1))
            };
            let reports = table.by_ref().enumerate().map(row).collect::<Result<_, _>>()?;
            return Ok(Self {
                question,
                signature,
                reports,
                printer: Some(Box::new(move |format| table.printer(format))),
            });
        }
        if signature.operands == Operands::Json {
            let lines = question.input.lines().map(|line| Ok(line.to_owned()));
            let reports: Vec<_> =
                query.batch("input", None, lines).map(|input| ask(input?)).collect::<Result<_, _>>()?;
            if reports.is_empty() {
                return Err(Refusal::new("there are no results in this text").into());
            }
            return Ok(Self {
                question,
                signature,
                reports,
                printer: Some(Box::new(move |format| query.printer(format))),
            });
        }
        Ok(Self { reports: vec![ask(question.input.as_str().into())?], question, signature, printer: None })
    }

    pub fn render(&self, format: Format) -> Option<String> {
        let Some(printer) = self.printer.as_ref().map(|printer| printer(format)) else {
            return Some(self.reports.first()?.render(format));
        };
        let rows: String = self.reports.iter().map(|report| printer.row(report)).collect();
        Some(printer.header() + &rows + printer.footer())
    }
}
