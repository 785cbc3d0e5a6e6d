//! What two or three species do to each other: where a start ends up, the phase plane, how that changes with a letter,
//! whether runs on a lattice agree, and which values of the letters fit some data.

mod basins;
mod bifurcations;
mod branches;
mod continuation;
mod cycles;
mod fate;
mod finding;
pub mod fit;
mod plane;
mod runs;
mod situation;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use basins::Fates;
pub use branches::Branches;
pub use fate::{Cycle, Fate};
pub use finding::{Outcome, SystemFinding};
pub use plane::{Frame, Line, Plane};
pub use runs::{Agreement, LayerRuns, Populace, Populating};
pub use situation::Situation;
