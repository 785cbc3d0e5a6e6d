//! An equation with no lattice, solved over time.

use super::Equation;
use crate::{
    maths::ode,
    model::{
        ModelError,
        trajectory::{MOST_STEPS, TOLERANCE},
        trend::one_way,
    },
};

/// A solution that grows past this has run away.
const RUNAWAY: f64 = 1e100;

impl Equation {
    /// The amount N at each of `times`. It stops at zero, and is infinite once it has run away.
    ///
    /// It is solved for y = asinh(N/u), where u is a tiny unit, so that dy/dt = (dN/dt) / √(N² + u²).
    /// That is a logarithm for all but the smallest amounts, and yet can pass through zero, as a harvest does.
    pub fn solve(&self, start: f64, times: &[f64]) -> Result<Vec<f64>, ModelError> {
        /// The unit u, as a share of the start or the landmark, whichever is less.
        const UNIT_SHARE: f64 = 1e-7;
        /// Not much beyond this, sinh overflows.
        const GREATEST_Y: f64 = 690.0;
        /// Here the amount is well below zero, and the solution is held.
        const EMPTY_Y: f64 = -1.0;
        /// A solution that is held at [`RUNAWAY`] may read a little under it.
        const NEARLY: f64 = 0.99;

        let least_scale = match self.landmark {
            Some(landmark) if start > 0.0 => start.min(landmark),
            Some(landmark) => landmark,
            None if start > 0.0 => start,
            None => 1.0,
        };
        let unit = UNIT_SHARE * least_scale;
        let amount_at = |y: f64| unit * libm::sinh(y.min(GREATEST_Y));
        let rate = one_way(|amount| self.rate(amount), start);
        let slope = |y: f64| {
            let amount = amount_at(y);
            let is_over = amount > RUNAWAY || (y < EMPTY_Y && self.when_empty <= 0.0);
            if is_over {
                0.0
            } else {
                rate(amount.max(0.0)) / libm::hypot(amount, unit)
            }
        };
        let solution = ode::solve(
            slope,
            libm::asinh(start / unit),
            times,
            TOLERANCE,
            MOST_STEPS,
        );

        let mut amounts = Vec::with_capacity(times.len());
        for (y, &time) in solution.ok_or(ModelError::Unsolved)?.into_iter().zip(times) {
            let amount = amount_at(y);
            amounts.push(if time == 0.0 {
                start
            } else if amount > NEARLY * RUNAWAY {
                f64::INFINITY
            } else {
                amount.max(0.0)
            });
        }
        Ok(amounts)
    }
}
