//! The extended Kalman filter of the test for an Allee effect.
//!
//! It is that of `stochastic/filter.rs`, with three things more. Errors may be normal on another scale than the
//! logarithm's. A count has two kinds of error. And the state is a pair: x = ln N, and the series' own rate u, which
//! is drawn once for each series from a normal law. So u is a random effect, and is integrated out.

use super::process::Process;
use crate::{
    analysis::fit::{
        data::Data,
        stochastic::{
            diffusion::{Size, step},
            filter::{FLOOR_OF_ESTIMATES, FLOOR_OF_VALUES, steps_between},
        },
    },
    maths::dual::Real,
};

/// The share of a variance that is kept in a step is at least this, so that its root has a slope.
const LEAST_KEPT: f64 = 1e-30;

/// The scale on which errors of prediction are taken as normal: Nᵖ/p for a power p, or ln N for a power of 0
/// (Box and Cox 1964).
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Transform {
    Log,
    Root,
    Plain,
}

/// Data on one scale, with all that is the same for any parameters worked out once.
pub struct Scaled<'a> {
    pub data: &'a Data,
    pub transform: Transform,
    /// For each series, its values after the first.
    sightings: Vec<Vec<Sighting>>,
}

struct Sighting {
    /// The time since the value before, and the steps that it takes.
    gap: f64,
    steps: usize,
    transformed: f64,
    /// The logarithm of the transform's slope, which makes a density one of the value itself.
    log_jacobian: f64,
}

/// The variance of a measurement, over the square of the amount, is `proportional` + `added`/Nᵏ. k is 2 on the plain
/// scale, for error of one size, and otherwise 1, as in sampling.
pub struct Errors<R> {
    pub proportional: R,
    pub added: R,
}

/// One value against its prediction.
pub struct Prediction<R> {
    pub residual: R,
    pub variance: R,
    pub log_jacobian: f64,
}

/// The variances of x and u, and their covariance.
struct Covariance<R> {
    of_log: R,
    between: R,
    of_own_rate: R,
}

impl Transform {
    pub fn power(self) -> f64 {
        match self {
            Self::Log => 0.0,
            Self::Root => 0.5,
            Self::Plain => 1.0,
        }
    }

    #[inline(always)]
    pub fn apply<R: Real>(self, size: Size<R>) -> R {
        match self {
            Self::Log => size.log,
            Self::Root => size.amount.sqrt() * 2.0,
            Self::Plain => size.amount,
        }
    }

    /// No less than `least`.
    #[inline(always)]
    fn undo<R: Real>(self, transformed: R, least: Size<f64>) -> Size<R> {
        match self {
            Self::Log => Size::of_log(transformed.at_least(least.log)),
            Self::Root => {
                Size::of_amount((transformed * transformed.abs() * 0.25).at_least(least.amount))
            }
            Self::Plain => Size::of_amount(transformed.at_least(least.amount)),
        }
    }

    /// Its slope against ln N, where its value is `transformed`.
    #[inline(always)]
    fn slope<R: Real>(self, transformed: R) -> R {
        match self {
            Self::Log => R::constant(1.0),
            Self::Root => transformed * 0.5,
            Self::Plain => transformed,
        }
    }
}

impl<R: Real> Errors<R> {
    #[inline(always)]
    pub fn at(&self, amount: R, transform: Transform) -> R {
        match transform {
            Transform::Plain => self.proportional + self.added / (amount * amount),
            _ => self.proportional + self.added / amount,
        }
    }
}

impl<'a> Scaled<'a> {
    pub fn new(data: &'a Data, transform: Transform) -> Self {
        let floor = FLOOR_OF_VALUES * data.range.low;
        let mut sightings = Vec::new();
        for track in &data.tracks {
            let pairs = track.times.windows(2).zip(track.values.windows(2));
            let sighting = |(times, values): (&[f64], &[f64])| Sighting {
                gap: times[1] - times[0],
                steps: steps_between(data, values[0], values[1], times[1] - times[0]),
                transformed: transform.apply(Size::of_amount(values[1])),
                log_jacobian: (transform.power() - 1.0) * values[1].max(floor).ln(),
            };
            sightings.push(pairs.map(sighting).collect());
        }
        Self {
            data,
            transform,
            sightings,
        }
    }

    /// Of every value after each series' first, where own rates have the variance `own_variance`, if any.
    #[inline(always)]
    pub fn predictions<R: Real>(
        &self,
        mut process: Process<R>,
        errors: &Errors<R>,
        own_variance: Option<R>,
    ) -> Vec<Prediction<R>> {
        let transform = self.transform;
        let zero = R::constant(0.0);
        let floor = FLOOR_OF_VALUES * self.data.range.low;
        let least = Size::of_amount(FLOOR_OF_ESTIMATES * floor);
        let mut predictions = Vec::with_capacity(self.data.steps());
        for (track, sightings) in self.data.tracks.iter().zip(&self.sightings) {
            let mut size = Size::of_amount(R::constant(track.values[0].max(floor)));
            let mut covariance = Covariance {
                of_log: errors.at(size.amount, transform),
                between: zero,
                of_own_rate: own_variance.unwrap_or(zero),
            };
            process.own_rate = zero;
            for (sighting, &time) in sightings.iter().zip(&track.times) {
                // Predict.
                let length = sighting.gap / sighting.steps as f64;
                for steps_done in 0..sighting.steps {
                    process.age = time + (steps_done as f64 + 0.5) * length;
                    let stepped = step(&process, size, length);
                    size = Size::of_log(stepped.log);
                    covariance.of_log = covariance.of_log * stepped.kept + stepped.gained;
                    if own_variance.is_some() {
                        covariance.carry_own_rate(stepped.kept, stepped.mean_kept * length);
                    }
                }
                let predicted = transform.apply(size);
                let slope = transform.slope(predicted);
                let error = errors.at(size.amount, transform);
                let total = covariance.of_log + error;

                // Compare.
                let residual = R::constant(sighting.transformed) - predicted;
                predictions.push(Prediction {
                    residual,
                    variance: slope * slope * total,
                    log_jacobian: sighting.log_jacobian,
                });

                // Update. With P the predicted variance and R the error's, the new variance is PR/(P + R), or
                // gain × R. It is taken to the transformed scale at the prediction, and back to ln N at the new amount.
                let over_total = total.recip();
                let gain = covariance.of_log * over_total;
                size = transform.undo(predicted + gain * residual, least);
                let stretch = slope / transform.slope(transform.apply(size));
                covariance.of_log = gain * error * stretch * stretch;
                if own_variance.is_some() {
                    let own_gain = covariance.between * over_total;
                    process.own_rate = process.own_rate + own_gain * residual / slope;
                    covariance.of_own_rate = covariance.of_own_rate - own_gain * covariance.between;
                    covariance.between = own_gain * error * stretch;
                }
            }
        }
        predictions
    }
}

impl<R: Real> Covariance<R> {
    /// In a step h, x becomes Fx + Gu, where F = √`kept` and G = 2 `kept_time`/(1 + F), for `kept_time` = h φ₁(z).
    /// This adds what u brings to the variance of x.
    #[inline(always)]
    fn carry_own_rate(&mut self, kept: R, kept_time: R) {
        let f = kept.at_least(LEAST_KEPT).sqrt();
        let g = kept_time * 2.0 / (f + 1.0);
        let carried = f * self.between;
        self.between = carried + g * self.of_own_rate;
        self.of_log = self.of_log + g * (carried + self.between);
    }
}
