//! Running jobs on all threads, with their results in order and only a few held at once.

use std::collections::VecDeque;
use std::num::NonZeroUsize;
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel, sync_channel};
use std::sync::{Arc, Mutex, OnceLock};
use std::time::{Duration, Instant};

use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::failure::{Failure, Outcome};

/// Past its time limit a job gets this long to stop by itself and say more than "unknown".
const GRACE: Duration = Duration::from_millis(400);
/// Jobs are handed out in runs that take about this long, which hides the cost of waking a thread.
const RUN_TIME: Duration = Duration::from_millis(2);
const MOST_RUN: usize = 256;
/// Runs in flight for each thread, so that a slow one does not leave the others idle.
const RUNS_PER_THREAD: usize = 4;
const MOST_THREADS: usize = 1024;
/// Enough for the deepest nesting that the parser allows.
const STACK_BYTES: usize = 16 << 20;

pub trait Work: Send + Sync + 'static {
    type Job: Send + Sync + 'static;
    type Result: Send + 'static;

    fn run(&self, job: &Self::Job) -> Self::Result;

    /// The result of a job that is past its time limit, in a step that cannot be interrupted.
    fn abandon(&self, job: &Self::Job) -> Self::Result;
}

pub struct Schedule {
    threads: usize,
    time_limit: Option<Duration>,
}

/// Some consecutive jobs on their way through one thread.
struct Run<W: Work> {
    shared: Arc<(Vec<W::Job>, OnceLock<Instant>)>,
    results: Receiver<(Vec<W::Result>, Duration)>,
}

impl Schedule {
    pub fn start(threads: Option<NonZeroUsize>, time_limit: Option<Duration>) -> Outcome<Self> {
        let threads =
            threads.or_else(|| std::thread::available_parallelism().ok()).map_or(1, usize::from).min(MOST_THREADS);
        let schedule = Self { threads, time_limit };
        let pool = ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES);
        let pool = if schedule.is_inline() { pool.use_current_thread() } else { pool };
        pool.build_global().map_err(|error| Failure::new(format!("cannot start {threads} threads: {error}")))?;
        Ok(schedule)
    }

    /// A time limit needs this thread free to watch the clock.
    fn is_inline(&self) -> bool {
        self.threads == 1 && self.time_limit.is_none()
    }

    /// Hands each of the `count` results to `take`, in order, until that returns false.
    pub fn run<W: Work>(
        &self,
        work: &Arc<W>,
        mut jobs: impl Iterator<Item = W::Job>,
        count: u64,
        mut take: impl FnMut(W::Result) -> bool,
    ) {
        if self.is_inline() {
            jobs.all(|job| take(work.run(&job)));
            return;
        }
        // Under a time limit no job waits behind another on its thread.
        let (window, most_run) =
            if self.time_limit.is_some() { (self.threads, 1) } else { (self.threads * RUNS_PER_THREAD, MOST_RUN) };
        let lanes = (count >= (self.threads * RUNS_PER_THREAD) as u64).then(|| Lanes::start(self.threads)).flatten();
        let (mut pending, mut length) = (VecDeque::new(), 1);
        loop {
            while pending.len() < window {
                let run: Vec<_> = jobs.by_ref().take(length).collect();
                if run.is_empty() {
                    break;
                }
                pending.push_back(Run::spawn(work.clone(), run, lanes.as_ref()));
            }
            let Some(run) = pending.pop_front() else { return };
            let (results, time) = run.wait(work, self.time_limit);
            let fitting = RUN_TIME.as_nanos() * results.len() as u128 / time.as_nanos().max(1);
            length = fitting.clamp(1, most_run.min(2 * length) as u128) as usize;
            if !results.into_iter().all(&mut take) {
                return;
            }
        }
    }
}

/// Pools of one thread each, fed from one queue. With jobs enough for every thread, none should split its own work.
struct Lanes {
    queue: Sender<Box<dyn FnOnce() + Send>>,
    _pools: Vec<ThreadPool>,
}

impl Lanes {
    fn start(threads: usize) -> Option<Self> {
        let (queue, tasks) = channel::<Box<dyn FnOnce() + Send>>();
        let tasks = Arc::new(Mutex::new(tasks));
        let lane = |_| {
            let (pool, tasks) =
                (ThreadPoolBuilder::new().num_threads(1).stack_size(STACK_BYTES).build().ok()?, tasks.clone());
            pool.spawn(move || std::iter::from_fn(|| tasks.lock().ok()?.recv().ok()).for_each(|task| task()));
            Some(pool)
        };
        Some(Self { queue, _pools: (0..threads).map(lane).collect::<Option<_>>()? })
    }
}

impl<W: Work> Run<W> {
    fn spawn(work: Arc<W>, jobs: Vec<W::Job>, lanes: Option<&Lanes>) -> Self {
        let (shared, (sender, results)) = (Arc::new((jobs, OnceLock::new())), sync_channel(1));
        let own = shared.clone();
        let task = move || {
            let started = own.1.get_or_init(Instant::now);
            let results = own.0.iter().map(|job| work.run(job)).collect();
            // Nobody listens to a run that was abandoned.
            let _ = sender.send((results, started.elapsed()));
        };
        match lanes {
            Some(lanes) => _ = lanes.queue.send(Box::new(task)),
            None => rayon::spawn(task),
        }
        Self { shared, results }
    }

    fn wait(self, work: &W, time_limit: Option<Duration>) -> (Vec<W::Result>, Duration) {
        let (jobs, started) = &*self.shared;
        let is_overdue = || {
            time_limit
                .zip(started.get())
                .is_some_and(|(limit, started)| started.elapsed() > limit.saturating_add(GRACE))
        };
        loop {
            match self.results.recv_timeout(GRACE / 8) {
                Ok(finished) => return finished,
                Err(RecvTimeoutError::Timeout) if !is_overdue() => {}
                Err(_) => return (jobs.iter().map(|job| work.abandon(job)).collect(), GRACE),
            }
        }
    }
}
