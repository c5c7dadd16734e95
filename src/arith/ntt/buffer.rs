//! Aligned space for transforms, recycled because zeroing it is a good part of a short transform.

use std::cell::RefCell;
use std::ops::{Deref, DerefMut};

/// The doubles in one cache line.
const LINE: usize = 8;
/// The most doubles that one thread keeps for reuse.
const MOST_KEPT: usize = 1 << 19;
/// The most buffers that one thread keeps for reuse.
const MOST_SPARES: usize = 32;

thread_local! {
    static SPARES: RefCell<Vec<Vec<f64>>> = const { RefCell::new(Vec::new()) };
}

/// Doubles that start on a cache line, and whose first values are arbitrary.
pub struct Buffer {
    storage: Vec<f64>,
    start: usize,
    length: usize,
}

impl Buffer {
    pub fn new(length: usize) -> Self {
        let needed = length + LINE;
        let recycled = SPARES.with_borrow_mut(|spares| {
            let fit = spares.iter().rposition(|spare| (needed..=2 * needed).contains(&spare.len()))?;
            Some(spares.remove(fit))
        });
        let storage = recycled.unwrap_or_else(|| vec![0.0; needed]);
        let start = storage.as_ptr().align_offset(LINE * size_of::<f64>()).min(LINE);
        Self { storage, start, length }
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        // A thread that is shutting down has no spares left to add to.
        let _ = SPARES.try_with(|spares| {
            let mut spares = spares.borrow_mut();
            spares.push(std::mem::take(&mut self.storage));
            while spares.iter().map(Vec::len).sum::<usize>() > MOST_KEPT || spares.len() > MOST_SPARES {
                spares.remove(0);
            }
        });
    }
}

impl Deref for Buffer {
    type Target = [f64];

    fn deref(&self) -> &[f64] {
        &self.storage[self.start..self.start + self.length]
    }
}

impl DerefMut for Buffer {
    fn deref_mut(&mut self) -> &mut [f64] {
        &mut self.storage[self.start..self.start + self.length]
    }
}
