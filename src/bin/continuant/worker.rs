//! From one input to what it prints.

use std::panic::{self, AssertUnwindSafe};
use std::time::Duration;

use continuant::query::{Format, Input, Printer, Query, Refusal, Report};
use continuant::{Budget, Error, Warning};

use super::exit::Exit;
use super::messages;
use super::schedule::Work;

pub fn limited(budget: &Budget, time_limit: Option<Duration>) -> Budget {
    time_limit.map_or(budget.clone(), |limit| budget.clone().time_limit(limit))
}

/// What one job prints.
pub struct Rendered {
    pub text: String,
    pub warnings: Vec<Warning>,
    pub diagnostic: String,
    pub exit: Exit,
}

/// Turns inputs into their output.
pub struct Worker {
    pub query: Query,
    /// There is none for a single input.
    pub printer: Option<Printer>,
    pub format: Format,
    pub budget: Budget,
    pub time_limit: Option<Duration>,
    /// What to say if an operand looks like the name of a file.
    pub file_tip: Option<String>,
}

impl Worker {
    fn render(&self, outcome: Result<Report, Refusal>) -> Rendered {
        match outcome.and_then(|report| report.check_format(self.format).map(|()| report)) {
            Ok(report) => Rendered {
                text: self.printer.as_ref().map_or_else(|| report.render(self.format), |printer| printer.row(&report)),
                warnings: report
                    .warnings()
                    .iter()
                    .cloned()
                    .chain(self.file_tip.iter().map(|tip| Warning::new("file", tip)))
                    .collect(),
                diagnostic: String::new(),
                exit: Exit::of(report.status()),
            },
            Err(refusal) => Rendered {
                text: self.printer.as_ref().map(|printer| printer.refused_row(&refusal)).unwrap_or_default(),
                warnings: Vec::new(),
                diagnostic: messages::for_refusal(&match &self.file_tip {
                    Some(tip) => refusal.clone().with_help(tip),
                    None => refusal.clone(),
                }),
                exit: Exit::of_refusal(&refusal),
            },
        }
    }
}

impl Work for Worker {
    type Job = Result<Input, Refusal>;
    type Draft = Report;
    type Result = Rendered;

    fn run(&self, job: Self::Job, threads: usize, on_draft: Option<&(dyn Fn(Report) + Sync)>) -> Rendered {
        let budget = limited(&self.budget, self.time_limit).threads(threads);
        let ask = |input| match on_draft {
            Some(on_draft) => self.query.ask_with_drafts(input, &budget, on_draft),
            None => self.query.ask(input, &budget),
        };
        // A bug in one job must not leave the run waiting for its result.
        let rendered = panic::catch_unwind(AssertUnwindSafe(|| self.render(job.and_then(ask))));
        rendered.unwrap_or_else(|_| self.render(Err(Error::Internal("a computation panicked").into())))
    }

    fn abandon(&self, draft: Report) -> Rendered {
        self.render(Ok(draft))
    }

    fn bytes(rendered: &Rendered) -> usize {
        rendered.text.len()
    }
}
