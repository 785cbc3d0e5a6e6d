//! Simulated data: from the parameters that the papers publish with noise of our own, and three censuses.

use super::{
    Data, Kind,
    census::{Truth, with_error},
    family::Family,
    squares::solve,
};
use crate::{
    lattice::Random,
    model::Units,
    number::round,
    numerics::{Interval, evenly},
    table::Series,
};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Example {
    /// Figure 5 of *Unpacking the Allee effect*.
    BreastCancer,
    /// Figure 6 of the same.
    Polyps,
    /// Table 7 of *Population dynamics with threshold effects*, for M = 1.
    Glioblastoma,
    Logistic,
    /// A slow decline through good and bad years, counted with error.
    Census,
    /// Good and bad years and nothing else, in a run of luck that least squares takes for an Allee effect.
    RandomWalk,
    /// A few individuals, born and dying one at a time.
    SmallColony,
}

/// The seeds are picked so that each example shows what it is named for.
const CENSUS_SEED: u64 = 3;
const WALK_SEED: u64 = 3;
const COLONY_SEED: u64 = 0;

/// Dated so that it ends in 2025.
fn census(truth: Truth, seed: u64) -> Vec<Series> {
    let dated = |series: Series| {
        let t = series.t.iter().map(|t| t + 2026.0 - truth.counts as f64).collect();
        Series { name: "Simulated counts".into(), t, y: series.y }
    };
    truth.series(&mut Random::new(seed, 0)).into_iter().map(dated).collect()
}

impl Example {
    pub fn units(self) -> Units {
        let (amount, time) = match self {
            Self::BreastCancer => ("cells", "h"),
            Self::Polyps => ("polyps/cm²", "days"),
            Self::Glioblastoma => ("", "h"),
            Self::Logistic => ("", ""),
            Self::Census | Self::RandomWalk | Self::SmallColony => ("birds", "years"),
        };
        Units { full: None, amount: amount.into(), time: time.into() }
    }

    pub fn series(self) -> Vec<Series> {
        let (kind, values, starts, end, count, noise): (Kind, &[f64], &[f64], f64, usize, f64) = match self {
            Self::BreastCancer => (Kind::Weak, &[0.00757, 315.0, 148.0], &[2.27, 4.51, 10.6], 328.0, 42, 1.0),
            Self::Polyps => (Kind::Hyper, &[0.161, 5.16, 2.24, 4.69], &[0.0691, 7.73], 84.0, 15, 0.15),
            Self::Glioblastoma => {
                (Kind::Switch(1), &[0.0168, 0.0345, 0.0608, 0.0692, 1.0], &[0.0192, 0.0652, 0.188], 120.0, 41, 0.008)
            }
            Self::Logistic => (Kind::Logistic, &[0.4, 5.0], &[0.2], 20.0, 30, 0.1),
            Self::Census => {
                let seen = |amount, random: &mut Random| with_error(amount, 0.08, random).round();
                return census(Truth { counts: 40, years: 0.1, seen, ..Truth::of(|_| -0.025, &[420.0]) }, CENSUS_SEED);
            }
            Self::RandomWalk => {
                return census(
                    Truth { years: 0.12, seen: |amount, _| amount.round(), ..Truth::of(|_| 0.0, &[100.0]) },
                    WALK_SEED,
                );
            }
            Self::SmallColony => {
                return census(
                    Truth { death: Some(0.3), ..Truth::of(|n| 0.25 * (1.0 - n / 45.0), &[4.0]) },
                    COLONY_SEED,
                );
            }
        };
        let blank =
            Data { tracks: Vec::new(), is_log: false, range: Interval::new(1.0, 1.0), pace: 1.0, warnings: Vec::new() };
        let family = Family::new(&kind, &blank, &[]).expect("a standard model");
        let member = family
            .member(&family.unknowns.iter().zip(values).map(|(unknown, &v)| unknown.coordinate(v)).collect::<Vec<_>>());
        let (t, mut random) = (evenly(0.0, end, count).collect::<Vec<f64>>(), Random::new(1, self as u64));
        let series = |&start: &f64| {
            let exact = solve(&member, start.ln(), &t, false, 1e-9).expect("a published model");
            let y = exact.into_iter().map(|value| round((value + noise * random.normal()).max(0.0), 4)).collect();
            Series { name: format!("Simulated from {start}"), t: t.clone(), y }
        };
        starts.iter().map(series).collect()
    }
}
