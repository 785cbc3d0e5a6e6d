//! Standard error: notes, progress, and last words. It may be closed, and then nothing is said.

use crate::app::job::native::{JobCount, damage_in_progress, progress};
use std::{
    io::{IsTerminal, Write, stderr},
    sync::mpsc::{Receiver, RecvTimeoutError, channel},
    time::{Duration, Instant},
};

/// Goes to the start of the line, and clears it.
const WIPE: &str = "\r\x1b[K";
/// How often the line of progress is written.
const PROGRESS_INTERVAL: Duration = Duration::from_millis(500);
/// The exit status of every failure.
pub const FAILURE: u8 = 2;

/// Writes a line, over the line of progress if there is one.
pub fn say(line: &str) {
    let wipe = if stderr().is_terminal() { WIPE } else { "" };
    _ = writeln!(stderr(), "{wipe}{line}");
}

/// A release aborts on a panic, so this hook is the only place to say what happened.
pub fn explain_panics() {
    std::panic::set_hook(Box::new(|panic| {
        let cause = damage_in_progress()
            .unwrap_or_else(|| format!("This is a fault in allee itself: {panic}"));
        say(&format!("error: {cause}"));
        std::process::exit(FAILURE.into());
    }));
}

/// Does `work`. On a terminal, a line says how far it has got once it has taken half a second.
pub fn with_progress<T>(work: impl FnOnce() -> T) -> T {
    if !stderr().is_terminal() {
        return work();
    }
    // Nothing is ever sent: dropping `working` is what says that the work is over.
    let (working, end_of_work) = channel();
    let began = Instant::now();
    std::thread::scope(|scope| {
        scope.spawn(move || show_progress(&end_of_work, began));
        let outcome = work();
        drop(working);
        outcome
    })
}

fn show_progress(end_of_work: &Receiver<()>, began: Instant) {
    while end_of_work.recv_timeout(PROGRESS_INTERVAL) == Err(RecvTimeoutError::Timeout) {
        let JobCount { done, total } = progress();
        let jobs = if done < total && total > 1 {
            format!(", {done} of {total} done")
        } else {
            String::new()
        };
        let seconds = began.elapsed().as_secs();
        _ = write!(stderr(), "{WIPE}Working: {seconds} s{jobs}");
    }
    _ = write!(stderr(), "{WIPE}");
}
