//! How long a computation may run, where its randomness comes from, and who hears of its progress.

use std::fmt;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::{Error, Result};

/// The time limit, seed and progress hook of a long computation.
///
/// The default has no time limit, and then only integer factoring ever gives up.
///
/// ```
/// use std::time::Duration;
///
/// let budget = continuant::Budget::default().time_limit(Duration::from_secs(5)).seed(7);
/// ```
#[derive(Clone, Default)]
pub struct Budget {
    deadline: Option<Instant>,
    seed: u64,
    listener: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
}

/// How far one stage of a computation has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// A few words for people to read.
    pub stage: &'static str,
    /// The steps taken.
    pub done: u64,
    /// The most steps the stage can take, where that is known.
    pub total: Option<u64>,
}

impl Budget {
    /// Stops work `limit` from now. This replaces the default effort of integer factoring.
    #[must_use]
    pub fn time_limit(mut self, limit: Duration) -> Self {
        const CENTURY: Duration = Duration::from_secs(100 * 365 * 86_400);
        self.deadline = Instant::now().checked_add(limit.min(CENTURY));
        self
    }

    /// Seeds the randomised steps. One seed gives one output, whatever the number of threads.
    #[must_use]
    pub fn seed(mut self, seed: u64) -> Self {
        self.seed = seed;
        self
    }

    /// Calls `listener`, from any thread, as long stages advance.
    #[must_use]
    pub fn on_progress(mut self, listener: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.listener = Some(Arc::new(listener));
        self
    }

    pub(crate) fn has_time_limit(&self) -> bool {
        self.deadline.is_some()
    }

    pub(crate) fn rng(&self) -> fastrand::Rng {
        fastrand::Rng::with_seed(self.seed)
    }

    pub(crate) fn check(&self) -> Result<()> {
        match self.deadline {
            Some(deadline) if Instant::now() >= deadline => Err(Error::OutOfTime),
            _ => Ok(()),
        }
    }

    /// Reports progress, then checks the time.
    pub(crate) fn report(&self, stage: &'static str, done: usize, total: Option<usize>) -> Result<()> {
        if let Some(listener) = &self.listener {
            listener(Progress { stage, done: done as u64, total: total.map(|total| total as u64) });
        }
        self.check()
    }
}

impl fmt::Debug for Budget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Budget").field("deadline", &self.deadline).field("seed", &self.seed).finish_non_exhaustive()
    }
}
