//! Why there can be no forecast, in messages that say what to change.

use crate::{
    analysis::fit::FitError,
    maths::number::{OutOfRange, figures, short, within},
};
use thiserror::Error;

#[derive(Clone, Debug, Error, PartialEq)]
pub enum ForecastError {
    #[error(
        "The level must be below the last count, which is {}, and {} is not.",
        figures(*last, 6),
        figures(*below, 6)
    )]
    NotBelow { below: f64, last: f64 },
    #[error("“{name}” ends at {}, so there is no population to forecast.", short(*last))]
    Gone { name: String, last: f64 },
    #[error("“{0}” was left out of the fit, so it cannot be forecast.")]
    NotFitted(String),
    #[error(
        "There are too few points to forecast from. \
         With its noise, {0} needs at least three more than it has values to fit."
    )]
    TooFewPoints(String),
    #[error(
        "Only a model of births and deaths can reach zero. \
         Choose that noise, or a level above 0, such as 1."
    )]
    NeverZero,
    #[error("The model has no growth rate at some of the sizes that the population could reach.")]
    Undefined,
    #[error(transparent)]
    Range(#[from] OutOfRange),
    #[error(transparent)]
    Fit(#[from] FitError),
}

pub fn check_horizon(horizon: f64) -> Result<f64, OutOfRange> {
    within("The time horizon", horizon, 1e-9, 1e12)
}

pub(super) fn check_level(level: f64) -> Result<f64, OutOfRange> {
    within("The level", level, 0.0, 1e100)
}
