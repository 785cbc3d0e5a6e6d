//! Fitting growth models to series under a choice of noise, ranking them, saying how sure each parameter is,
//! and testing for an Allee effect. `docs/fitting.md` gives the methods.

mod border;
#[cfg(any(test, feature = "bench"))]
pub mod calibration;
mod census;
pub mod choice;
mod data;
mod estimate;
mod evidence;
pub mod examples;
mod family;
mod kind;
mod mechanism;
mod noise;
mod pictures;
pub mod preparation;
mod profile;
mod ranking;
mod region;
mod squares;
mod stochastic;
#[cfg(all(test, feature = "files", not(target_arch = "wasm32")))]
mod tests;
mod uncertainty;
mod unknown;

pub use border::*;
pub use data::Data;
pub use estimate::{Estimate, Fit, Hint};
pub use evidence::{
    Conclusion, Evidence, Leader, Level, Rival, are_far_apart, test_for_allee_effect,
};

#[cfg(test)]
pub use family::GrowthCurve;
pub use family::{BACKGROUND, LAG};
pub use kind::Kind;
pub use mechanism::{Mechanism, Population};
pub use noise::{Method, Noise, NoiseChoice};
pub use pictures::{Band, FittedSeries};
pub use ranking::{Ties, rank};
pub use region::{Plausible, Region, Surface, explore};
pub use stochastic::{Dynamics, Stochastic, filter::StateEstimate};
pub use uncertainty::{Assessment, Caution, Doubt, Uncertainty};

use crate::maths::formula::SyntaxError;
use ranking::aicc;
use thiserror::Error;

/// Fits closer than this share of the data's size count as equally good, since files round their numbers.
const PERFECT: f64 = 1e-5;

/// `data` must have been made with the method's `is_log`.
pub async fn fit(
    kind: &Kind,
    data: &Data,
    method: Method,
    hints: &[Hint],
) -> Result<Fit, FitError> {
    match method.noise() {
        Noise::Measurement => {
            squares::fit(family::Family::new(kind, data, hints)?, data, method, hints).await
        }
        _ => stochastic::fit(kind, data, method, hints).await,
    }
}

pub async fn assess(fit: &Fit, data: &Data, hints: &[Hint]) -> Result<Assessment, FitError> {
    match fit.method.noise() {
        Noise::Measurement => squares::assess(fit, data, hints).await,
        _ => stochastic::assess(fit, data, hints).await,
    }
    // BORDER: goes with `Assessment::warnings`
    .map(Assessment::with_warnings)
}

#[derive(Clone, Debug, Error, PartialEq)]
pub enum FitError {
    #[error("There is nothing to fit. {0}")]
    NoSeries(String),
    #[error("{model} has {unknowns} values to fit, and the data have only {points} points.")]
    TooFewPoints {
        model: String,
        unknowns: usize,
        points: usize,
    },
    #[error(
        "There are too few points: with its noise, {model} has {unknowns} values to fit, and the data have only {steps} after the first."
    )]
    TooFewSteps {
        model: String,
        unknowns: usize,
        steps: usize,
    },
    #[error("{0}")]
    WrongNoise(String),
    #[error(
        "The birth rate follows from growth and the death rate, so it cannot be fixed. Fix one of those."
    )]
    DerivedBirth,
    #[error(
        "A background or a lag can be fitted only under measurement error. For another noise or a forecast, subtract the background as a number, and begin the window after the lag."
    )]
    OffsetsNeedSmoothness,
    #[error("{0} could not be solved for these data from any start.")]
    Unsolved(String),
    #[error("{name} must be {range}, not {value}.")]
    BadHint {
        name: String,
        range: &'static str,
        value: f64,
    },
    #[error("A formula to be fitted may have at most 12 letters.")]
    TooManyLetters,
    #[error(transparent)]
    Syntax(#[from] SyntaxError),
}
