//! A typed formula, with values for its letters, as a per-capita rate f(C) on [0, 1].

use super::{MAX_RATE, ModelError};
use crate::maths::{
    bernstein::Bernstein,
    evenly,
    formula::Formula,
    largest,
    number::round,
    search::{approaches_to_zero, cosine_grid, zeros},
};

/// Finite on [0, 1], and not positive at 1.
#[derive(Clone, Debug)]
pub struct PerCapita {
    formula: Formula,
    values: Vec<f64>,
    /// The value of the formula's variable on a full lattice.
    scale: f64,
    at_one: f64,
    pub polynomial: Option<Bernstein>,
}

impl PerCapita {
    pub fn new(formula: Formula, values: Vec<f64>, scale: f64) -> Result<Self, ModelError> {
        let (variable, in_counts) = (formula.form.letter.clone(), formula.form.in_counts);
        let not_finite = |c: f64| ModelError::NotFinite {
            variable: variable.clone(),
            at: if c < 1e-9 { 0.0 } else { c * scale },
        };
        let mut polynomial = formula.body.polynomial(scale, &values);
        if polynomial
            .as_ref()
            .is_some_and(|p| p.coefficients().iter().any(|b| !b.is_finite()))
        {
            return Err(not_finite(0.0));
        }
        if formula.form.is_total {
            polynomial = polynomial
                .map(|total| {
                    total
                        .over_x()
                        .ok_or(ModelError::ChangesWhenEmpty(variable.clone()))
                })
                .transpose()?;
            polynomial = polynomial.map(|rate| rate.scaled(1.0 / scale));
            if polynomial.is_none() && formula.body.value(0.0, &values).abs() > 1e-12 * scale {
                return Err(ModelError::ChangesWhenEmpty(variable.clone()));
            }
        }
        let mut rate = Self {
            formula,
            values,
            scale,
            at_one: 0.0,
            polynomial,
        };
        if let Some(c) = rate.first_singularity() {
            return Err(not_finite(c));
        }
        let (at_one, size) = (
            rate.limit(1.0),
            largest(evenly(0.0, 1.0, 33).map(|c| rate.limit(c))),
        );
        rate.at_one = if rate.polynomial.is_none() && at_one.abs() <= 1e-11 * size {
            0.0
        } else {
            at_one
        };
        match rate.at_one > 0.0 {
            true if in_counts => Err(ModelError::NoCapacity(scale)),
            true => Err(ModelError::GrowsWhenFull(at_one)),
            false => Ok(rate),
        }
    }

    pub fn at(&self, density: f64) -> f64 {
        if density >= 1.0 {
            self.at_one
        } else {
            self.limit(density)
        }
    }

    fn written(&self, density: f64) -> f64 {
        match &self.polynomial {
            Some(polynomial) => polynomial.at(density),
            None => per_individual(&self.formula, &self.values, density * self.scale),
        }
    }

    /// The value, or its limit where the formula reads 0/0 or 0·∞, as C ln C does at 0.
    fn limit(&self, density: f64) -> f64 {
        let value = self.written(density);
        if !value.is_nan() {
            return value;
        }
        let inwards = if density < 0.5 { 1.0 } else { -1.0 };
        let [far, near, nearest] =
            [1e-7, 1e-9, 1e-30].map(|step| self.written(density + inwards * step));
        let size = largest([near, self.written(density + inwards * 0.1)]);
        let agrees = |other: f64| (other - near).abs() <= 1e-3 * size;
        // The nearest value is the sharpest, unless it has been lost to cancellation.
        let limit = if agrees(nearest) { nearest } else { near };
        match agrees(far) {
            true if limit.abs() < 1e-8 * size => 0.0,
            true => limit,
            false => f64::NAN,
        }
    }

    /// A grid can step over a pole, so the zeros of every divisor, base and logarithm are looked at closely.
    fn first_singularity(&self) -> Option<f64> {
        let is_wild = |c: f64| !(0.0..=MAX_RATE).contains(&self.limit(c).abs());
        if self.polynomial.is_some() {
            return None;
        }
        let grid = cosine_grid(513);
        let blows_up = |c: f64| {
            [-1.0, 1.0]
                .into_iter()
                .filter(|side| (0.0..=1.0).contains(&(c + side * 1e-5)))
                .any(|side| {
                    let [far, near, nearest] =
                        [1e-5, 1e-8, 1e-11].map(|step| self.written(c + side * step));
                    let (first, second) = ((near - far).abs(), (nearest - near).abs());
                    near.is_nan() && far.is_nan()
                        || (second > 0.9 * first
                            && second > 1e-2 * far.abs()
                            && nearest.abs() > near.abs())
                })
        };
        let hazards = self.formula.body.hazards();
        let roots = hazards
            .iter()
            .flat_map(|h| approaches_to_zero(|c| h.value(c * self.scale, &self.values), &grid));
        let pole = roots.filter(|&c| blows_up(c)).min_by(f64::total_cmp);
        pole.or_else(|| grid.iter().copied().find(|&c| is_wild(c)))
    }
}

/// The per-capita rate where the formula's own variable is `amount`.
pub fn per_individual(formula: &Formula, values: &[f64], amount: f64) -> f64 {
    formula.body.value(amount, values) / if formula.form.is_total { amount } else { 1.0 }
}

/// The smaller size of `rate` at `by` to either side.
fn nearness(rate: impl Fn(f64) -> f64, log: f64, by: f64) -> f64 {
    rate(log - by).abs().min(rate(log + by).abs())
}

/// Whether `rate`, a function of the logarithm of the amount, comes smoothly to zero at `log`.
pub(super) fn vanishes(rate: impl Fn(f64) -> f64, log: f64) -> bool {
    rate(log).abs() < 1e-6 * nearness(&rate, log, 0.01)
}

/// Whether it changes sign there, other than by a pole.
pub(super) fn jumps(rate: impl Fn(f64) -> f64, log: f64) -> bool {
    rate(log - 1e-9) * rate(log + 1e-9) < 0.0
        && nearness(&rate, log, 1e-9) < 10.0 * nearness(&rate, log, 1e-4)
}

/// The largest count at which growth stops, for a formula in counts. Room is left beyond a jump, and beyond the
/// end of a stretch with no growth.
pub fn carrying_capacity(formula: &Formula, values: &[f64]) -> Option<f64> {
    let rate = |log: f64| per_individual(formula, values, libm::exp(log));
    let grid: Vec<f64> = evenly(-20.0, 36.0, 1500).collect();
    let is_zero = |log: f64| vanishes(rate, log);
    let is_drop = |log: f64| !is_zero(log) && jumps(rate, log) && rate(log - 1e-9) > 0.0;
    let last = zeros(rate, &grid, 0.02, |log| is_zero(log) || is_drop(log)).pop()?;
    let root = libm::exp(last);
    if is_drop(last) || rate(last - 0.01) == 0.0 {
        return Some(round(1.25 * root, 6));
    }
    // Prefer the round number that the user typed to its last-digit neighbours.
    Some(
        [6, 12]
            .map(|digits| round(root, digits))
            .into_iter()
            .find(|&k| per_individual(formula, values, k) == 0.0)
            .unwrap_or(root),
    )
}
