//! Growth in whole generations: a map, N(t+1) = F(N(t)), with its fixed points and what becomes of a start.

mod cycle;
mod ending;
mod map;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use cycle::Cycle;
pub use ending::{Ending, Orbit};
pub use map::{FixedPoint, FixedPoints, LARGEST_AMOUNT, Map};
