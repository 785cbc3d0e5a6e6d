//! Planning a study: the chance that it would detect a model's Allee effect, by making up many such studies and testing
//! each as Fit would. Links store a [`Subject`], a [`Design`] and an [`Effort`].

mod population;
mod suggestion;
mod trial;

pub use trial::{Planned, Trial};

use super::{Shown, curve::Link, simulate::by_ratio};
use crate::{
    data::study::{Rate, StudyKind},
    maths::{evenly, number::round},
    model::Rates,
};
use serde::{Deserialize, Serialize};

pub const MOST_SIZES: u32 = 12;
pub const MOST_READINGS: u32 = 100;
/// A fitted curve is kept as this many points.
const CURVE_POINTS: usize = 40;
/// The chances from which a study is likely, and unlikely, to detect the effect.
const LIKELY: f64 = 0.8;
const UNLIKELY: f64 = 0.5;

/// The truth that the studies are made from.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Subject {
    /// Another lab's model, well mixed, which any design can study.
    Individuals {
        birth: Vec<f64>,
        death: Vec<f64>,
        room: u32,
        /// Extra deaths, with the births that make up for them, if the model does not say how many there are.
        turnover: Option<f64>,
    },
    /// The curve that was fitted to a study, which only another of its kind can.
    Curve {
        kind: StudyKind,
        rate: Rate,
        /// Each size, with its outcome.
        points: Vec<(f64, f64)>,
        /// `None` if the outcomes are successes and failures.
        scatter: Option<f64>,
    },
}

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Design {
    Founders,
    Recruits,
    Rates,
    /// Populations that start alike, counted again and again.
    Census,
    /// The same, from several densities.
    Seedings,
}

/// How large a study is. Each design uses some of these.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct Effort {
    pub smallest: f64,
    pub largest: f64,
    /// How many sizes there are from the one to the other.
    pub sizes: u32,
    /// At each size. Of recruits, it is the number of years.
    pub replicates: u32,
    /// The counts in a series.
    pub readings: u32,
    /// How long each population is followed.
    pub duration: f64,
    /// The standard deviation of the logarithm of a count or of recruits, or that of a fitted rate.
    pub scatter: f64,
}

impl Subject {
    /// The curve on show, if it has an Allee effect. Founders and recruits are carried a little beyond their data.
    pub fn of_fit(shown: &Shown, kind: StudyKind, rate: Rate) -> Option<Self> {
        let Shown { curve, range, .. } = shown;
        let sizes = match kind {
            StudyKind::Founders => by_ratio(
                (0.25 * range.low).max(range.low.min(1.0)),
                2.0 * range.high,
                CURVE_POINTS,
            ),
            StudyKind::Recruits => by_ratio(0.25 * range.low, range.high, CURVE_POINTS),
            StudyKind::Rates => {
                by_ratio(range.low.max(1e-3 * range.high), range.high, CURVE_POINTS)
            }
        };
        let point = |size: f64| (round(size, 3), round(curve.at(round(size, 3)), 4));
        let is_binomial = matches!(curve.link, Link::Hazard | Link::LogOdds);
        (curve.has_effect(range.low) && shown.picture.has_best).then(|| Self::Curve {
            kind,
            rate,
            points: sizes.into_iter().map(point).collect(),
            scatter: (!is_binomial).then(|| round(shown.scatter, 2)),
        })
    }

    /// `None` unless growth per individual rises somewhere. `full` is the count that fills the lattice, if it has one.
    pub fn of_rates(rates: &Rates, full: Option<f64>, is_turnover_assumed: bool) -> Option<Self> {
        const ASSUMED_ROOM: f64 = 1000.0;
        const ROOMS: std::ops::RangeInclusive<f64> = 50.0..=100_000.0;
        let growth: Vec<f64> = evenly(0.0, 1.0, 101).map(rates.per_capita_fn()).collect();
        let rounding = 1e-9 * rates.pace();
        let rises = growth.windows(2).any(|pair| pair[1] > pair[0] + rounding);
        let fastest = growth.iter().copied().fold(0.0, f64::max);
        rises.then(|| Self::Individuals {
            birth: rates.birth().into(),
            death: rates.death().into(),
            room: full
                .filter(|full| ROOMS.contains(full))
                .unwrap_or(ASSUMED_ROOM)
                .round() as u32,
            turnover: is_turnover_assumed.then(|| round(fastest, 2)),
        })
    }

    /// The first is the one to start with.
    pub fn designs(&self) -> &'static [Design] {
        match self {
            Self::Individuals { .. } => &[
                Design::Founders,
                Design::Recruits,
                Design::Rates,
                Design::Census,
                Design::Seedings,
            ],
            Self::Curve { kind, .. } => match kind {
                StudyKind::Founders => &[Design::Founders],
                StudyKind::Recruits => &[Design::Recruits],
                StudyKind::Rates => &[Design::Rates],
            },
        }
    }
}

impl Design {
    pub fn is_over_time(self) -> bool {
        matches!(self, Self::Census | Self::Seedings)
    }

    /// How many studies are made up. A test of time series is far slower.
    pub fn trials(self) -> u32 {
        if self.is_over_time() { 100 } else { 200 }
    }

    pub fn most_replicates(self) -> u32 {
        if self.is_over_time() { 8 } else { 500 }
    }

    /// The number that was chosen, and then those to compare it with.
    pub fn replicates_to_try(self, chosen: u32) -> Vec<u32> {
        let mut numbers = vec![chosen];
        let others = [chosen / 2, 2 * chosen, 4 * chosen, chosen / 4];
        numbers.extend(
            others
                .into_iter()
                .filter(|other| (1..=self.most_replicates()).contains(other)),
        );
        numbers.truncate(if self.is_over_time() { 3 } else { 5 });
        numbers
    }
}

/// How many of the studies that were made up with so many `replicates` found the effect.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Detection {
    pub replicates: u32,
    pub found: u32,
    pub trials: u32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Prospect {
    Likely,
    Uncertain,
    Unlikely,
}

impl Detection {
    pub fn share(&self) -> f64 {
        f64::from(self.found) / f64::from(self.trials)
    }

    pub fn prospect(&self) -> Prospect {
        match self.share() {
            LIKELY.. => Prospect::Likely,
            UNLIKELY.. => Prospect::Uncertain,
            _ => Prospect::Unlikely,
        }
    }
}
