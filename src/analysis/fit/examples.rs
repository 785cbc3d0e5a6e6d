//! Simulated data: from the parameters that the papers publish with noise of our own, three censuses, four islands
//! and a plate.

use super::{
    census::{Truth, with_error},
    data::Data,
    family::Family,
    kind::Kind,
    squares::solve,
};
use crate::{
    data::{Key, Series, Well},
    lattice::Random,
    maths::{Interval, evenly, number::round},
    model::Units,
};
use serde::{Deserialize, Serialize};

/// The seeds are picked so that each example shows what it is named for.
const CENSUS_SEED: u64 = 3;
const WALK_SEED: u64 = 3;
const COLONY_SEED: u64 = 0;
const CURVE_SEED: u64 = 1;
const PLATE_SEED: u64 = 5;

/// Every census ends in the year before this.
const YEAR_AFTER_CENSUS: f64 = 2026.0;
/// The error allowed in each step of the ODE.
const TOLERANCE: f64 = 1e-9;

/// The plate has three rows of each strain, and a column for each dose and then one of blanks.
const REPLICATES: usize = 3;
const DOSES: [f64; 7] = [0.0, 0.1, 0.3, 1.0, 3.0, 10.0, 30.0];
/// It is read every half hour for a day.
const PLATE_HOURS: f64 = 24.0;
const PLATE_READINGS: usize = 49;
/// What an empty well reads, and the standard deviation of a reading.
const PLATE_BACKGROUND: f64 = 0.08;
const READING_ERROR: f64 = 0.006;
/// The standard deviation of the logarithm of the growth rate, between replicates.
const WELL_VARIATION: f64 = 0.03;
/// The room that is left in a well at first, over the culture in it.
const ROOM_AT_FIRST: f64 = 49.0;

const WILD_TYPE: Strain = Strain {
    name: "wild type",
    undosed_rate: 0.7,
    halving_dose: 2.5,
};
const RESISTANT: Strain = Strain {
    name: "resistant",
    undosed_rate: 0.55,
    halving_dose: 25.0,
};

const BREAST_CANCER: SmoothCurves = SmoothCurves {
    kind: Kind::Weak,
    parameters: &[0.00757, 315.0, 148.0],
    starts: &[2.27, 4.51, 10.6],
    duration: 328.0,
    readings: 42,
    error: 1.0,
};
const POLYPS: SmoothCurves = SmoothCurves {
    kind: Kind::Hyper,
    parameters: &[0.161, 5.16, 2.24, 4.69],
    starts: &[0.0691, 7.73],
    duration: 84.0,
    readings: 15,
    error: 0.15,
};
const GLIOBLASTOMA: SmoothCurves = SmoothCurves {
    kind: Kind::Switch(1),
    parameters: &[0.0168, 0.0345, 0.0608, 0.0692, 1.0],
    starts: &[0.0192, 0.0652, 0.188],
    duration: 120.0,
    readings: 41,
    error: 0.008,
};
const LOGISTIC: SmoothCurves = SmoothCurves {
    kind: Kind::Logistic,
    parameters: &[0.4, 5.0],
    starts: &[0.2],
    duration: 20.0,
    readings: 30,
    error: 0.1,
};
const ISLANDS: SmoothCurves = SmoothCurves {
    kind: Kind::Strong,
    parameters: &[0.15, 400.0, 100.0],
    starts: &[85.0, 108.0, 135.0, 200.0],
    duration: 24.0,
    readings: 13,
    error: 3.0,
};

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
    /// A plain threshold: one population starts below it and dwindles, and three start above it and grow.
    Islands,
}

/// Solutions of a model, seen with error of one size.
struct SmoothCurves {
    kind: Kind,
    /// In the order of `family.rs`: r, K, A and B, or for a switch r, R, α, β and the packing.
    parameters: &'static [f64],
    starts: &'static [f64],
    duration: f64,
    readings: usize,
    /// The standard deviation of a reading.
    error: f64,
}

struct Strain {
    name: &'static str,
    undosed_rate: f64,
    /// The dose that halves its growth rate.
    halving_dose: f64,
}

/// A well of the plate, and what is in it.
struct Culture {
    well: Well,
    strain: &'static Strain,
    /// `None` for a blank.
    dose: Option<f64>,
}

impl Example {
    pub fn keys(self) -> Vec<Key> {
        if self != Self::Plate {
            return Vec::new();
        }
        let mut strains = Vec::new();
        let mut doses = Vec::new();
        for culture in cultures() {
            if let Some(dose) = culture.dose {
                strains.push(culture.strain.name.into());
                doses.push(dose.to_string());
            } else {
                strains.push("blank".into());
                doses.push(String::new());
            }
        }
        vec![
            Key {
                name: "strain".into(),
                values: strains,
            },
            Key {
                name: "dose".into(),
                values: doses,
            },
        ]
    }

    pub fn units(self) -> Units {
        let units = |amount: &str, time: &str| Units {
            full: None,
            amount: amount.into(),
            time: time.into(),
        };
        match self {
            Self::BreastCancer => units("cells", "h"),
            Self::Polyps => units("polyps/cm²", "days"),
            Self::Glioblastoma => units("", "h"),
            Self::Logistic => units("", ""),
            Self::Plate => units("OD", "h"),
            Self::Census | Self::RandomWalk | Self::SmallColony | Self::Islands => {
                units("birds", "years")
            }
        }
    }

    pub fn series(self) -> Vec<Series> {
        let stream = self as u64;
        match self {
            Self::BreastCancer => BREAST_CANCER.series(stream),
            Self::Polyps => POLYPS.series(stream),
            Self::Glioblastoma => GLIOBLASTOMA.series(stream),
            Self::Logistic => LOGISTIC.series(stream),
            Self::Islands => islands(stream),
            Self::Plate => plate(),
            Self::Census => {
                let truth = Truth {
                    counts: 40,
                    sigma: 0.1,
                    measure: |amount, random| with_error(amount, 0.08, random).round(),
                    ..Truth::of(|_| -0.025, &[420.0])
                };
                census(truth, CENSUS_SEED)
            }
            Self::RandomWalk => {
                let truth = Truth {
                    sigma: 0.12,
                    measure: |amount, _| amount.round(),
                    ..Truth::of(|_| 0.0, &[100.0])
                };
                census(truth, WALK_SEED)
            }
            Self::SmallColony => {
                let truth = Truth {
                    death: Some(0.3),
                    ..Truth::of(|count| 0.25 * (1.0 - count / 45.0), &[4.0])
                };
                census(truth, COLONY_SEED)
            }
        }
    }
}

impl SmoothCurves {
    fn series(&self, stream: u64) -> Vec<Series> {
        // A family takes its scales from data, and any scale serves for a curve whose values are given.
        let no_data = Data {
            tracks: Vec::new(),
            is_log: false,
            range: Interval::new(1.0, 1.0),
            pace: 1.0,
            is_large: false,
            omissions: Vec::new(),
        };
        let family = Family::new(&self.kind, &no_data, &[]).expect("a standard model");
        let given = family.unknowns.iter().zip(self.parameters);
        let at: Vec<f64> = given
            .map(|(unknown, &value)| unknown.coordinate(value))
            .collect();
        let curve = family.curve(&at);

        let t: Vec<f64> = evenly(0.0, self.duration, self.readings).collect();
        let mut random = Random::new(CURVE_SEED, stream);
        let mut all = Vec::new();
        for start in self.starts {
            let exact = solve(&curve, start.ln(), &t, false, TOLERANCE).expect("a published model");
            let read = |value: f64| round((value + self.error * random.normal()).max(0.0), 4);
            all.push(Series {
                name: format!("Simulated from {start}"),
                t: t.clone(),
                y: exact.into_iter().map(read).collect(),
            });
        }
        all
    }
}

fn census(truth: Truth, seed: u64) -> Vec<Series> {
    let mut all = truth.series(&mut Random::new(seed, 0));
    for series in &mut all {
        series.name = "Simulated counts".into();
        for t in &mut series.t {
            *t = *t + YEAR_AFTER_CENSUS - truth.counts as f64;
        }
    }
    all
}

/// Row by row.
fn cultures() -> Vec<Culture> {
    let mut cultures = Vec::new();
    for row in 0..2 * REPLICATES {
        for column in 0..=DOSES.len() {
            cultures.push(Culture {
                well: Well { row, column },
                strain: if row < REPLICATES {
                    &WILD_TYPE
                } else {
                    &RESISTANT
                },
                dose: DOSES.get(column).copied(),
            });
        }
    }
    cultures
}

/// Logistic growth to a capacity of 1, slowed by the dose.
fn plate() -> Vec<Series> {
    let t: Vec<f64> = evenly(0.0, PLATE_HOURS, PLATE_READINGS).collect();
    let mut random = Random::new(PLATE_SEED, 0);
    let mut all = Vec::new();
    for Culture { well, strain, dose } in cultures() {
        let mean_rate = strain.undosed_rate / (1.0 + dose.unwrap_or(0.0) / strain.halving_dose);
        let rate = with_error(mean_rate, WELL_VARIATION, &mut random);
        let mut y = Vec::new();
        for time in &t {
            let amount = match dose {
                Some(_) => 1.0 / (1.0 + ROOM_AT_FIRST * libm::exp(-rate * time)),
                None => 0.0,
            };
            y.push(round(
                PLATE_BACKGROUND + amount + READING_ERROR * random.normal(),
                3,
            ));
        }
        all.push(Series {
            name: well.name(),
            t: t.clone(),
            y,
        });
    }
    all
}

fn islands(stream: u64) -> Vec<Series> {
    let mut all = ISLANDS.series(stream);
    for (series, number) in all.iter_mut().zip(1..) {
        series.name = format!("Island {number}");
    }
    all
}
