//! Runs jobs on this machine's threads, as the page runs them on its pool of workers.

use super::{Job, Problem};
use std::{
    num::NonZeroUsize,
    sync::{
        Mutex,
        atomic::{AtomicUsize, Ordering},
    },
    thread,
};

/// Bytes that the jobs in progress may hold between them.
const BUDGET: f64 = 1e9;

static DONE: AtomicUsize = AtomicUsize::new(0);
static TOTAL: AtomicUsize = AtomicUsize::new(0);

pub struct JobCount {
    pub done: usize,
    pub total: usize,
}

/// How far the latest call of [`run_all`] has got.
pub fn progress() -> JobCount {
    JobCount {
        done: DONE.load(Ordering::Relaxed),
        total: TOTAL.load(Ordering::Relaxed),
    }
}

/// Calls `hear` with the number and the outcome of each of `job(0..count)`, in any order.
/// It uses a thread for each core, or fewer if `threads` or [`BUDGET`] says so.
pub fn run_all<J: Job>(
    count: usize,
    threads: Option<NonZeroUsize>,
    job: impl Fn(usize) -> J + Sync,
    hear: impl FnMut(usize, Result<J::Reply, Problem>) + Send,
) {
    let cores = thread::available_parallelism().map_or(1, NonZeroUsize::get);
    let affordable = if count == 0 {
        1
    } else {
        (BUDGET / job(0).bytes()) as usize
    };
    let threads = threads
        .map_or(cores, NonZeroUsize::get)
        .min(cores)
        .min(affordable);

    // Each thread takes the next job that no other has taken, until there are none.
    let next = AtomicUsize::new(0);
    let hear = Mutex::new(hear);
    DONE.store(0, Ordering::Relaxed);
    TOTAL.store(count, Ordering::Relaxed);
    let work = || {
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            if index >= count {
                break;
            }
            let outcome = job(index).finish();
            DONE.fetch_add(1, Ordering::Relaxed);
            hear.lock().expect("no thread panics")(index, outcome);
        }
    };
    thread::scope(|scope| {
        // This thread is one of them.
        for _ in 1..threads.min(count) {
            // With no room for another thread, those that there are do its share.
            _ = thread::Builder::new().spawn_scoped(scope, work);
        }
        work();
    });
}

/// The outcomes of `jobs`, in order.
pub fn outcomes<J: Job<Reply: Send> + Clone + Sync>(jobs: &[J]) -> Vec<Result<J::Reply, Problem>> {
    let mut outcomes = Vec::new();
    run_all(
        jobs.len(),
        None,
        |index| jobs[index].clone(),
        |index, outcome| outcomes.push((index, outcome)),
    );
    outcomes.sort_by_key(|&(index, _)| index);
    outcomes.into_iter().map(|(_, outcome)| outcome).collect()
}
