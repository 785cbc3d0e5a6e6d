//! The amounts at which a typed formula's growth stops, and how far the search for them can be trusted.
//!
//! An amount may be of any size, so it is searched for in its logarithm. Every `rate` here is a per-capita rate as a
//! function of that logarithm, and a distance in it is a relative one.

use super::per_capita::per_individual;
use crate::maths::{
    evenly,
    formula::{Formula, Sign},
    order::Order,
    search::{bisect, have_opposite_signs, zeros},
};
use serde::{Deserialize, Serialize};

/// No more are listed, since a formula with a sine in it has no end of them.
pub const MOST_ROOTS: usize = 24;
/// A root is tried at these numbers of significant figures, in case it is a round number that the user typed.
pub const TYPED_DIGITS: [usize; 2] = [6, 12];
/// Beyond a close search, changes of sign are still looked for: out to 10^−90 and 10^90.
const FURTHEST_LOG: f64 = 90.0 * std::f64::consts::LN_10;
const FAR_POINTS: usize = 60;
/// Signs are checked for rounding at this step, and then at a few points up to the largest float.
const SIGN_STEP: f64 = 0.25;
const GREATEST_FLOAT_LOG: f64 = 700.0;
/// The distance at which [`zeros`] looks beyond the end of a stretch with no growth.
const LOG_STEP: f64 = 0.02;
/// A rate is zero where it is under [`VANISHING`] of its size this far away.
pub const NEARBY: f64 = 0.01;
const VANISHING: f64 = 1e-6;
/// A jump is looked for this far to each side.
pub const JUMP_WIDTH: f64 = 1e-9;
/// Beside a pole, the rate at [`JUMP_WIDTH`] is over [`POLE_GROWTH`] times the rate this far away.
const CLEAR_OF_POLE: f64 = 1e-4;
const POLE_GROWTH: f64 = 10.0;

/// The amount above which nothing is known of a formula's growth, and why.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub enum Limit {
    /// The rate is lost to rounding, or has no value.
    Rounding(f64),
    /// The rate changes sign further on than anything can be solved.
    Range(f64),
    /// The list of equilibria ends here, though they go on.
    TooMany(f64),
}

impl Limit {
    pub fn amount(self) -> f64 {
        match self {
            Self::Rounding(amount) | Self::Range(amount) | Self::TooMany(amount) => amount,
        }
    }
}

/// One side of a formula, with values for its letters.
#[derive(Clone, Copy)]
pub struct RootSearch<'a> {
    formula: &'a Formula,
    values: &'a [f64],
    /// 1, or −1 for the amounts below zero.
    side: f64,
}

impl<'a> RootSearch<'a> {
    pub fn above_zero(formula: &'a Formula, values: &'a [f64]) -> Self {
        Self {
            formula,
            values,
            side: 1.0,
        }
    }

    pub fn below_zero(formula: &'a Formula, values: &'a [f64]) -> Self {
        Self {
            side: -1.0,
            ..Self::above_zero(formula, values)
        }
    }

    fn amount(self, log: f64) -> f64 {
        self.side * libm::exp(log)
    }

    pub fn rate(self, log: f64) -> f64 {
        per_individual(self.formula, self.values, self.amount(log))
    }

    fn sign(self, log: f64) -> Sign {
        self.formula.body.sign(self.amount(log), self.values)
    }

    /// The logarithms of the roots, in order: all that the close `grid` shows, and the changes of sign beyond it.
    pub fn roots(self, grid: &[f64]) -> Vec<f64> {
        let lowest = grid[0];
        let highest = grid[grid.len() - 1];
        let mut logs = zeros_of(|log| self.rate(log), grid);
        // A factor that dies away, or grows without bound, hides where another only touches zero.
        if !(1e-200..1e200).contains(&self.rate(highest).abs()) {
            for factor in self.formula.body.bracketed_factors() {
                let hidden = zeros_of(|log| factor.value(self.amount(log), self.values), grid);
                for log in hidden {
                    let is_new = logs
                        .iter()
                        .all(|known| (known - log).abs() >= CLEAR_OF_POLE);
                    // Another factor may be zero all round it.
                    if is_new && self.sign(log + NEARBY) != Sign::Zero {
                        logs.push(log);
                    }
                }
            }
        }
        if logs.len() <= MOST_ROOTS {
            logs.extend(self.changes_of_sign(-FURTHEST_LOG, lowest));
            logs.extend(self.changes_of_sign(highest, FURTHEST_LOG));
        }
        logs.order_by(f64::total_cmp);

        // Rounding error crosses zero again and again.
        let is_known = |log: f64| self.sign(log) != Sign::Lost;
        let is_real = |&log: &f64| is_known(log - NEARBY) || is_known(log + NEARBY);
        logs.into_iter()
            .filter(is_real)
            .take(MOST_ROOTS + 1)
            .collect()
    }

    fn changes_of_sign(self, from: f64, to: f64) -> Vec<f64> {
        let rate = |log: f64| self.rate(log);
        let points: Vec<(f64, f64)> = evenly(from, to, FAR_POINTS)
            .map(|log| (log, rate(log)))
            .collect();
        let mut logs = Vec::new();
        for pair in points.windows(2) {
            let (low, at_low) = pair[0];
            let (high, at_high) = pair[1];
            if have_opposite_signs(at_low, at_high) {
                logs.push(bisect(rate, low, high));
            }
        }
        logs.retain(|&log| jumps(rate, log));
        logs
    }

    /// Where these [`Self::roots`] of the same `grid` stop being the whole story, if they do.
    pub fn limit(self, roots: &[f64], grid: &[f64]) -> Option<Limit> {
        if roots.len() > MOST_ROOTS {
            return Some(Limit::TooMany(libm::exp(roots[MOST_ROOTS - 1])));
        }
        let lowest = grid[0];
        let highest = grid[grid.len() - 1];
        let close_points = ((highest - lowest) / SIGN_STEP) as usize;
        let far = evenly(highest, FURTHEST_LOG, FAR_POINTS).skip(1);
        let logs: Vec<f64> = evenly(lowest, highest, close_points).chain(far).collect();
        if let Some(log) = self.start_of_lost_stretch(&logs, roots) {
            return Some(Limit::Rounding(libm::exp(log)));
        }
        let last_sign = self.sign(FURTHEST_LOG);
        let mut beyond = evenly(FURTHEST_LOG, GREATEST_FLOAT_LOG, FAR_POINTS);
        let turns_later = beyond.any(|log| {
            let sign = self.sign(log);
            sign != last_sign && matches!(sign, Sign::Positive | Sign::Negative)
        });
        turns_later.then(|| Limit::Range(libm::exp(FURTHEST_LOG)))
    }

    /// The last point with a known sign, before two of `logs` running have none.
    fn start_of_lost_stretch(self, logs: &[f64], roots: &[f64]) -> Option<f64> {
        let is_lost: Vec<bool> = logs
            .iter()
            .map(|&log| self.sign(log) == Sign::Lost)
            .collect();
        for i in 1..logs.len() - 1 {
            if is_lost[i - 1] || !is_lost[i] || !is_lost[i + 1] {
                continue;
            }
            // Terms may cancel exactly from some amount on, as those of rN − rN step(N − 100) do.
            let begins_at_root = roots
                .iter()
                .any(|root| (logs[i - 1]..=logs[i]).contains(root));
            if !(begins_at_root && self.rate(logs[i]) == 0.0) {
                let is_known = |log| {
                    if self.sign(log) == Sign::Lost {
                        -1.0
                    } else {
                        1.0
                    }
                };
                return Some(bisect(is_known, logs[i - 1], logs[i]));
            }
        }
        None
    }
}

fn zeros_of(rate: impl Fn(f64) -> f64 + Copy, grid: &[f64]) -> Vec<f64> {
    zeros(rate, grid, LOG_STEP, |log| {
        vanishes(rate, log) || jumps(rate, log)
    })
}

/// The smaller size of `rate` at `distance` to either side of `log`.
pub fn size_beside(rate: impl Fn(f64) -> f64, log: f64, distance: f64) -> f64 {
    rate(log - distance).abs().min(rate(log + distance).abs())
}

/// Whether `rate` comes smoothly to zero at `log`.
pub fn vanishes(rate: impl Fn(f64) -> f64, log: f64) -> bool {
    rate(log).abs() < VANISHING * size_beside(&rate, log, NEARBY)
}

/// Whether it changes sign there, other than by a pole.
pub fn jumps(rate: impl Fn(f64) -> f64, log: f64) -> bool {
    have_opposite_signs(rate(log - JUMP_WIDTH), rate(log + JUMP_WIDTH))
        && size_beside(&rate, log, JUMP_WIDTH)
            < POLE_GROWTH * size_beside(&rate, log, CLEAR_OF_POLE)
}
