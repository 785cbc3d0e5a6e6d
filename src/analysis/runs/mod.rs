//! Do runs on the lattice follow the mean-field equation?
//!
//! The equation assumes a large, well-mixed population. Runs have chance, clusters and edges, so they may end
//! elsewhere. `words/runs.rs` says in English what is found here.

mod agent_scale;
mod expectation;
mod fates;
mod finding;
mod gap;
mod survival;

pub use agent_scale::AgentScale;
pub use expectation::Expectation;
pub use fates::{Fate, Fates};
pub use finding::{Agreement, Departure, Evidence, Reason, RunsFinding};
pub use gap::{Assumption, Gap};
pub use survival::Survival;
