//! The one model that every lab shares: rates of birth and death for each count of
//! occupied neighbours, the growth they add up to, and the way back from growth to rates.
//!
//! A [`ModelSpec`] is what the user states. It gives a [`Law`] of growth, and from that the [`Rates`] of individuals.
//! The law's equilibria make its [`Portrait`], and what they mean for a population is a [`GrowthFinding`].
//! [`system`] does the same for two or three species, [`generations`] for a map, and [`seasons`] for rates that
//! change with time.
//!
//! The comments of the whole crate use the papers' symbols:
//!
//! | Symbol | Meaning |
//! |---|---|
//! | C, N | The density, which is the share of sites that are occupied; the count |
//! | z, n | The number of a site's neighbours; how many of them are occupied |
//! | p_n, d_n | An agent's rates of attempted birth and of death. A birth into an occupied site fails |
//! | α_n | d_n / p_n |
//! | b_n | Its net rate: births that succeed less deaths, p_n (z − n)/z − d_n |
//! | γ_n | That net rate for each unit of free room, b_n z/(z − n); and γ_z = d_z |
//! | f(C) | Growth per individual, as it is typed or fitted |
//! | g(C) | Growth per individual, as the rates give it. It is f(C) wherever a lattice can follow f |

mod allee;
mod approximate;
mod capacity;
mod caveat;
mod curve;
mod equation;
mod equilibria;
mod error;
mod finding;
pub mod generations;
mod inverse;
mod law;
mod parameter;
mod per_capita;
mod rates;
mod regime;
mod roles;
mod roots;
pub mod schedule;
pub mod seasons;
mod spec;
pub mod system;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod trajectory;
mod trend;

pub use allee::AlleeEffect;
pub use caveat::Caveat;
pub use equation::{Equation, RestPoint};
pub use equilibria::{Equilibrium, Stability};
pub use error::ModelError;
pub use finding::{GrowthFinding, GrowthKind, LongRun};
pub use inverse::Split;
pub use law::Law;
pub use parameter::Parameter;
pub use per_capita::per_individual;
pub use rates::{HEXAGONAL, MAX_RATE, Rates, by_neighbours, check_neighbours};
pub use regime::{Portrait, Regime};
pub use roles::{Letter, Role, first_letters, sliders};
pub use roots::Limit;
pub use spec::{Model, ModelSpec, Rule, Units};
pub use trajectory::trajectory;
pub use trend::{Destiny, Stretch};
