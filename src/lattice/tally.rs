//! What an ensemble's runs add up to. Tallies are whole numbers, so the order of adding them does not matter.

use crate::maths::{Interval, statistics::wilson};
use serde::{Deserialize, Serialize};

/// Times at which the population is recorded, from 0 to the end.
pub const SAMPLES: usize = 101;
/// Standard errors on each side of a 95% interval.
const STANDARD_ERRORS: f64 = 1.96;
const MOST_BINS: u32 = 100;

/// At most a hundred bins of equal width for the counts from 1 to the number of sites. Extinct runs are in none.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct Histogram {
    sites: u32,
    counts_in_a_bin: u32,
}

impl Histogram {
    pub fn of(sites: u32) -> Self {
        Self {
            sites,
            counts_in_a_bin: sites.div_ceil(MOST_BINS),
        }
    }

    /// The number of bins.
    pub fn len(&self) -> usize {
        self.sites.div_ceil(self.counts_in_a_bin) as usize
    }

    /// The bin of a `count` of at least 1.
    pub fn bin(&self, count: u32) -> usize {
        ((count - 1) / self.counts_in_a_bin) as usize
    }

    /// A bin's width as a share of the sites. The last may be narrower.
    pub fn width(&self, bin: usize) -> f64 {
        let counts_left = self.sites - self.counts_below(bin);
        f64::from(self.counts_in_a_bin.min(counts_left)) / f64::from(self.sites)
    }

    /// The density at the middle of a bin.
    pub fn middle(&self, bin: usize) -> f64 {
        // A bin's edge lies half way between two whole counts.
        let lower_edge = (f64::from(self.counts_below(bin)) + 0.5) / f64::from(self.sites);
        lower_edge + 0.5 * self.width(bin)
    }

    fn counts_below(&self, bin: usize) -> u32 {
        bin as u32 * self.counts_in_a_bin
    }
}

/// Sums over runs at each sample time. Later times may have heard from fewer runs.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
pub struct Tally {
    samples: Vec<Sums>,
}

/// Sums over runs at one time.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
struct Sums {
    runs: u32,
    extinct: u32,
    /// The sum of the populations, Σx.
    counts: u64,
    /// The sum of their squares, Σx².
    squares: u64,
    /// The number of runs in each bin. Empty unless a histogram was asked for.
    bins: Vec<u32>,
}

impl Sums {
    /// Of the population between n runs: √((n Σx² − (Σx)²) / (n(n − 1))).
    /// The difference is taken in whole numbers, so it loses nothing to rounding.
    fn standard_deviation(&self) -> f64 {
        let runs = f64::from(self.runs);
        let scatter =
            u128::from(self.runs) * u128::from(self.squares) - u128::from(self.counts).pow(2);
        (scatter as f64 / (runs * (runs - 1.0).max(1.0))).sqrt()
    }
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
    /// The sums at a sample time, with room made for them and for so many `bins`.
    fn sums_at(&mut self, sample: usize, bins: usize) -> &mut Sums {
        if self.samples.len() <= sample {
            self.samples.resize(sample + 1, Sums::default());
        }
        let sums = &mut self.samples[sample];
        if sums.bins.len() < bins {
            sums.bins.resize(bins, 0);
        }
        sums
    }

    /// Adds one run's population at one sample time.
    pub(super) fn record(&mut self, sample: usize, count: u32, histogram: Option<Histogram>) {
        let bins = histogram.map_or(0, |histogram| histogram.len());
        let sums = self.sums_at(sample, bins);
        sums.runs += 1;
        sums.extinct += u32::from(count == 0);
        sums.counts += u64::from(count);
        sums.squares += u64::from(count).pow(2);
        if let Some(histogram) = histogram
            && count > 0
        {
            sums.bins[histogram.bin(count)] += 1;
        }
    }

    pub fn add(&mut self, other: &Self) {
        for (sample, more) in other.samples.iter().enumerate() {
            let sums = self.sums_at(sample, more.bins.len());
            sums.runs += more.runs;
            sums.extinct += more.extinct;
            sums.counts += more.counts;
            sums.squares += more.squares;
            for (runs, more_runs) in sums.bins.iter_mut().zip(&more.bins) {
                *runs += more_runs;
            }
        }
    }

    /// How many runs' worth of samples are in.
    pub fn progress(&self) -> f64 {
        let recorded: f64 = self.samples.iter().map(|sums| f64::from(sums.runs)).sum();
        recorded / SAMPLES as f64
    }

    /// The share of runs in each bin of the [`Histogram`] at a sample time, once that has been reached.
    pub fn distribution(&self, sample: usize) -> Option<Vec<f64>> {
        let sums = self.samples.get(sample)?;
        let share = |&runs: &u32| f64::from(runs) / f64::from(sums.runs);
        Some(sums.bins.iter().map(share).collect())
    }

    pub fn summary(&self, sites: usize) -> Summary {
        let sites = sites as f64;
        let mut summary = Summary::default();
        for sums in &self.samples {
            let runs = f64::from(sums.runs);
            summary.runs.push(runs);
            summary.mean.push(sums.counts as f64 / runs / sites);
            summary.spread.push(sums.standard_deviation() / sites);
            summary.extinct.push(f64::from(sums.extinct) / runs);
        }
        summary
    }
}

/// These 95% intervals take runs as independent. The `correlation` benchmark measures that those of a batch are
/// as good.
impl Summary {
    pub fn mean_interval(&self, sample: usize) -> Interval {
        let mean = self.mean[sample];
        let half_width = STANDARD_ERRORS * self.spread[sample] / self.runs[sample].sqrt();
        Interval::new(mean - half_width, mean + half_width)
    }

    pub fn extinct_interval(&self, sample: usize) -> Interval {
        wilson(self.extinct[sample], self.runs[sample])
    }
}
