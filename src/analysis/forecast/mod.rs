//! What becomes of a fitted population after its last count: a fan of futures, and the chance of falling to a level.

mod fan;
mod passage;
mod verdict;

pub use fan::{Fan, fan};
pub use passage::{Fall, chance};

use crate::{
    analysis::fit::{Data, Fit, FitError, Hint, Noise, Plausible, Region, Stochastic, Surface},
    data::Series,
    maths::{
        Interval,
        number::{OutOfRange, figures, short, within},
        pause::pause,
    },
};
use serde::{Deserialize, Serialize};
use thiserror::Error;

/// The states in the chain for the best fit, and for each of the many on the edge of its region.
const FINE: usize = 800;
const COARSE: usize = 150;
/// A chain's equation is solved to about this, so an interval is rounded outwards where it comes this near to 0 or 1.
const RESOLUTION: f64 = 1e-6;

#[derive(Clone, Debug, Error, PartialEq)]
pub enum ForecastError {
    #[error("The level must be below the last count, which is {}, and {} is not.", figures(*last, 6), figures(*below, 6))]
    NotBelow { below: f64, last: f64 },
    #[error("“{name}” ends at {}, so there is no population to forecast.", short(*last))]
    Gone { name: String, last: f64 },
    #[error("“{0}” was left out of the fit, so it cannot be forecast.")]
    NotFitted(String),
    #[error(
        "There are too few points to forecast from. With its noise, {0} needs at least three more than it has values to fit."
    )]
    TooFewPoints(String),
    #[error(
        "Only a model of births and deaths can reach zero. Choose that noise, or a level above 0, such as 1."
    )]
    NeverZero,
    #[error("The model has no growth rate at some of the sizes that the population could reach.")]
    Undefined,
    #[error(transparent)]
    Range(#[from] OutOfRange),
    #[error(transparent)]
    Fit(#[from] FitError),
}

/// A fit and its uncertainty, at the end of one series.
pub struct Basis<'a> {
    fit: &'a Fit,
    data: &'a Data,
    hints: &'a [Hint],
    model: Stochastic<'a>,
    noise: Noise,
    best: Vec<f64>,
    region: &'a Region,
    last: f64,
    shortfalls: usize,
    /// The variance of the error in the logarithm of the last count, where it is the same for all parameters.
    error: Option<f64>,
}

/// The chance of falling from one amount to another in time.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Peril {
    pub from: f64,
    pub below: f64,
    pub horizon: f64,
    /// Under the best fit.
    pub risk: f64,
    /// Its 95% interval.
    pub interval: Interval,
    /// How many of the latest counts in a row fell short of what the model expected.
    pub shortfalls: usize,
}

pub struct LastCount {
    pub time: f64,
    /// The mean of the measurements made then.
    pub value: f64,
}

pub fn last_count(series: &Series) -> Option<LastCount> {
    let points = || {
        series
            .t
            .iter()
            .zip(&series.y)
            .filter(|(t, y)| (*t + *y).is_finite())
    };
    let end = points().map(|(t, _)| *t).reduce(f64::max)?;
    let last: Vec<f64> = points()
        .filter(|(t, _)| **t == end)
        .map(|(_, y)| *y)
        .collect();
    Some(LastCount {
        time: end,
        value: last.iter().sum::<f64>() / last.len() as f64,
    })
}

pub fn check_horizon(horizon: f64) -> Result<f64, OutOfRange> {
    within("The time horizon", horizon, 1e-9, 1e12)
}

impl<'a> Basis<'a> {
    pub fn new(
        fit: &'a Fit,
        region: &'a Region,
        data: &'a Data,
        hints: &'a [Hint],
        series: &Series,
    ) -> Result<Self, ForecastError> {
        let name = series.name.clone();
        let is_fitted = data.tracks.iter().any(|track| track.name == name);
        let last = last_count(series)
            .filter(|_| is_fitted)
            .ok_or(ForecastError::NotFitted(name.clone()))?
            .value;
        if last <= 0.0 {
            return Err(ForecastError::Gone { name, last });
        }
        if fit.aicc.is_none() || region.edge.is_empty() {
            return Err(ForecastError::TooFewPoints(fit.kind.name()));
        }
        let noise = fit.method.noise();
        let model = Stochastic::new(&fit.kind, data, noise, hints)?;
        let scale = if data.is_log { 1.0 } else { last * last };
        let error = (noise == Noise::Measurement).then(|| fit.sse / data.steps() as f64 / scale);
        let best = fit.coordinates(&model.unknowns);
        let tracks = data
            .tracks
            .iter()
            .filter(|track| track.name == series.name)
            .take(1)
            .cloned()
            .collect();
        let alone = Data {
            tracks,
            warnings: Vec::new(),
            ..*data
        };
        let shortfalls = model
            .misses_on(&alone, &best)
            .iter()
            .rev()
            .take_while(|&&miss| miss < 0.0)
            .count();
        Ok(Self {
            best,
            shortfalls,
            model,
            noise,
            region,
            last,
            error,
            fit,
            data,
            hints,
        })
    }

    async fn risk_at(&self, plausible: &Plausible, fall: Fall) -> f64 {
        pause().await;
        let dynamics = self.model.dynamics(&plausible.at);
        let from =
            self.last * (plausible.miscount * self.error.unwrap_or(dynamics.error).sqrt()).exp();
        chance(&dynamics, Fall { from, ..fall }, COARSE).await
    }

    /// The risks met in following the slope of the risk around the edge of the region, upwards or downwards by `sign`.
    /// With several parameters, points scattered over the edge all fall short of the extreme.
    async fn risks_towards(&self, surface: &Surface<'_>, fall: Fall, sign: f64) -> Vec<f64> {
        const NUDGE: f64 = 0.01;
        let (mut here, mut risks) = (
            Plausible {
                at: self.best.clone(),
                miscount: 0.0,
            },
            Vec::new(),
        );
        for round in 0.. {
            let risk = self.risk_at(&here, fall).await;
            risks.push(risk);
            if round == 3 {
                break;
            }
            let mut slopes = Vec::new();
            for index in 0..=here.at.len() {
                let mut beside = here.clone();
                *beside.at.get_mut(index).unwrap_or(&mut beside.miscount) += NUDGE;
                let is_held = surface
                    .bounds
                    .get(index)
                    .is_some_and(|bounds| bounds.low == bounds.high);
                slopes.push(if is_held {
                    0.0
                } else {
                    sign * (self.risk_at(&beside, fall).await - risk) / NUDGE
                });
            }
            let Some(next) = surface.furthest(&slopes[..here.at.len()], slopes[here.at.len()])
            else {
                break;
            };
            here = next;
        }
        risks
    }

    pub async fn peril(&self, below: f64, horizon: f64) -> Result<Peril, ForecastError> {
        let fall = Fall {
            from: self.last,
            to: within("The level", below, 0.0, 1e100)?,
            within: check_horizon(horizon)?,
        };
        if below >= self.last {
            return Err(ForecastError::NotBelow {
                below,
                last: self.last,
            });
        } else if below == 0.0 && self.noise != Noise::Births {
            return Err(ForecastError::NeverZero);
        }
        let risk = chance(&self.model.dynamics(&self.best), fall, FINE).await;
        if risk.is_nan() {
            return Err(ForecastError::Undefined);
        }
        let mut risks = vec![risk];
        for plausible in &self.region.edge {
            risks.push(self.risk_at(plausible, fall).await);
        }
        let mut interval = Interval::around(risks.iter().copied());
        if self.noise != Noise::Measurement {
            let surface = Surface::of(self.fit, self.data, self.hints).await?;
            for sign in [-1.0, 1.0] {
                risks.extend(self.risks_towards(&surface, fall, sign).await);
            }
            let Interval { low, high } = Interval::around(risks);
            interval.low = if low < RESOLUTION {
                0.0
            } else {
                low.min(1.0 - RESOLUTION)
            };
            interval.high = if high > 1.0 - RESOLUTION {
                1.0
            } else {
                high.max(RESOLUTION)
            };
        }
        Ok(Peril {
            from: self.last,
            below,
            horizon,
            risk,
            interval,
            shortfalls: self.shortfalls,
        })
    }
}
