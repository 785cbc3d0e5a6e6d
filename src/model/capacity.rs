//! Where growth stops, for a formula in counts. `roots.rs` does the searching, in the logarithm of the count.

use super::{
    ModelError,
    per_capita::per_individual,
    roots::{
        JUMP_WIDTH, Limit, MOST_ROOTS, NEARBY, RootSearch, TYPED_DIGITS, jumps, size_beside,
        vanishes,
    },
};
use crate::maths::{
    evenly,
    formula::{Formula, Sign, TINY},
    number::round,
};

/// The close search runs from e^−20 to e^36, which is from about 10^−9 to 10^15.
const LEAST_LOG: f64 = -20.0;
const GREATEST_LOG: f64 = 36.0;
const GRID_POINTS: usize = 1500;
/// The lattice is this much larger than a count at which growth stops abruptly, so that both sides are on it.
const ROOM_BEYOND_JUMP: f64 = 1.25;
/// Any faster growth on a full lattice is refused there, along with the formula's other faults.
const FADED: f64 = 1e-6;
/// The count that fills the lattice when neither the formula nor the start suggests one.
pub const USUAL_FULL: f64 = 1000.0;

/// The count that fills the lattice: the carrying capacity, or the count that `must_fit` if that is larger.
pub fn full_count(formula: &Formula, values: &[f64], must_fit: f64) -> Result<f64, ModelError> {
    let search = RootSearch::above_zero(formula, values);
    let grid: Vec<f64> = evenly(LEAST_LOG, GREATEST_LOG, GRID_POINTS).collect();
    let roots = search.roots(&grid);
    let capacity = carrying_capacity(formula, values, &roots);
    let needed = capacity.unwrap_or(0.0).max(must_fit);
    let full = if needed > 0.0 { needed } else { USUAL_FULL };

    if roots.len() > MOST_ROOTS {
        return Err(ModelError::TooAbrupt(formula.form.letter.clone()));
    }
    if capacity == Some(full) {
        return Ok(full);
    }
    // A rate that has only faded must not pass for one that has stopped.
    match formula.body.sign(full, values) {
        Sign::Positive if per_individual(formula, values, full) < FADED => {
            Err(ModelError::NoCapacity(full))
        }
        Sign::Lost => match search.limit(&roots, &grid) {
            Some(Limit::Rounding(count)) if per_individual(formula, values, full).is_finite() => {
                Err(ModelError::LostToRounding(count))
            }
            _ => Ok(full),
        },
        _ => Ok(full),
    }
}

/// The largest count at which growth stops. Room is left beyond a jump, and beyond the end of a stretch with no
/// growth.
fn carrying_capacity(formula: &Formula, values: &[f64], roots: &[f64]) -> Option<f64> {
    let rate = |log: f64| per_individual(formula, values, libm::exp(log));
    let is_abrupt = |log: f64| {
        !vanishes(rate, log) && jumps(rate, log) && size_beside(rate, log, JUMP_WIDTH) > TINY
    };
    let growth_stops = |&log: &f64| !is_abrupt(log) || rate(log - JUMP_WIDTH) > 0.0;
    let last_stop = roots.iter().copied().rfind(growth_stops)?;
    let count = libm::exp(last_stop);
    if is_abrupt(last_stop) || rate(last_stop - NEARBY) == 0.0 {
        return Some(round(ROOM_BEYOND_JUMP * count, TYPED_DIGITS[0]));
    }
    for digits in TYPED_DIGITS {
        let rounded = round(count, digits);
        if per_individual(formula, values, rounded) == 0.0 {
            return Some(rounded);
        }
    }
    Some(count)
}
