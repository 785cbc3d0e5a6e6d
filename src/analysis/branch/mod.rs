//! Bifurcation diagrams: how equilibria move as one parameter does, and what a population does when it is swept up
//! and back.
//!
//! `trace.rs` finds the branches and their folds, and `bifurcations.rs` names every change. `sweep.rs` follows the
//! population, and `finding.rs` decides whether it showed hysteresis.

mod bifurcations;
mod family;
mod finding;
mod sample;
mod sweep;
#[cfg(test)]
mod tests;
mod trace;

pub use bifurcations::{Bifurcation, BifurcationKind};
pub use family::{Family, Varied};
pub use finding::SweepFinding;
pub use sweep::{Jumps, Sweep};
pub use trace::{Branches, Tracer};

/// A value of the parameter, and an amount in the model's units.
type Point = (f64, f64);
