//! What an ensemble's runs add up to. Tallies are whole numbers, so the order of adding them does not matter.

use super::SAMPLES;
use crate::maths::Interval;
use serde::{Deserialize, Serialize};

/// Standard errors on each side of a 95% interval.
const REACH: f64 = 1.96;

/// At most a hundred bins of equal width for the counts from 1 to the number of sites.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct Histogram {
    sites: u32,
    counts_each: u32,
}

impl Histogram {
    pub fn of(sites: u32) -> Self {
        Self {
            sites,
            counts_each: sites.div_ceil(100),
        }
    }

    pub fn len(&self) -> usize {
        self.sites.div_ceil(self.counts_each) as usize
    }

    pub fn bin(&self, count: u32) -> usize {
        ((count - 1) / self.counts_each) as usize
    }

    /// A bin's width as a share of the sites. The last may be narrower.
    pub fn width(&self, bin: usize) -> f64 {
        f64::from(
            self.counts_each
                .min(self.sites - bin as u32 * self.counts_each),
        ) / f64::from(self.sites)
    }

    pub fn middle(&self, bin: usize) -> f64 {
        (f64::from(bin as u32 * self.counts_each) + 0.5) / f64::from(self.sites)
            + 0.5 * self.width(bin)
    }
}

/// Sums over runs at each sample time. Later times may have heard from fewer runs.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
pub struct Tally(Vec<Sums>);

#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
struct Sums {
    runs: u32,
    extinct: u32,
    counts: u64,
    squares: u64,
    /// Empty unless a histogram was asked for.
    bins: Vec<u32>,
}

/// A tally in terms of density, at each sample time reached.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Summary {
    runs: Vec<f64>,
    pub mean: Vec<f64>,
    /// The standard deviation between runs.
    pub spread: Vec<f64>,
    /// The share of runs that have died out.
    pub extinct: Vec<f64>,
}

impl Tally {
    fn at(&mut self, sample: usize, bins: usize) -> &mut Sums {
        self.0.resize(self.0.len().max(sample + 1), Sums::default());
        let sums = &mut self.0[sample];
        sums.bins.resize(sums.bins.len().max(bins), 0);
        sums
    }

    pub(super) fn record(&mut self, sample: usize, count: u32, histogram: Option<Histogram>) {
        let sums = self.at(sample, histogram.map_or(0, |bins| bins.len()));
        sums.runs += 1;
        sums.extinct += u32::from(count == 0);
        sums.counts += u64::from(count);
        sums.squares += u64::from(count).pow(2);
        if let Some(bins) = histogram.filter(|_| count > 0) {
            sums.bins[bins.bin(count)] += 1;
        }
    }

    pub fn add(&mut self, other: &Self) {
        for (sample, more) in other.0.iter().enumerate() {
            let sums = self.at(sample, more.bins.len());
            sums.runs += more.runs;
            sums.extinct += more.extinct;
            sums.counts += more.counts;
            sums.squares += more.squares;
            sums.bins
                .iter_mut()
                .zip(&more.bins)
                .for_each(|(sum, more)| *sum += more);
        }
    }

    /// How many runs' worth of samples are in.
    pub fn progress(&self) -> f64 {
        self.0.iter().map(|sums| f64::from(sums.runs)).sum::<f64>() / SAMPLES as f64
    }

    /// The share of runs in each bin of the [`Histogram`] at a sample time, once that has been reached.
    pub fn distribution(&self, sample: usize) -> Option<Vec<f64>> {
        self.0.get(sample).map(|sums| {
            sums.bins
                .iter()
                .map(|&runs| f64::from(runs) / f64::from(sums.runs))
                .collect()
        })
    }

    pub fn summary(&self, sites: usize) -> Summary {
        let mut summary = Summary::default();
        for sums in &self.0 {
            let runs = f64::from(sums.runs);
            let scatter =
                u128::from(sums.runs) * u128::from(sums.squares) - u128::from(sums.counts).pow(2);
            summary.runs.push(runs);
            summary.mean.push(sums.counts as f64 / runs / sites as f64);
            summary
                .spread
                .push((scatter as f64 / (runs * (runs - 1.0).max(1.0))).sqrt() / sites as f64);
            summary.extinct.push(f64::from(sums.extinct) / runs);
        }
        summary
    }
}

/// These 95% intervals take runs as independent. The `correlation` benchmark measures that those of a batch are as good.
impl Summary {
    pub fn mean_interval(&self, sample: usize) -> Interval {
        let half = REACH * self.spread[sample] / self.runs[sample].sqrt();
        Interval::new(self.mean[sample] - half, self.mean[sample] + half)
    }

    pub fn extinct_interval(&self, sample: usize) -> Interval {
        crate::maths::statistics::wilson(self.extinct[sample], self.runs[sample])
    }
}
