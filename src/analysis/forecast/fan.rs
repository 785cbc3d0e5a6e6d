//! Futures simulated from the last count.

use super::Basis;
use crate::{
    analysis::fit::{Belief, Dynamics},
    lattice::Random,
    maths::{evenly, pause::pause, statistics::quantile},
};
use serde::{Deserialize, Serialize};

const TIMES: usize = 101;
const PATHS: usize = 1200;
const SHOWN: usize = 12;
/// A step of a birth–death chain is simulated event by event if no more than this many are expected in it.
const FEW_EVENTS: f64 = 12.0;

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

fn by_events(dynamics: &Dynamics, mut count: f64, mut time: f64, random: &mut Random) -> f64 {
    for _ in 0..1000 {
        if count == 0.0 {
            break;
        }
        let (birth, death) = (dynamics.birth(count), dynamics.death(count));
        time -= random.exponential() / (count * (birth + death));
        if time.is_nan() || time <= 0.0 {
            break;
        }
        count += if random.uniform() * (birth + death) < birth {
            1.0
        } else {
            -1.0
        };
    }
    count
}

/// The amount at each of the fan's times. Two paths with one `random` and opposite `sign`s mirror each other.
fn path(
    dynamics: &Dynamics,
    basis: &Basis,
    horizon: f64,
    mut random: Random,
    sign: f64,
) -> Vec<f64> {
    let interval = horizon / (TIMES - 1) as f64;
    let steps = (1.0 + interval * basis.data.pace / 0.2).min(10.0) as usize;
    let (mut amount, step) = (basis.last, interval / steps as f64);
    let mut amounts = vec![amount];
    for _ in 1..TIMES {
        for _ in 0..steps {
            let is_chain = dynamics.least_death.is_some();
            if is_chain && (amount == 0.0 || dynamics.events(amount) * step <= FEW_EVENTS) {
                amount = by_events(dynamics, amount, step, &mut random);
                continue;
            }
            let belief = Belief::exactly(amount).after(dynamics, step, 1);
            let luck = sign * belief.variance.sqrt() * random.normal();
            let next = if is_chain {
                (belief.log.exp() * (1.0 + luck)).round().max(0.0)
            } else {
                (belief.log + luck).exp().max(1e-100)
            };
            // A formula that has no value beyond some amount leaves the population there.
            amount = if belief.log.is_nan() {
                amount
            } else {
                next.min(1e100)
            };
        }
        amounts.push(amount);
    }
    amounts
}

pub async fn fan(basis: &Basis<'_>, horizon: f64) -> Fan {
    let (mut likeliest, mut plausible, draws) = (Vec::new(), Vec::new(), &basis.region.draws);
    for index in 0..PATHS {
        let (random, sign) = (
            Random::new(1, index as u64 / 2),
            if index % 2 == 0 { 1.0 } else { -1.0 },
        );
        // Mirrored paths put the median where it belongs with few of them. A chain's events cannot be mirrored.
        let own = Random::new(2, index as u64);
        let best = basis.model.dynamics(&basis.best);
        likeliest.push(path(
            &best,
            basis,
            horizon,
            if best.least_death.is_some() {
                own.clone()
            } else {
                random
            },
            sign,
        ));
        let drawn = &draws[index % draws.len()];
        plausible.push(path(&basis.model.dynamics(drawn), basis, horizon, own, 1.0));
        pause().await;
    }
    let across = |paths: &[Vec<f64>], share: f64| -> Vec<f64> {
        (0..TIMES)
            .map(|time| {
                quantile(
                    &mut paths.iter().map(|path| path[time]).collect::<Vec<_>>(),
                    share,
                )
            })
            .collect()
    };
    let median = across(&likeliest, 0.5);
    let bound = |share, outer: fn(f64, f64) -> f64| {
        across(&plausible, share)
            .into_iter()
            .zip(&median)
            .map(|(own, &middle)| outer(own, middle))
            .collect()
    };
    let (low, high) = (bound(0.025, f64::min), bound(0.975, f64::max));
    plausible.truncate(SHOWN);
    Fan {
        times: evenly(0.0, horizon, TIMES).collect(),
        median,
        low,
        high,
        samples: plausible,
    }
}
