//! Aligned space for transforms, recycled because zeroing it is a good part of a short transform.

use std::cell::RefCell;
use std::ops::{Deref, DerefMut};

/// The doubles in one cache line.
const LINE: usize = 8;
/// The most doubles that one thread keeps for reuse.
const MAX_KEPT: usize = 1 << 19;
/// The most buffers that one thread keeps for reuse.
const MAX_SPARES: usize = 32;

thread_local! {
    static SPARES: RefCell<Vec<Vec<f64>>> = const { RefCell::new(Vec::new()) };
}

/// Doubles that start on a cache line. It grows piece by piece, so that new memory is zeroed only as it comes into the
/// cache to be written.
pub struct Buffer {
    storage: Vec<f64>,
    start: usize,
    length: usize,
}

impl Buffer {
    pub fn with_capacity(capacity: usize) -> Self {
        let needed = capacity + LINE;
        let recycled = SPARES.with_borrow_mut(|spares| {
            let fit = spares.iter().rposition(|spare| (needed..=2 * needed).contains(&spare.capacity()))?;
            Some(spares.remove(fit))
        });
        let mut storage = recycled.unwrap_or_else(|| Vec::with_capacity(needed));
        let start = storage.as_ptr().align_offset(LINE * size_of::<f64>()).min(LINE);
        storage.resize(start.max(storage.len()), 0.0);
        Self { storage, start, length: 0 }
    }

    /// So many more places, with arbitrary values.
    pub fn grow(&mut self, count: usize) -> &mut [f64] {
        self.length += count;
        let end = self.start + self.length;
        self.storage.resize(end.max(self.storage.len()), 0.0);
        &mut self.storage[end - count..end]
    }

    pub fn push_zeros(&mut self, count: usize) {
        let (old_end, known) = (self.start + self.length, self.storage.len());
        self.grow(count)[..known.saturating_sub(old_end).min(count)].fill(0.0);
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        // A thread that is shutting down has no spares left to add to.
        let _ = SPARES.try_with(|spares| {
            let mut spares = spares.borrow_mut();
            spares.push(std::mem::take(&mut self.storage));
            while spares.iter().map(Vec::capacity).sum::<usize>() > MAX_KEPT || spares.len() > MAX_SPARES {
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
