//! A parameter to be fitted, and the coordinate in which it is searched for.
//!
//! Every search works on coordinates, in which a step of 1 is a large but sane change of any parameter.
//! A list of them is called `at`, and one of them `x`.

use super::{
    error::FitError,
    estimate::{Estimate, Fit, Hint, fixed_value},
};
use crate::{lattice::Random, maths::Interval};

/// First guesses of a ratio. They are clamped to its bounds, so some are exactly 0.
const RATIO_GUESSES: Interval = Interval {
    low: -0.2,
    high: 0.9,
};
/// A signed parameter is searched for this far, as a coordinate, beyond its largest first guess.
const SIGNED_REACH: f64 = 14.0;
/// A parameter from zero up is linear below this share of its typical size.
const LINEAR_SHARE: f64 = 0.01;
/// Its largest coordinate, and that of its largest first guess, which is a little above its typical size.
const NON_NEGATIVE_REACH: f64 = 20.0;
const NON_NEGATIVE_GUESS: f64 = 5.5;
/// The chance that a first guess of a signed parameter is negative.
const CHANCE_OF_NEGATIVE: f64 = 0.12;
/// A letter of unknown size is often best begun small, where its effect is still linear. This is how often it is.
const CHANCE_OF_SMALL: f64 = 0.3;
/// A coordinate this close to a bound is on it.
const ON_BOUND: f64 = 1e-12;

/// How a parameter's value follows from its coordinate x.
#[derive(Clone, Copy, PartialEq)]
pub enum Scale {
    /// eˣ
    Log,
    /// x itself, from 0 to 1.
    Ratio,
    /// size × sinh x: of either sign, linear up to about this size, and logarithmic beyond.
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
    /// The coordinate of the user's own guess.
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
    pub fn positive(name: &str, unit: f64, bounds: Interval, likely: Interval) -> Self {
        let logs = |Interval { low, high }| Interval::new((unit * low).ln(), (unit * high).ln());
        Self::new(name, Scale::Log, logs(bounds), logs(likely))
    }

    pub fn ratio(name: &str) -> Self {
        Self::new(name, Scale::Ratio, Interval::new(0.0, 1.0), RATIO_GUESSES)
    }

    /// Of either sign, and likely to be between `low` and `high` in size.
    pub fn signed(name: &str, low: f64, high: f64) -> Self {
        // The scale is linear up to a tenth of `low`, so `low` itself is at asinh 10.
        let scale = Scale::Signed(0.1 * low);
        let likely = Interval::new(10f64.asinh(), (10.0 * high / low).asinh());
        let bounds = Interval::new(-likely.high - SIGNED_REACH, likely.high + SIGNED_REACH);
        Self::new(name, scale, bounds, likely)
    }

    /// Zero or more, and likely to be no larger than `typical`.
    pub fn non_negative(name: &str, typical: f64) -> Self {
        let bounds = Interval::new(0.0, NON_NEGATIVE_REACH);
        let likely = Interval::new(0.0, NON_NEGATIVE_GUESS);
        Self::new(
            name,
            Scale::NonNegative(LINEAR_SHARE * typical),
            bounds,
            likely,
        )
    }

    /// From zero to `most`, and likely to be anywhere up to `typical`.
    pub fn up_to(name: &str, typical: f64, most: f64) -> Self {
        let bounds = Interval::new(0.0, (most / typical).asinh());
        let likely = Interval::new(0.0, 1f64.asinh());
        Self::new(name, Scale::NonNegative(typical), bounds, likely)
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
        coordinate <= self.bounds.low + ON_BOUND || coordinate >= self.bounds.high - ON_BOUND
    }

    pub fn value(&self, coordinate: f64) -> f64 {
        match self.scale {
            Scale::Log => coordinate.exp(),
            Scale::Ratio => coordinate,
            Scale::Signed(size) | Scale::NonNegative(size) => size * coordinate.sinh(),
        }
    }

    /// Of the value, against the coordinate.
    pub fn slope(&self, coordinate: f64) -> f64 {
        match self.scale {
            Scale::Log => coordinate.exp(),
            Scale::Ratio => 1.0,
            Scale::Signed(size) | Scale::NonNegative(size) => size * coordinate.cosh(),
        }
    }

    pub fn coordinate(&self, value: f64) -> f64 {
        match self.scale {
            Scale::Log => value.ln(),
            Scale::Ratio => value,
            Scale::Signed(size) | Scale::NonNegative(size) => (value / size).asinh(),
        }
    }

    /// A random first guess, as a coordinate.
    pub fn draw(&self, random: &mut Random) -> f64 {
        let is_signed = matches!(self.scale, Scale::Signed(_));
        let is_negative = is_signed && random.uniform() < CHANCE_OF_NEGATIVE;
        let is_small = is_signed && random.uniform() < CHANCE_OF_SMALL;
        let share = if is_small { 0.0 } else { random.uniform() };
        let size = self.likely.low + share * (self.likely.high - self.likely.low);
        let drawn = if is_negative { -size } else { size };
        drawn.clamp(self.bounds.low, self.bounds.high)
    }

    /// Takes the hints that name it.
    pub fn apply_hints(&mut self, hints: &[Hint]) -> Result<(), FitError> {
        for hint in hints {
            if hint.name != self.name {
                continue;
            }
            if let Some(range) = self.range_broken_by(hint) {
                return Err(FitError::BadHint {
                    name: self.name.clone(),
                    range,
                    value: hint.value,
                });
            }
            let coordinate = self.coordinate(hint.value);
            if hint.fixed {
                self.bounds = Interval::new(coordinate, coordinate);
            }
            // A guess outside the bounds widens them.
            self.bounds = Interval::around([self.bounds.low, self.bounds.high, coordinate]);
            self.guess = Some(coordinate);
        }
        Ok(())
    }

    /// The range that the value of `hint` should be in, if it is not.
    fn range_broken_by(&self, hint: &Hint) -> Option<&'static str> {
        let value = hint.value;
        let require = |is_met: bool, range| (!is_met).then_some(range);
        // A rate may be held at 0, though no search on the log scale could begin there.
        let is_held_rate = hint.fixed && matches!(&*self.name, "r" | "R");
        match self.scale {
            Scale::Log if is_held_rate => require(value >= 0.0, "0 or more"),
            Scale::Log => require(value > 0.0, "above 0"),
            Scale::Ratio => require((0.0..=1.0).contains(&value), "between 0 and 1"),
            Scale::Signed(_) => require(self.coordinate(value).is_finite(), "a finite number"),
            Scale::NonNegative(_) => require(value >= 0.0, "0 or more"),
        }
    }
}

pub fn count_free(unknowns: &[Unknown]) -> usize {
    unknowns.iter().filter(|unknown| unknown.is_free()).count()
}

pub fn bounds_of(unknowns: &[Unknown]) -> Vec<Interval> {
    unknowns.iter().map(|unknown| unknown.bounds).collect()
}

/// The estimates at some coordinates. A fixed value is given exactly as it was typed.
pub fn estimates(unknowns: &[Unknown], at: &[f64], hints: &[Hint]) -> Vec<Estimate> {
    let estimate = |(unknown, &x): (&Unknown, &f64)| Estimate {
        name: unknown.name.clone(),
        value: fixed_value(hints, &unknown.name).unwrap_or(unknown.value(x)),
        is_fixed: !unknown.is_free(),
    };
    unknowns.iter().zip(at).map(estimate).collect()
}

impl Fit {
    /// Its estimates as coordinates of `unknowns`.
    pub fn coordinates(&self, unknowns: &[Unknown]) -> Vec<f64> {
        unknowns
            .iter()
            .zip(&self.parameters)
            .map(|(unknown, estimate)| unknown.nearest(estimate.value))
            .collect()
    }
}
