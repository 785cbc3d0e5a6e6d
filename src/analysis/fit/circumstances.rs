//! What is known of series besides their numbers, and so what else could have shaped them.

use super::preparation::{Blank, Preparation};
use crate::{
    data::Series,
    maths::{Interval, statistics::mean},
};
use serde::{Deserialize, Serialize};
use std::ops::RangeInclusive;

/// No instrument reads a culture on these scales of time.
const UNITS_OF_A_CENSUS: [&str; 4] = ["month", "year", "yr", "generation"];
/// Nor this many days apart on average, as counts with dates may be.
const DAYS_BETWEEN_CENSUSES: f64 = 28.0;
/// Times with no unit are taken for years if they all lie here.
const CALENDAR_YEARS: RangeInclusive<f64> = 1000.0..=2200.0;
/// Whole numbers that fall this low are individuals. An instrument's whole numbers are larger.
pub(super) const SMALL_COUNT: f64 = 50.0;
/// Values below this that are not whole numbers could be optical densities.
const HIGHEST_OPTICAL: f64 = 10.0;

#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
pub struct Circumstances {
    /// Empty if it is not known.
    pub time_unit: String,
    /// Blanks or a number have been taken from the readings, so little background is left.
    pub is_blank_subtracted: bool,
}

/// What the values are.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub enum Source {
    /// A population that was counted over weeks or years.
    Census,
    /// Individuals, counted one by one over a shorter time, or an unknown one.
    Counts,
    /// Anything else, which may be what an instrument read of a culture. Only these can have a background.
    Readings,
}

impl Circumstances {
    pub fn new(time_unit: &str, preparation: &Preparation) -> Self {
        Self {
            time_unit: time_unit.into(),
            is_blank_subtracted: matches!(preparation.blank, Blank::Number(_) | Blank::Series(_)),
        }
    }

    pub fn source_of(&self, series: &[Series]) -> Source {
        if self.is_census(series) {
            Source::Census
        } else if are_small_counts(values_of(series)) {
            Source::Counts
        } else {
            Source::Readings
        }
    }

    fn is_census(&self, series: &[Series]) -> bool {
        let unit = self.time_unit.trim().to_lowercase();
        if unit.is_empty() {
            let mut times = series.iter().flat_map(|one| &one.t);
            times.all(|time| CALENDAR_YEARS.contains(time))
        } else if unit.starts_with("day") {
            let steps = series.iter().flat_map(|one| one.t.windows(2));
            let gaps: Vec<f64> = steps.map(|pair| pair[1] - pair[0]).collect();
            mean(&gaps) >= DAYS_BETWEEN_CENSUSES
        } else if unit.starts_with("week") {
            // Slow cultures, such as algae, are read by the week.
            !could_be_optical(values_of(series))
        } else {
            UNITS_OF_A_CENSUS.iter().any(|slow| unit.starts_with(slow))
        }
    }
}

fn values_of(series: &[Series]) -> impl Iterator<Item = f64> + Clone {
    series.iter().flat_map(|one| one.y.iter().copied())
}

pub(super) fn could_be_optical(mut values: impl Iterator<Item = f64> + Clone) -> bool {
    values.clone().all(|value| value < HIGHEST_OPTICAL) && values.any(|value| value.fract() != 0.0)
}

/// Whether `values` are whole numbers that are sometimes small enough for chance in births and deaths to show.
pub(super) fn are_small_counts(values: impl Iterator<Item = f64> + Clone) -> bool {
    let lowest = Interval::around(values.clone()).low;
    (0.0..=SMALL_COUNT).contains(&lowest) && values.into_iter().all(|value| value.fract() == 0.0)
}
