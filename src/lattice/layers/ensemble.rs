//! Many runs of several species, cut into parts. A part's runs depend only on the seed and the part's number.

use super::{engine::Layers, setup::LayerSetup};
use crate::{
    lattice::{
        EngineChoice, LatticeError, MAX_RUNS, Random, SAMPLES,
        ensemble::{LATEST_END, MOST_EVENTS_IN_A_RUN},
        lanes::LANES,
    },
    maths::{evenly, max_abs, number::within},
};
use serde::{Deserialize, Serialize};

/// For each site: a word for each layer, its bonds, and four for each site that it senses.
const BYTES_A_SITE: usize = 3 * 16 + 24;
const BYTES_A_NEIGHBOUR: usize = 4;

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct LayerEnsemble {
    pub setup: LayerSetup,
    end: f64,
    runs: usize,
    seed: u64,
    runs_in_a_part: usize,
}

impl LayerEnsemble {
    pub fn new(
        setup: LayerSetup,
        end: f64,
        runs: usize,
        seed: u64,
        engine: EngineChoice,
    ) -> Result<Self, LatticeError> {
        within("The time span", end, 0.0, LATEST_END)?;
        within("The number of runs", runs as f64, 1.0, MAX_RUNS as f64)?;
        // Runs that shared their swaps would stay near copies of one picture.
        let is_random = setup.layers().iter().all(|layer| layer.start.is_uniform());
        let is_batched = is_random && engine != EngineChoice::Direct;
        let ensemble = Self {
            setup,
            end,
            runs,
            seed,
            runs_in_a_part: if is_batched { LANES } else { 1 },
        };
        let events = ensemble.events_in_a_run();
        if events > MOST_EVENTS_IN_A_RUN {
            return Err(LatticeError::TooLong(events));
        }
        Ok(ensemble)
    }

    /// At most about this many.
    fn events_in_a_run(&self) -> f64 {
        let rates = self.setup.layers().iter().map(|layer| {
            let fastest = max_abs(layer.rates.birth.iter().chain(&layer.rates.death).copied());
            0.5 * layer.motility + fastest
        });
        rates.sum::<f64>() * self.setup.lattice().sites() as f64 * self.end
    }

    pub fn is_batched(&self) -> bool {
        self.runs_in_a_part > 1
    }

    pub fn parts(&self) -> usize {
        self.runs.div_ceil(self.runs_in_a_part)
    }

    pub fn bytes_for_a_part(&self) -> f64 {
        let lattice = self.setup.lattice();
        (lattice.sites() * (BYTES_A_SITE + BYTES_A_NEIGHBOUR * lattice.neighbours())) as f64
    }

    /// Those at which the runs are tallied.
    pub fn times(&self) -> Vec<f64> {
        evenly(0.0, self.end, SAMPLES).collect()
    }

    pub fn part(&self, index: usize) -> Part {
        let runs = self
            .runs_in_a_part
            .min(self.runs - index * self.runs_in_a_part);
        Part {
            engine: Layers::new(&self.setup, runs, Random::new(self.seed, index as u64)),
            times: self.times(),
            late_ranges: vec![[(u32::MAX, 0); 3]; runs],
            tally: LayerTally::default(),
        }
    }
}

/// What some runs add up to. Each array has a place for each species.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
pub struct LayerTally {
    /// The agents of all the runs together, at each time that has been reached.
    pub sums: Vec<[u64; 3]>,
    /// The last population of each run, once they are over.
    pub finals: Vec<[u32; 3]>,
    /// Likewise, the sum of the runs' swings, from their least to their most, in the later half of the time.
    pub late_swings: [u64; 3],
}

impl LayerTally {
    /// Adds runs that are over.
    pub fn add(&mut self, other: Self) {
        self.sums.resize(other.sums.len(), [0; 3]);
        let sums = self.sums.iter_mut().zip(other.sums);
        for (sum, more) in sums.chain([(&mut self.late_swings, other.late_swings)]) {
            *sum = [0, 1, 2].map(|i| sum[i] + more[i]);
        }
        self.finals.extend(other.finals);
    }
}

pub struct Part {
    engine: Layers,
    times: Vec<f64>,
    /// For each run and species, the least and the most so far.
    late_ranges: Vec<[(u32, u32); 3]>,
    pub tally: LayerTally,
}

impl Part {
    pub fn runs(&self) -> usize {
        self.late_ranges.len()
    }

    /// Works for a millisecond or so, and gives whether the runs are over.
    pub fn work(&mut self) -> bool {
        let sample = self.tally.sums.len();
        if !self.engine.advance_to(self.times[sample]) {
            return false;
        }
        let counts = self.engine.counts();
        let total = |species: usize| counts.iter().map(|run| u64::from(run[species])).sum();
        self.tally.sums.push([0, 1, 2].map(total));
        if sample >= SAMPLES / 2 {
            let ranges = self.late_ranges.as_flattened_mut().iter_mut();
            for ((least, most), &count) in ranges.zip(counts.as_flattened()) {
                *least = count.min(*least);
                *most = count.max(*most);
            }
        }
        if sample + 1 < SAMPLES {
            return false;
        }
        self.tally.finals = counts.into();
        for run in &self.late_ranges {
            for (sum, (least, most)) in self.tally.late_swings.iter_mut().zip(run) {
                *sum += u64::from(most - least);
            }
        }
        true
    }

    #[cfg(any(test, feature = "bench"))]
    pub fn finished(mut self) -> LayerTally {
        while !self.work() {}
        self.tally
    }
}
