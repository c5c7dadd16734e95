//! The library inside a host program. This is one test in a process of its own, since it looks at all its threads.

use std::collections::HashSet;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::thread;

use continuant::Budget;
use continuant::query::{Query, Report, Status};

const LARGE: &str = "(x^700 + 3x + 1)^2 + (x^611 - 5x^7 + 2)^2";

fn solve(budget: &Budget) -> Report {
    Query::new("two-squares").unwrap().over("GF(7)").unwrap().ask(LARGE, budget).unwrap()
}

/// Solves, and returns the threads that reported progress.
fn threads_that_worked(budget: Budget) -> HashSet<thread::ThreadId> {
    let seen = Arc::new(Mutex::new(HashSet::new()));
    let own = seen.clone();
    assert_eq!(
        solve(&budget.on_progress(move |_| _ = own.lock().unwrap().insert(thread::current().id()))).status(),
        Status::Done
    );
    std::mem::take(&mut seen.lock().unwrap())
}

#[test]
fn it_is_a_good_guest() {
    let this_thread = HashSet::from([thread::current().id()]);
    assert_eq!(threads_that_worked(Budget::default().threads(1)), this_thread);
    assert!(threads_that_worked(Budget::default().threads(3)).is_disjoint(&this_thread));
    no_thread_is_left_for_a_fork_to_lose();
    the_global_pool_is_the_hosts_and_its_jobs_are_not_run();
    another_thread_can_cancel();
}

fn no_thread_is_left_for_a_fork_to_lose() {
    let Ok(tasks) = std::fs::read_dir("/proc/self/task") else { return };
    // A thread that has been joined can be listed a moment longer, but has let go of its memory.
    for status in tasks.flatten().filter_map(|task| std::fs::read_to_string(task.path().join("status")).ok()) {
        assert!(!status.starts_with("Name:\tcontinuant\n") || !status.contains("VmSize"), "{status}");
    }
}

fn the_global_pool_is_the_hosts_and_its_jobs_are_not_run() {
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global().unwrap();
    let has_run = AtomicBool::new(false);
    rayon::scope(|scope| {
        // The pool's one thread is here, so only the solve could get to this job before the scope ends.
        scope.spawn(|_| has_run.store(true, Ordering::Relaxed));
        for budget in [Budget::default(), Budget::default().threads(2)] {
            assert_eq!(solve(&budget).status(), Status::Done);
        }
        assert!(!has_run.load(Ordering::Relaxed));
    });
}

fn another_thread_can_cancel() {
    let (stop, (started, has_started)) = (Arc::new(AtomicBool::new(false)), std::sync::mpsc::channel());
    let budget = Budget::default().cancel_on(stop.clone()).on_progress(move |_| _ = started.send(()));
    let running = thread::spawn(move || Query::new("factor").unwrap().ask("(2^521-1)*(2^607-1)+0", &budget).unwrap());
    has_started.recv().unwrap();
    stop.store(true, Ordering::Relaxed);
    assert_eq!(running.join().unwrap().to_string(), "unknown: the work was cancelled");
}
