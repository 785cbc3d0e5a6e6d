//! Fitting growth models to series by least squares, ranking them, and saying how sure each parameter is.
//!
//! Series share a model's parameters, and each has its own fitted value at its first time.

mod data;
pub mod examples;
mod family;
mod marquardt;
mod objective;
mod ranking;
mod search;
#[cfg(all(test, feature = "files", not(target_arch = "wasm32")))]
mod tests;
mod uncertainty;

pub use data::Data;
pub use family::Kind;
pub use ranking::{evidence, rank};
pub use search::fit;
pub use uncertainty::{Assessment, FittedSeries, Uncertainty, assess};

use crate::formula::SyntaxError;
use serde::{Deserialize, Serialize};
use thiserror::Error;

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
    pub parameters: Vec<Estimate>,
    /// Each series' value at its first time.
    pub starts: Vec<f64>,
    pub sse: f64,
    /// `None` when there are too few points for it to be defined.
    pub aicc: Option<f64>,
    /// Over some of the observed range, individuals do better as the population grows.
    pub has_allee_effect: bool,
    /// The level below which the fitted population dies out, though a larger one would not.
    pub threshold: Option<f64>,
}

impl Fit {
    pub fn value(&self, name: &str) -> Option<f64> {
        self.parameters.iter().find(|estimate| estimate.name == name).map(|estimate| estimate.value)
    }
}

#[derive(Clone, Debug, Error, PartialEq)]
pub enum FitError {
    #[error("There is nothing to fit. {0}")]
    NoSeries(String),
    #[error("{model} has {unknowns} values to fit, and the data have only {points} points.")]
    TooFewPoints { model: String, unknowns: usize, points: usize },
    #[error("{0} could not be solved for these data from any start.")]
    Unsolved(String),
    #[error("{name} must be {range}, not {value}.")]
    BadHint { name: String, range: &'static str, value: f64 },
    #[error("A formula to be fitted may have at most 12 letters.")]
    TooManyLetters,
    #[error(transparent)]
    Syntax(#[from] SyntaxError),
}
