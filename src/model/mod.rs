//! The one model that every lab shares: rates of birth and death for each count of
//! occupied neighbours, the growth they add up to, and the way back from growth to rates.
//!
//! A [`ModelSpec`] is what the user states. It gives a [`Law`] of growth, and from that the [`Rates`] of individuals.
//! The law's equilibria make its [`Portrait`], and what they mean for a population is a [`GrowthFinding`].

mod allee;
mod approximate;
mod capacity;
mod caveat;
mod curve;
mod drift;
mod equation;
mod equilibria;
mod error;
mod finding;
mod inverse;
mod law;
mod parameter;
mod per_capita;
mod rates;
mod regime;
mod spec;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod trajectory;

pub use allee::AlleeEffect;
pub use caveat::Caveat;
pub use drift::{Destiny, Stretch};
pub use equation::{Equation, RestPoint};
pub use equilibria::{Equilibrium, Stability};
pub use error::ModelError;
pub use finding::{GrowthFinding, GrowthKind, LongRun};
pub use inverse::Split;
pub use law::Law;
pub use parameter::{Parameter, sliders};
pub use per_capita::per_individual;
pub use rates::{MAX_RATE, Rates, by_neighbours};
pub use regime::{Portrait, Regime};
pub use spec::{Model, ModelSpec, Rule, Units};
pub use trajectory::trajectory;
