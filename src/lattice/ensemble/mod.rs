//! Many identically prepared runs, cut into parts that any worker can take.
//!
//! A part's runs depend only on the seed and the part's number, and tallies are whole numbers,
//! so the result is the same for any number of workers and any order.

mod part;

use super::{Histogram, LatticeError, SAMPLES, Setup, lanes::LANES};
use crate::maths::{evenly, number::within};
use part::Part;
use serde::{Deserialize, Serialize};

pub const MAX_RUNS: usize = 1_000_000;
pub(super) const LATEST_END: f64 = 1e12;
/// [`LatticeError::TooLong`] quotes this.
pub(super) const MOST_EVENTS_IN_A_RUN: f64 = 1e13;
/// Single runs are grouped into parts of about this many events.
const EVENTS_IN_A_PART: f64 = 2e7;

/// Rough costs on one core of a laptop, in nanoseconds. A swap serves a whole batch.
mod cost {
    pub const BATCH_SWAP: f64 = 1.8;
    pub const MASKED_SWAP: f64 = 4.0;
    pub const BATCHED_BIRTH_OR_DEATH: f64 = 10.0;
    pub const EVEN_MOVE: f64 = 4.0;
    pub const UNEVEN_MOVE: f64 = 10.0;
    pub const SINGLE_BIRTH_OR_DEATH: f64 = 30.0;
}

/// Memory for each site: a little over the peak that the `scaling` benchmark measures.
const BATCH_BYTES_A_SITE: f64 = 56.0;
const SINGLE_BYTES_A_SITE: f64 = 26.0;

/// Which engines an ensemble may use.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum EngineChoice {
    /// Batches, from random starts.
    Auto,
    /// Fully independent runs, by the single engine. The name is that of the command line's flag.
    Direct,
    /// As `Auto`, and masked batches from a shared picture.
    #[serde(skip)]
    Masked,
}

/// The three engines, each with a folder of its name.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
enum Engine {
    Single,
    Batch,
    Masked,
}

impl Engine {
    fn choose(setup: &Setup, runs: usize, allowed: EngineChoice) -> Self {
        // A swap serves many runs only if motility does not depend on neighbours.
        if allowed == EngineChoice::Direct || !setup.has_even_motility() {
            return Self::Single;
        }
        let is_random_start = setup.start().is_uniform();
        if is_random_start && runs > 1 && setup.landscape().is_none() {
            Self::Batch
        } else if !is_random_start && allowed == EngineChoice::Masked && setup.schedule().is_none()
        {
            Self::Masked
        } else {
            Self::Single
        }
    }
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Ensemble {
    setup: Setup,
    end: f64,
    runs: usize,
    seed: u64,
    engine: Engine,
    histogram: Option<Histogram>,
}

impl Ensemble {
    pub fn new(
        setup: Setup,
        end: f64,
        runs: usize,
        seed: u64,
        choice: EngineChoice,
    ) -> Result<Self, LatticeError> {
        within("The end time", end, 0.0, LATEST_END)?;
        within("The number of runs", runs as f64, 1.0, MAX_RUNS as f64)?;
        let ensemble = Self {
            engine: Engine::choose(&setup, runs, choice),
            setup,
            end,
            runs,
            seed,
            histogram: None,
        };
        let events = ensemble.events_in_a_run();
        if events > MOST_EVENTS_IN_A_RUN {
            return Err(LatticeError::TooLong(events));
        }
        Ok(ensemble)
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

    /// Whether many runs are made at once, by the batch engine or the masked one.
    pub fn is_batched(&self) -> bool {
        self.engine != Engine::Single
    }

    /// The times at which the population is recorded.
    pub fn times(&self) -> Vec<f64> {
        evenly(0.0, self.end, SAMPLES).collect()
    }

    fn sites(&self) -> f64 {
        self.setup.lattice().sites() as f64
    }

    /// An upper bound, reached on a full lattice.
    fn events_in_a_run(&self) -> f64 {
        self.sites() * (self.setup.top_motility() + self.setup.top_turnover()) * self.end
    }

    /// A rough cost in seconds on one core of a laptop, for warning of a long wait.
    pub fn estimated_seconds(&self) -> f64 {
        let runs = self.runs as f64;
        let site_time = self.sites() * self.end;
        let moves_in_a_run = site_time * self.setup.top_motility();
        let births_and_deaths = site_time * self.setup.top_turnover() * runs;
        let move_cost = match self.engine {
            Engine::Batch => cost::BATCH_SWAP,
            Engine::Masked => cost::MASKED_SWAP,
            Engine::Single if self.setup.has_even_motility() => cost::EVEN_MOVE,
            Engine::Single => cost::UNEVEN_MOVE,
        };
        let nanoseconds = if self.is_batched() {
            move_cost * moves_in_a_run * self.parts() as f64
                + cost::BATCHED_BIRTH_OR_DEATH * births_and_deaths
        } else {
            moves_in_a_run * runs * move_cost + cost::SINGLE_BIRTH_OR_DEATH * births_and_deaths
        };
        nanoseconds * 1e-9
    }

    pub fn bytes_for_a_part(&self) -> f64 {
        if self.is_batched() {
            self.sites() * BATCH_BYTES_A_SITE
        } else {
            self.sites() * SINGLE_BYTES_A_SITE
        }
    }

    fn runs_in_a_part(&self) -> usize {
        if self.is_batched() {
            LANES
        } else {
            ((EVENTS_IN_A_PART / self.events_in_a_run()) as usize).clamp(1, LANES)
        }
    }

    pub fn parts(&self) -> usize {
        self.runs.div_ceil(self.runs_in_a_part())
    }

    /// One of the parts, ready to be worked on.
    pub fn part(&self, index: usize) -> Part {
        Part::new(self, index)
    }
}
