//! The individual-based model, simulated exactly: one run that can be watched, or many that are tallied.

mod batch;
mod ensemble;
mod fates;
mod gap;
mod geometry;
pub mod grid;
mod land;
mod lanes;
mod masked;
mod odds;
mod offers;
mod probe;
mod random;
mod setup;
mod single;
mod start;
mod tally;
#[cfg(test)]
mod tests;

pub use ensemble::{Engine, Ensemble, MAX_RUNS, SAMPLES};
pub use fates::{Fate, Fates};
pub use gap::gap_in_words;
pub use geometry::{Boundary, Lattice, Shape};
pub use land::{Land, Landscape};
pub use odds::{Odds, Steps};
pub use probe::{Measured, Probe};
pub use random::Random;
pub use setup::{LatticeError, Motility, Setup};
pub use single::{Action, Event, Simulation};
pub use start::{Pattern, Start};
pub use tally::{Histogram, Summary, Tally};
