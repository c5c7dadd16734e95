//! The threads of one call into the library.
//!
//! A library is a guest in its process. So each call has threads of its own, started when it first has work to share
//! and joined before it returns. None is left behind to be lost in a `fork`, rayon's global pool stays the host's to
//! build, and no call ever waits for a job that is not its own.

use std::cell::{Cell, OnceCell, RefCell};
use std::num::NonZeroUsize;
use std::rc::Rc;
use std::thread::{self, JoinHandle};

use rayon::{ThreadPool, ThreadPoolBuilder};

thread_local! {
    /// The call that this thread has made and not yet left.
    static CALL: RefCell<Option<Rc<Call>>> = const { RefCell::new(None) };
    static IS_MEMBER: Cell<bool> = const { Cell::new(false) };
}

struct Call {
    requested: Option<NonZeroUsize>,
    /// Worked out on first use, since asking the system takes longer than a small question.
    size: OnceCell<usize>,
    /// `None` inside where the system will not start threads.
    team: OnceCell<Option<Team>>,
}

struct Team {
    // Fields are dropped in order: the pool tells its threads to end, and then they are joined.
    pool: ThreadPool,
    _members: Members,
}

#[derive(Default)]
struct Members(Vec<JoinHandle<()>>);

impl Drop for Members {
    fn drop(&mut self) {
        // A panic in a job has reached the caller already.
        self.0.drain(..).for_each(|member| _ = member.join());
    }
}

impl Team {
    fn start(size: usize) -> Option<Self> {
        let mut members = Members::default();
        let builder = ThreadPoolBuilder::new().num_threads(size).start_handler(|_| IS_MEMBER.set(true));
        let builder = builder.spawn_handler(|member| {
            thread::Builder::new().name("continuant".to_owned()).spawn(|| member.run()).map(|new| members.0.push(new))
        });
        let pool = builder.build().ok()?;
        Some(Self { pool, _members: members })
    }
}

fn is_in_a_pool() -> bool {
    rayon::current_thread_index().is_some()
}

/// All cores, unless the host is spreading its own work over them.
pub fn size_for(requested: Option<NonZeroUsize>) -> usize {
    let cores = || thread::available_parallelism().ok().filter(|_| !is_in_a_pool());
    requested.or_else(cores).map_or(1, usize::from).min(rayon::max_num_threads())
}

/// Runs `work` as one call with so many threads. A call inside another is part of it.
pub fn within_call<T>(requested: Option<NonZeroUsize>, work: impl FnOnce() -> T) -> T {
    struct Leaving;
    impl Drop for Leaving {
        fn drop(&mut self) {
            CALL.take();
        }
    }
    let is_outermost = !IS_MEMBER.get() && CALL.with_borrow(Option::is_none);
    let _leaving = is_outermost.then(|| {
        CALL.set(Some(Rc::new(Call { requested, size: OnceCell::new(), team: OnceCell::new() })));
        Leaving
    });
    work()
}

/// How many threads the running call may use. Outside a call, work stays on its thread.
pub fn size() -> usize {
    if IS_MEMBER.get() {
        return rayon::current_num_threads();
    }
    CALL.with_borrow(|call| call.as_ref().map_or(1, |call| *call.size.get_or_init(|| size_for(call.requested))))
}

/// Runs both on the threads of the running call.
pub fn join(a: &mut (dyn FnMut() + Send), b: &mut (dyn FnMut() + Send)) {
    if IS_MEMBER.get() {
        rayon::join(a, b);
        return;
    }
    let call = CALL.with_borrow(Option::clone);
    let Some(Team { pool, .. }) = call.as_ref().and_then(|call| call.team.get_or_init(|| Team::start(size())).as_ref())
    else {
        a();
        return b();
    };
    let mut both = || _ = pool.join(&mut *a, &mut *b);
    // A thread of the host's pool would run the host's jobs while it waits for ours, so a plain thread waits instead.
    let has_run =
        is_in_a_pool() && thread::scope(|scope| thread::Builder::new().spawn_scoped(scope, &mut both).is_ok());
    if !has_run {
        both();
    }
}
