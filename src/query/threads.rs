//! Reading or writing two long formulas at once.

use std::thread;

/// Both results. The second is computed on another thread if that `is_worthwhile`, and if one can be had.
pub fn both<A, B: Send>(is_worthwhile: bool, first: impl FnOnce() -> A, second: impl Fn() -> B + Sync) -> (A, B) {
    if !is_worthwhile {
        return (first(), second());
    }
    thread::scope(|scope| {
        let running = thread::Builder::new().spawn_scoped(scope, &second);
        let finish = |running: thread::ScopedJoinHandle<B>| {
            running.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        };
        (first(), running.map_or_else(|_| second(), finish))
    })
}
