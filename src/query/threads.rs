//! Reading or writing two long formulas at once.

use std::thread;

/// Both results. The second is computed on another thread if that `is_worthwhile`, and if one can be had.
pub fn both<A, B: Send>(is_worthwhile: bool, first: impl Fn() -> A, second: impl Fn() -> B + Sync) -> (A, B) {
    // Through trait objects, so that starting a thread is compiled once and not for each caller over each field.
    fn side_by_side(first: &mut dyn FnMut(), second: &mut (dyn FnMut() + Send)) {
        thread::scope(|scope| {
            if let Ok(running) = thread::Builder::new().spawn_scoped(scope, second) {
                first();
                running.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
            }
        });
    }
    let (mut a, mut b) = (None, None);
    if is_worthwhile {
        side_by_side(&mut || a = Some(first()), &mut || b = Some(second()));
    }
    (a.unwrap_or_else(first), b.unwrap_or_else(second))
}
