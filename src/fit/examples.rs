//! Data simulated from the parameters that the papers publish, with noise of our own.

use super::{Data, Kind, family::Family, objective::solve};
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
}

impl Example {
    pub fn units(self) -> Units {
        let (amount, time) = match self {
            Self::BreastCancer => ("cells", "h"),
            Self::Polyps => ("polyps/cm²", "days"),
            Self::Glioblastoma => ("", "h"),
            Self::Logistic => ("", ""),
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
