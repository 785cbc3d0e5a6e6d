//! A model at work, for any lab that shows one: its curves, its live lattice and its ensemble.

mod bars;
mod experiment;
pub mod figures;

pub use bars::rate_bars;
pub use experiment::Experiment;
