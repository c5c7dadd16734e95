//! `verify`: re-checks saved results.
//!
//! It lives outside the library on purpose. It can reach nothing of the search, only the parser and ring
//! arithmetic, and whatever those cannot settle is handed back to be recomputed and is reported as such.

mod identities;
mod numbers;
mod witnesses;

use continuant::{Budget, Domain, Notation, PolynomialRing, Readable, Style};
pub use identities::{WitnessCheck, divisions, polynomials};
pub use numbers::rationals;
pub use witnesses::{finite_witness, number_field_witness};

use crate::domains::Domains;
use crate::engine::Engine;
use crate::failure::{Failure, Outcome};
use crate::record::{FORMAT_VERSION, Record, Reply, Verdict, text};
use crate::request::{Flags, Request, Source, Task};

/// One saved result, and what has been found of it.
pub struct Audit<'a> {
    pub record: &'a Record,
    pub task: Task,
    pub budget: Budget,
    checked: Vec<&'static str>,
    /// What arithmetic alone cannot settle.
    open: Option<&'static str>,
    fault: Option<&'static str>,
}

pub fn run(line: usize, json: &str, domains: &Domains, budget: Budget) -> Outcome<Record> {
    let record: Record = serde_json::from_str(json).map_err(|error| {
        Failure::new(format!("this is not a saved result: {error}")).with_help("save results with --format json")
    })?;
    if record.version.as_ref().is_some_and(|version| version != FORMAT_VERSION) {
        return Err(Failure::new("this format version is unknown").with_help("a later release may read it"));
    }
    let report = |verdict, reason: String| {
        Ok(Record { line: Some(line), verdict: Some(verdict), reason: Some(reason), ..Record::default() })
    };
    let task = task_of(&record)?;
    if task == Task::Verify || record.error.is_some() || (record.answer == Some(Reply::Unknown) && record.x.is_none()) {
        return report(Verdict::Skipped, "it claims nothing".to_owned());
    }
    let over = Source::new("over", text(&record.over));
    let engine = domains.engine(Some(over.blame(over.text.parse::<Domain>())?), &budget)?;
    let mut audit = Audit { record: &record, task, budget, checked: Vec::new(), open: None, fault: None };
    engine.verify(&mut audit)?;
    if let (None, Some(claim)) = (audit.fault, audit.open)
        && !audit.agrees_with(&*engine)?
    {
        audit.fault = Some(claim);
    }
    match (audit.fault, audit.open) {
        (Some(claim), _) => report(Verdict::False, format!("{claim} is wrong")),
        (None, Some(claim)) if audit.checked.is_empty() => report(Verdict::Recomputed, claim.to_owned()),
        (None, Some(claim)) => report(Verdict::Recomputed, format!("{claim} (verified: {})", audit.checked.join(", "))),
        (None, None) if audit.checked.is_empty() => report(Verdict::Skipped, "it claims nothing".to_owned()),
        (None, None) => report(Verdict::Verified, audit.checked.join(", ")),
    }
}

fn task_of(record: &Record) -> Outcome<Task> {
    let form = Source::new("form", record.form.as_deref().unwrap_or("x^2+y^2"));
    let degree = record.degree.unwrap_or(0) as u64;
    let tasks = [
        Task::TwoSquares,
        Task::Check,
        Task::Cyclotomic,
        Task::Census(degree..=degree),
        Task::Root,
        Task::Lift,
        Task::Euclid,
        Task::Eval,
        Task::Factor,
        Task::Expand,
        Task::ThreeSquares,
        Task::FourSquares(form.blame(form.text.parse())?),
        Task::Verify,
    ];
    tasks
        .into_iter()
        .find(|task| task.name() == text(&record.command))
        .ok_or_else(|| Failure::new("the command is missing or unknown"))
}

/// The value of a key that this kind of result must have.
pub fn required<'a, T>(key: &'a Option<T>, name: &str) -> Outcome<&'a T> {
    key.as_ref().ok_or_else(|| Failure::new(format!("the key `{name}` is missing")))
}

impl Audit<'_> {
    /// Notes a claim, and returns whether it and all before it hold.
    pub fn claim(&mut self, what: &'static str, holds: bool) -> bool {
        if !holds {
            self.fault.get_or_insert(what);
        } else if !self.checked.contains(&what) {
            self.checked.push(what);
        }
        self.fault.is_none()
    }

    pub fn recompute(&mut self, what: &'static str) {
        self.open = Some(what);
    }

    pub fn read<R: Readable>(&self, ring: &R, formula: &str) -> Outcome<R::Element> {
        Source::new("result", formula).parse()?.evaluate(ring, &self.budget)
    }

    pub fn read_key<R: Readable>(&self, ring: &R, key: &Option<String>, name: &str) -> Outcome<R::Element> {
        self.read(ring, required(key, name)?)
    }

    pub fn read_all<R: Readable>(&self, ring: &R, formulas: &[String]) -> Outcome<Vec<R::Element>> {
        formulas.iter().map(|formula| self.read(ring, formula)).collect()
    }

    /// The polynomials in the one variable that the main keys must share.
    pub fn ring<F: Notation>(&self, field: &F) -> Outcome<PolynomialRing<F>> {
        let Record { input, phi, x, y, weight, m, z, gcd, value, .. } = self.record;
        let formulas = [input, phi, x, y, weight, m, z, gcd, value]
            .into_iter()
            .flatten()
            .chain(self.record.operands.iter().flatten());
        // Powers descend, so the first few terms show the variable.
        let opening = |formula: &String| match formula.match_indices(' ').nth(200).filter(|_| !formula.contains('(')) {
            Some((end, _)) => Source::new("result", formula[..end].trim_end_matches(['+', '-', ' '])),
            None => Source::new("result", formula),
        };
        self.request(&formulas.map(opening).collect::<Vec<_>>(), None)?.ring(field)
    }

    fn request<'s>(&self, operands: &'s [Source], weight: Option<&'s Source>) -> Outcome<Request<'s>> {
        let record = self.record;
        let has_table = record.steps.as_ref().is_some_and(|steps| steps.factors.is_some());
        Ok(Request {
            task: self.task.clone(),
            flags: Flags {
                all: record.all.is_some(),
                proper: record.proper == Some(true),
                count: record.count.is_some(),
                steps: has_table,
            },
            operands: operands.iter().map(Source::parse).collect::<Outcome<_>>()?,
            root: None,
            weight: weight.map(Source::parse).transpose()?,
            order: record.order.unwrap_or(0),
            style: Style::Code,
            budget: self.budget.clone(),
        })
    }

    /// Runs the command again, and compares what does not depend on the choice of x and y.
    fn agrees_with(&self, engine: &dyn Engine) -> Outcome<bool> {
        let saved = self.record;
        // Saved factors come back as typed ones, since without them a number might not factor again.
        let hints = saved.hints.iter().flatten().chain(saved.factors.iter().flatten().map(|(factor, _)| factor));
        let hints: String = hints.map(|hint| format!("*({hint})^0")).collect();
        let input = saved.input.as_ref().map(|input| Source::new("result", &format!("({input}){hints}")));
        let weight = saved.weight.as_ref().map(|weight| Source::new("result", weight));
        if input.is_none() && !matches!(self.task, Task::Cyclotomic | Task::Census(_)) {
            return Err(Failure::new("the key `input` is missing"));
        }
        let fresh = engine.run(&self.request(input.as_slice(), weight.as_ref())?)?.pop().unwrap_or_default();
        if fresh.answer == Some(Reply::Unknown) {
            return Err(Failure::unknown(format!("it could not be recomputed: {}", text(&fresh.reason))));
        }
        let table = |record: &Record| {
            record.steps.as_ref().and_then(|steps| serde_json::to_value(steps.factors.as_ref()?).ok())
        };
        let factor_count = |record: &Record| record.factors.as_ref().map(Vec::len);
        Ok((fresh.answer, &fresh.count, factor_count(&fresh), table(&fresh))
            == (saved.answer, &saved.count, factor_count(saved), table(saved)))
    }
}
