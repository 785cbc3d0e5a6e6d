//! A fit beside its data: its curves, its residuals, and growth per individual as observed and as fitted.

use super::{
    data::{Data, Observation, Track},
    error::FitError,
    estimate::{Fit, Hint},
    family::{Family, Offsets},
    noise::Noise,
    squares::Course,
    stochastic::Stochastic,
    surface::Region,
};
use crate::maths::{
    Interval, evenly,
    scoring::{Likelihood, Term},
};
use serde::{Deserialize, Serialize};

/// The points in a fitted curve against time, and in one of growth against the amount.
const TIMES_DRAWN: usize = 100;
const AMOUNTS_DRAWN: usize = 121;
/// Growth is drawn between these multiples of the highest value seen, or from the lowest value if that is less.
const DRAWN_FROM: f64 = 0.01;
const DRAWN_TO: f64 = 1.05;
/// Residuals are thinned to about this many in all.
const MOST_RESIDUALS: usize = 4000;
/// The error allowed in each step of the ODE.
const TOLERANCE: f64 = 1e-8;

/// Points (x, y).
type Curve = Vec<(f64, f64)>;

#[derive(Deserialize, Serialize)]
pub struct FittedSeries {
    pub name: String,
    /// The model with no process noise, from the series' start.
    pub curve: Curve,
    /// Observed less fitted; or, with process noise, less predicted, in standard deviations.
    pub residuals: Curve,
    /// Growth per individual from each value to the next, against their geometric mean.
    pub growth: Curve,
}

/// The 95% interval of the per-capita rate at one amount.
#[derive(Clone, Copy, Deserialize, PartialEq, Serialize)]
pub struct Band {
    pub amount: f64,
    pub rate: Interval,
}

impl Fit {
    pub fn series(&self, data: &Data, hints: &[Hint]) -> Result<Vec<FittedSeries>, FitError> {
        let noise = self.method.noise();
        let model = Stochastic::new(&self.kind, data, noise, hints)?;
        let at = self.coordinates(&model.unknowns);
        let course = Course::of(&model.family, &at);
        let predictions = if noise == Noise::Measurement {
            Vec::new()
        } else {
            model.terms(&at)
        };
        // The predictions of all the series are in one list, from which each takes its own in turn.
        let mut predictions = predictions.iter();
        let stride = data.points().div_ceil(MOST_RESIDUALS);

        let mut all = Vec::new();
        for (track, &start) in data.tracks.iter().zip(&self.starts) {
            let residuals = if noise == Noise::Measurement {
                residuals_from_curve(track, &course, start, data.is_log)
            } else {
                residuals_from_predictions(track, &mut predictions)
            };
            all.push(FittedSeries {
                name: track.name.clone(),
                curve: fitted_curve(track, &course, start),
                residuals: residuals.into_iter().step_by(stride).collect(),
                growth: observed_growth(track, noise, course.offsets),
            });
        }
        Ok(all)
    }

    /// The fitted growth per individual against the amount.
    pub fn per_capita(&self, data: &Data, hints: &[Hint]) -> Result<Curve, FitError> {
        let family = Family::new(&self.kind, data, hints)?;
        let curve = family.curve(&self.coordinates(&family.unknowns));
        Ok(amounts(data)
            .map(|amount| (amount, curve.per_capita(amount)))
            .collect())
    }

    /// The range of growth per individual over the edge of `region`. Empty if the region is.
    pub fn band(
        &self,
        region: &Region,
        data: &Data,
        hints: &[Hint],
    ) -> Result<Vec<Band>, FitError> {
        let family = Family::new(&self.kind, data, hints)?;
        if region.edge.is_empty() {
            return Ok(Vec::new());
        }
        let edge = region.edge.iter();
        let curves: Vec<_> = edge.map(|point| family.curve(&point.at)).collect();
        let band = |amount| Band {
            amount,
            rate: Interval::around(curves.iter().map(|curve| curve.per_capita(amount))),
        };
        Ok(amounts(&data.less(self.background())).map(band).collect())
    }
}

/// From near zero to a little beyond the data, closest together where a curve bends most.
fn amounts(data: &Data) -> impl Iterator<Item = f64> {
    let Interval { low, high } = data.range;
    let first = (DRAWN_FROM * high).min(low);
    let last = DRAWN_TO * high;
    evenly(0.0, 1.0, AMOUNTS_DRAWN).map(move |share| first + share * share * (last - first))
}

fn fitted_curve(track: &Track, course: &Course, start: f64) -> Curve {
    let times: Vec<f64> = evenly(0.0, track.span(), TIMES_DRAWN).collect();
    let amounts = course.readings(start.ln(), &times, false, TOLERANCE);
    let dates = times.iter().map(|time| time + track.origin);
    dates.zip(amounts.unwrap_or_default()).collect()
}

fn residuals_from_curve(track: &Track, course: &Course, start: f64, is_log: bool) -> Curve {
    let fitted = course.readings(start.ln(), &track.times, is_log, TOLERANCE);
    let mut residuals = Vec::new();
    for (i, fitted) in fitted.unwrap_or_default().into_iter().enumerate() {
        residuals.push((track.times[i] + track.origin, track.targets[i] - fitted));
    }
    residuals
}

/// Only a value that follows a positive one has a prediction.
fn residuals_from_predictions(track: &Track, predictions: &mut std::slice::Iter<Term>) -> Curve {
    let mut residuals = Vec::new();
    for (time, &value_before) in track.times[1..].iter().zip(&track.values) {
        if value_before > 0.0
            && let Some(prediction) = predictions.next()
        {
            residuals.push((time + track.origin, prediction.standardised_residual()));
        }
    }
    residuals
}

/// ln(N₂/N₁)/(t₂ − t₁) against √(N₁N₂), once the background and the lag are taken away.
fn observed_growth(track: &Track, noise: Noise, offsets: Offsets) -> Curve {
    let mut observations = Vec::new();
    for (&time, reading) in track.times.iter().zip(&track.values) {
        if time >= offsets.lag {
            let value = reading - offsets.background;
            observations.push(Observation { time, value });
        }
    }
    let replicates = observations.chunk_by(|one, other| one.time == other.time);
    let by_time: Vec<Observation> = replicates.map(mean).collect();
    let block = by_time.len().div_ceil(most_steps(noise)).max(1);
    let averaged: Vec<Observation> = by_time.chunks(block).map(mean).collect();

    let mut growth = Vec::new();
    for (before, after) in averaged.iter().zip(averaged.iter().skip(1)) {
        if before.value > 0.0 && after.value > 0.0 {
            let amount = (before.value * after.value).sqrt();
            let rate = (after.value / before.value).ln() / (after.time - before.time);
            growth.push((amount, rate));
        }
    }
    growth
}

/// A series is averaged down to about this many values before growth is read from it. Error swamps the growth
/// between close measurements, so the more of the scatter is error, the fewer.
fn most_steps(noise: Noise) -> usize {
    match noise {
        Noise::Measurement => 12,
        Noise::Both => 40,
        Noise::Environment | Noise::Births => 1000,
    }
}

fn mean(observations: &[Observation]) -> Observation {
    let count = observations.len() as f64;
    let mut time = 0.0;
    let mut value = 0.0;
    for observation in observations {
        time += observation.time / count;
        value += observation.value / count;
    }
    Observation { time, value }
}
