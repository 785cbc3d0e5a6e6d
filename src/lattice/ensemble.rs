//! Many identically prepared runs, cut into parts that any worker can take.
//!
//! A part's runs depend only on the seed and the part's number, and tallies are whole numbers,
//! so the result is the same for any number of workers and any order.

use super::{
    Histogram, LatticeError, Random, Setup, Simulation, Tally,
    batch::{Batch, LANES},
    masked::Masked,
};
use crate::maths::{evenly, number::within};
use serde::{Deserialize, Serialize};

pub const MAX_RUNS: usize = 1_000_000;
/// Times at which the population is recorded, from 0 to the end.
pub const SAMPLES: usize = 101;
/// The first runs of an ensemble are kept whole, to be drawn.
const TRACED: usize = 30;

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Engine {
    /// Batches, from random starts.
    Auto,
    /// Fully independent runs.
    Direct,
    /// As `Auto`, and masked batches from a shared picture.
    #[serde(skip)]
    Masked,
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Ensemble {
    setup: Setup,
    end: f64,
    runs: usize,
    seed: u64,
    is_batched: bool,
    is_masked: bool,
    histogram: Option<Histogram>,
}

impl Ensemble {
    pub fn new(
        setup: Setup,
        end: f64,
        runs: usize,
        seed: u64,
        engine: Engine,
    ) -> Result<Self, LatticeError> {
        within("The end time", end, 0.0, 1e12)?;
        within("The number of runs", runs as f64, 1.0, MAX_RUNS as f64)?;
        let (is_even, is_random) = (setup.has_even_motility(), setup.start().is_uniform());
        let is_masked = engine == Engine::Masked && is_even && !is_random;
        let is_batched = is_masked
            || (engine != Engine::Direct
                && runs > 1
                && is_even
                && is_random
                && setup.landscape().is_none());
        let ensemble = Self {
            setup,
            end,
            runs,
            seed,
            is_batched,
            is_masked,
            histogram: None,
        };
        match ensemble.events_in_a_run() {
            events if events > 1e13 => Err(LatticeError::TooLong(events)),
            _ => Ok(ensemble),
        }
    }

    /// Also tallies how the counts are distributed.
    pub fn with_histogram(self) -> Self {
        Self {
            histogram: Some(Histogram::of(self.setup.lattice().sites() as u32)),
            ..self
        }
    }

    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    pub fn runs(&self) -> usize {
        self.runs
    }

    pub fn end(&self) -> f64 {
        self.end
    }

    pub fn is_batched(&self) -> bool {
        self.is_batched
    }

    pub fn times(&self) -> Vec<f64> {
        evenly(0.0, self.end, SAMPLES).collect()
    }

    /// An upper bound, reached on a full lattice.
    fn events_in_a_run(&self) -> f64 {
        self.setup.lattice().sites() as f64
            * (self.setup.top_motility() + self.setup.top_turnover())
            * self.end
    }

    /// A rough cost in seconds on one core of a laptop, for warning of a long wait.
    pub fn estimated_seconds(&self) -> f64 {
        let (site_time, runs) = (
            self.setup.lattice().sites() as f64 * self.end,
            self.runs as f64,
        );
        let (moves, fates) = (
            site_time * self.setup.top_motility(),
            site_time * self.setup.top_turnover() * runs,
        );
        let nanoseconds = match self.is_batched {
            true => {
                (if self.is_masked { 4.0 } else { 1.8 }) * moves * self.parts() as f64
                    + 10.0 * fates
            }
            false => {
                moves
                    * runs
                    * if self.setup.has_even_motility() {
                        4.0
                    } else {
                        10.0
                    }
                    + 30.0 * fates
            }
        };
        nanoseconds * 1e-9
    }

    /// A little over the peak that the `scaling` benchmark measures.
    pub fn bytes_for_a_part(&self) -> f64 {
        self.setup.lattice().sites() as f64 * if self.is_batched { 56.0 } else { 26.0 }
    }

    fn runs_in_a_part(&self) -> usize {
        if self.is_batched {
            LANES
        } else {
            ((2e7 / self.events_in_a_run()) as usize).clamp(1, LANES)
        }
    }

    pub fn parts(&self) -> usize {
        self.runs.div_ceil(self.runs_in_a_part())
    }

    pub fn part(&self, index: usize) -> Part {
        let first = index * self.runs_in_a_part();
        let runs = self.runs_in_a_part().min(self.runs - first);
        let runner = match self.is_batched {
            true if self.is_masked => Runner::Masked(Masked::new(
                &self.setup,
                runs,
                Random::new(self.seed, (MAX_RUNS + index) as u64),
            )),
            true => Runner::Batch(Batch::new(
                &self.setup,
                runs,
                Random::new(self.seed, (MAX_RUNS + index) as u64),
            )),
            false => Runner::Single(Simulation::new(
                &self.setup,
                Random::new(self.seed, first as u64),
            )),
        };
        Part {
            runner,
            first,
            runs,
            seed: self.seed,
            times: self.times(),
            histogram: self.histogram,
            sample: 0,
            tally: Tally::default(),
            finals: Vec::new(),
            traces: vec![Vec::new(); TRACED.saturating_sub(first).min(runs)],
        }
    }
}

enum Runner {
    Batch(Batch),
    Masked(Masked),
    Single(Simulation),
}

/// Some of an ensemble's runs, in progress.
pub struct Part {
    runner: Runner,
    first: usize,
    runs: usize,
    seed: u64,
    times: Vec<f64>,
    histogram: Option<Histogram>,
    sample: usize,
    pub tally: Tally,
    /// The last population of each finished run.
    pub finals: Vec<u32>,
    /// The population at each sample time, for those of its runs that are kept whole.
    pub traces: Vec<Vec<u32>>,
}

impl Part {
    /// Works for about `effort` events. Gives whether the part is finished.
    pub fn work(&mut self, mut effort: i64) -> bool {
        while self.finals.len() < self.runs {
            let time = self.times[self.sample];
            let counts = match &mut self.runner {
                Runner::Batch(batch) => batch
                    .advance_to(time, &mut effort)
                    .then(|| batch.counts().to_vec()),
                Runner::Masked(batch) => batch
                    .advance_to(time, &mut effort)
                    .then(|| batch.counts().to_vec()),
                Runner::Single(run) => run
                    .advance_to(time, &mut effort)
                    .then(|| vec![run.count() as u32]),
            };
            let Some(counts) = counts else { return false };
            counts
                .iter()
                .for_each(|&count| self.tally.record(self.sample, count, self.histogram));
            self.traces
                .iter_mut()
                .skip(self.finals.len())
                .zip(&counts)
                .for_each(|(trace, &count)| trace.push(count));
            self.sample = (self.sample + 1) % SAMPLES;
            if self.sample == 0 {
                self.finals.extend(counts);
                if let Runner::Single(run) = &mut self.runner
                    && self.finals.len() < self.runs
                {
                    *run = Simulation::new(
                        run.setup(),
                        Random::new(self.seed, (self.first + self.finals.len()) as u64),
                    );
                    effort -= run.setup().lattice().sites() as i64;
                }
            }
        }
        true
    }

    pub fn masked(&self) -> Option<&Masked> {
        if let Runner::Masked(batch) = &self.runner {
            Some(batch)
        } else {
            None
        }
    }

    /// Works to the end.
    pub fn finished(mut self) -> Self {
        while !self.work(i64::MAX) {}
        self
    }
}
