//! A command with its options, and its tables.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use continuant::query::{self, Input};
use continuant::{Budget, Error};
use pyo3::prelude::*;

use crate::formula::operand;
use crate::report::Report;
use crate::running::{InputError, guarded, interruptibly, refused};

/// A question about one word is first given so long on the caller's thread, since starting another takes longer than
/// most answers.
const GLANCE: Duration = Duration::from_millis(5);

#[pyclass(frozen)]
#[derive(Clone)]
pub struct Query {
    query: query::Query,
    budget: Budget,
    time_limit: Option<Duration>,
    /// Whether the domain and the options cannot be long to set up.
    is_plain: bool,
}

#[pymethods]
impl Query {
    #[new]
    fn new(
        command: &str,
        over: Option<&str>,
        flags: Vec<String>,
        options: Vec<(String, Bound<'_, PyAny>)>,
        budget: (Option<f64>, usize, u64),
    ) -> PyResult<Self> {
        let (time_limit, threads, seed) = budget;
        let mut query = query::Query::new(command).map_err(refused)?;
        for (name, value) in &options {
            query = query.option(name, operand(value)?).map_err(refused)?;
        }
        query = flags.iter().try_fold(query, |query, name| query.flag(name)).map_err(refused)?;
        if let Some(domain) = over {
            query = guarded(|| query.over(domain))?.map_err(refused)?;
        }
        let time_limit = time_limit.map(Duration::try_from_secs_f64).transpose();
        let time_limit = time_limit.map_err(|_| InputError::new_err("the time limit must be a number of seconds"))?;
        let (budget, is_plain) = (Budget::default().threads(threads).seed(seed), over.is_none() && options.is_empty());
        Ok(Self { query, budget, time_limit, is_plain })
    }

    fn ask(&self, py: Python<'_>, operands: Vec<Bound<'_, PyAny>>) -> PyResult<Report> {
        let input: Input = operands.iter().map(operand).collect::<PyResult<_>>()?;
        if self.is_plain && self.time_limit.is_none() && operands.iter().all(|n| n.extract::<i64>().is_ok()) {
            let budget = self.budget.clone().threads(1).time_limit(GLANCE);
            let outcome = py.detach(|| guarded(|| self.query.ask(input.clone(), &budget)))?;
            if budget.check().is_ok() {
                return outcome.map(Report).map_err(refused);
            }
        }
        self.answer(py, input)
    }

    /// One report for each input that the lines of a text hold.
    fn batch(&self, py: Python<'_>, text: &str) -> PyResult<Vec<Report>> {
        let inputs = self.query.batch("input", None, text.lines().map(|line| Ok(line.to_owned())));
        guarded(|| inputs.collect::<Vec<_>>())?
            .into_iter()
            .map(|input| self.answer(py, input.map_err(refused)?))
            .collect()
    }

    fn is_table(&self, input: &str) -> bool {
        self.query.signature().is_table(input)
    }

    fn table(&self, py: Python<'_>, range: String) -> PyResult<Table> {
        let query = self.query.clone();
        let rows = interruptibly(py, self.budget.clone(), self.time_limit, move |budget| query.table(&range, budget))?;
        let rows = rows.unwrap_or_else(|| Err(Error::OutOfTime.into())).map_err(refused)?;
        Ok(Table { query: self.clone(), rows: Mutex::new(rows) })
    }
}

impl Query {
    fn answer(&self, py: Python<'_>, input: Input) -> PyResult<Report> {
        let (query, draft) = (self.query.clone(), Arc::new(Mutex::new(None)));
        let (shared, needs_drafts) = (draft.clone(), self.time_limit.is_some());
        let keep = move |report| *shared.lock().unwrap_or_else(PoisonError::into_inner) = Some(report);
        let ask = move |budget: &Budget| {
            if needs_drafts { query.ask_with_drafts(input, budget, keep) } else { query.ask(input, budget) }
        };
        let last_draft =
            || draft.lock().unwrap_or_else(PoisonError::into_inner).take().ok_or_else(|| Error::OutOfTime.into());
        interruptibly(py, self.budget.clone(), self.time_limit, ask)?
            .unwrap_or_else(last_draft)
            .map(Report)
            .map_err(refused)
    }
}

/// Each row is computed when it is asked for.
#[pyclass(frozen)]
pub struct Table {
    query: Query,
    rows: Mutex<query::Table>,
}

#[pymethods]
impl Table {
    fn __iter__(this: PyRef<'_, Self>) -> PyRef<'_, Self> {
        this
    }

    fn __next__(&self, py: Python<'_>) -> PyResult<Option<Report>> {
        let row = self.rows.lock().unwrap_or_else(PoisonError::into_inner).next();
        row.map(|row| self.query.answer(py, row)).transpose()
    }
}
