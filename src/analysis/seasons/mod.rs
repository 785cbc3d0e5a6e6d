//! What becomes of a population whose rates change with time: by the equation, and in runs on the lattice.

mod finding;
mod runs;

pub use finding::{Outlook, SeasonsFinding};
pub use runs::{Expected, RunsBeside};
