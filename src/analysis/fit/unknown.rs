//! A parameter to be fitted, and the coordinate in which it is searched for.

use super::{Estimate, FitError, Hint};
use crate::{lattice::Random, maths::Interval};

/// How a parameter is turned into a coordinate in which a step of 1 is a large but sane change.
#[derive(Clone, Copy, PartialEq)]
pub enum Scale {
    Log,
    /// From 0 to 1, as it is.
    Ratio,
    /// Either sign: linear up to about this size, and logarithmic beyond.
    Signed(f64),
    /// As `Signed`, but from 0 up: a variance or a death rate, whose best value is often exactly 0.
    NonNegative(f64),
}

#[derive(Clone)]
pub struct Unknown {
    pub name: String,
    pub scale: Scale,
    /// Coordinates. They are equal for a fixed parameter.
    pub bounds: Interval,
    /// The coordinates that first guesses are drawn from.
    likely: Interval,
    pub guess: Option<f64>,
}

impl Unknown {
    fn new(name: &str, scale: Scale, bounds: Interval, likely: Interval) -> Self {
        Self {
            name: name.into(),
            scale,
            bounds,
            likely,
            guess: None,
        }
    }

    /// `bounds` and `likely` are multiples of `unit`.
    pub fn positive(name: &str, unit: f64, bounds: [f64; 2], likely: [f64; 2]) -> Self {
        let logs = |[low, high]: [f64; 2]| Interval::new((unit * low).ln(), (unit * high).ln());
        Self::new(name, Scale::Log, logs(bounds), logs(likely))
    }

    pub fn ratio(name: &str) -> Self {
        Self::new(
            name,
            Scale::Ratio,
            Interval::new(0.0, 1.0),
            Interval::new(-0.2, 0.9),
        )
    }

    /// Of either sign, and likely to be between `low` and `high` in size.
    pub fn signed(name: &str, low: f64, high: f64) -> Self {
        let likely = Interval::new(10f64.asinh(), (10.0 * high / low).asinh());
        Self::new(
            name,
            Scale::Signed(0.1 * low),
            Interval::new(-likely.high - 14.0, likely.high + 14.0),
            likely,
        )
    }

    /// Zero or more, and likely to be no larger than `typical`.
    pub fn non_negative(name: &str, typical: f64) -> Self {
        Self::new(
            name,
            Scale::NonNegative(0.01 * typical),
            Interval::new(0.0, 20.0),
            Interval::new(0.0, 5.5),
        )
    }

    /// From zero to `most`, and likely to be anywhere up to `typical`.
    pub fn up_to(name: &str, typical: f64, most: f64) -> Self {
        Self::new(
            name,
            Scale::NonNegative(typical),
            Interval::new(0.0, (most / typical).asinh()),
            Interval::new(0.0, 1f64.asinh()),
        )
    }

    /// The coordinate within bounds that is nearest to `value`.
    pub fn nearest(&self, value: f64) -> f64 {
        self.coordinate(value)
            .clamp(self.bounds.low, self.bounds.high)
    }

    pub fn is_free(&self) -> bool {
        self.bounds.low < self.bounds.high
    }

    pub fn is_at_bound(&self, coordinate: f64) -> bool {
        coordinate <= self.bounds.low + 1e-12 || coordinate >= self.bounds.high - 1e-12
    }

    pub fn value(&self, coordinate: f64) -> f64 {
        match self.scale {
            Scale::Log => coordinate.exp(),
            Scale::Ratio => coordinate,
            Scale::Signed(size) | Scale::NonNegative(size) => size * coordinate.sinh(),
        }
    }

    pub fn coordinate(&self, value: f64) -> f64 {
        match self.scale {
            Scale::Log => value.ln(),
            Scale::Ratio => value,
            Scale::Signed(size) | Scale::NonNegative(size) => (value / size).asinh(),
        }
    }

    pub fn draw(&self, random: &mut Random) -> f64 {
        // A letter of unknown size is often best begun small, where its effect is still linear.
        let is_signed = matches!(self.scale, Scale::Signed(_));
        let sign = if is_signed && random.uniform() < 0.12 {
            -1.0
        } else {
            1.0
        };
        let share = if is_signed && random.uniform() < 0.3 {
            0.0
        } else {
            random.uniform()
        };
        (sign * (self.likely.low + share * (self.likely.high - self.likely.low)))
            .clamp(self.bounds.low, self.bounds.high)
    }

    /// Takes the hints that name it.
    pub fn heed(&mut self, hints: &[Hint]) -> Result<(), FitError> {
        for hint in hints {
            if hint.name == self.name {
                self.take(hint)?;
            }
        }
        Ok(())
    }

    /// Its estimate at `coordinate`. A fixed value is given exactly as it was typed.
    pub fn estimate(&self, coordinate: f64, hints: &[Hint]) -> Estimate {
        let fixed = hints
            .iter()
            .rfind(|hint| hint.fixed && hint.name == self.name)
            .map(|hint| hint.value);
        Estimate {
            name: self.name.clone(),
            value: fixed.unwrap_or(self.value(coordinate)),
            is_fixed: !self.is_free(),
        }
    }

    fn take(&mut self, hint: &Hint) -> Result<(), FitError> {
        let coordinate = self.coordinate(hint.value);
        let (is_valid, range) = match self.scale {
            Scale::Log if hint.fixed && ["r", "R"].contains(&&*self.name) => {
                (hint.value >= 0.0, "0 or more")
            }
            Scale::Log => (hint.value > 0.0, "above 0"),
            Scale::Ratio => ((0.0..=1.0).contains(&hint.value), "between 0 and 1"),
            Scale::Signed(_) => (coordinate.is_finite(), "a finite number"),
            Scale::NonNegative(_) => (hint.value >= 0.0, "0 or more"),
        };
        if !is_valid {
            return Err(FitError::BadHint {
                name: self.name.clone(),
                range,
                value: hint.value,
            });
        }
        let Interval { low, high } = if hint.fixed {
            Interval::new(coordinate, coordinate)
        } else {
            self.bounds
        };
        (self.bounds, self.guess) = (Interval::around([low, high, coordinate]), Some(coordinate));
        Ok(())
    }
}
