//! Standard error: notes, progress, and last words. It may be closed, and then nothing is said.

use crate::app::job::native::{damage_in_progress, progress};
use std::{
    io::{IsTerminal, Write, stderr},
    sync::mpsc::{RecvTimeoutError, channel},
    time::{Duration, Instant},
};

/// Goes to the start of the line, and clears it.
const WIPE: &str = "\r\x1b[K";

pub fn say(line: &str) {
    _ = writeln!(
        stderr(),
        "{}{line}",
        if stderr().is_terminal() { WIPE } else { "" }
    );
}

/// A release aborts on a panic, so this hook is the only place to say what happened.
pub fn explain_panics() {
    std::panic::set_hook(Box::new(|panic| {
        let cause = damage_in_progress()
            .unwrap_or_else(|| format!("This is a fault in allee itself: {panic}"));
        say(&format!("error: {cause}"));
        std::process::exit(2);
    }));
}

/// Does `work`. On a terminal, a line says how far it has got once it has taken half a second.
pub fn with_progress<T>(work: impl FnOnce() -> T) -> T {
    if !stderr().is_terminal() {
        return work();
    }
    let ((working, heard), began) = (channel::<()>(), Instant::now());
    std::thread::scope(|scope| {
        scope.spawn(move || {
            while heard.recv_timeout(Duration::from_millis(500)) == Err(RecvTimeoutError::Timeout) {
                let parts = Some(progress()).filter(|(done, count)| done < count && *count > 1);
                let parts = parts
                    .map(|(done, count)| format!(", {done} of {count} done"))
                    .unwrap_or_default();
                _ = write!(
                    stderr(),
                    "{WIPE}Working: {} s{parts}",
                    began.elapsed().as_secs()
                );
            }
            _ = write!(stderr(), "{WIPE}");
        });
        let outcome = work();
        drop(working);
        outcome
    })
}
