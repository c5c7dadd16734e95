//! The report that stands if the work on a question is given up.

use std::sync::{Mutex, PoisonError};

use crate::Warning;
use crate::query::report::record::Record;

/// The question as far as it has been read, and the doubts about that reading.
#[derive(Clone, Default)]
pub struct Reading {
    pub record: Record,
    pub warnings: Vec<Warning>,
}

pub struct Draft<'a> {
    reading: Mutex<Reading>,
    /// Is shown each change, for a caller that may stop waiting.
    watcher: Option<&'a (dyn Fn(Reading) + Sync)>,
}

impl<'a> Draft<'a> {
    pub fn new(reading: Reading, watcher: Option<&'a (dyn Fn(Reading) + Sync)>) -> Self {
        let draft = Self { reading: Mutex::new(reading), watcher };
        draft.amend(|_| {});
        draft
    }

    pub fn amend(&self, change: impl FnOnce(&mut Reading)) {
        let mut reading = self.reading.lock().unwrap_or_else(PoisonError::into_inner);
        change(&mut reading);
        self.watcher.inspect(|watcher| watcher(reading.clone()));
    }

    pub fn warn(&self, warning: Warning) {
        self.amend(|Reading { warnings, .. }| {
            if !warnings.contains(&warning) {
                warnings.push(warning);
            }
        });
    }

    pub fn into_reading(self) -> Reading {
        self.reading.into_inner().unwrap_or_else(PoisonError::into_inner)
    }
}
