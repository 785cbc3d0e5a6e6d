//! Invasion fronts of ∂C/∂t = ∂/∂x (F(C) ∂C/∂x) + R(C), after Johnston, Baker, McElwain and Simpson (2017).
//!
//! C is the density, F the diffusivity and R the growth, which together make a [`Medium`]. A [`Front`] is the
//! solution from a step, [`Theory`] is what formulas say of its speed, and [`discrete`] runs the same on the lattice.

mod class;
mod comparison;
pub mod discrete;
mod error;
mod field;
mod finding;
mod front;
mod medium;
mod phase;
mod profile;
mod scales;
#[cfg(test)]
mod tests;
mod theory;
mod wave;

pub use class::{Class, Diffusivity, Kinetics};
pub use comparison::{Discrepancy, LatticeFinding, LatticeMotion};
pub use error::WaveError;
pub use finding::{Direction, FrontFinding, Travel, WaveAssumptions};
pub use front::{Front, Resolution};
pub use medium::{ByGrouping, LOWEST_DIFFUSIVITY_AT, Medium, negative_below};
pub use phase::PhasePlane;
pub use profile::Profile;
pub use theory::{Theory, persistence_threshold, smooth_advance_below};
pub use wave::{Fate, Obstacle, Shape, Warning};
