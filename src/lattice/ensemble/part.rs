//! Some of an ensemble's runs, in progress: one batch, or a few single runs one after another.
//! The work is done in slices, so that a worker can report on it or drop it.

use super::{Engine, Ensemble, MAX_RUNS};
use crate::lattice::{
    Histogram, Random, SAMPLES, Simulation, Tally,
    batch::{Batch, ChangingBatch},
    masked::Masked,
};

/// The first runs of an ensemble are kept whole, to be drawn.
const TRACED_RUNS: usize = 30;

enum Runner {
    Batch(Batch),
    Changing(Box<ChangingBatch>),
    Masked(Masked),
    Single(Simulation),
}

impl Runner {
    /// The population of each run at `time`. `None` if `effort` was used up on the way there.
    fn counts_at(&mut self, time: f64, effort: &mut i64) -> Option<Vec<u32>> {
        let has_arrived = match self {
            Self::Batch(batch) => batch.advance_to(time, effort),
            Self::Changing(batch) => batch.advance_to(time, effort),
            Self::Masked(batch) => batch.advance_to(time, effort),
            Self::Single(run) => run.advance_to(time, effort),
        };
        if !has_arrived {
            return None;
        }
        Some(match self {
            Self::Batch(batch) => batch.counts().to_vec(),
            Self::Changing(batch) => batch.counts().to_vec(),
            Self::Masked(batch) => batch.counts().to_vec(),
            Self::Single(run) => vec![run.count() as u32],
        })
    }
}

pub struct Part {
    runner: Runner,
    /// The number of its first run within the ensemble.
    first_run: usize,
    runs: usize,
    seed: u64,
    times: Vec<f64>,
    histogram: Option<Histogram>,
    /// Which of the `times` is next.
    sample: usize,
    pub tally: Tally,
    /// The last population of each finished run.
    pub finals: Vec<u32>,
    /// The population at each sample time, for those of its runs that are kept whole.
    pub traces: Vec<Vec<u32>>,
}

impl Part {
    pub(super) fn new(ensemble: &Ensemble, index: usize) -> Self {
        let setup = &ensemble.setup;
        let first_run = index * ensemble.runs_in_a_part();
        let runs = ensemble.runs_in_a_part().min(ensemble.runs - first_run);
        // A single run has the random stream of its own number. Batches have the streams beyond all of those.
        let stream = if ensemble.is_batched() {
            MAX_RUNS + index
        } else {
            first_run
        };
        let random = Random::new(ensemble.seed, stream as u64);
        let runner = match ensemble.engine {
            Engine::Batch => match setup.schedule().cloned() {
                Some(schedule) => {
                    Runner::Changing(Box::new(ChangingBatch::new(setup, schedule, runs, random)))
                }
                None => Runner::Batch(Batch::new(setup, runs, random)),
            },
            Engine::Masked => Runner::Masked(Masked::new(setup, runs, random)),
            Engine::Single => Runner::Single(Simulation::new(setup, random)),
        };
        let traced_runs = TRACED_RUNS.saturating_sub(first_run).min(runs);
        Self {
            runner,
            first_run,
            runs,
            seed: ensemble.seed,
            times: ensemble.times(),
            histogram: ensemble.histogram,
            sample: 0,
            tally: Tally::default(),
            finals: Vec::new(),
            traces: vec![Vec::new(); traced_runs],
        }
    }

    /// Works for about `effort` events. Gives whether the part is finished.
    pub fn work(&mut self, mut effort: i64) -> bool {
        while self.finals.len() < self.runs {
            let Some(counts) = self.runner.counts_at(self.times[self.sample], &mut effort) else {
                return false;
            };
            self.record(&counts);
            self.sample += 1;
            if self.sample == SAMPLES {
                self.sample = 0;
                self.finals.extend(counts);
                self.begin_next_run(&mut effort);
            }
        }
        true
    }

    /// `counts` are the populations of the runs in progress, at the present sample time.
    fn record(&mut self, counts: &[u32]) {
        for &count in counts {
            self.tally.record(self.sample, count, self.histogram);
        }
        let unfinished = self.traces.iter_mut().skip(self.finals.len());
        for (trace, &count) in unfinished.zip(counts) {
            trace.push(count);
        }
    }

    /// Only single runs have a next one. The runs of a batch all end together.
    fn begin_next_run(&mut self, effort: &mut i64) {
        if let Runner::Single(run) = &mut self.runner
            && self.finals.len() < self.runs
        {
            let stream = self.first_run + self.finals.len();
            *run = Simulation::new(run.setup(), Random::new(self.seed, stream as u64));
            *effort -= run.setup().lattice().sites() as i64;
        }
    }

    /// The masked engine, if that is the one in use. It can tell where the agents are, as well as how many.
    pub fn masked(&self) -> Option<&Masked> {
        match &self.runner {
            Runner::Masked(batch) => Some(batch),
            Runner::Batch(_) | Runner::Changing(_) | Runner::Single(_) => None,
        }
    }

    /// Works to the end.
    pub fn finished(mut self) -> Self {
        while !self.work(i64::MAX) {}
        self
    }
}
