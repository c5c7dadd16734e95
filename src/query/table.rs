//! The rows of a range of orders or degrees.

use super::command::Rows;
use super::input::Content;
use super::record::Record;
use super::report::Layout;
use super::{Format, Input, Printer, Report};

/// The rows of a table, as inputs for the [`Query`](super::Query) that made it. They can be asked about in any order.
#[derive(Debug)]
pub struct Table {
    pub(super) rows: Rows,
    pub(super) blank: Report,
    pub(super) last: u64,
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
