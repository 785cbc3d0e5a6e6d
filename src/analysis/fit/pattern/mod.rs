//! Shapes of a series that no curve of growth per individual can make, or that cannot be told from one.
//!
//! Each is found from the values alone, before any model is fitted, since a flexible curve would bend to fit it and
//! be taken for an Allee effect. `docs/fitting.md` says how often each is found, and found wrongly.

mod cycle;
mod dilutions;
mod phases;
mod swings;
mod wild;

pub use cycle::chase_each_other;
pub use dilutions::pieces;
pub use swings::{averaged, recovers_after};
pub use wild::{WildReading, without_wild_readings};

use super::circumstances::Source;
use crate::{data::Series, maths::statistics::median};
use serde::{Deserialize, Serialize};

/// Of many series, about this many are looked at.
const MOST_SERIES: usize = 24;

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub enum Pattern {
    /// Abrupt falls with growth between them, this many in a series.
    Dilutions {
        falls: usize,
    },
    Cycle {
        period: f64,
    },
    /// Growth all but stops at this time, and starts again.
    TwoPhases {
        pause: f64,
    },
    /// Later is also fewer, so density cannot be told from time.
    OnlyFalls,
    /// None of those, but even the best curve misses the data by far more than their noise.
    Misfit,
}

/// The first of dilutions, a cycle and two phases that half the series show, or more.
pub fn find(series: &[Series], source: Source) -> Option<Pattern> {
    let falls = |one: &Series| Some(pieces(one)?.len() as f64 - 1.0);
    if let Some(falls) = typical(series, &falls) {
        return Some(Pattern::Dilutions {
            falls: falls as usize,
        });
    }
    if let Some(period) = typical(series, &cycle::period) {
        return Some(Pattern::Cycle { period });
    }
    let pause = typical(series, &|one| phases::pause(one, source))?;
    Some(Pattern::TwoPhases { pause })
}

/// Whether every series falls, and none ever recovers much.
pub fn only_fall(series: &[Series]) -> bool {
    series.iter().all(swings::only_falls)
}

/// The median of what is `found`, if it is found in half the series.
fn typical(series: &[Series], found: &dyn Fn(&Series) -> Option<f64>) -> Option<f64> {
    let some = series
        .iter()
        .step_by(series.len().div_ceil(MOST_SERIES).max(1));
    let findings: Vec<f64> = some.clone().filter_map(found).collect();
    (!findings.is_empty() && 2 * findings.len() >= some.count()).then(|| median(findings))
}
