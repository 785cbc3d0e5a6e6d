//! The Grow lab's jobs: reading a formula, working out its growth and its rates, solving it from many starts,
//! and measuring what the lattice itself does.

mod analyse;
mod clusters;
mod forward;
mod framing;
mod growth;
mod levels;
mod starts;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod typeset;

pub use analyse::Analyse;
pub use clusters::{FindThreshold, MeasureGrowth};
pub use forward::Forward;
pub use framing::Framing;
pub use growth::Growth;
pub use starts::{MOST_STARTS, Solutions, SolveStarts};
pub use typeset::{Reading, Typeset};

/// Points (x, y), in the order in which a line joins them.
pub type Curve = Vec<(f64, f64)>;

/// The largest amount from which an equation is solved.
const LARGEST_START: f64 = 1e18;
