//! Spreads numbered pieces of work over threads.

use std::{
    num::NonZeroUsize,
    sync::{
        Mutex,
        atomic::{AtomicUsize, Ordering},
    },
    thread,
};

/// Calls `collect` with each of `work(0..count)` and its number, in any order.
/// With no number of `threads`, uses one for each core.
pub fn for_each<T>(
    count: usize,
    threads: Option<NonZeroUsize>,
    work: impl Fn(usize) -> T + Sync,
    collect: impl FnMut(usize, T) + Send,
) {
    let threads = threads.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
    let (next, collect) = (AtomicUsize::new(0), Mutex::new(collect));
    thread::scope(|scope| {
        for _ in 0..threads.min(count).min(256) {
            scope.spawn(|| {
                while let Some(index) = Some(next.fetch_add(1, Ordering::Relaxed)).filter(|&index| index < count) {
                    let result = work(index);
                    collect.lock().expect("no thread panics")(index, result);
                }
            });
        }
    });
}
