//! Futures simulated from the last count, and the fan of quantiles that sums them up.
//!
//! The median comes from paths under the best fit. The edges come from paths whose parameters are drawn afresh from
//! their sampling distribution, so the fan is as wide as noise and the uncertainty of the fit together make it.

use super::forecaster::Forecaster;
use crate::{
    analysis::fit::{Dynamics, StateEstimate},
    lattice::Random,
    maths::{evenly, pause::pause, statistics::quantile},
};
use serde::{Deserialize, Serialize};

/// The times at which each path is recorded, the start among them.
const TIMES: usize = 101;
/// The paths simulated for the median, and as many again for the edges.
const PATHS: usize = 1200;
/// The paths that are kept to be drawn one by one.
const SAMPLES: usize = 12;
/// The seeds are fixed, so that the same data always give the same fan.
const MIRRORED_SEED: u64 = 1;
const INDEPENDENT_SEED: u64 = 2;

/// The time between two records is cut into steps in which ln N, at the data's pace, changes by less than this.
const LOG_CHANGE_PER_STEP: f64 = 0.2;
/// But it is cut into no more steps than this.
const MOST_STEPS: f64 = 10.0;
/// A step of a birth–death chain is simulated event by event if no more than this many are expected in it.
const FEW_EVENTS: f64 = 12.0;
/// Such a step is cut short after this many events.
const MOST_EVENTS: usize = 1000;
/// Amounts are kept between these, so that their logarithms stay finite.
const LEAST_AMOUNT: f64 = 1e-100;
const GREATEST_AMOUNT: f64 = 1e100;

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Fan {
    /// Counted from the last count.
    pub times: Vec<f64>,
    /// Under the best fit.
    pub median: Vec<f64>,
    /// 95 futures in 100 lie between these, with the uncertainty of the parameters included.
    pub low: Vec<f64>,
    pub high: Vec<f64>,
    /// A few of those futures.
    pub samples: Vec<Vec<f64>>,
}

pub async fn fan(forecaster: &Forecaster<'_>, horizon: f64) -> Fan {
    let draws = &forecaster.region.draws;
    let mut under_best = Vec::new();
    let mut under_draws = Vec::new();
    for index in 0..PATHS {
        let independent = Random::new(INDEPENDENT_SEED, index as u64);

        // Mirrored pairs of paths (antithetic variates) put the median where it belongs with few of them.
        // A chain's events cannot be mirrored.
        let best = forecaster.model.dynamics(&forecaster.best);
        let random = if best.least_death.is_some() {
            independent.clone()
        } else {
            Random::new(MIRRORED_SEED, index as u64 / 2)
        };
        let sign = if index % 2 == 0 { 1.0 } else { -1.0 };
        under_best.push(path(&best, forecaster, horizon, random, sign));

        let drawn = forecaster.model.dynamics(&draws[index % draws.len()]);
        under_draws.push(path(&drawn, forecaster, horizon, independent, 1.0));
        pause().await;
    }

    let median = quantile_at_each_time(&under_best, 0.5);
    let mut low = quantile_at_each_time(&under_draws, 0.025);
    let mut high = quantile_at_each_time(&under_draws, 0.975);
    // The median comes from other paths than the edges do, and must not stray outside them.
    for time in 0..TIMES {
        low[time] = low[time].min(median[time]);
        high[time] = high[time].max(median[time]);
    }
    under_draws.truncate(SAMPLES);
    Fan {
        times: evenly(0.0, horizon, TIMES).collect(),
        median,
        low,
        high,
        samples: under_draws,
    }
}

fn quantile_at_each_time(paths: &[Vec<f64>], share: f64) -> Vec<f64> {
    let mut quantiles = Vec::with_capacity(TIMES);
    for time in 0..TIMES {
        let mut amounts: Vec<f64> = paths.iter().map(|path| path[time]).collect();
        quantiles.push(quantile(&mut amounts, share));
    }
    quantiles
}

/// The amount at each of the fan's times. Two paths with one `random` and opposite `sign`s mirror each other.
fn path(
    dynamics: &Dynamics,
    forecaster: &Forecaster,
    horizon: f64,
    mut random: Random,
    sign: f64,
) -> Vec<f64> {
    let interval = horizon / (TIMES - 1) as f64;
    let steps_wanted = 1.0 + interval * forecaster.data.pace / LOG_CHANGE_PER_STEP;
    let steps = steps_wanted.min(MOST_STEPS) as usize;
    let step = interval / steps as f64;
    let is_chain = dynamics.least_death.is_some();

    let mut amount = forecaster.last_count;
    let mut amounts = vec![amount];
    for _ in 1..TIMES {
        for _ in 0..steps {
            let has_few_events =
                is_chain && (amount == 0.0 || dynamics.events(amount) * step <= FEW_EVENTS);
            amount = if has_few_events {
                step_by_events(dynamics, amount, step, &mut random)
            } else {
                step_by_diffusion(dynamics, amount, step, &mut random, sign)
            };
        }
        amounts.push(amount);
    }
    amounts
}

/// The count after `time_left`, by the direct method of Gillespie (1977).
///
/// With birth and death rates b and d for each of N individuals, the wait for the next event is exponential with
/// rate N(b + d), and that event is a birth with probability b / (b + d).
fn step_by_events(
    dynamics: &Dynamics,
    mut count: f64,
    mut time_left: f64,
    random: &mut Random,
) -> f64 {
    for _ in 0..MOST_EVENTS {
        if count == 0.0 {
            break;
        }
        let birth = dynamics.birth(count);
        let death = dynamics.death(count);
        time_left -= random.exponential() / (count * (birth + death));
        if time_left.is_nan() || time_left <= 0.0 {
            break;
        }
        if random.uniform() * (birth + death) < birth {
            count += 1.0;
        } else {
            count -= 1.0;
        }
    }
    count
}

/// The amount after `step`, by one normal draw Z.
///
/// The filter predicts a mean m and a variance v for ln N. With good and bad years the new amount is exp(m + √v Z).
/// For a birth–death chain it is exp(m)(1 + √v Z), rounded to a whole count.
fn step_by_diffusion(
    dynamics: &Dynamics,
    amount: f64,
    step: f64,
    random: &mut Random,
    sign: f64,
) -> f64 {
    let predicted = StateEstimate::exactly(amount).after(dynamics, step, 1);
    let deviation = sign * predicted.variance.sqrt() * random.normal();
    // A formula that has no value beyond some amount leaves the population there.
    if predicted.log.is_nan() {
        return amount;
    }
    let next = if dynamics.least_death.is_some() {
        (predicted.log.exp() * (1.0 + deviation)).round().max(0.0)
    } else {
        (predicted.log + deviation).exp().max(LEAST_AMOUNT)
    };
    next.min(GREATEST_AMOUNT)
}
