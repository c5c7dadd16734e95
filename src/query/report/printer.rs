//! Many results as one document.

use super::Layout;
use super::record::Record;
use crate::query::commands::command::Rows;
use crate::query::question::input::Content;
use crate::query::{Format, Input, Refusal, Report};

/// Lays out the results of a batch or a table: the header, then each row as it comes, then the footer.
///
/// ```
/// use continuant::query::{Format, Query};
///
/// let (query, budget) = (Query::new("cyclotomic")?, continuant::Budget::default());
/// let table = query.table("4..8", &budget)?;
/// let printer = table.printer(Format::Csv);
/// let mut csv = printer.header();
/// for row in table {
///     csv += &printer.row(&query.ask(row, &budget)?);
/// }
/// assert_eq!((csv + printer.footer()).lines().last(), Some("ZZ,8,4,1,1,1,yes,X^4 + 1,X^2,1,,"));
/// # Ok::<(), continuant::query::Refusal>(())
/// ```
#[derive(Clone, Debug)]
pub struct Printer {
    /// A report that has its command and nothing else.
    pub(crate) blank: Report,
    pub(crate) layout: Layout,
    pub(crate) format: Format,
}

impl Printer {
    /// What comes before the first row. It may be empty.
    pub fn header(&self) -> String {
        self.layout.header(self.blank.command, self.blank.columns, self.format)
    }

    /// One result, with its line ending.
    pub fn row(&self, report: &Report) -> String {
        report.row(self.layout, self.blank.columns, self.format)
    }

    /// The row that keeps the place of a bad line. Input that was not a line has none.
    pub fn refused_row(&self, refusal: &Refusal) -> String {
        let Some(line) = refusal.line else { return String::new() };
        let record = Record { line: Some(line), error: Some(refusal.to_string()), ..self.blank.record.clone() };
        self.row(&Report { record, ..self.blank.clone() })
    }

    /// What comes after the last row. It may be empty.
    pub fn footer(&self) -> &'static str {
        self.layout.footer(self.blank.command, self.format)
    }
}

/// The rows of a table, as inputs for the [`Query`](crate::query::Query) that made it. They can be asked about in any order.
#[derive(Debug)]
pub struct Table {
    pub(crate) rows: Rows,
    pub(crate) blank: Report,
    pub(crate) last: u64,
}

impl Table {
    /// The layout for these rows.
    pub fn printer(&self, format: Format) -> Printer {
        Printer { blank: self.blank.clone(), layout: Layout::Table(self.last), format }
    }
}

impl Iterator for Table {
    type Item = Input;

    fn next(&mut self) -> Option<Input> {
        let command = self.blank.record.command.clone();
        let content = match &mut self.rows {
            Rows::Separate(numbers) => Content::Number(numbers.next()?),
            Rows::Computed(rows) => Content::Computed(Box::new(Record { command, ..rows.next()? })),
        };
        Some(content.into_input())
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        match &self.rows {
            Rows::Separate(numbers) => numbers.size_hint(),
            Rows::Computed(rows) => rows.size_hint(),
        }
    }
}
