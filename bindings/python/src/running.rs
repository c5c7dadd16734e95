//! Long work as Python expects it: without the GIL, open to Ctrl-C, and never a panic.

use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use continuant::query::Refusal;
use continuant::{Budget, Error};
use pyo3::exceptions::{PyRuntimeError, PyTimeoutError, PyValueError};
use pyo3::prelude::*;

/// How often signals are looked for.
const POLL: Duration = Duration::from_millis(20);
/// How long work that was told to stop is waited for. One long product cannot be interrupted, and ends on its own.
const GRACE: Duration = Duration::from_millis(400);
const STACK_BYTES: usize = 16 << 20;

pyo3::create_exception!(continuant, InputError, PyValueError, "Bad input, with the command line's message.");

pub fn refused(refusal: impl Into<Refusal>) -> PyErr {
    let refusal = refusal.into();
    match refusal.cause.as_deref() {
        Some(Error::OutOfTime) => PyTimeoutError::new_err(refusal.to_string()),
        _ if refusal.is_unknown() => PyRuntimeError::new_err(refusal.to_string()),
        _ => InputError::new_err(refusal.to_string()),
    }
}

/// Turns a panic, which is a bug, into an ordinary exception.
pub fn guarded<T>(work: impl FnOnce() -> T) -> PyResult<T> {
    panic::catch_unwind(AssertUnwindSafe(work)).map_err(|_| refused(Error::Internal("a computation panicked")))
}

/// Runs `work` on a thread of its own, while this one looks for signals. `None` if it overruns the time limit.
pub fn interruptibly<T: Send + 'static>(
    py: Python<'_>,
    budget: Budget,
    time_limit: Option<Duration>,
    work: impl FnOnce(&Budget) -> T + Send + 'static,
) -> PyResult<Option<T>> {
    let (stop, (sender, receiver)) = (Arc::new(AtomicBool::new(false)), mpsc::channel());
    let mut budget = budget.cancel_on(stop.clone());
    if let Some(limit) = time_limit {
        budget = budget.time_limit(limit);
    }
    let worker =
        thread::Builder::new().stack_size(STACK_BYTES).spawn(move || drop(sender.send(guarded(|| work(&budget)))))?;
    let (receiver, started) = (Mutex::new(receiver), Instant::now());
    let wait = |patience| py.detach(|| receiver.lock().ok()?.recv_timeout(patience).ok());
    while time_limit.is_none_or(|limit| started.elapsed() < limit.saturating_add(GRACE)) {
        if let Some(result) = wait(POLL) {
            // No thread outlives the call, so the caller may fork.
            drop(worker.join());
            return result.map(Some);
        }
        if let Err(signal) = py.check_signals() {
            stop.store(true, Ordering::Relaxed);
            drop(wait(GRACE).map(|_| worker.join()));
            return Err(signal);
        }
    }
    Ok(None)
}
