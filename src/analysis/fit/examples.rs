//! Simulated data: from the parameters that the papers publish with noise of our own, three censuses and a plate.

use super::{
    Data, Kind,
    census::{Truth, with_error},
    family::Family,
    squares::solve,
};
use crate::{
    data::{Key, Series, Well},
    lattice::Random,
    maths::{Interval, evenly, number::round},
    model::Units,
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
    /// Two strains in triplicate at seven doses, and a column of blanks.
    Plate,
}

/// The seeds are picked so that each example shows what it is named for.
const CENSUS_SEED: u64 = 3;
const WALK_SEED: u64 = 3;
const COLONY_SEED: u64 = 0;

/// Dated so that it ends in 2025.
fn census(truth: Truth, seed: u64) -> Vec<Series> {
    let dated = |series: Series| {
        let t = series
            .t
            .iter()
            .map(|t| t + 2026.0 - truth.counts as f64)
            .collect();
        Series {
            name: "Simulated counts".into(),
            t,
            y: series.y,
        }
    };
    truth
        .series(&mut Random::new(seed, 0))
        .into_iter()
        .map(dated)
        .collect()
}

const DOSES: [f64; 7] = [0.0, 0.1, 0.3, 1.0, 3.0, 10.0, 30.0];

/// Each well of the plate, with its strain and its dose.
fn wells() -> impl Iterator<Item = (Well, &'static str, Option<f64>)> {
    (0..48).map(|place| {
        let (well, dose) = (
            Well {
                row: place / 8,
                column: place % 8,
            },
            DOSES.get(place % 8).copied(),
        );
        (
            well,
            dose.map_or("blank", |_| {
                if well.row < 3 {
                    "wild type"
                } else {
                    "resistant"
                }
            }),
            dose,
        )
    })
}

fn plate() -> Vec<Series> {
    let (t, mut random): (Vec<f64>, _) = (evenly(0.0, 24.0, 49).collect(), Random::new(5, 0));
    let series = |(well, strain, dose): (Well, &str, Option<f64>)| {
        let (fastest, halving) = if strain == "resistant" {
            (0.55, 25.0)
        } else {
            (0.7, 2.5)
        };
        let rate = with_error(
            fastest / (1.0 + dose.unwrap_or(0.0) / halving),
            0.03,
            &mut random,
        );
        let culture =
            |time: f64| dose.map_or(0.0, |_| 1.0 / (1.0 + 49.0 * libm::exp(-rate * time)));
        Series {
            name: well.name(),
            y: t.iter()
                .map(|&time| round(0.08 + culture(time) + 0.006 * random.normal(), 3))
                .collect(),
            t: t.clone(),
        }
    };
    wells().map(series).collect()
}

impl Example {
    pub fn keys(self) -> Vec<Key> {
        let (strains, doses) = wells()
            .map(|(_, strain, dose)| {
                (
                    strain.to_string(),
                    dose.map(|dose| dose.to_string()).unwrap_or_default(),
                )
            })
            .unzip();
        let keys = [
            Key {
                name: "strain".into(),
                values: strains,
            },
            Key {
                name: "dose".into(),
                values: doses,
            },
        ];
        if self == Self::Plate {
            keys.into()
        } else {
            Vec::new()
        }
    }

    pub fn units(self) -> Units {
        let (amount, time) = match self {
            Self::BreastCancer => ("cells", "h"),
            Self::Polyps => ("polyps/cm²", "days"),
            Self::Glioblastoma => ("", "h"),
            Self::Logistic => ("", ""),
            Self::Plate => ("OD", "h"),
            Self::Census | Self::RandomWalk | Self::SmallColony => ("birds", "years"),
        };
        Units {
            full: None,
            amount: amount.into(),
            time: time.into(),
        }
    }

    pub fn series(self) -> Vec<Series> {
        let (kind, values, starts, end, count, noise): (Kind, &[f64], &[f64], f64, usize, f64) =
            match self {
                Self::BreastCancer => (
                    Kind::Weak,
                    &[0.00757, 315.0, 148.0],
                    &[2.27, 4.51, 10.6],
                    328.0,
                    42,
                    1.0,
                ),
                Self::Polyps => (
                    Kind::Hyper,
                    &[0.161, 5.16, 2.24, 4.69],
                    &[0.0691, 7.73],
                    84.0,
                    15,
                    0.15,
                ),
                Self::Glioblastoma => (
                    Kind::Switch(1),
                    &[0.0168, 0.0345, 0.0608, 0.0692, 1.0],
                    &[0.0192, 0.0652, 0.188],
                    120.0,
                    41,
                    0.008,
                ),
                Self::Logistic => (Kind::Logistic, &[0.4, 5.0], &[0.2], 20.0, 30, 0.1),
                Self::Plate => return plate(),
                Self::Census => {
                    let seen =
                        |amount, random: &mut Random| with_error(amount, 0.08, random).round();
                    return census(
                        Truth {
                            counts: 40,
                            years: 0.1,
                            seen,
                            ..Truth::of(|_| -0.025, &[420.0])
                        },
                        CENSUS_SEED,
                    );
                }
                Self::RandomWalk => {
                    return census(
                        Truth {
                            years: 0.12,
                            seen: |amount, _| amount.round(),
                            ..Truth::of(|_| 0.0, &[100.0])
                        },
                        WALK_SEED,
                    );
                }
                Self::SmallColony => {
                    return census(
                        Truth {
                            death: Some(0.3),
                            ..Truth::of(|n| 0.25 * (1.0 - n / 45.0), &[4.0])
                        },
                        COLONY_SEED,
                    );
                }
            };
        let blank = Data {
            tracks: Vec::new(),
            is_log: false,
            range: Interval::new(1.0, 1.0),
            pace: 1.0,
            is_large: false,
            warnings: Vec::new(),
        };
        let family = Family::new(&kind, &blank, &[]).expect("a standard model");
        let member = family.member(
            &family
                .unknowns
                .iter()
                .zip(values)
                .map(|(unknown, &v)| unknown.coordinate(v))
                .collect::<Vec<_>>(),
        );
        let (t, mut random) = (
            evenly(0.0, end, count).collect::<Vec<f64>>(),
            Random::new(1, self as u64),
        );
        let series = |&start: &f64| {
            let exact = solve(&member, start.ln(), &t, false, 1e-9).expect("a published model");
            let y = exact
                .into_iter()
                .map(|value| round((value + noise * random.normal()).max(0.0), 4))
                .collect();
            Series {
                name: format!("Simulated from {start}"),
                t: t.clone(),
                y,
            }
        };
        starts.iter().map(series).collect()
    }
}
