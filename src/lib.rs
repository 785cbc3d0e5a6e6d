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
//! [`Data`] reads a spreadsheet, fits models to it and forecasts it. A [`Study`] tests releases, recruits or rates
//! at several sizes. A [`System`] has two or three species. Every answer comes with a [`Verdict`] in plain words, and
//! is computed by the same code as in the web app and the `allee` command.
//!
//! Without the default `cli` feature, reading files needs the feature `files`.

#![warn(missing_docs)]
// Each program uses a part of the crate, so only a build of them all can tell what is dead.
#![cfg_attr(
    not(all(
        target_arch = "wasm32",
        feature = "cli",
        feature = "page",
        feature = "worker",
        feature = "bench"
    )),
    allow(dead_code, unused_imports)
)]

// The folders, from the top down. Each uses only those below it, which `tests/architecture` checks.

// The fronts.
mod api;
#[cfg(feature = "bench")]
mod bench;
#[cfg(feature = "cli")]
mod cli;
mod web;

// What the user has set, and the jobs that answer it.
mod app;

// Sentences, from findings.
mod words;

// Findings, from models and data.
mod analysis;

// The simulation's engines, and tables.
mod data;
mod lattice;

// Rates of birth and death, and the growth that they add up to.
mod model;

// Formulas and numerical methods, with no biology.
mod maths;

#[cfg(test)]
#[path = "../tests/support/mod.rs"]
mod testing;

pub use api::*;
pub use words::Verdict;

/// The entry points of the programs in `src/bin`.
#[doc(hidden)]
pub mod main {
    #[cfg(feature = "bench")]
    pub use crate::bench::{Meter, main as bench};
    #[cfg(feature = "cli")]
    pub use crate::cli::main as allee;
    #[cfg(all(target_arch = "wasm32", feature = "page"))]
    pub use crate::web::page::main as page;
    #[cfg(all(target_arch = "wasm32", feature = "worker"))]
    pub use crate::web::worker::{analyst, main as worker, reader};
}
