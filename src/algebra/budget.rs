//! How long a computation may run and on how many threads, where its randomness comes from, and who hears of its
//! progress.

use std::fmt;
use std::num::NonZeroUsize;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use web_time::Instant;

use super::{Error, Result, team};

/// The time limit, cancellation, threads, seed and progress hook of a long computation.
///
/// The default has no time limit, and then only integer factoring ever gives up. Each call that is given a budget
/// starts and ends its own threads. Operations that take none, such as a product, stay on the calling thread.
///
/// ```
/// use std::time::Duration;
///
/// let budget = continuant::Budget::default().time_limit(Duration::from_secs(5)).seed(7);
/// ```
#[derive(Clone, Default)]
pub struct Budget {
    deadline: Option<Instant>,
    cancellation: Option<Arc<AtomicBool>>,
    threads: Option<NonZeroUsize>,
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

    /// Stops work with [`Error::Cancelled`] once `flag` is set, by another thread or by a signal handler.
    ///
    /// ```
    /// use std::sync::Arc;
    /// use std::sync::atomic::{AtomicBool, Ordering};
    ///
    /// let stop = Arc::new(AtomicBool::new(false));
    /// let budget = continuant::Budget::default().cancel_on(stop.clone());
    /// stop.store(true, Ordering::Relaxed);
    /// assert_eq!(budget.check(), Err(continuant::Error::Cancelled));
    /// ```
    #[must_use]
    pub fn cancel_on(mut self, flag: Arc<AtomicBool>) -> Self {
        self.cancellation = Some(flag);
        self
    }

    /// Uses at most `count` threads. The default, or 0, is all cores, and inside a rayon pool the calling thread alone.
    #[must_use]
    pub fn threads(mut self, count: usize) -> Self {
        self.threads = NonZeroUsize::new(count);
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

    /// How many threads a call from this thread may use.
    pub fn thread_count(&self) -> usize {
        team::size_for(self.threads)
    }

    /// Whether work may go on.
    ///
    /// # Errors
    /// [`Error::Cancelled`] and [`Error::OutOfTime`].
    pub fn check(&self) -> Result<()> {
        if self.cancellation.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            return Err(Error::Cancelled);
        }
        match self.deadline {
            Some(deadline) if Instant::now() >= deadline => Err(Error::OutOfTime),
            _ => Ok(()),
        }
    }

    /// Lets `work` use this budget's threads. Every public function that can share its work goes through here.
    pub(crate) fn with_threads<T>(&self, work: impl FnOnce() -> T) -> T {
        team::within_call(self.threads, work)
    }

    pub(crate) fn has_time_limit(&self) -> bool {
        self.deadline.is_some()
    }

    pub(crate) fn rng(&self) -> fastrand::Rng {
        fastrand::Rng::with_seed(self.seed)
    }

    /// Repeats a random `attempt` until it succeeds. With a chance of 1/8 or more each time, the chance of running out
    /// of attempts is below `(7/8)^1000 < 2^−190`, so that means a bug, which must not show as a hang.
    pub(crate) fn retry<T>(&self, mut attempt: impl FnMut() -> Result<Option<T>>) -> Result<T> {
        const MAX_ATTEMPTS: usize = 1000;
        for _ in 0..MAX_ATTEMPTS {
            self.check()?;
            if let Some(found) = attempt()? {
                return Ok(found);
            }
        }
        Err(Error::Internal("a random search found nothing"))
    }

    /// Reports progress, then checks that work may go on.
    pub(crate) fn report(&self, stage: &'static str, done: usize, total: Option<usize>) -> Result<()> {
        if let Some(listener) = &self.listener {
            listener(Progress { stage, done: done as u64, total: total.map(|total| total as u64) });
        }
        self.check()
    }
}

impl fmt::Debug for Budget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Budget")
            .field("deadline", &self.deadline)
            .field("threads", &self.threads)
            .field("seed", &self.seed)
            .finish_non_exhaustive()
    }
}
