//! Many results as one document.

use super::record::Record;
use super::report::Layout;
use super::{Format, Refusal, Report};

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
    pub(super) blank: Report,
    pub(super) layout: Layout,
    pub(super) format: Format,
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
