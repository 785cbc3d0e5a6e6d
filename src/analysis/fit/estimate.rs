//! A finished fit, and the hints that a user may give it.

use super::{kind::Kind, noise::Method};
use serde::{Deserialize, Serialize};

/// A hint of either name adds that unknown to any model: a constant added to every value,
/// and a time after each series' first for which nothing grows.
pub const BACKGROUND: &str = "background";
pub const LAG: &str = "lag";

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
    /// The sum of squared errors. With process noise, an error is a value less its prediction
    /// from those before.
    pub sse: f64,
    /// Of the values themselves, given each series' first.
    pub log_likelihood: f64,
    /// `None` when there are too few points for it to be defined.
    pub aicc: Option<f64>,
    /// Somewhere below the largest value observed, individuals do better as the population grows.
    pub has_allee_effect: bool,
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

/// The value at which `hints` hold the parameter `name`, if they do. The last word counts.
pub(super) fn fixed_value(hints: &[Hint], name: &str) -> Option<f64> {
    let hint = hints.iter().rfind(|hint| hint.fixed && hint.name == name)?;
    Some(hint.value)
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
        // A typed formula may use the word as a letter of its own.
        if matches!(&self.kind, Kind::Formula(text) if text.contains(BACKGROUND)) {
            return 0.0;
        }
        self.value(BACKGROUND).unwrap_or(0.0)
    }
}
