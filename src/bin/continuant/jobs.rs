//! From one job to its output.

use std::time::Duration;

use continuant::{Budget, Error, Style};

use crate::domains::Domains;
use crate::failure::{Failure, Outcome};
use crate::output::Rendered;
use crate::record::{FORMAT_VERSION, Record, Reply, Status};
use crate::render::Renderer;
use crate::request::{Flags, Request, Source, Task};
use crate::schedule::Work;
use crate::verify;

/// An input is expanded again for an "unknown" only if it is this short, and only for this long.
const RESTATING_BYTES: usize = 1 << 22;
const RESTATING_TIME: Duration = Duration::from_millis(100);

pub enum Job {
    /// The operands of the command line.
    Operands(Vec<Source>),
    /// One line of a file, with its number.
    Line(usize, Source),
    Order(u64),
}

/// What all the jobs of one run share.
pub struct Context {
    pub task: Task,
    pub flags: Flags,
    pub root: Option<Source>,
    pub weight: Option<Source>,
    pub domains: Domains,
    pub renderer: Renderer,
    pub budget: Budget,
    /// For each job. A table has one limit for all its rows, which is in the budget.
    pub time_limit: Option<Duration>,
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

    /// The domain and the input of a job that was given up, as far as they can be had at once.
    fn restate(&self, job: &Job) -> Record {
        let expand = |source: &Source| {
            let (budget, domains) = (Budget::default().time_limit(RESTATING_TIME), &self.domains);
            let operands = vec![source.parse().ok()?];
            let request = Request {
                task: Task::Expand,
                flags: self.flags,
                operands,
                root: None,
                weight: None,
                order: 0,
                style: self.renderer.style(),
                budget,
            };
            domains.engine_for(&request).ok()?.run(&request).ok()?.pop()
        };
        let source = match job {
            Job::Operands(sources) => sources.first(),
            Job::Line(_, line) => Some(line),
            Job::Order(_) => None,
        };
        let has_input = matches!(
            self.task,
            Task::TwoSquares | Task::Check | Task::Factor | Task::ThreeSquares | Task::FourSquares(_)
        );
        let stated = source.filter(|source| has_input && source.text.len() <= RESTATING_BYTES).and_then(expand);
        stated.or_else(|| Some(Record { input: None, ..expand(&Source::new("input", "0"))? })).unwrap_or_default()
    }

    fn render(&self, job: &Job, records: Outcome<Vec<Record>>) -> Rendered {
        let (line, order) = match *job {
            Job::Line(line, _) => (Some(line), None),
            Job::Order(order) => (None, Some(order)),
            Job::Operands(_) => (None, None),
        };
        let mut rendered = Rendered::default();
        let records = records.unwrap_or_else(|failure| {
            if failure.is_unknown {
                let stated = if self.renderer.style() == Style::Code { self.restate(job) } else { Record::default() };
                return vec![Record {
                    line,
                    order,
                    answer: Some(Reply::Unknown),
                    reason: Some(failure.summary()),
                    ..stated
                }];
            }
            (rendered.status, rendered.diagnostic) = (Status::Bad, failure.report(line));
            line.map(|_| Record { line, error: Some(failure.summary()), ..Record::default() }).into_iter().collect()
        });
        for record in records {
            rendered.status = rendered.status.max(record.status());
            let (command, version) = (Some(self.task.name().to_owned()), Some(FORMAT_VERSION.to_owned()));
            self.renderer.render(Record { command, version, ..record }, &mut rendered.text);
        }
        rendered
    }
}

impl Work for Context {
    type Job = Job;
    type Result = Rendered;

    fn run(&self, job: &Job) -> Rendered {
        self.render(job, self.records(job))
    }

    fn abandon(&self, job: &Job) -> Rendered {
        self.render(job, Err(Error::OutOfTime.into()))
    }
}
