//! Running jobs on all threads, and handing on each result as soon as those before it are done.
//!
//! A job has its thread, or its share of the threads, to itself from start to finish. So none waits inside its time
//! limit for another.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, Thread};
use std::time::{Duration, Instant};

use continuant::query::Refusal;

/// Past its time limit a job gets this long to stop by itself and say more than its draft.
const GRACE: Duration = Duration::from_millis(400);
/// How often the output is flushed and the clock looked at. A system call for each result would slow short jobs.
const TICK: Duration = Duration::from_millis(10);
/// No job starts while this much waits behind a slow one.
const MAX_WAITING_BYTES: usize = 32 << 20;
const MAX_WAITING_RESULTS: usize = 1 << 14;
/// As much as a main thread has.
const STACK_BYTES: usize = 8 << 20;

pub trait Work: Send + Sync + 'static {
    type Job: Send + 'static;
    /// What stands if the job is past its time limit, in a step that cannot be interrupted.
    type Draft: Send + 'static;
    type Result: Send + 'static;

    /// `on_draft` is there if the job may be abandoned.
    fn run(&self, job: Self::Job, threads: usize, on_draft: Option<&(dyn Fn(Self::Draft) + Sync)>) -> Self::Result;

    fn abandon(&self, draft: Self::Draft) -> Self::Result;

    fn bytes(result: &Self::Result) -> usize;
}

/// Where the results go, in order.
pub trait Sink<R>: Send + 'static {
    /// Returns whether more are wanted.
    fn take(&mut self, result: R) -> bool;

    fn flush(&mut self);
}

pub struct Schedule {
    pub threads: usize,
    pub time_limit: Option<Duration>,
}

pub type Jobs<J> = Box<dyn Iterator<Item = J> + Send>;

enum Stage<W: Work> {
    Starting,
    Running { since: Instant, draft: W::Draft },
    Finished(W::Result),
}

/// The jobs that have been started and not yet handed on, in order.
struct Queue<W: Work, S> {
    slots: VecDeque<Arc<Mutex<Stage<W>>>>,
    /// `None` once the run is over.
    sink: Option<S>,
    has_all_jobs: bool,
    is_wanted: bool,
}

struct Run<W: Work, S> {
    schedule: Schedule,
    work: W,
    jobs: Mutex<std::iter::Fuse<Jobs<W::Job>>>,
    queue: Mutex<Queue<W, S>>,
    running: AtomicUsize,
    waiting_bytes: AtomicUsize,
    watcher: Thread,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Schedule {
    /// Returns the sink when it has had every result, or wants no more. Abandoned jobs end with the process.
    pub fn run<W: Work, S: Sink<W::Result>>(self, work: W, jobs: Jobs<W::Job>, mut sink: S) -> Result<S, Refusal> {
        let max_jobs = jobs.size_hint().1.unwrap_or(usize::MAX);
        if max_jobs <= 1 && self.time_limit.is_none() {
            jobs.for_each(|job| _ = sink.take(work.run(job, self.threads, None)));
            return Ok(sink);
        }
        let workers = self.threads.min(max_jobs).max(1);
        let run = Arc::new(Run {
            schedule: self,
            work,
            jobs: Mutex::new(jobs.fuse()),
            queue: Mutex::new(Queue { slots: VecDeque::new(), sink: Some(sink), has_all_jobs: false, is_wanted: true }),
            running: 0.into(),
            waiting_bytes: 0.into(),
            watcher: thread::current(),
        });
        for _ in 0..workers {
            let run = run.clone();
            let worker =
                thread::Builder::new().stack_size(STACK_BYTES).spawn(move || while run.work_on_next().is_some() {});
            worker.map_err(|error| Refusal::new(format!("cannot start {workers} threads: {error}")))?;
        }
        loop {
            thread::park_timeout(TICK);
            let mut queue = lock(&run.queue);
            run.hand_on(&mut queue);
            let is_over = !queue.is_wanted || (queue.has_all_jobs && queue.slots.is_empty());
            if let Some(sink) = queue.sink.take_if(|_| is_over) {
                return Ok(sink);
            }
            queue.sink.iter_mut().for_each(S::flush);
        }
    }
}

impl<W: Work, S: Sink<W::Result>> Run<W, S> {
    /// Returns `None` when there is nothing more to do.
    fn work_on_next(&self) -> Option<()> {
        let slot = Arc::new(Mutex::new(Stage::Starting));
        let (job, threads) = self.next_job(&slot)?;
        let since = Instant::now();
        let on_draft = |draft| *lock(&slot) = Stage::Running { since, draft };
        let on_draft: Option<&(dyn Fn(W::Draft) + Sync)> = self.schedule.time_limit.map(|_| &on_draft as _);
        let result = self.work.run(job, threads, on_draft);
        self.running.fetch_sub(1, Ordering::Relaxed);
        self.waiting_bytes.fetch_add(W::bytes(&result), Ordering::Relaxed);
        *lock(&slot) = Stage::Finished(result);
        self.hand_on(&mut lock(&self.queue));
        Some(())
    }

    /// Waits for a job and for room in the queue, and gives the job its share of the threads.
    fn next_job(&self, slot: &Arc<Mutex<Stage<W>>>) -> Option<(W::Job, usize)> {
        let mut jobs = lock(&self.jobs);
        let job = jobs.next();
        let mut queue = lock(&self.queue);
        while job.is_some() && queue.is_wanted && self.is_full(&queue) {
            drop(queue);
            thread::sleep(TICK);
            queue = lock(&self.queue);
        }
        let Some(job) = job.filter(|_| queue.is_wanted) else {
            queue.has_all_jobs = true;
            self.watcher.unpark();
            return None;
        };
        queue.slots.push_back(slot.clone());
        let other_jobs = self.running.fetch_add(1, Ordering::Relaxed).saturating_add(jobs.size_hint().0);
        // The last job may as well have the threads that the others will leave, unless that could cost them time.
        let takes_all = jobs.size_hint().1 == Some(0) && self.schedule.time_limit.is_none();
        let shares = if takes_all { 1 } else { other_jobs.saturating_add(1) };
        Some((job, (self.schedule.threads / shares).max(1)))
    }

    fn is_full(&self, queue: &Queue<W, S>) -> bool {
        let is_heavy = self.waiting_bytes.load(Ordering::Relaxed) > MAX_WAITING_BYTES;
        queue.slots.len() >= MAX_WAITING_RESULTS || (is_heavy && !queue.slots.is_empty())
    }

    /// Gives the sink every result at the front of the queue that is finished or overdue.
    fn hand_on(&self, queue: &mut Queue<W, S>) {
        let is_overdue = |since: &Instant| {
            self.schedule.time_limit.is_some_and(|limit| since.elapsed() > limit.saturating_add(GRACE))
        };
        while let (Some(slot), Some(sink), true) = (queue.slots.front(), &mut queue.sink, queue.is_wanted) {
            let mut stage = lock(slot);
            let result = match std::mem::replace(&mut *stage, Stage::Starting) {
                Stage::Finished(result) => {
                    self.waiting_bytes.fetch_sub(W::bytes(&result), Ordering::Relaxed);
                    result
                }
                Stage::Running { since, draft } if is_overdue(&since) => self.work.abandon(draft),
                unfinished => return *stage = unfinished,
            };
            drop(stage);
            queue.slots.pop_front();
            queue.is_wanted = sink.take(result);
        }
    }
}
