//! Fitting growth models to series under a choice of noise, ranking them, saying how sure each parameter is,
//! and testing for an Allee effect. `docs/fitting.md` gives the methods.

#[cfg(any(test, feature = "bench"))]
pub mod calibration;
mod census;
pub mod choice;
mod data;
mod evidence;
pub mod examples;
mod family;
mod kind;
mod mechanism;
mod methods;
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

pub use data::Data;
pub use evidence::{Evidence, Level, are_far_apart, test};

#[cfg(test)]
pub use family::Member;
pub use family::{BACKGROUND, LAG};
pub use kind::Kind;
pub use mechanism::{Mechanism, Population};
pub use noise::{Method, Noise, NoiseChoice};
pub use pictures::{Band, FittedSeries};
pub use ranking::rank;
pub use region::{Plausible, Region, Surface, explore};
pub use stochastic::{Dynamics, Stochastic, filter::Belief};
pub use uncertainty::{Assessment, Uncertainty, meaning};

use crate::maths::formula::SyntaxError;
use ranking::aicc;
use serde::{Deserialize, Serialize};
use thiserror::Error;

/// Fits closer than this share of the data's size count as equally good, since files round their numbers.
const PERFECT: f64 = 1e-5;

/// A user's starting guess for a parameter, or the value it is held at.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Hint {
    pub name: String,
    pub value: f64,
    pub fixed: bool,
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Estimate {
    pub name: String,
    pub value: f64,
    pub is_fixed: bool,
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Fit {
    pub kind: Kind,
    pub method: Method,
    /// The model's, and then the noise's.
    pub parameters: Vec<Estimate>,
    /// Each series' value at its first time.
    pub starts: Vec<f64>,
    /// Where luck moves the population, of each value less its prediction from those before.
    pub sse: f64,
    /// Of the values themselves, given each series' first.
    pub log_likelihood: f64,
    /// `None` when there are too few points for it to be defined.
    pub aicc: Option<f64>,
    /// Somewhere below the largest value observed, individuals do better as the population grows.
    pub has_allee_effect: bool,
}

impl Fit {
    pub fn value(&self, name: &str) -> Option<f64> {
        self.parameters
            .iter()
            .find(|estimate| estimate.name == name)
            .map(|estimate| estimate.value)
    }

    /// The fitted background, or 0.
    pub fn background(&self) -> f64 {
        let is_letter = matches!(&self.kind, Kind::Formula(text) if text.contains(BACKGROUND));
        self.value(BACKGROUND).filter(|_| !is_letter).unwrap_or(0.0)
    }

    pub fn coordinates(&self, unknowns: &[unknown::Unknown]) -> Vec<f64> {
        unknowns
            .iter()
            .zip(&self.parameters)
            .map(|(unknown, estimate)| unknown.nearest(estimate.value))
            .collect()
    }
}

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
