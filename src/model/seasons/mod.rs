//! Growth at rates that change with time: dN/dt = F(N, t). There are no equilibria, and a solution may turn back.
//!
//! `forced.rs` holds the equation and `course.rs` solves it. `periodic.rs` finds the solutions that repeat with the
//! seasons, and `individuals.rs` the rates of birth and death that follow the equation from moment to moment.

mod course;
mod forced;
mod individuals;
mod periodic;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use course::Timeline;
pub use forced::Forced;
pub use individuals::Scheduled;
pub use periodic::{Periodic, PeriodicSolution};
