//! One run of the program: from the arguments to a stream of jobs, and from their output to an exit status.

use std::ops::RangeInclusive;
use std::sync::Arc;
use std::time::Instant;

use clap::CommandFactory;
use continuant::{Budget, cyclotomic_degree};

use crate::arguments::{Arguments, Command, Settings};
use crate::domains::Domains;
use crate::failure::{Failure, Outcome};
use crate::input;
use crate::jobs::{Context, Job};
use crate::output::{Output, diagnose};
use crate::plan::{Plan, Supply};
use crate::progress::Progress;
use crate::record::Status;
use crate::render::{Layout, Renderer};
use crate::request::{Source, Task};
use crate::schedule::Schedule;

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
            match (count, &context.task) {
                (0, Task::Verify) => return Err(Failure::new(format!("there are no results in {path}"))),
                (0, _) => diagnose(&format!("Warning: there are no inputs in {path}\n")),
                _ => {}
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
    schedule.run(&context, jobs, total, |rendered| {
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
