//! The count of work after which a search gives up, unless a time limit does that.

use std::cell::Cell;

use crate::algebra::{Budget, Error, Result};

/// In the units of [`GlobalRing::cost`](super::GlobalRing::cost): some seconds.
const DEFAULT_EFFORT: u64 = 1 << 25;

/// The clock is read about once a millisecond.
const CHECK_BITS: u32 = 14;

pub const LONG_PERIOD: &str = "the continued fraction of sqrt(-H) has a period that is out of reach";
pub const MANY_ROOTS: &str = "the input has too many square roots of -H to try them all";

pub struct Effort<'a> {
    pub budget: &'a Budget,
    spent: Cell<u64>,
}

impl<'a> Effort<'a> {
    pub fn new(budget: &'a Budget) -> Self {
        Self { budget, spent: Cell::new(0) }
    }

    /// Goes on, or gives up for this reason.
    pub fn spend(&self, cost: u64, reason: &'static str) -> Result<()> {
        let before = self.spent.replace(self.spent.get() + cost);
        if before >> CHECK_BITS != self.spent.get() >> CHECK_BITS {
            self.budget.report("trying classes", (before >> CHECK_BITS) as usize, None)?;
        }
        if before > DEFAULT_EFFORT && !self.budget.has_time_limit() { Err(Error::Undecided(reason)) } else { Ok(()) }
    }
}
