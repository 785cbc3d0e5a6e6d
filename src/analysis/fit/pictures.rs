//! A fit beside its data: its curves, what it misses by, and growth per individual as observed and as fitted.

use super::{
    Data, Fit, FitError, Hint, Noise, Region, data::Track, family::Offsets, squares::Course,
    stochastic::Stochastic,
};
use crate::maths::{Interval, evenly, scoring::Likelihood};
use serde::{Deserialize, Serialize};

type Curve = Vec<(f64, f64)>;

/// A series is averaged down to about this many values before growth is read from it. Error swamps the growth
/// between close measurements, so the more of the scatter is error, the fewer.
fn most_steps(noise: Noise) -> usize {
    match noise {
        Noise::Measurement => 12,
        Noise::Both => 40,
        Noise::Environment | Noise::Births => 1000,
    }
}

#[derive(Deserialize, Serialize)]
pub struct FittedSeries {
    pub name: String,
    /// The model with no luck in it, from the series' start.
    pub curve: Curve,
    /// Observed less fitted; or, where luck moves the population, less predicted, in standard deviations.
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

fn observed_growth(track: &Track, noise: Noise, Offsets { background, lag }: Offsets) -> Curve {
    let points = track
        .times
        .iter()
        .copied()
        .zip(track.values.iter().map(|value| value - background));
    let points: Curve = points.filter(|point| point.0 >= lag).collect();
    let mean = |points: &[(f64, f64)]| {
        let count = points.len() as f64;
        points.iter().fold((0.0, 0.0), |sum, point| {
            (sum.0 + point.0 / count, sum.1 + point.1 / count)
        })
    };
    let by_time: Curve = points.chunk_by(|a, b| a.0 == b.0).map(mean).collect();
    let block = by_time.len().div_ceil(most_steps(noise)).max(1);
    let averaged: Curve = by_time.chunks(block).map(mean).collect();
    let growth = |pair: &[(f64, f64)]| {
        (
            (pair[0].1 * pair[1].1).sqrt(),
            (pair[1].1 / pair[0].1).ln() / (pair[1].0 - pair[0].0),
        )
    };
    averaged
        .windows(2)
        .filter(|pair| pair[0].1 > 0.0 && pair[1].1 > 0.0)
        .map(growth)
        .collect()
}

/// From near zero to a little beyond the data, closest together where a curve bends most.
fn amounts(data: &Data) -> impl Iterator<Item = f64> {
    let Interval { low, high } = data.range;
    let first = (0.01 * high).min(low);
    evenly(0.0, 1.0, 121).map(move |u| first + u * u * (1.05 * high - first))
}

impl Fit {
    pub fn series(&self, data: &Data, hints: &[Hint]) -> Result<Vec<FittedSeries>, FitError> {
        let noise = self.method.noise();
        let model = Stochastic::new(&self.kind, data, noise, hints)?;
        let at = self.coordinates(&model.unknowns);
        let course = Course::of(&model.family, &at);
        let terms = if noise == Noise::Measurement {
            Vec::new()
        } else {
            model.terms(&at)
        };
        let (mut surprises, mut all) = (
            terms.iter().map(|term| term.miss / term.variance.sqrt()),
            Vec::new(),
        );
        for (track, start) in data.tracks.iter().zip(&self.starts) {
            let dated = |time: &f64| time + track.origin;
            let times: Vec<f64> = evenly(0.0, track.times[track.times.len() - 1], 100).collect();
            let residuals: Curve = if noise == Noise::Measurement {
                let fitted = course
                    .seen(start.ln(), &track.times, data.is_log, 1e-8)
                    .unwrap_or_default();
                track
                    .times
                    .iter()
                    .map(dated)
                    .zip(
                        track
                            .targets
                            .iter()
                            .zip(fitted)
                            .map(|(seen, fitted)| seen - fitted),
                    )
                    .collect()
            } else {
                let predicted = track.times[1..]
                    .iter()
                    .zip(&track.values)
                    .filter(|(_, before)| **before > 0.0);
                predicted
                    .map(|(time, _)| dated(time))
                    .zip(&mut surprises)
                    .collect()
            };
            all.push(FittedSeries {
                name: track.name.clone(),
                curve: times
                    .iter()
                    .map(dated)
                    .zip(
                        course
                            .seen(start.ln(), &times, false, 1e-8)
                            .unwrap_or_default(),
                    )
                    .collect(),
                residuals: residuals
                    .into_iter()
                    .step_by(data.points().div_ceil(4000))
                    .collect(),
                growth: observed_growth(track, noise, course.offsets),
            });
        }
        Ok(all)
    }

    pub fn per_capita(&self, data: &Data, hints: &[Hint]) -> Result<Curve, FitError> {
        let family = super::family::Family::new(&self.kind, data, hints)?;
        let member = family.member(&self.coordinates(&family.unknowns));
        Ok(amounts(data)
            .map(|amount| (amount, member.per_capita(amount)))
            .collect())
    }

    pub fn band(
        &self,
        region: &Region,
        data: &Data,
        hints: &[Hint],
    ) -> Result<Vec<Band>, FitError> {
        let family = super::family::Family::new(&self.kind, data, hints)?;
        let members: Vec<_> = region
            .edge
            .iter()
            .map(|point| family.member(&point.at))
            .collect();
        let band = |amount| Band {
            amount,
            rate: Interval::around(members.iter().map(|member| member.per_capita(amount))),
        };
        Ok(amounts(&data.less(self.background()))
            .filter(|_| !members.is_empty())
            .map(band)
            .collect())
    }
}
