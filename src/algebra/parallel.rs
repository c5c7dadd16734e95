//! Work that goes to several threads only when it is large enough to pay for them.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use web_time::Instant;

use super::team;
pub use super::team::size as threads;

/// How long a helper stays awake with nothing to do.
const IDLE_TIMEOUT: Duration = Duration::from_millis(50);

pub fn is_worthwhile(large: bool) -> bool {
    large && threads() > 1
}

/// Both results, in parallel when `large`.
pub fn join<A: Send, B: Send>(large: bool, a: impl FnOnce() -> A + Send, b: impl FnOnce() -> B + Send) -> (A, B) {
    // Through trait objects, so that rayon is compiled once and not for each caller over each field.
    fn run(large: bool, a: &mut (dyn FnMut() + Send), b: &mut (dyn FnMut() + Send)) {
        if is_worthwhile(large) {
            team::join(a, b);
        } else {
            a();
            b();
        }
    }
    let (mut a, mut b, mut first, mut second) = (Some(a), Some(b), None, None);
    run(large, &mut || first = a.take().map(|a| a()), &mut || second = b.take().map(|b| b()));
    first.zip(second).expect("both have run")
}

/// `work(k)` for every `k < count`, in order, and in parallel when `large`.
pub fn map<T: Send>(large: bool, count: usize, work: &(dyn Fn(usize) -> T + Sync)) -> Vec<T> {
    fn over<T: Send>(large: bool, range: Range<usize>, work: &(dyn Fn(usize) -> T + Sync)) -> Vec<T> {
        if range.len() < 2 || !is_worthwhile(large) {
            return range.map(work).collect();
        }
        let middle = range.start.midpoint(range.end);
        let (mut results, later) =
            join(true, || over(true, range.start..middle, work), || over(true, middle..range.end, work));
        results.extend(later);
        results
    }
    over(large, 0..count, work)
}

/// Runs `work` while one other thread stays awake for it.
///
/// A long chain of small parallel steps gains nothing if each must first wake a thread, which takes longer than the
/// step. The helper's wait is finite, so that it can never hold up the work that it waits for.
pub fn with_helper<T: Send>(large: bool, work: impl FnOnce() -> T + Send) -> T {
    if !is_worthwhile(large) {
        return work();
    }
    let is_done = AtomicBool::new(false);
    let help = || {
        let mut last_busy = Instant::now();
        while !is_done.load(Ordering::Relaxed) && last_busy.elapsed() < IDLE_TIMEOUT {
            match rayon::yield_now() {
                Some(rayon::Yield::Executed) => last_busy = Instant::now(),
                _ => std::thread::yield_now(),
            }
        }
    };
    let finish = || {
        let result = work();
        is_done.store(true, Ordering::Relaxed);
        result
    };
    join(true, finish, help).0
}
