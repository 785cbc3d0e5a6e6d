//! Allee Lab: how the lives of individuals add up to the growth, extinction and spread of a population.
//!
//! This library holds what the crate's programs share. It offers no Rust interface: the stable
//! interfaces are the `allee` command, links and scenario files.

// Each program uses a part of the crate, so only a build of them all can tell what is dead.
#![cfg_attr(
    not(all(target_arch = "wasm32", feature = "cli", feature = "page", feature = "worker", feature = "bench")),
    allow(dead_code, unused_imports)
)]

mod branch;

mod extinction;
mod fit;
mod formula;
mod job;
mod lattice;
mod model;
mod number;
mod numerics;
mod scenario;
mod spreadsheet;
mod switch;
mod table;
#[cfg(test)]
mod testing;
mod wave;

#[cfg(feature = "bench")]
mod bench;
#[cfg(feature = "cli")]
mod cli;
#[cfg(all(target_arch = "wasm32", feature = "page"))]
mod web;
#[cfg(all(target_arch = "wasm32", feature = "worker"))]
mod worker;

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
