//! A typed formula, with values for its letters, as a per-capita rate f(C) on [0, 1].

use super::{MAX_RATE, ModelError};
use crate::maths::{
    bernstein::Bernstein,
    evenly,
    formula::{Formula, Sign},
    max_abs,
    search::{approaches_to_zero, cosine_grid},
};

/// Finite on [0, 1], and not positive at 1.
#[derive(Clone, Debug)]
pub struct PerCapita {
    formula: Formula,
    /// One for each of the formula's letters.
    values: Vec<f64>,
    /// The value of the formula's variable on a full lattice.
    scale: f64,
    /// f(1), cleared of rounding.
    when_full: f64,
    /// The same rate, if it is a polynomial.
    pub polynomial: Option<Bernstein>,
}

impl PerCapita {
    pub fn new(formula: Formula, values: Vec<f64>, scale: f64) -> Result<Self, ModelError> {
        /// A pole at a lower density than this is at zero.
        const EMPTY: f64 = 1e-9;

        let polynomial = as_polynomial(&formula, &values, scale)?;
        let mut rate = Self {
            formula,
            values,
            scale,
            when_full: 0.0,
            polynomial,
        };
        if let Some(density) = rate.first_singularity() {
            let at = if density < EMPTY {
                0.0
            } else {
                density * scale
            };
            return Err(ModelError::NotFinite {
                variable: rate.formula.form.letter,
                at,
            });
        }
        rate.when_full = rate.rate_when_full();
        if rate.when_full > 0.0 {
            return Err(if rate.formula.form.in_counts {
                ModelError::NoCapacity(scale)
            } else {
                ModelError::GrowsWhenFull(rate.when_full)
            });
        }
        Ok(rate)
    }

    pub fn at(&self, density: f64) -> f64 {
        if density >= 1.0 {
            self.when_full
        } else {
            self.limit(density)
        }
    }

    /// A polynomial's arithmetic gives an exact zero. Any other formula may miss it by rounding.
    fn rate_when_full(&self) -> f64 {
        /// As a share of the rate's size, which is taken from [`SAMPLES`] densities.
        const ROUNDING: f64 = 1e-11;
        const SAMPLES: usize = 33;
        const NEARLY_FULL: f64 = 1.0 - 1e-6;
        const FADED: f64 = 0.1;
        let when_full = self.limit(1.0);
        let size = max_abs(evenly(0.0, 1.0, SAMPLES).map(|density| self.limit(density)));
        // A decline that has only faded is as slight just short of full.
        let has_faded = when_full < 0.0
            && when_full < FADED * self.limit(NEARLY_FULL)
            && self.formula.body.sign(self.scale, &self.values) == Sign::Negative
            && self.limit(NEARLY_FULL) < 0.0;
        if self.polynomial.is_none() && when_full.abs() <= ROUNDING * size && !has_faded {
            0.0
        } else {
            when_full
        }
    }

    /// The value as the formula reads, which may be no number.
    fn written(&self, density: f64) -> f64 {
        match &self.polynomial {
            Some(polynomial) => polynomial.at(density),
            None => per_individual(&self.formula, &self.values, density * self.scale),
        }
    }

    /// The value, or its limit where the formula reads 0/0 or 0·∞, as C ln C does at 0.
    fn limit(&self, density: f64) -> f64 {
        /// The distances at which the formula is read instead.
        const FAR: f64 = 1e-7;
        const NEAR: f64 = 1e-9;
        const NEAREST: f64 = 1e-30;
        /// The distance at which the rate's size is taken. The next two are shares of that size.
        const WELL_AWAY: f64 = 0.1;
        const AGREEMENT: f64 = 1e-3;
        const AS_GOOD_AS_ZERO: f64 = 1e-8;

        let value = self.written(density);
        if !value.is_nan() {
            return value;
        }
        let inwards = if density < 0.5 { 1.0 } else { -1.0 };
        let at_distance = |distance: f64| self.written(density + inwards * distance);
        let near = at_distance(NEAR);
        let size = max_abs([near, at_distance(WELL_AWAY)]);
        let agrees = |other: f64| (other - near).abs() <= AGREEMENT * size;
        if !agrees(at_distance(FAR)) {
            return f64::NAN;
        }
        // The nearest value is the sharpest, unless it has been lost to cancellation.
        let nearest = at_distance(NEAREST);
        let limit = if agrees(nearest) { nearest } else { near };
        if limit.abs() < AS_GOOD_AS_ZERO * size {
            0.0
        } else {
            limit
        }
    }

    /// The first density at which the rate has a pole or, failing that, is too large or has no value.
    fn first_singularity(&self) -> Option<f64> {
        const GRID_POINTS: usize = 513;
        if self.polynomial.is_some() {
            return None;
        }
        let grid = cosine_grid(GRID_POINTS);

        // A grid can step over a pole, so the zeros of every divisor, base and logarithm are looked at closely.
        let mut poles = Vec::new();
        for hazard in self.formula.body.hazards() {
            let suspects = approaches_to_zero(
                |density| hazard.value(density * self.scale, &self.values),
                &grid,
            );
            let is_pole =
                |&density: &f64| self.blows_up(density, -1.0) || self.blows_up(density, 1.0);
            poles.extend(suspects.into_iter().filter(is_pole));
        }
        let first_pole = poles.into_iter().min_by(f64::total_cmp);
        let is_wild = |&density: &f64| !(0.0..=MAX_RATE).contains(&self.limit(density).abs());
        first_pole.or_else(|| grid.into_iter().find(is_wild))
    }

    /// Whether the rate has no limit as `density` is neared from the `side` that is −1 or 1.
    ///
    /// It is read three times, each a thousand times nearer. A rate with a limit changes less and less.
    /// Even the mildest pole, a logarithm's, changes as much the second time as the first.
    fn blows_up(&self, density: f64, side: f64) -> bool {
        const FAR: f64 = 1e-5;
        const NEAR: f64 = 1e-8;
        const NEAREST: f64 = 1e-11;
        /// The second change is over this share of the first, and over [`NOTICEABLE`] of the rate.
        const AS_MUCH: f64 = 0.9;
        const NOTICEABLE: f64 = 1e-2;

        if !(0.0..=1.0).contains(&(density + side * FAR)) {
            return false;
        }
        let far = self.written(density + side * FAR);
        let near = self.written(density + side * NEAR);
        let nearest = self.written(density + side * NEAREST);
        if near.is_nan() && far.is_nan() {
            return true;
        }
        let first_change = (near - far).abs();
        let second_change = (nearest - near).abs();
        second_change > AS_MUCH * first_change
            && second_change > NOTICEABLE * far.abs()
            && nearest.abs() > near.abs()
    }
}

/// The per-capita rate as a polynomial in the density, if it is one.
/// A formula for the whole rate of change must be zero at zero, polynomial or not.
pub(super) fn as_polynomial(
    formula: &Formula,
    values: &[f64],
    scale: f64,
) -> Result<Option<Bernstein>, ModelError> {
    /// A change in an empty population that is under this share of a full lattice is rounding.
    const ROUNDING: f64 = 1e-12;
    let letter = || formula.form.letter.clone();

    let Some(written) = formula.body.polynomial(scale, values) else {
        if formula.form.is_total && formula.body.value(0.0, values).abs() > ROUNDING * scale {
            return Err(ModelError::ChangesWhenEmpty(letter()));
        }
        return Ok(None);
    };
    if written
        .coefficients()
        .iter()
        .any(|coefficient| !coefficient.is_finite())
    {
        return Err(ModelError::NotFinite {
            variable: letter(),
            at: 0.0,
        });
    }
    if !formula.form.is_total {
        return Ok(Some(written));
    }
    match written.over_x() {
        Some(quotient) => Ok(Some(quotient.scaled(1.0 / scale))),
        None => Err(ModelError::ChangesWhenEmpty(letter())),
    }
}

/// The per-capita rate where the formula's own variable is `amount`. However small it is, it keeps its sign.
pub fn per_individual(formula: &Formula, values: &[f64], amount: f64) -> f64 {
    let written = formula.body.value(amount, values);
    let rate = if formula.form.is_total {
        written / amount
    } else {
        written
    };
    // Below zero, dividing by the amount turns the sign.
    let turn = if formula.form.is_total {
        amount.signum()
    } else {
        1.0
    };
    turn * Sign::restored(turn * rate, || formula.body.sign(amount, values))
}
