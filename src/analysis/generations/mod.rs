//! What a map does: with one start, with whole individuals, and as one of its letters changes.

mod doublings;
mod finding;
mod orbit_diagram;
mod runs;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use doublings::with_doublings;
pub use finding::{Crash, MapFinding};
pub use orbit_diagram::OrbitDiagram;
pub use runs::{MapRuns, RunSettings};
