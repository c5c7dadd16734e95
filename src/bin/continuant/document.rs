//! The output as a whole, and how the run has gone so far.

use std::collections::HashSet;
use std::time::Instant;

use continuant::query::{Printer, Refusal};

use super::exit::Exit;
use super::output::Output;
use super::progress::Progress;
use super::schedule::Sink;
use super::worker::Rendered;

pub struct Document {
    pub output: Output,
    progress: Progress,
    /// It waits for the first result, so that one bad input leaves standard output empty.
    header: Option<String>,
    footer: &'static str,
    has_no: bool,
    /// The topics of the warnings so far.
    warned: HashSet<&'static str>,
    /// A table ends with the first unknown row after this.
    table_deadline: Option<Instant>,
    pub count: usize,
    worst: Exit,
}

impl Sink<Rendered> for Document {
    fn take(&mut self, rendered: Rendered) -> bool {
        if let Some(header) = self.header.take_if(|_| !rendered.text.is_empty()) {
            self.output.write(&header);
        }
        for warning in rendered.warnings.iter().filter(|warning| self.warned.insert(warning.topic)) {
            self.output.diagnose(&format!("Warning: {warning}\n"));
        }
        self.output.diagnose(&rendered.diagnostic);
        self.output.write(&rendered.text);
        self.progress.finish_job();
        self.count += 1;
        match rendered.exit {
            Exit::No => self.has_no = true,
            exit => self.worst = self.worst.max(exit),
        }
        let is_overdue = rendered.exit == Exit::Unknown && self.table_deadline.is_some_and(|end| Instant::now() >= end);
        self.output.is_open() && !is_overdue
    }

    fn flush(&mut self) {
        self.output.flush();
    }
}

impl Document {
    pub fn new(printer: Option<&Printer>, progress: &Progress, table_deadline: Option<Instant>) -> Self {
        Self {
            output: Output::new(progress.clone()),
            progress: progress.clone(),
            header: Some(printer.map(Printer::header).unwrap_or_default()),
            footer: printer.map_or("", Printer::footer),
            has_no: false,
            warned: HashSet::new(),
            table_deadline,
            count: 0,
            worst: Exit::Done,
        }
    }

    /// A "no" is the exit status only of a `single` question.
    pub fn finish(mut self, is_single: bool) -> Result<Exit, Refusal> {
        if self.header.is_none() || self.worst == Exit::Done {
            self.output.write(&self.header.unwrap_or_default());
            self.output.write(self.footer);
        }
        self.output.finish().map(|()| if is_single && self.has_no { Exit::No } else { self.worst })
    }
}
