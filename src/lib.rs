//! How the lives of individuals add up to the growth, extinction and spread of a population.
//!
//! A [`Model`] gives each individual on a lattice a rate of birth and a rate of death for each number of
//! occupied neighbours. Make one from a growth formula or from the rates themselves, and then ask it questions:
//!
//! ```
//! use allee_lab::{Lattice, Model, SimulationOptions};
//!
//! let model = Model::from_formula("2.5(C-A)(1-C)", &[("A", 0.4)], Lattice::Hexagonal)?;
//! assert_eq!(model.verdict().headline, "Strong Allee effect");
//!
//! let mut options = SimulationOptions::new(0.8, 3.0);
//! (options.width, options.height) = (20, 20);
//! assert!(model.simulate(&options)?.mean[100] > 0.8);
//!
//! assert!(model.extinction(100, 10, 20.0)?.probability > 0.9);
//! assert!(model.wave(50.0, 50.0)?.speed.unwrap() > 0.0);
//! # Ok::<(), allee_lab::Error>(())
//! ```
//!
//! [`Data`] reads a spreadsheet, fits models to it and forecasts it. Every answer comes with a [`Verdict`] in plain words,
//! and is computed by the same code as in the web app and the `allee` command.
//!
//! Without the default `cli` feature, reading files needs the feature `files`.

#![warn(missing_docs)]
// Each program uses a part of the crate, so only a build of them all can tell what is dead.
#![cfg_attr(
    not(all(target_arch = "wasm32", feature = "cli", feature = "page", feature = "worker", feature = "bench")),
    allow(dead_code, unused_imports)
)]

mod api;
mod branch;
mod extinction;
mod fit;
mod forecast;
mod formula;
mod habitat;
mod job;
mod labs;
mod lattice;
mod model;
#[cfg(all(test, feature = "files", not(target_arch = "wasm32")))]
mod mutation;
mod number;
mod numerics;
#[cfg(any(test, feature = "page"))]
mod reactive;
mod report;
mod scenario;
mod spreadsheet;
mod switch;
mod table;
#[cfg(test)]
mod testing;
mod verdict;
mod waves;

#[cfg(feature = "bench")]
mod bench;
#[cfg(feature = "cli")]
mod cli;
#[cfg(all(target_arch = "wasm32", feature = "page"))]
mod web;
#[cfg(all(target_arch = "wasm32", feature = "worker"))]
mod worker;

pub use api::*;
pub use verdict::Verdict;

/// The entry points of the programs in `src/bin`.
#[doc(hidden)]
pub mod main {
    #[cfg(feature = "bench")]
    pub use crate::bench::{Meter, main as bench};
    #[cfg(feature = "cli")]
    pub use crate::cli::main as allee;
    #[cfg(all(target_arch = "wasm32", feature = "page"))]
    pub use crate::web::main as page;
    #[cfg(all(target_arch = "wasm32", feature = "worker"))]
    pub use crate::worker::{analyst, main as worker, reader};
}
