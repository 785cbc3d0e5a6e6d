//! Whether lattice runs die out as the master equation says, at the horizon and on the way to it.

use crate::lattice::Setup;

/// Runs differ from the master equation only by more than this many standard errors,
const STANDARD_ERRORS: f64 = 3.0;
/// and by more than this, since a smaller gap in a chance does not matter.
const LEAST_GAP: f64 = 0.02;
/// On the way to the horizon there are a hundred chances to differ by luck, so it takes more.
const STANDARD_ERRORS_ON_THE_WAY: f64 = 4.0;
const LEAST_GAP_ON_THE_WAY: f64 = 0.05;

/// What lattice runs made of the same start and horizon.
#[derive(Clone, Copy)]
pub struct LatticeRuns<'a> {
    pub setup: &'a Setup,
    pub runs: usize,
    /// The share that had died out, at evenly spaced times up to the horizon.
    pub extinct: &'a [f64],
    /// The master equation's chances at the same times.
    pub expected: &'a [f64],
}

impl LatticeRuns<'_> {
    pub(super) fn last(&self) -> usize {
        self.extinct.len() - 1
    }

    fn gap(&self, sample: usize) -> f64 {
        (self.extinct[sample] - self.expected[sample]).abs()
    }

    /// By the binomial standard error √(p (1 − p) / runs), with whichever p makes it larger.
    /// It is never taken to be less than one run.
    fn standard_error(&self, sample: usize) -> f64 {
        let runs = self.runs as f64;
        let variance = |chance: f64| chance * (1.0 - chance) / runs;
        let larger = variance(self.expected[sample]).max(variance(self.extinct[sample]));
        larger.max(runs.powi(-2)).sqrt()
    }

    pub(super) fn differ_at_horizon(&self) -> bool {
        let last = self.last();
        self.gap(last) > (STANDARD_ERRORS * self.standard_error(last)).max(LEAST_GAP)
    }

    /// Where they are furthest from the master equation before the horizon `end`, if that is by more than luck.
    pub(super) fn parting(&self, end: f64) -> Option<Parting> {
        let differs = |&sample: &usize| {
            let by_luck = STANDARD_ERRORS_ON_THE_WAY * self.standard_error(sample);
            self.gap(sample) > by_luck.max(LEAST_GAP_ON_THE_WAY)
        };
        let samples = (0..self.last()).filter(differs);
        let widest = samples.max_by(|&one, &other| self.gap(one).total_cmp(&self.gap(other)))?;
        Some(Parting {
            time: end * widest as f64 / self.last() as f64,
            extinct: self.extinct[widest],
            expected: self.expected[widest],
        })
    }
}

/// A time before the horizon at which the share of the runs that had died out was not the one expected.
#[derive(Clone, Copy)]
pub struct Parting {
    pub time: f64,
    pub extinct: f64,
    pub expected: f64,
}
