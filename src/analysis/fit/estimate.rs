//! A finished fit, and the hints that a user may give it.

use super::{family::BACKGROUND, kind::Kind, noise::Method};
use serde::{Deserialize, Serialize};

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

    pub fn coordinates(&self, unknowns: &[super::unknown::Unknown]) -> Vec<f64> {
        unknowns
            .iter()
            .zip(&self.parameters)
            .map(|(unknown, estimate)| unknown.nearest(estimate.value))
            .collect()
    }
}

impl Hint {
    /// Adds a background or a lag to a model, with a first guess of zero.
    pub(super) fn adding(name: &str) -> Self {
        Self {
            name: name.into(),
            value: 0.0,
            fixed: false,
        }
    }
}
