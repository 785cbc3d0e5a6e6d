//! The per-capita rate f(C), tabulated so that a solver need not care how it was given.

use crate::maths::{evenly, max_abs};

/// f at even densities from 0 to 1, with straight lines between.
pub struct GrowthTable {
    rates: Vec<f64>,
}

impl GrowthTable {
    /// The gaps in the table. Entry i is at the density i / `STEPS`.
    pub(super) const STEPS: usize = 2048;

    pub fn of(per_capita: impl Fn(f64) -> f64) -> Self {
        Self {
            rates: evenly(0.0, 1.0, Self::STEPS + 1).map(per_capita).collect(),
        }
    }

    pub(super) fn rates(&self) -> &[f64] {
        &self.rates
    }

    #[inline]
    pub fn per_capita(&self, density: f64) -> f64 {
        let place = density * Self::STEPS as f64;
        let below = (place as i32).clamp(0, Self::STEPS as i32 - 1);
        let low = self.rates[below as usize];
        let high = self.rates[below as usize + 1];
        low + (high - low) * (place - f64::from(below))
    }

    /// The steepest slope of C f(C), up or down. It is a rate, and sets the finest lengths and the shortest times.
    pub(super) fn steepest_slope(&self) -> f64 {
        // Densities are counted in steps of the table, whose size cancels.
        let slope = |i: usize| (i + 1) as f64 * self.rates[i + 1] - i as f64 * self.rates[i];
        max_abs((0..Self::STEPS).map(slope))
    }

    /// The table's last density of a decline that goes all the way down to zero. With none, it is 0.
    pub(super) fn declines_up_to(&self) -> f64 {
        if self.rates[0] > 0.0 {
            return 0.0;
        }
        let declining = self.rates[1..].iter().take_while(|&&rate| rate < 0.0);
        declining.count() as f64 / Self::STEPS as f64
    }

    /// The highest density at which growth stops, or 0 if it is nowhere positive.
    pub fn capacity(&self) -> f64 {
        let Some(last_positive) = self.rates.iter().rposition(|&rate| rate > 0.0) else {
            return 0.0;
        };
        let rate = self.rates[last_positive];
        // The share of a step at which the line to the next entry crosses zero.
        let beyond = match self.rates.get(last_positive + 1) {
            Some(next) => rate / (rate - next),
            None => 0.0,
        };
        (last_positive as f64 + beyond) / Self::STEPS as f64
    }
}
