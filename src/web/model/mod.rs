//! A model at work, for any lab that shows one: its curves, its live lattice and its ensemble.

mod bars;
mod branches;
mod controls;
mod experiment;
pub mod figures;
mod handover;
pub mod letters;
mod measures;
pub mod rate_names;
mod time_chart;

pub use bars::{moving_rate_bars, rate_bars};
pub use branches::{Along, branch_chart};
pub use controls::{lattice_entries, runs_slider};
pub use experiment::{Experiment, StandIn};
pub use handover::{handed_card, open_in};
