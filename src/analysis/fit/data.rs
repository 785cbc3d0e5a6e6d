//! Series made ready to fit, and the reasons why some cannot be.

use super::FitError;
use crate::{
    data::Series,
    maths::{Interval, largest},
};

#[derive(Clone)]
pub struct Track {
    pub name: String,
    /// The first time, from which `times` are counted.
    pub origin: f64,
    pub times: Vec<f64>,
    pub values: Vec<f64>,
    /// The values, or their logarithms.
    pub targets: Vec<f64>,
    /// A rough value at the first time.
    pub start: f64,
}

impl Track {
    pub fn series(&self) -> Series {
        Series {
            name: self.name.clone(),
            t: self.times.iter().map(|t| t + self.origin).collect(),
            y: self.values.clone(),
        }
    }
}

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
    pub warnings: Vec<String>,
}

impl Data {
    pub fn new(series: &[Series], is_log: bool) -> Result<Self, FitError> {
        let mut data = Self {
            tracks: Vec::new(),
            is_log,
            range: Interval::new(f64::INFINITY, 0.0),
            pace: 0.0,
            is_large: series.len() > 8 || series.iter().any(|one| one.t.len() > 100),
            warnings: Vec::new(),
        };
        let mut dropped = 0;
        for Series { name, t, y } in series {
            let mut points: Vec<(f64, f64)> = t
                .iter()
                .copied()
                .zip(y.iter().copied())
                .filter(|p| (p.0 + p.1).is_finite())
                .collect();
            let all = points.len();
            points.retain(|point| !is_log || point.1 > 0.0);
            points.sort_by(|a, b| a.0.total_cmp(&b.0));
            let positive = || {
                points
                    .iter()
                    .map(|point| point.1)
                    .filter(|&value| value > 0.0)
            };
            let (low, high) = (
                positive().fold(f64::INFINITY, f64::min),
                largest(positive()),
            );
            let fault = match points.chunk_by(|a, b| a.0 == b.0).count() {
                _ if all == 0 => "has no values at the times that are fitted",
                _ if high == 0.0 => "has no positive value, so there is no population to follow",
                0..3 => "has fewer than three different times, too few to show the shape of growth",
                _ if points.iter().all(|point| point.1 == high) => {
                    "is flat, and a population that never changes shows no growth rate"
                }
                _ if high > 1e100 || low < 1e-100 => {
                    "has values too extreme to compute with, so it needs other units"
                }
                _ => "",
            };
            if !fault.is_empty() {
                data.warnings
                    .push(format!("“{name}” {fault}. It was left out."));
                continue;
            }
            let (origin, span) = (points[0].0, points[points.len() - 1].0 - points[0].0);
            let early = &points[..(points.len() / 20).max(1)];
            let start = (early.iter().map(|point| point.1).sum::<f64>() / early.len() as f64)
                .max(0.5 * low);
            let (times, targets) = points
                .iter()
                .map(|&(t, y)| (t - origin, if is_log { y.ln() } else { y }))
                .unzip();
            data.range = Interval::new(data.range.low.min(low), data.range.high.max(high));
            data.pace = data.pace.max((high / low).ln().clamp(0.5, 8.0) / span);
            data.tracks.push(Track {
                name: name.clone(),
                origin,
                times,
                values: points.iter().map(|point| point.1).collect(),
                targets,
                start,
            });
            dropped += all - points.len();
        }
        if let more @ 1.. = data.warnings.len().saturating_sub(6) {
            data.warnings.splice(
                6..,
                [format!(
                    "{more} more series were left out for such reasons."
                )],
            );
        }
        if dropped > 0 {
            data.warnings.push(format!(
                "Values of zero or less have no logarithm, so {dropped} were left out."
            ));
        }
        if data.tracks.is_empty() {
            Err(FitError::NoSeries(data.warnings.join(" ")))
        } else {
            Ok(data)
        }
    }

    /// With its range that of the population alone, which stands on `background`.
    pub fn less(&self, background: f64) -> Self {
        let Interval { low, high } = self.range;
        Self {
            range: Interval::new(
                (low - background).max(0.01 * low),
                (high - background).max(0.02 * high),
            ),
            ..self.clone()
        }
    }

    /// Some other tracks, on the same scales as these.
    pub fn with_tracks(&self, tracks: Vec<Track>) -> Self {
        Self {
            tracks,
            warnings: Vec::new(),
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

    pub fn values(&self) -> impl Iterator<Item = f64> {
        self.tracks
            .iter()
            .flat_map(|track| track.values.iter().copied())
    }

    /// Whether the values could be numbers of individuals.
    pub fn is_counts(&self) -> bool {
        self.values()
            .all(|value| value >= 0.0 && value.fract() == 0.0)
    }

    /// At most about `most` points in all, from evenly spread series and times.
    pub(super) fn sample(&self, most: usize) -> Self {
        if self.points() <= most {
            return self.clone();
        }
        let tracks: Vec<Track> = self
            .tracks
            .iter()
            .step_by(self.tracks.len().div_ceil(most / 25))
            .cloned()
            .collect();
        let each = most / tracks.len();
        Self {
            tracks,
            warnings: Vec::new(),
            ..*self
        }
        .thinned(each)
    }

    /// At most about `most` points of each series, for a quick first look.
    pub(super) fn thinned(&self, most: usize) -> Self {
        let thin = |track: &Track| {
            let every = |values: &[f64]| {
                values
                    .iter()
                    .copied()
                    .step_by(values.len().div_ceil(most))
                    .collect()
            };
            Track {
                name: track.name.clone(),
                times: every(&track.times),
                values: every(&track.values),
                targets: every(&track.targets),
                ..*track
            }
        };
        Self {
            tracks: self.tracks.iter().map(thin).collect(),
            warnings: Vec::new(),
            ..*self
        }
    }
}
