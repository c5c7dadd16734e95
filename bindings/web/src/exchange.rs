//! One question of the page, with its reports.

use continuant::Budget;
use continuant::query::{Format, Input, Printer, Query, Refusal, Report, is_inequality};

/// An empty text is an option that was not given.
#[derive(Clone, serde::Deserialize)]
pub struct Question {
    pub command: String,
    pub input: String,
    pub over: String,
    pub on: String,
    pub weight: String,
    pub fewest: bool,
    #[serde(default)]
    pub steps: bool,
}

pub struct Exchange {
    pub question: Question,
    pub reports: Vec<Report>,
    /// There is one for a table, and for the verdicts on saved results.
    pub printer: Option<Box<dyn Fn(Format) -> Printer>>,
}

impl Question {
    fn query(&self) -> Result<Query, Refusal> {
        let is_given = |text: &str| !text.trim().is_empty();
        let mut query = Query::new(&self.command)?;
        if is_given(&self.over) {
            query = query.over(&self.over)?;
        }
        for (name, value) in [("on", &self.on), ("weight", &self.weight)] {
            if is_given(value) {
                query = query.option(name, value.as_str())?;
            }
        }
        for (name, is_set) in [("fewest", self.fewest), ("steps", self.steps)] {
            if is_set {
                query = query.flag(name)?;
            }
        }
        Ok(query)
    }

    pub fn is_table(&self) -> bool {
        self.command == "census" || (self.command == "cyclotomic" && self.input.contains(".."))
    }

    pub fn has_steps(&self) -> bool {
        !self.is_table() && Self { steps: true, ..self.clone() }.query().is_ok() && !self.fewest
    }
}

impl Exchange {
    pub fn new(mut question: Question, budget: &Budget) -> Result<Self, Refusal> {
        if question.command == "two-squares" && is_inequality(&question.input) {
            question.command = "prove".to_owned();
        }
        let query = question.query()?;
        let ask = |input: Input| query.ask(input, budget);
        if question.is_table() {
            let mut table = query.table(&question.input, budget)?;
            let count = table.size_hint().1.map(|count| count as f64);
            let row = |(done, input): (usize, Input)| {
                crate::report_progress("computing rows", done as f64, count);
                query.ask(input, &Budget::default().threads(1))
            };
            let reports = table.by_ref().enumerate().map(row).collect::<Result<_, _>>()?;
            return Ok(Self { question, reports, printer: Some(Box::new(move |format| table.printer(format))) });
        }
        if question.command == "verify" {
            let lines = question.input.lines().map(|line| Ok(line.to_owned()));
            let reports: Vec<_> =
                query.batch("input", None, lines).map(|input| ask(input?)).collect::<Result<_, _>>()?;
            if reports.is_empty() {
                return Err(Refusal::new("there are no results in this text"));
            }
            return Ok(Self { question, reports, printer: Some(Box::new(move |format| query.printer(format))) });
        }
        Ok(Self { reports: vec![ask(question.input.as_str().into())?], question, printer: None })
    }

    pub fn render(&self, format: &str) -> Option<String> {
        let format = match format {
            "text" => Format::Text,
            "code" => Format::Code,
            "latex" => Format::Latex,
            "json" => Format::Json,
            "csv" => Format::Csv,
            "coq" => Format::Coq,
            _ => return None,
        };
        let Some(printer) = self.printer.as_ref().map(|printer| printer(format)) else {
            return Some(self.reports.first()?.render(format));
        };
        let rows: String = self.reports.iter().map(|report| printer.row(report)).collect();
        Some(printer.header() + &rows + printer.footer())
    }
}
