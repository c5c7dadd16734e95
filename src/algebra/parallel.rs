//! Work that goes to several threads only when it is large enough to pay for them.

use rayon::prelude::*;

/// Both results, in parallel when `large`.
pub fn join<A: Send, B: Send>(large: bool, a: impl FnOnce() -> A + Send, b: impl FnOnce() -> B + Send) -> (A, B) {
    if large && rayon::current_num_threads() > 1 { rayon::join(a, b) } else { (a(), b()) }
}

/// `work(k)` for every `k < count`, in order, and in parallel when `large`.
pub fn map<T: Send>(large: bool, count: usize, work: &(dyn Fn(usize) -> T + Sync)) -> Vec<T> {
    if large && rayon::current_num_threads() > 1 {
        (0..count).into_par_iter().map(work).collect()
    } else {
        (0..count).map(work).collect()
    }
}
