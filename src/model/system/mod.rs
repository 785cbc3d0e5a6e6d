//! Two or three species: their equations, equilibria and solutions, and the rates of individuals that add up to them.
//!
//! With x_i the amount of species i, its equation is dx_i/dt = f_i(x), and its growth per individual is g_i = f_i / x_i.

mod course;
mod equations;
mod equilibria;
mod error;
mod kind;
mod letters;
mod rates;
mod room;
mod roots;
mod solution;
#[cfg(all(test, not(target_arch = "wasm32")))]
pub mod tests;

pub use course::{Breakdown, Course, Direction, UNBOUNDED};
pub use equations::System;
pub use equilibria::{Equilibria, SystemEquilibrium};
pub use error::{NoLattice, SystemError};
pub use kind::Kind;
pub use letters::SystemSpec;
pub use rates::{Individuals, LayerRates, neighbour_counts};
pub use roots::Face;
pub use solution::{Range, Solution};
