//! From a record to its lines of output.

mod csv;
mod pen;
mod prose;
mod reason;
mod steps;
mod table;

use continuant::Style;
use pen::Pen;

use crate::arguments::Format;
use crate::record::Record;
use crate::request::{Flags, Task};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    Single,
    /// One line of output for each line of input.
    Batch,
    /// Rows up to this order or degree.
    Table(u64),
}

pub struct Renderer {
    format: Format,
    layout: Layout,
    task: Task,
    columns: Vec<&'static str>,
}

impl Renderer {
    pub fn new(format: Format, layout: Layout, task: &Task, flags: Flags) -> Self {
        Self { format, layout, task: task.clone(), columns: csv::columns(task, flags, layout == Layout::Batch) }
    }

    pub fn style(&self) -> Style {
        match self.format {
            Format::Text => Style::Text,
            Format::Latex => Style::Latex,
            Format::Json | Format::Csv => Style::Code,
        }
    }

    /// The last order or degree, if the output is a table for people. Any cyclotomic LaTeX is one, so that it breaks.
    fn table_end(&self) -> Option<u64> {
        match (self.format, self.layout) {
            (Format::Text | Format::Latex, Layout::Table(end)) => Some(end),
            (Format::Latex, _) if self.task == Task::Cyclotomic => Some(0),
            _ => None,
        }
    }

    pub fn header(&self) -> String {
        match self.table_end() {
            Some(end) => table::header(Pen(self.style()), &self.task, end),
            None if self.format == Format::Csv => csv::line(&self.columns),
            None => String::new(),
        }
    }

    pub fn footer(&self) -> &'static str {
        if self.format == Format::Latex && self.table_end().is_some() { table::LATEX_FOOTER } else { "" }
    }

    pub fn render(&self, mut record: Record, out: &mut String) {
        let pen = Pen(self.style());
        record.reason = reason::of(pen, &record).or_else(|| record.reason.take().map(|reason| pen.words(&reason)));
        let lines = match (self.format, self.table_end()) {
            (Format::Json, _) => json(record),
            (Format::Csv, _) => csv::row(&self.columns, &record),
            (_, Some(end)) => table::row(pen, &self.task, &record, end),
            (Format::Latex, None) => prose::lines(pen, &self.task, &record).join("\n\n") + "\n\n",
            (Format::Text, None) if self.layout == Layout::Batch && record.steps.is_none() => {
                prose::lines(pen, &self.task, &record).join("; ") + "\n"
            }
            (Format::Text, None) => prose::lines(pen, &self.task, &record).join("\n") + "\n",
        };
        if out.is_empty() { *out = lines } else { out.push_str(&lines) }
    }
}

/// A long formula needs no escaping, so it is put in at the end without being scanned.
fn json(mut record: Record) -> String {
    const LONG: usize = 1000;
    let formulas = [("input", &mut record.input), ("phi", &mut record.phi), ("x", &mut record.x), ("y", &mut record.y)];
    let long: Vec<_> =
        formulas.into_iter().filter_map(|(key, text)| Some((key, text.take_if(|text| text.len() > LONG)?))).collect();
    let mut line = serde_json::to_string(&record).unwrap_or_default();
    line.pop();
    line.reserve(long.iter().map(|(_, text)| text.len() + 16).sum());
    long.iter().for_each(|(key, text)| line.extend([",\"", key, "\":\"", text, "\""]));
    line + "}\n"
}
