//! The risk of falling to a level within a time (quasi-extinction), with its 95% interval.
//!
//! The risk is a function of the parameters. Its interval is the range of that function over the edge of their
//! confidence region, which takes in the error of the last count too.

use super::{
    error::{ForecastError, check_horizon, check_level},
    forecaster::Forecaster,
    passage::{Fall, chance},
};
use crate::{
    analysis::fit::{Noise, Plausible, Surface},
    maths::{Interval, evenly, pause::pause},
};
use serde::{Deserialize, Serialize};

/// The states in the chain for the best fit.
const FINE_STATES: usize = 800;
/// The states in the chain for each of the many fits on the edge of the region.
const COARSE_STATES: usize = 150;
/// A chain's equation is solved to about this, so an interval is rounded outwards where it comes this near to 0 or 1.
const RESOLUTION: f64 = 1e-6;
/// How many times the slope of the risk is followed to a new point on the edge of the region.
const SEARCH_STEPS: usize = 3;
/// The step of the forward differences that give that slope.
const DIFFERENCE_STEP: f64 = 0.01;
/// The way down to the level is tried for a decline in this many steps.
const DECLINE_STEPS: usize = 200;

/// The chance of falling `from` the last count to the level `below` within the `horizon`.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Risk {
    pub from: f64,
    pub below: f64,
    pub horizon: f64,
    /// Under the best fit.
    pub probability: f64,
    /// Its 95% interval.
    pub interval: Interval,
    /// How many of the latest counts in a row fell short of what the model expected.
    pub shortfalls: usize,
    /// The chance within [`Risk::HORIZONS`] horizons, under the best fit.
    pub later_probability: f64,
    /// Under the best fit, the population declines at every size from the last count down to the level.
    pub is_declining: bool,
}

impl Risk {
    /// A finding also looks this many times as far ahead as it was asked to.
    pub const HORIZONS: f64 = 10.0;
}

impl Forecaster<'_> {
    pub async fn risk(&self, below: f64, horizon: f64) -> Result<Risk, ForecastError> {
        let fall = Fall {
            from: self.last_count,
            to: check_level(below)?,
            within: check_horizon(horizon)?,
        };
        if below >= self.last_count {
            return Err(ForecastError::NotBelow {
                below,
                last: self.last_count,
            });
        }
        if below == 0.0 && self.noise != Noise::Births {
            return Err(ForecastError::NeverZero);
        }

        let dynamics = self.model.dynamics(&self.best);
        let probability = chance(&dynamics, fall, FINE_STATES).await;
        if probability.is_nan() {
            return Err(ForecastError::Undefined);
        }
        let later = Fall {
            within: Risk::HORIZONS * horizon,
            ..fall
        };
        // The middle of each step, since a population at the level itself has already fallen.
        let sizes = evenly(below, self.last_count, 2 * DECLINE_STEPS + 1)
            .skip(1)
            .step_by(2);
        let mut rates = sizes.map(|size| dynamics.growth.per_capita(size));
        Ok(Risk {
            is_declining: rates.all(|rate| rate < 0.0),
            later_probability: chance(&dynamics, later, FINE_STATES).await.max(probability),
            from: self.last_count,
            below,
            horizon,
            probability,
            interval: self.interval(fall, probability).await?,
            shortfalls: self.shortfalls,
        })
    }

    async fn interval(&self, fall: Fall, best_chance: f64) -> Result<Interval, ForecastError> {
        let mut chances = vec![best_chance];
        for plausible in &self.region.edge {
            chances.push(self.chance_at(plausible, fall).await);
        }
        // A smooth curve falls or does not. Its chance is exactly 0 or 1, and has no slope to follow.
        if self.noise == Noise::Measurement {
            return Ok(Interval::around(chances));
        }

        let surface = Surface::of(self.fit, self.data, self.hints).await?;
        for sign in [-1.0, 1.0] {
            chances.extend(self.chances_towards_extreme(&surface, fall, sign).await);
        }
        Ok(rounded_outwards(Interval::around(chances)))
    }

    /// The chance under one plausible set of parameters, from the true size that goes with it.
    async fn chance_at(&self, plausible: &Plausible, fall: Fall) -> f64 {
        pause().await;
        let dynamics = self.model.dynamics(&plausible.at);
        let standard_error = self
            .measurement_variance
            .unwrap_or(dynamics.measurement_variance)
            .sqrt();
        let from = self.last_count * (plausible.miscount * standard_error).exp();
        chance(&dynamics, Fall { from, ..fall }, COARSE_STATES).await
    }

    /// The chances met in following their slope around the edge of the region, upwards or downwards by `sign`.
    /// With several parameters, points scattered over the edge all fall short of the extreme.
    async fn chances_towards_extreme(
        &self,
        surface: &Surface<'_>,
        fall: Fall,
        sign: f64,
    ) -> Vec<f64> {
        let mut here = Plausible {
            at: self.best.clone(),
            miscount: 0.0,
        };
        let mut chance_here = self.chance_at(&here, fall).await;
        let mut chances = vec![chance_here];
        let slope_to = |beside: f64, here: f64| sign * (beside - here) / DIFFERENCE_STEP;

        for _ in 0..SEARCH_STEPS {
            let mut slopes = Vec::new();
            for i in 0..here.at.len() {
                if is_fixed(surface, i) {
                    slopes.push(0.0);
                    continue;
                }
                let mut beside = here.clone();
                beside.at[i] += DIFFERENCE_STEP;
                slopes.push(slope_to(self.chance_at(&beside, fall).await, chance_here));
            }
            let mut miscounted = here.clone();
            miscounted.miscount += DIFFERENCE_STEP;
            let miscount_slope = slope_to(self.chance_at(&miscounted, fall).await, chance_here);

            let Some(next) = surface.furthest(&slopes, miscount_slope) else {
                break;
            };
            here = next;
            chance_here = self.chance_at(&here, fall).await;
            chances.push(chance_here);
        }
        chances
    }
}

fn is_fixed(surface: &Surface, coordinate: usize) -> bool {
    let bounds = surface.bounds.get(coordinate);
    bounds.is_some_and(|bounds| bounds.low == bounds.high)
}

/// Widens an interval so that it claims nothing finer than [`RESOLUTION`] near 0 or 1.
fn rounded_outwards(interval: Interval) -> Interval {
    let low = if interval.low < RESOLUTION {
        0.0
    } else {
        interval.low.min(1.0 - RESOLUTION)
    };
    let high = if interval.high > 1.0 - RESOLUTION {
        1.0
    } else {
        interval.high.max(RESOLUTION)
    };
    Interval { low, high }
}
