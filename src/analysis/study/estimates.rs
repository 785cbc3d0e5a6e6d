//! The numbers that are read off a curve, each with its interval. One that the data cannot give is left out.

use super::{
    curve::{Curve, Link},
    likelihood::{FLATTEST, STEEPEST_FOUNDERS, STEEPEST_RECRUITS, THETAS},
    region::Region,
    sample::Sample,
};
use crate::{
    data::study::StudyKind,
    maths::{Interval, evenly, search::bisect},
};
use serde::{Deserialize, Serialize};

/// The chances that numbers to release are given for.
const CHANCES: [f64; 3] = [0.5, 0.9, 0.95];
/// A parameter that is a size means nothing this many times beyond the sizes that were seen.
const FAR_BEYOND: f64 = 100.0;
/// Nor does a number to release, this many times above the largest.
const MOST_EXTRAPOLATION: f64 = 10.0;
/// A value within this share of a bound of the search is on it.
const ON_A_BOUND: f64 = 1e-3;
/// A curve that falls from its highest by less than this share has levelled off, and has no peak.
const LEVEL: f64 = 1e-3;
const GRID: usize = 200;

/// What is `None` lies beyond what the data can say.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Serialize)]
pub struct Estimate {
    pub value: Option<f64>,
    pub low: Option<f64>,
    pub high: Option<f64>,
}

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub enum Landmark {
    /// The number to release for this chance of establishing.
    Release(f64),
    /// The size at which each individual does best.
    Peak,
    /// Where growth rises through zero, and where it falls through it.
    Threshold,
    Capacity,
}

impl Estimate {
    /// Values outside `sensible` are left out. So is the best, if a steeper curve would always be better still.
    fn of(
        region: &Region,
        sample: &Sample,
        sensible: Interval,
        quantity: impl Fn(&Curve) -> f64,
    ) -> Self {
        let kept = |value: f64| {
            (sensible.low..=sensible.high)
                .contains(&value)
                .then_some(value)
        };
        let range = region.range(&quantity);
        let has_best = !region.best.model.has_shape() || sample.separation().is_none();
        Self {
            value: kept(quantity(&region.best)).filter(|_| has_best),
            low: kept(range.low),
            high: kept(range.high),
        }
    }

    pub fn is_determined(&self) -> bool {
        self.value.is_some() && self.low.is_some() && self.high.is_some()
    }
}

pub fn parameters(region: &Region, sample: &Sample) -> Vec<(String, Estimate)> {
    let inside =
        |low: f64, high: f64| Interval::new(low * (1.0 + ON_A_BOUND), high * (1.0 - ON_A_BOUND));
    let mut parameters = Vec::new();
    for (place, (name, best)) in region.best.parameters().into_iter().enumerate() {
        let sensible = match (name, sample.kind) {
            ("h", StudyKind::Rates) => {
                Interval::new(0.5 * sample.least_positive, sample.range.high * FAR_BEYOND)
            }
            ("scale" | "h", _) => Interval::new(
                sample.range.low / FAR_BEYOND,
                sample.range.high * FAR_BEYOND,
            ),
            ("shape", StudyKind::Founders) => inside(FLATTEST, STEEPEST_FOUNDERS),
            ("shape", _) => inside(FLATTEST, STEEPEST_RECRUITS),
            ("theta", _) => inside(THETAS.low, THETAS.high),
            _ => Interval::new(f64::MIN, f64::MAX),
        };
        let mut estimate = Estimate::of(region, sample, sensible, |curve| {
            let (_, value) = curve.parameters()[place];
            value
        });
        // The limit on recruits' shape is part of their models.
        if name == "shape" && sample.kind == StudyKind::Recruits {
            estimate.value = Some(best);
        }
        if name == "shape" && sample.separation().is_some() {
            estimate.high = None;
        }
        if (name == "scale" && is_level(&region.best)) || (name == "a" && is_held_back(region)) {
            estimate = Estimate::default();
        }
        parameters.push((name.into(), estimate));
    }
    parameters
}

/// Of recruits: the shape is at its limit, though the data would allow one of 1. Then a, whose units depend on the
/// shape, can be anything.
fn is_held_back(region: &Region) -> bool {
    region.best.model.has_shape()
        && region.best.shape >= STEEPEST_RECRUITS * (1.0 - ON_A_BOUND)
        && region.range(|curve| curve.shape).low <= 1.0
}

pub fn landmarks(region: &Region, sample: &Sample) -> Vec<(Landmark, Estimate)> {
    if sample.kind == StudyKind::Founders {
        return CHANCES
            .map(|chance| {
                (
                    Landmark::Release(chance),
                    to_release(region, sample, chance),
                )
            })
            .into();
    }
    let sizes = grid(sample);
    let estimate =
        |quantity: &dyn Fn(&Curve) -> f64| Estimate::of(region, sample, sample.range, quantity);
    let mut landmarks = vec![(Landmark::Peak, estimate(&|curve| peak(curve, &sizes)))];
    if let Some(level) = sample
        .rate
        .break_even()
        .filter(|_| sample.kind == StudyKind::Rates)
    {
        landmarks.extend([
            (
                Landmark::Threshold,
                estimate(&|curve| threshold(curve, &sizes, level)),
            ),
            (
                Landmark::Capacity,
                estimate(&|curve| capacity(curve, &sizes, level)),
            ),
        ]);
    }
    landmarks
}

/// Of founders: larger releases did no better, so the search ended at the flattest curve that it has.
pub fn is_level(curve: &Curve) -> bool {
    curve.shape <= FLATTEST * (1.0 + ON_A_BOUND)
}

/// Whole individuals, unless the sizes are doses below 1.
fn to_release(region: &Region, sample: &Sample, chance: f64) -> Estimate {
    if is_level(&region.best) {
        return Estimate::default();
    }
    let sensible = Interval::new(0.0, MOST_EXTRAPOLATION * sample.range.high);
    Estimate::of(region, sample, sensible, |curve| {
        match curve.size_for(chance) {
            size if sample.range.low >= 1.0 => size.ceil().max(1.0),
            size => size,
        }
    })
}

/// Sizes across the data, which crowd towards the smallest.
pub fn grid(sample: &Sample) -> Vec<f64> {
    let Interval { low, high } = sample.range;
    let shift = sample.least_positive - low;
    let logarithms = evenly((low + shift).ln(), (high + shift).ln(), GRID);
    logarithms
        .map(|it| sample.range.clamp(it.exp() - shift))
        .collect()
}

/// This and the next two are infinite, with a sign, where the place is not among the `sizes`.
fn peak(curve: &Curve, sizes: &[f64]) -> f64 {
    let values: Vec<f64> = sizes
        .iter()
        .map(|&size| curve.per_individual(size))
        .collect();
    let highest = Interval::around(values.iter().copied()).high;
    let unit = match curve.link {
        Link::Scaled(unit) => unit,
        _ => highest,
    };
    let is_as_high = |value: f64| highest - value <= LEVEL * unit;
    match values.iter().position(|&value| value >= highest) {
        _ if is_as_high(values[0]) => f64::NEG_INFINITY,
        Some(place) if !is_as_high(values[values.len() - 1]) => sizes[place],
        _ => f64::INFINITY,
    }
}

fn threshold(curve: &Curve, sizes: &[f64], level: f64) -> f64 {
    match sizes.iter().position(|&size| curve.at(size) > level) {
        None => f64::INFINITY,
        Some(0) => f64::NEG_INFINITY,
        Some(place) => bisect(
            |size| curve.at(size) - level,
            sizes[place - 1],
            sizes[place],
        ),
    }
}

fn capacity(curve: &Curve, sizes: &[f64], level: f64) -> f64 {
    match sizes.iter().rposition(|&size| curve.at(size) > level) {
        None => f64::NEG_INFINITY,
        Some(place) if place + 1 == sizes.len() => f64::INFINITY,
        Some(place) => bisect(
            |size| curve.at(size) - level,
            sizes[place],
            sizes[place + 1],
        ),
    }
}
