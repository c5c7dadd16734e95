//! Deep nesting on a small stack.
//!
//! An unoptimised parser takes over ten kilobytes of stack for each bracket, so the limit on nesting would not fit the
//! two megabytes of an ordinary thread. A text that goes deeper than people write is given a thread with room for it.

use std::thread;

use crate::algebra::{Error, Result, limits};

/// Beyond this many levels, a walk over the tree gets a stack of its own.
pub const SHALLOW: u64 = 24;
const ROOMY_STACK_BYTES: usize = 32 << 20;

/// How many brackets are open, and whether the stack has room for all that the limit allows.
#[derive(Clone, Copy)]
pub struct Depth {
    open: u64,
    pub is_roomy: bool,
}

impl Depth {
    pub fn inner(self) -> Result<Self> {
        let max_depth = if self.is_roomy { limits::NESTING.maximum } else { SHALLOW };
        if self.open < max_depth {
            Ok(Self { open: self.open + 1, ..self })
        } else {
            Err(Error::Limit(limits::NESTING))
        }
    }

    pub fn is_outermost(self) -> bool {
        self.open == 0
    }
}

/// Runs a parser, and again with more room if its text turns out to be deep.
pub fn parse_at_any_depth<T: Send>(parser: impl Fn(Depth) -> Result<T> + Sync) -> Result<T> {
    match parser(Depth { open: 0, is_roomy: false }) {
        Err(Error::Limit(limits::NESTING)) => with_room(true, || parser(Depth { open: 0, is_roomy: true })),
        shallow => shallow,
    }
}

/// Runs `work` on a large stack if it `is_deep`. Where there are no threads, the stack at hand has to do.
pub fn with_room<T: Send>(is_deep: bool, work: impl Fn() -> T + Sync) -> T {
    // Through a trait object, so that starting a thread is compiled once and not for each caller over each field.
    fn on_own_thread(work: &mut (dyn FnMut() + Send)) {
        let builder = thread::Builder::new().stack_size(ROOMY_STACK_BYTES);
        let ending = thread::scope(|scope| builder.spawn_scoped(scope, work).map(|running| running.join()));
        if let Ok(Err(panic)) = ending {
            std::panic::resume_unwind(panic);
        }
    }
    let mut result = None;
    if is_deep {
        on_own_thread(&mut || result = Some(work()));
    }
    result.unwrap_or_else(work)
}
