//! One run of the program: from the arguments to a stream of jobs, and from their output to an exit status.

use std::panic::{self, AssertUnwindSafe};
use std::time::{Duration, Instant};

use clap::CommandFactory;
use continuant::query::{Format, Input, Printer, Query, Refusal, Report};
use continuant::{Budget, Error};

use crate::arguments::{Arguments, Settings};
use crate::exit::Exit;
use crate::files::Lines;
use crate::messages;
use crate::output::Output;
use crate::plan::{Plan, Supply, read_words};
use crate::progress::Progress;
use crate::schedule::{Jobs, Schedule, Sink, Work};

const MOST_THREADS: usize = 1024;

pub fn run(Arguments { command, settings }: Arguments) -> Result<Exit, Refusal> {
    let plan = match Plan::of(command) {
        Ok(plan) => plan,
        Err(shell) => return print_completions(shell),
    };
    let progress = Progress::start();
    let outcome = run_plan(&plan, &settings, &progress);
    progress.clear();
    outcome
}

fn print_completions(shell: clap_complete::Shell) -> Result<Exit, Refusal> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "continuant", &mut script);
    let mut output = Output::new(Progress::hidden());
    output.write(&String::from_utf8_lossy(&script));
    output.finish().map(|()| Exit::Done)
}

fn run_plan(plan: &Plan, settings: &Settings, progress: &Progress) -> Result<Exit, Refusal> {
    let (query, format) = (plan.query(settings.over.as_deref())?, settings.format.into());
    let budget =
        progress.listening(Budget::default().seed(settings.seed).threads(settings.threads.map_or(0, usize::from)));
    let (started, threads) = (Instant::now(), budget.thread_count().min(MOST_THREADS));
    let from_now = limited(&budget, settings.time_limit);

    let (jobs, printer): (Jobs<_>, _) = match &plan.supply {
        Supply::Operands(words) => (Box::new(std::iter::once(Ok(read_words("input", words)?))), None),
        Supply::File(path) => {
            query.prepare(&from_now)?;
            let (lines, path) = (Lines::open(path)?, path.clone());
            let input = move |(number, text)| Input::named([(path.as_str(), text)]).on_line(number);
            (Box::new(lines.map(move |line| line.map(&input))), Some(query.printer(format)))
        }
        Supply::Range(range) => {
            let table = query.table(range, &from_now)?;
            let printer = table.printer(format);
            (Box::new(table.map(Ok)), Some(printer))
        }
    };
    progress.expect_jobs(jobs.size_hint().1);

    // A table has one time limit for all its rows, and any other input has its own.
    let is_table = matches!(plan.supply, Supply::Range(_));
    let (budget, time_limit) = if is_table { (from_now, None) } else { (budget, settings.time_limit) };
    let document = Document {
        output: Output::new(progress.clone()),
        progress: progress.clone(),
        header: Some(printer.as_ref().map(Printer::header).unwrap_or_default()),
        footer: printer.as_ref().map_or("", Printer::footer),
        is_single: printer.is_none(),
        table_deadline: settings.time_limit.filter(|_| is_table).and_then(|limit| started.checked_add(limit)),
        count: 0,
        worst: Exit::Done,
    };
    let asker = Asker { query, printer, format, budget, time_limit };
    let mut document = Schedule { threads, time_limit: settings.time_limit }.run(asker, jobs, document)?;
    match (&plan.supply, document.count) {
        (Supply::File(path), 0) if plan.name == "verify" => {
            return Err(Refusal::new(format!("there are no results in {path}")));
        }
        (Supply::File(path), 0) => document.output.diagnose(&format!("Warning: there are no inputs in {path}\n")),
        _ => {}
    }
    document.finish()
}

fn limited(budget: &Budget, time_limit: Option<Duration>) -> Budget {
    time_limit.map_or(budget.clone(), |limit| budget.clone().time_limit(limit))
}

/// What one job prints.
struct Rendered {
    text: String,
    diagnostic: String,
    exit: Exit,
}

/// Turns inputs into their output.
struct Asker {
    query: Query,
    /// There is none for a single input.
    printer: Option<Printer>,
    format: Format,
    budget: Budget,
    time_limit: Option<Duration>,
}

impl Asker {
    fn render(&self, outcome: Result<Report, Refusal>) -> Rendered {
        match outcome {
            Ok(report) => Rendered {
                text: self.printer.as_ref().map_or_else(|| report.render(self.format), |printer| printer.row(&report)),
                diagnostic: String::new(),
                exit: Exit::of(report.status()),
            },
            Err(refusal) => Rendered {
                text: self.printer.as_ref().map(|printer| printer.refused_row(&refusal)).unwrap_or_default(),
                diagnostic: messages::for_refusal(&refusal),
                exit: Exit::of_refusal(&refusal),
            },
        }
    }
}

impl Work for Asker {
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

/// The output as a whole, and how it has gone so far.
struct Document {
    output: Output,
    progress: Progress,
    /// It waits for the first result, so that one bad input leaves standard output empty.
    header: Option<String>,
    footer: &'static str,
    is_single: bool,
    /// A table ends with the first unknown row after this.
    table_deadline: Option<Instant>,
    count: usize,
    worst: Exit,
}

impl Sink<Rendered> for Document {
    fn take(&mut self, rendered: Rendered) -> bool {
        if let Some(header) = self.header.take_if(|_| !rendered.text.is_empty()) {
            self.output.write(&header);
        }
        self.output.diagnose(&rendered.diagnostic);
        self.output.write(&rendered.text);
        self.progress.finish_job();
        self.count += 1;
        if self.is_single || rendered.exit != Exit::No {
            self.worst = self.worst.max(rendered.exit);
        }
        let is_overdue = rendered.exit == Exit::Unknown && self.table_deadline.is_some_and(|end| Instant::now() >= end);
        self.output.is_open() && !is_overdue
    }

    fn flush(&mut self) {
        self.output.flush();
    }
}

impl Document {
    fn finish(mut self) -> Result<Exit, Refusal> {
        if self.header.is_none() || self.worst == Exit::Done {
            self.output.write(&self.header.unwrap_or_default());
            self.output.write(self.footer);
        }
        self.output.finish().map(|()| self.worst)
    }
}
