//! The individual-based model, simulated exactly: one run that can be watched, or many that are tallied.
//!
//! A site holds at most one agent. An agent with n of its z neighbouring sites occupied tries to move at rate m_n,
//! tries to breed at rate p_n, and dies at rate d_n. A move or birth aims at one of the nearest sites, chosen
//! uniformly, and fails if that site is taken.
//!
//! A [`Setup`] defines a run. Three engines simulate it, all with the law of Gillespie's (1977) direct method:
//!
//! | Engine | Runs at once | Needs |
//! |---|---|---|
//! | `single` | 1 | Nothing. It is the one on screen |
//! | `batch` | 128 | The same motility for every n, a uniformly random start, and no landscape |
//! | `masked` | 128 | The same motility for every n. Its runs share one starting picture |
//!
//! An [`Ensemble`] chooses among them, and a [`Tally`] adds up its runs. The first two also follow rates that change
//! with time. Several species have an engine of their own,
//! in [`layers`].

mod bands;
mod batch;
#[cfg(test)]
mod changing_tests;
mod ensemble;
mod error;
mod event;
mod geometry;
pub mod grid;
mod land;
mod lanes;
pub mod layers;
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

pub use ensemble::{EngineChoice, Ensemble, MAX_RUNS};
pub use error::LatticeError;
pub use event::{Action, Event};
pub use geometry::{Boundary, Lattice, Shape};
pub use land::{Land, Landscape};
pub use odds::{Odds, Steps};
pub use probe::{Measured, Probe};
pub use random::Random;
pub use setup::{Motility, Setup};
pub use single::Simulation;
pub use start::{Pattern, Start};
pub use tally::{Histogram, SAMPLES, Summary, Tally};
