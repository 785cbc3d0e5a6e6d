//! Where the scatter in a series comes from, and which kinds of noise a set of data can have.

use super::{Data, FitError};
use crate::maths::number::{figures, short};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Noise {
    /// A smooth curve, seen with error.
    Measurement,
    /// Good and bad years: d ln N = f(N) dt + σ dW, seen exactly.
    Environment,
    /// The same, seen with error of variance τ² in ln N.
    Both,
    /// A birth–death chain, seen exactly.
    Births,
}

/// What the user asks for.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum NoiseChoice {
    Auto,
    Measurement,
    Environment,
    Both,
    Births,
}

/// How a model is fitted.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct Method {
    /// `None` is plain least squares, as in the papers. Its AICc compares only with others of its kind.
    pub noise: Option<Noise>,
    /// Values of zero or less are left out, and measurement error is in proportion to the value.
    pub is_log: bool,
}

impl NoiseChoice {
    pub fn noise(self) -> Option<Noise> {
        match self {
            Self::Auto => None,
            Self::Measurement => Some(Noise::Measurement),
            Self::Environment => Some(Noise::Environment),
            Self::Both => Some(Noise::Both),
            Self::Births => Some(Noise::Births),
        }
    }
}

impl Noise {
    pub fn has_years(self) -> bool {
        matches!(self, Self::Environment | Self::Both)
    }

    pub fn has_error(self) -> bool {
        matches!(self, Self::Measurement | Self::Both)
    }

    /// Refuses data that this noise could not have produced.
    pub fn check(self, data: &Data) -> Result<(), FitError> {
        for track in &data.tracks {
            let (name, values) = (&track.name, &track.values);
            let when = |index: usize| figures(track.origin + track.times[index], 6);
            let refuse = |cause: String| Err(FitError::WrongNoise(format!("“{name}” {cause}")));
            if let Some(index) = values
                .iter()
                .position(|&value| value <= 0.0)
                .filter(|_| self.has_years())
            {
                return refuse(format!(
                    "is {} at time {}. Good and bad years act on the logarithm, and a value of zero or less has none. \
                     Choose births and deaths, which takes zeros as data, or leave them out with the log scale.",
                    short(values[index]),
                    when(index)
                ));
            }
            if let Some(index) = track
                .times
                .windows(2)
                .position(|pair| pair[0] == pair[1])
                .filter(|_| !self.has_error())
            {
                return refuse(format!(
                    "was measured twice at time {}, so it needs a noise that includes measurement error.",
                    when(index)
                ));
            }
            if self != Self::Births {
                continue;
            }
            if let Some(index) = values
                .iter()
                .position(|&value| value < 0.0 || value.fract() != 0.0)
            {
                return refuse(format!(
                    "is {} at time {}, but births and deaths need whole numbers of individuals. Choose another noise.",
                    figures(values[index], 8),
                    when(index)
                ));
            }
            if let Some(index) = values
                .windows(2)
                .position(|pair| pair[0] == 0.0 && pair[1] > 0.0)
            {
                return refuse(format!(
                    "comes back from zero after time {}, which births and deaths alone cannot do. Choose another noise.",
                    when(index)
                ));
            }
        }
        Ok(())
    }
}

impl Method {
    pub fn noise(self) -> Noise {
        self.noise.unwrap_or(Noise::Measurement)
    }
}
