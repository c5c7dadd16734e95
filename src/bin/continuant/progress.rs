//! A progress bar on a terminal, once the work has passed a second.

use std::io::IsTerminal;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use continuant::Budget;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

const DELAY: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);
const UNCOUNTED: u64 = u64::MAX;

#[derive(Clone)]
pub struct Progress(Option<Arc<State>>);

struct State {
    bar: ProgressBar,
    jobs: AtomicU64,
    jobs_done: AtomicU64,
    stage: Mutex<Option<continuant::Progress>>,
}

impl Progress {
    pub fn hidden() -> Self {
        Self(None)
    }

    pub fn start() -> Self {
        if !std::io::stderr().is_terminal() {
            return Self::hidden();
        }
        let state = Arc::new(State {
            bar: ProgressBar::hidden(),
            jobs: 0.into(),
            jobs_done: 0.into(),
            stage: Mutex::new(None),
        });
        let shown = state.clone();
        std::thread::spawn(move || {
            std::thread::sleep(DELAY);
            shown.bar.set_draw_target(ProgressDrawTarget::stderr());
            while !shown.bar.is_finished() {
                shown.draw();
                std::thread::sleep(TICK);
            }
        });
        Self(Some(state))
    }

    pub fn listening(&self, budget: Budget) -> Budget {
        let Some(state) = self.0.clone() else { return budget };
        budget.on_progress(move |progress| state.stage.try_lock().iter_mut().for_each(|stage| **stage = Some(progress)))
    }

    /// With no count the input is still open. A person may be typing it, so the bar stays away.
    pub fn expect_jobs(&self, count: Option<usize>) {
        match (&self.0, count) {
            (Some(_), None) if std::io::stdin().is_terminal() => self.clear(),
            (Some(state), _) => state.jobs.store(count.map_or(UNCOUNTED, |count| count as u64), Ordering::Relaxed),
            (None, _) => {}
        }
    }

    pub fn finish_job(&self) {
        self.0.iter().for_each(|state| _ = state.jobs_done.fetch_add(1, Ordering::Relaxed));
    }

    /// Takes the bar off the screen while `print` runs.
    pub fn around<T>(&self, print: impl FnOnce() -> T) -> T {
        match &self.0 {
            Some(state) => state.bar.suspend(print),
            None => print(),
        }
    }

    pub fn clear(&self) {
        self.0.iter().for_each(|state| state.bar.finish_and_clear());
    }
}

impl State {
    /// A batch counts its results, and one input shows the stage that it is in.
    fn draw(&self) {
        let (jobs, stage) = (self.jobs.load(Ordering::Relaxed), self.stage.lock().ok().and_then(|stage| *stage));
        let (message, done, total) = match stage {
            _ if jobs > 1 => ("results", self.jobs_done.load(Ordering::Relaxed), (jobs != UNCOUNTED).then_some(jobs)),
            Some(progress) => (progress.stage, progress.done, progress.total),
            None => ("working", 0, None),
        };
        let template = match total {
            Some(_) => "{spinner} {elapsed} {msg} {bar:30} {pos}/{len}",
            None if done > 0 => "{spinner} {elapsed} {msg} {pos}",
            None => "{spinner} {elapsed} {msg}",
        };
        self.bar.set_style(ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_spinner()));
        self.bar.update(|bar| {
            bar.set_len(total.unwrap_or(0));
            bar.set_pos(done);
        });
        self.bar.set_message(message);
    }
}
