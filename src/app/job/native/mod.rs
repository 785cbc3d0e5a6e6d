//! Questions that take several jobs, answered on this machine's threads for the command line and the library.

mod ensemble;
mod files;
mod habitat;
mod layers;
mod ranking;
mod solving;

pub use super::threads::{JobCount, outcomes, progress};
pub use ensemble::{Simulated, simulate, simulate_seasons};
pub use files::{Files, damage_in_progress, read_file, read_study};
pub use habitat::{Surroundings, try_habitat};
pub use layers::simulate_layers;
pub use solving::{Detail, Solved, Solving};
