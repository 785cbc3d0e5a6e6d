//! Series made ready to fit: sorted by time, with rough measures of their size and pace, and without the series
//! that show no growth to fit.

use super::error::{FitError, Omission};
use crate::{
    data::Series,
    maths::{Interval, max_abs, statistics::mean},
};

/// Data are large with more series than this, or with more points than this in one.
const MANY_SERIES: usize = 8;
const MANY_POINTS: usize = 100;
/// The fewest different times that show the shape of growth.
pub(super) const FEWEST_TIMES: usize = 3;
/// Positive values outside these are too extreme to compute with.
const SMALLEST_VALUE: f64 = 1e-100;
const LARGEST_VALUE: f64 = 1e100;
/// Series that are left out are named up to this many, and then counted.
const MOST_NAMED: usize = 6;
/// A series' start is guessed from the first of this many parts of it.
const PARTS_FOR_START: usize = 20;
/// For the pace, a series is taken to change its logarithm by at least and at most this much.
const LEAST_LOG_CHANGE: f64 = 0.5;
const MOST_LOG_CHANGE: f64 = 8.0;
/// A sample takes fewer series rather than leave each with fewer points than this.
const POINTS_PER_SAMPLED_SERIES: usize = 25;
/// With a background taken away, the smallest and largest values keep at least these shares of themselves.
const SHARE_LEFT_OF_LOW: f64 = 0.01;
const SHARE_LEFT_OF_HIGH: f64 = 0.02;

/// One series, ready to fit.
#[derive(Clone)]
pub struct Track {
    pub name: String,
    /// The first time, from which `times` are counted.
    pub origin: f64,
    pub times: Vec<f64>,
    pub values: Vec<f64>,
    /// What least squares aims at: the values, or their logarithms.
    pub targets: Vec<f64>,
    /// A rough value at the first time.
    pub start: f64,
}

/// All the series that share one set of parameters.
#[derive(Clone)]
pub struct Data {
    pub tracks: Vec<Track>,
    pub is_log: bool,
    /// The smallest and largest positive values.
    pub range: Interval,
    /// A rough per-capita rate of change.
    pub pace: f64,
    /// It has many series or a long one, or is a sample of data that have.
    pub is_large: bool,
    /// What was left out, and why.
    pub omissions: Vec<Omission>,
}

#[derive(Clone, Copy)]
pub(super) struct Observation {
    pub time: f64,
    pub value: f64,
}

impl Track {
    /// `observations` are in order of time, and `lowest` is their smallest positive value.
    fn new(name: &str, observations: &[Observation], lowest: f64, is_log: bool) -> Self {
        let origin = observations[0].time;
        let values: Vec<f64> = observations.iter().map(|seen| seen.value).collect();
        let early = &values[..(values.len() / PARTS_FOR_START).max(1)];
        let early_mean = early.iter().sum::<f64>() / early.len() as f64;
        let targets = if is_log {
            values.iter().map(|value| value.ln()).collect()
        } else {
            values.clone()
        };
        Self {
            name: name.into(),
            origin,
            times: observations.iter().map(|seen| seen.time - origin).collect(),
            values,
            targets,
            start: early_mean.max(0.5 * lowest),
        }
    }

    pub fn series(&self) -> Series {
        Series {
            name: self.name.clone(),
            t: self.times.iter().map(|t| t + self.origin).collect(),
            y: self.values.clone(),
        }
    }

    /// The time from its first value to its last.
    pub(super) fn span(&self) -> f64 {
        self.times[self.times.len() - 1]
    }

    /// The lowest mean of three values running, which no background can be much above.
    pub(super) fn lowest_level(&self) -> f64 {
        self.values
            .windows(3)
            .map(mean)
            .fold(f64::INFINITY, f64::min)
    }

    fn thinned(&self, most: usize) -> Self {
        let stride = self.times.len().div_ceil(most);
        let thin = |values: &[f64]| values.iter().copied().step_by(stride).collect();
        Self {
            name: self.name.clone(),
            times: thin(&self.times),
            values: thin(&self.values),
            targets: thin(&self.targets),
            ..*self
        }
    }
}

impl Data {
    pub fn new(series: &[Series], is_log: bool) -> Result<Self, FitError> {
        let has_long_series = series.iter().any(|one| one.t.len() > MANY_POINTS);
        let mut data = Self {
            tracks: Vec::new(),
            is_log,
            range: Interval::new(f64::INFINITY, 0.0),
            pace: 0.0,
            is_large: series.len() > MANY_SERIES || has_long_series,
            omissions: Vec::new(),
        };
        let mut omissions = Vec::new();
        let mut without_logarithm = 0;
        for one in series {
            match data.add(one) {
                Ok(dropped) => without_logarithm += dropped,
                Err(omission) => omissions.push(omission),
            }
        }
        if omissions.len() > MOST_NAMED {
            let more = omissions.len() - MOST_NAMED;
            omissions.truncate(MOST_NAMED);
            omissions.push(Omission::MoreSeries(more));
        }
        if without_logarithm > 0 {
            omissions.push(Omission::NoLogarithm(without_logarithm));
        }
        if data.tracks.is_empty() {
            let reasons: Vec<String> = omissions.iter().map(Omission::to_string).collect();
            return Err(FitError::NoSeries(reasons.join(" ")));
        }
        data.omissions = omissions;
        Ok(data)
    }

    /// Adds a series if it can be fitted. Returns how many of its values were dropped for having no logarithm.
    fn add(&mut self, series: &Series) -> Result<usize, Omission> {
        let mut observations = Vec::new();
        for (&time, &value) in series.t.iter().zip(&series.y) {
            if (time + value).is_finite() {
                observations.push(Observation { time, value });
            }
        }
        let given = observations.len();
        if given == 0 {
            return Err(Omission::Empty(series.name.clone()));
        }
        if self.is_log {
            observations.retain(|seen| seen.value > 0.0);
        }
        observations.sort_by(|one, other| one.time.total_cmp(&other.time));
        let Interval { low, high } = usable_range(&series.name, &observations)?;

        let track = Track::new(&series.name, &observations, low, self.is_log);
        let log_change = (high / low).ln().clamp(LEAST_LOG_CHANGE, MOST_LOG_CHANGE);
        self.range = Interval::new(self.range.low.min(low), self.range.high.max(high));
        self.pace = self.pace.max(log_change / track.span());
        self.tracks.push(track);
        Ok(given - observations.len())
    }

    /// With its range that of the population alone, which stands on `background`.
    pub fn less(&self, background: f64) -> Self {
        let Interval { low, high } = self.range;
        Self {
            range: Interval::new(
                (low - background).max(SHARE_LEFT_OF_LOW * low),
                (high - background).max(SHARE_LEFT_OF_HIGH * high),
            ),
            ..self.clone()
        }
    }

    /// Some other tracks, on the same scales as these.
    pub fn with_tracks(&self, tracks: Vec<Track>) -> Self {
        Self {
            tracks,
            omissions: Vec::new(),
            ..*self
        }
    }

    pub fn points(&self) -> usize {
        self.tracks.iter().map(|track| track.times.len()).sum()
    }

    /// The points after each series' first, which are what a likelihood is of.
    pub fn steps(&self) -> usize {
        self.points() - self.tracks.len()
    }

    pub fn values(&self) -> impl Iterator<Item = f64> + Clone {
        self.tracks
            .iter()
            .flat_map(|track| track.values.iter().copied())
    }

    /// Whether the values could be numbers of individuals.
    pub fn is_counts(&self) -> bool {
        self.values()
            .all(|value| value >= 0.0 && value.fract() == 0.0)
    }

    pub(super) fn series(&self) -> Vec<Series> {
        self.tracks.iter().map(Track::series).collect()
    }

    /// At most about `most` points in all, from evenly spread series and times.
    pub(super) fn sample(&self, most: usize) -> Self {
        if self.points() <= most {
            return self.clone();
        }
        let most_series = most / POINTS_PER_SAMPLED_SERIES;
        let few = self.every_nth_track(self.tracks.len().div_ceil(most_series));
        few.thinned(most / few.tracks.len())
    }

    pub(super) fn every_nth_track(&self, stride: usize) -> Self {
        self.with_tracks(self.tracks.iter().step_by(stride).cloned().collect())
    }

    /// At most about `most` points of each series, for a quick first look.
    pub(super) fn thinned(&self, most: usize) -> Self {
        self.with_tracks(
            self.tracks
                .iter()
                .map(|track| track.thinned(most))
                .collect(),
        )
    }
}

/// The smallest and largest positive values of the series `name`, or why it cannot be fitted.
fn usable_range(name: &str, observations: &[Observation]) -> Result<Interval, Omission> {
    let values = observations.iter().map(|seen| seen.value);
    let positive = values.filter(|&value| value > 0.0);
    let low = positive.clone().fold(f64::INFINITY, f64::min);
    let high = max_abs(positive);
    let by_time = observations.chunk_by(|one, other| one.time == other.time);
    if high == 0.0 {
        Err(Omission::NeverPositive(name.into()))
    } else if by_time.count() < FEWEST_TIMES {
        Err(Omission::TooFewTimes(name.into()))
    } else if observations.iter().all(|seen| seen.value == high) {
        Err(Omission::Flat(name.into()))
    } else if high > LARGEST_VALUE || low < SMALLEST_VALUE {
        Err(Omission::Extreme(name.into()))
    } else {
        Ok(Interval::new(low, high))
    }
}
