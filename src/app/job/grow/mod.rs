//! The Grow lab's jobs: reading a formula, working out its growth and its rates, solving it from many starts,
//! and measuring what the lattice itself does. A map has `generations.rs`, and a rate with time in it `seasons.rs`.

mod along;
mod analyse;
mod clusters;
mod forward;
mod framing;
mod generations;
mod growth;
mod levels;
mod outline;
mod seasons;
mod slope_field;
mod solved_seasons;
mod starts;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod typeset;

pub use along::{AlongLetter, TraceLetter};
pub use analyse::Analyse;
pub use clusters::{FindThreshold, MeasureGrowth};
pub use forward::Forward;
pub use framing::{Framing, Sight};
pub use generations::{AnalyseMap, Followed, Generations, MOST_DRAWN_STEPS, SolvedMap};
pub use growth::Growth;
pub use outline::{Level, Outline, Results};
pub use seasons::{AnalyseSeasons, Seasons};
pub use slope_field::{DrawStarts, SlopeField};
pub use solved_seasons::{SolvedSeasons, expected_of_runs};
pub use starts::{MOST_STARTS, Solutions, SolveStarts};
pub use typeset::{Reading, Typeset};

use super::Problem;
use crate::model::ModelSpec;

/// Points (x, y), in the order in which a line joins them.
pub type Curve = Vec<(f64, f64)>;

/// The largest amount from which an equation is solved.
const LARGEST_START: f64 = 1e18;

/// Grow takes every kind of formula, so a fault is that of the kind that was typed, whichever job meets it.
fn check_syntax(model: &ModelSpec) -> Result<(), Problem> {
    model.parse_any().transpose()?;
    Ok(())
}
