//! Invasion fronts of ∂C/∂t = ∂/∂x (F(C) ∂C/∂x) + R(C), after Johnston, Baker, McElwain and Simpson (2017).

mod class;
pub mod discrete;
mod field;
mod front;
mod medium;
mod phase;
#[cfg(test)]
mod tests;
mod theory;
mod verdict;

pub use class::{Class, Diffusivity, negative_below};
pub use front::{Fate, Front, Profile, Resolution};
pub use medium::Medium;
pub use phase::PhasePlane;
pub use theory::{Theory, persistence_threshold, smooth_advance_below};

use crate::maths::number::OutOfRange;
use thiserror::Error;

#[derive(Clone, Debug, Error, PartialEq)]
pub enum WaveError {
    #[error(transparent)]
    Range(#[from] OutOfRange),
    #[error("The solution blew up at time {}, so there is no speed to report. Try another grid spacing.", crate::maths::number::short(*.0))]
    BlewUp(f64),
    #[error(
        "This grid would take over 20 billion updates, which is the limit. Use a wider spacing, a longer step or a shorter time."
    )]
    TooMuchWork,
}
