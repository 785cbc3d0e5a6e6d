//! Where growth stops, for a formula in counts.
//!
//! A count may be of any size, so it is searched for in its logarithm. Every `rate` here is a per-capita rate as a
//! function of that logarithm, and a distance in it is a relative one.

use super::per_capita::per_individual;
use crate::maths::{evenly, formula::Formula, number::round, search::zeros};

/// The search runs from e^−20 to e^36, which is from about 10^−9 to 10^15.
const LEAST_LOG: f64 = -20.0;
const GREATEST_LOG: f64 = 36.0;
const GRID_POINTS: usize = 1500;
/// The distance at which [`zeros`] looks beyond the end of a stretch with no growth.
pub(super) const LOG_STEP: f64 = 0.02;
/// A rate is zero where it is under [`VANISHING`] of its size this far away.
const NEARBY: f64 = 0.01;
const VANISHING: f64 = 1e-6;
/// A jump is looked for this far to each side.
const JUMP_WIDTH: f64 = 1e-9;
/// Beside a pole, the rate at [`JUMP_WIDTH`] is over [`POLE_GROWTH`] times the rate this far away.
const CLEAR_OF_POLE: f64 = 1e-4;
const POLE_GROWTH: f64 = 10.0;
/// The lattice is this much larger than a count at which growth stops abruptly, so that both sides are on it.
const ROOM_BEYOND_JUMP: f64 = 1.25;
/// A root is tried at these numbers of significant figures, in case it is a round number that the user typed.
pub(super) const TYPED_DIGITS: [usize; 2] = [6, 12];

/// The smaller size of `rate` at `distance` to either side of `log`.
fn size_beside(rate: impl Fn(f64) -> f64, log: f64, distance: f64) -> f64 {
    rate(log - distance).abs().min(rate(log + distance).abs())
}

/// Whether `rate` comes smoothly to zero at `log`.
pub(super) fn vanishes(rate: impl Fn(f64) -> f64, log: f64) -> bool {
    rate(log).abs() < VANISHING * size_beside(&rate, log, NEARBY)
}

/// Whether it changes sign there, other than by a pole.
pub(super) fn jumps(rate: impl Fn(f64) -> f64, log: f64) -> bool {
    let changes_sign = rate(log - JUMP_WIDTH) * rate(log + JUMP_WIDTH) < 0.0;
    changes_sign
        && size_beside(&rate, log, JUMP_WIDTH)
            < POLE_GROWTH * size_beside(&rate, log, CLEAR_OF_POLE)
}

/// Whether it jumps there from growth to decline.
fn drops(rate: impl Fn(f64) -> f64, log: f64) -> bool {
    !vanishes(&rate, log) && jumps(&rate, log) && rate(log - JUMP_WIDTH) > 0.0
}

/// The largest count at which growth stops. Room is left beyond a jump, and beyond the end of a stretch with no
/// growth.
pub fn carrying_capacity(formula: &Formula, values: &[f64]) -> Option<f64> {
    let rate = |log: f64| per_individual(formula, values, libm::exp(log));
    let grid: Vec<f64> = evenly(LEAST_LOG, GREATEST_LOG, GRID_POINTS).collect();
    let growth_stops = |log: f64| vanishes(rate, log) || drops(rate, log);
    let last_stop = zeros(rate, &grid, LOG_STEP, growth_stops).pop()?;
    let count = libm::exp(last_stop);
    if drops(rate, last_stop) || rate(last_stop - NEARBY) == 0.0 {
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
