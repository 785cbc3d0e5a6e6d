//! Where an equation with no lattice has no value.

use super::Equation;
use crate::maths::{number::round, search::approaches_to_zero};

/// A pole found below this, at the foot of the search, is at zero.
const LOG_OF_ZERO: f64 = -20.0;

impl Equation {
    /// The first amount above zero at which the rate has a pole or, short of the landmark, no value.
    pub(super) fn first_singularity(&self, log_grid: &[f64]) -> Option<f64> {
        /// A formula may end at its last equilibrium, as a square root does. This is one step of the grid, and a bit.
        const MARGIN: f64 = 0.03;
        /// For the error's message.
        const DIGITS: usize = 6;

        // A grid can step over a pole, so the zeros of every divisor, base and logarithm are looked at closely.
        let mut faults = Vec::new();
        for hazard in self.formula.body.hazards() {
            let suspects =
                approaches_to_zero(|log| hazard.value(libm::exp(log), &self.values), log_grid);
            faults.extend(suspects.into_iter().filter(|&log| self.has_pole_at(log)));
        }
        let reach = libm::log(self.landmark.unwrap_or(1.0)) - MARGIN;
        let mut within_reach = log_grid.iter().take_while(|&&log| log < reach);
        if let Some(&log) = within_reach.find(|&&log| !self.rate(libm::exp(log)).is_finite()) {
            faults.push(log);
        }
        let first = faults.into_iter().reduce(f64::min)?;
        Some(if first < LOG_OF_ZERO {
            0.0
        } else {
            round(libm::exp(first), DIGITS)
        })
    }

    /// Whether, on either side, the rate is far larger right beside `log` than a little way off.
    fn has_pole_at(&self, log: f64) -> bool {
        const NEAREST: f64 = 1e-9;
        const NEAR: f64 = 1e-5;
        const FAR: f64 = 1e-3;
        const POLE_GROWTH: f64 = 30.0;
        [-1.0, 1.0].into_iter().any(|side: f64| {
            let size = |distance: f64| self.rate(libm::exp(log + side * distance)).abs();
            size(NEAREST) > POLE_GROWTH * size(NEAR).max(size(FAR))
        })
    }
}
