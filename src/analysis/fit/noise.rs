//! Where the scatter in a series comes from, and which kinds of noise a set of data can have.

use super::{
    data::{Data, Track},
    error::WrongNoise,
};
use crate::maths::number::{figures, short};
use serde::{Deserialize, Serialize};

/// The names of the noises' parameters: σ², τ², and the birth and death rates of a lone individual.
pub const ENVIRONMENT_VARIANCE: &str = "environment_variance";
pub const MEASUREMENT_VARIANCE: &str = "measurement_variance";
pub const BIRTH: &str = "birth";
pub const DEATH: &str = "death";

/// Fits closer than this share of the data's size count as equally good, since files round their numbers.
pub const ROUNDING_ERROR: f64 = 1e-5;

/// The names are those of the `--noise` flag.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Noise {
    /// Observation error: a smooth curve, seen with error.
    Measurement,
    /// Environmental stochasticity, or good and bad years: d ln N = f(N) dt + σ dW, seen exactly.
    Environment,
    /// A state-space model: the same, seen with error of variance τ² in ln N.
    Both,
    /// Demographic stochasticity: a birth–death chain, seen exactly.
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
    /// It includes good and bad years: environmental stochasticity.
    pub fn is_environmental(self) -> bool {
        matches!(self, Self::Environment | Self::Both)
    }

    /// It includes measurement error.
    pub fn has_error(self) -> bool {
        matches!(self, Self::Measurement | Self::Both)
    }

    /// Refuses data that this noise could not have produced.
    pub fn check(self, data: &Data) -> Result<(), WrongNoise> {
        for track in &data.tracks {
            if self.is_environmental() {
                check_positive(track)?;
            }
            if !self.has_error() {
                check_times_differ(track)?;
            }
            if self == Self::Births {
                check_counts(track)?;
            }
        }
        Ok(())
    }
}

impl Method {
    pub(super) const fn of(noise: Noise) -> Self {
        Self {
            noise: Some(noise),
            is_log: false,
        }
    }

    pub(super) const fn on_log_scale(self) -> Self {
        Self {
            is_log: true,
            ..self
        }
    }

    pub fn noise(self) -> Noise {
        self.noise.unwrap_or(Noise::Measurement)
    }
}

fn check_positive(track: &Track) -> Result<(), WrongNoise> {
    if let Some(index) = track.values.iter().position(|&value| value <= 0.0) {
        return Err(WrongNoise::NotPositive {
            name: track.name.clone(),
            value: short(track.values[index]),
            time: shown_time(track, index),
        });
    }
    Ok(())
}

fn check_times_differ(track: &Track) -> Result<(), WrongNoise> {
    if let Some(index) = track.times.windows(2).position(|pair| pair[0] == pair[1]) {
        return Err(WrongNoise::MeasuredTwice {
            name: track.name.clone(),
            time: shown_time(track, index),
        });
    }
    Ok(())
}

fn check_counts(track: &Track) -> Result<(), WrongNoise> {
    let is_no_count = |&value: &f64| value < 0.0 || value.fract() != 0.0;
    if let Some(index) = track.values.iter().position(is_no_count) {
        return Err(WrongNoise::NotACount {
            name: track.name.clone(),
            value: figures(track.values[index], 8),
            time: shown_time(track, index),
        });
    }
    let comes_back = |pair: &[f64]| pair[0] == 0.0 && pair[1] > 0.0;
    if let Some(index) = track.values.windows(2).position(comes_back) {
        return Err(WrongNoise::BackFromZero {
            name: track.name.clone(),
            time: shown_time(track, index),
        });
    }
    Ok(())
}

fn shown_time(track: &Track, index: usize) -> String {
    figures(track.origin + track.times[index], 6)
}
