//! Two or three species on one lattice, simulated exactly. Each has a *layer*: a site holds at most one of each.
//!
//! An agent moves and breeds within its own layer, and its rates of birth and death depend on its neighbours in all of
//! them. One engine, [`Layers`], makes from 1 to 128 runs at once. A [`LayerEnsemble`] cuts many runs into such parts.

mod engine;
mod ensemble;
mod events;
pub mod neighbourhood;
mod offers;
mod setup;
#[cfg(test)]
mod tests;
mod watching;

pub use engine::Layers;
pub use ensemble::{LayerEnsemble, LayerTally};
pub use setup::{Layer, LayerSetup};
pub use watching::LayerEvent;
