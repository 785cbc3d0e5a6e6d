//! The binary switch model of Fadai and Simpson (2020): agents breed and die at one pair of
//! rates up to a threshold number of neighbours, and at another pair above it.
//!
//! `rule.rs` has the model, `manifold.rs` the borders between its regimes, and `map.rs` the regions that they enclose.

mod manifold;
mod map;
mod rule;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use manifold::{Landmark, Manifold};
pub use map::{EdgeStretch, RegimeMap, Region};
pub use rule::{Switch, SwitchParameter};
