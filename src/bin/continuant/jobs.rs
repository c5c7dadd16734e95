//! From the arguments to a stream of jobs, and from each job to its output.

use std::ops::RangeInclusive;
use std::sync::Arc;
use std::time::{Duration, Instant};

use clap::CommandFactory;
use continuant::{Budget, Error, cyclotomic_degree};

use crate::arguments::{Arguments, Command, Settings};
use crate::domains::Domains;
use crate::failure::{Failure, Outcome};
use crate::output::{Output, Rendered};
use crate::plan::{Plan, Supply};
use crate::progress::Progress;
use crate::record::{FORMAT_VERSION, Record, Reply, Status};
use crate::render::{Layout, Renderer};
use crate::request::{Flags, Request, Source, Task};
use crate::schedule::{Schedule, Work};
use crate::{input, verify};

enum Job {
    /// The operands of the command line.
    Operands(Vec<Source>),
    /// One line of a file, with its number.
    Line(usize, Source),
    Order(u64),
}

/// What all the jobs of one run share.
struct Context {
    task: Task,
    flags: Flags,
    root: Option<Source>,
    weight: Option<Source>,
    domains: Domains,
    renderer: Renderer,
    budget: Budget,
    /// For each job. A table has one limit for all its rows, which is in the budget.
    time_limit: Option<Duration>,
}

pub fn run(Arguments { command, settings }: Arguments) -> Outcome<Status> {
    if let Command::Completions { shell } = command {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut Arguments::command(), "continuant", &mut script);
        let mut output = Output::new(Progress::hidden());
        output.write(&String::from_utf8_lossy(&script));
        return output.finish().map(|()| Status::Done);
    }
    let schedule = Schedule::start(settings.threads, settings.time_limit)?;
    let progress = Progress::start();
    let outcome = run_jobs(command, &settings, &schedule, &progress);
    progress.clear();
    outcome
}

fn run_jobs(command: Command, settings: &Settings, schedule: &Schedule, progress: &Progress) -> Outcome<Status> {
    let Plan { task, flags, supply, root, weight } = Plan::of(command)?;
    let layout = match (&supply, &task) {
        (Supply::Orders(orders), _) => Layout::Table(*orders.end()),
        (_, Task::Census(degrees)) => Layout::Table(*degrees.end()),
        (Supply::File(_), _) => Layout::Batch,
        (Supply::Operands(_), _) => Layout::Single,
    };
    let is_table = matches!(supply, Supply::Orders(_));
    let budget = progress.listening(Budget::default().seed(settings.seed));
    let limited = settings.time_limit.map_or(budget.clone(), |limit| budget.clone().time_limit(limit));
    let context = Arc::new(Context {
        root: root.map(|word| Source::from_argument("--root", &word)).transpose()?,
        weight: weight.map(|word| Source::from_argument("--weight", &word)).transpose()?,
        domains: Domains::new(settings.over.as_deref())?,
        renderer: Renderer::new(settings.format, layout, &task, flags),
        budget: if is_table { limited.clone() } else { budget },
        time_limit: settings.time_limit.filter(|_| !is_table),
        task,
        flags,
    });
    if layout != Layout::Single {
        context.domains.prepare(&limited)?;
    }

    let text;
    let (jobs, total): (Box<dyn Iterator<Item = Job>>, u64) = match supply {
        Supply::Operands(words) => {
            let sources = words.iter().map(|word| Source::from_argument("input", word)).collect::<Outcome<_>>()?;
            (Box::new(std::iter::once(Job::Operands(sources))), 1)
        }
        Supply::File(path) => {
            text = input::read(&path)?;
            let count = input::numbered_lines(&text).count() as u64;
            if count == 0 && context.task == Task::Verify {
                return Err(Failure::new(format!("there are no results in {path}")));
            }
            (
                Box::new(
                    input::numbered_lines(&text).map(move |(number, line)| Job::Line(number, Source::new(&path, line))),
                ),
                count,
            )
        }
        Supply::Orders(orders) => {
            let step = if settings.over.is_some() { 1 } else { 4 };
            let orders = checked_orders(orders, step)?;
            (Box::new(orders.clone().map(Job::Order)), orders.size_hint().0 as u64)
        }
    };
    progress.expect_jobs(total);

    let (started, mut output, mut worst) = (Instant::now(), Output::new(progress.clone()), Status::Done);
    let mut header = Some(context.renderer.header());
    schedule.run(&context, jobs, |rendered| {
        // One bad input leaves standard output empty.
        if !rendered.text.is_empty() {
            output.write(&header.take().unwrap_or_default());
        }
        output.emit(&rendered);
        worst = worst.max(if rendered.status == Status::No && layout != Layout::Single {
            Status::Done
        } else {
            rendered.status
        });
        let is_overdue = is_table
            && rendered.status == Status::Unknown
            && settings.time_limit.is_some_and(|limit| started.elapsed() >= limit / 2);
        output.is_open() && !is_overdue
    });
    if header.is_none() || worst == Status::Done {
        output.write(&header.unwrap_or_default());
        output.write(context.renderer.footer());
    }
    output.finish().map(|()| worst)
}

/// The multiples of `step` in the range, if none of them is past a limit.
fn checked_orders(orders: RangeInclusive<u64>, step: u64) -> Outcome<impl Iterator<Item = u64> + Clone> {
    let multiples = (orders.start().div_ceil(step).max(1)..=orders.end() / step).map(move |k| k * step);
    let within = |&order: &u64| order > continuant::limits::CYCLOTOMIC_DEGREE.maximum * step.div_ceil(2);
    multiples.clone().rev().take_while(within).try_for_each(|order| cyclotomic_degree(order).map(drop))?;
    Ok(multiples)
}

/// The two operands of a line, which a comma or semicolon outside all brackets separates.
fn split_pair(line: &Source) -> Outcome<Vec<Source>> {
    let mut depth = 0;
    let separates = |c: char| {
        depth += i64::from("([{".contains(c)) - i64::from(")]}".contains(c));
        depth == 0 && ",;".contains(c)
    };
    let (first, second) =
        line.text.split_once(separates).ok_or_else(|| Failure::new("expected two operands with a comma between"))?;
    Ok([first, second].map(|text| Source::new(&line.origin, text)).into())
}

impl Context {
    fn records(&self, job: &Job) -> Outcome<Vec<Record>> {
        let budget = self.time_limit.map_or(self.budget.clone(), |limit| self.budget.clone().time_limit(limit));
        let pair;
        let sources = match job {
            Job::Line(number, line) if self.task == Task::Verify => {
                return Ok(vec![verify::run(*number, &line.text, &self.domains, budget)?]);
            }
            Job::Line(_, line) if matches!(self.task, Task::Root | Task::Lift | Task::Euclid) => {
                pair = split_pair(line)?;
                &pair[..]
            }
            Job::Line(_, line) => std::slice::from_ref(line),
            Job::Operands(sources) => sources,
            Job::Order(_) => &[],
        };
        let (order, sources) = match (job, &self.task) {
            (Job::Order(order), _) => (*order, sources),
            (_, Task::Cyclotomic) => (sources[0].natural()?, &[][..]),
            _ => (0, sources),
        };
        let (operands, root) = rayon::join(
            || sources.iter().map(Source::parse).collect::<Outcome<_>>(),
            || self.root.as_ref().map(Source::parse).transpose(),
        );
        let (operands, root, weight) = (operands?, root?, self.weight.as_ref().map(Source::parse).transpose()?);
        let request = Request {
            task: self.task.clone(),
            flags: self.flags,
            operands,
            root,
            weight,
            order,
            style: self.renderer.style(),
            budget,
        };
        self.domains.engine_for(&request)?.run(&request)
    }

    fn render(&self, label: Label, records: Outcome<Vec<Record>>) -> Rendered {
        let mut rendered = Rendered::default();
        let records = records.unwrap_or_else(|failure| {
            let blank = Record { line: label.line, order: label.order, ..Record::default() };
            if failure.is_unknown {
                return vec![Record { answer: Some(Reply::Unknown), reason: Some(failure.summary()), ..blank }];
            }
            (rendered.status, rendered.diagnostic) = (Status::Bad, failure.report(label.line));
            label.line.map(|_| Record { error: Some(failure.summary()), ..blank }).into_iter().collect()
        });
        for record in records {
            rendered.status = rendered.status.max(record.status());
            let (command, version) = (Some(self.task.name().to_owned()), Some(FORMAT_VERSION.to_owned()));
            self.renderer.render(Record { command, version, ..record }, &mut rendered.text);
        }
        rendered
    }
}

/// What tells the reader which job an error or a time-out belongs to.
#[derive(Clone, Copy)]
struct Label {
    line: Option<usize>,
    order: Option<u64>,
}

impl Job {
    fn label(&self) -> Label {
        match *self {
            Self::Line(line, _) => Label { line: Some(line), order: None },
            Self::Order(order) => Label { line: None, order: Some(order) },
            Self::Operands(_) => Label { line: None, order: None },
        }
    }
}

impl Work for Context {
    type Job = Job;
    type Result = Rendered;

    fn run(&self, job: &Job) -> Rendered {
        self.render(job.label(), self.records(job))
    }

    fn abandon(&self, job: &Job) -> Rendered {
        self.render(job.label(), Err(Error::OutOfTime.into()))
    }
}
