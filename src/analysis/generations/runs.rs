//! Runs of whole individuals. Each generation is drawn from a Poisson law, whose mean is what the map gives.

use crate::{
    lattice::{MAX_RUNS, Random},
    maths::{
        number::{OutOfRange, within},
        pause::pause,
    },
    model::generations::{LARGEST_AMOUNT, Map},
};
use serde::{Deserialize, Serialize};

/// A map whose amounts are all below this is not in individuals, and one unit is taken to be so many of them.
const LEAST_COUNT: f64 = 3.0;
const ASSUMED_PER_UNIT: f64 = 1000.0;
/// Beyond this mean, chance is under a part in a million and is left out.
const LARGEST_DRAWN: f64 = 1e12;
const MOST_DRAWS: f64 = 1e9;
const DRAWS_BETWEEN_PAUSES: usize = 5000;
/// The first runs are kept whole, to be drawn, if they are no longer than this.
const TRACED_RUNS: usize = 20;
const LONGEST_TRACE: usize = 10_000;

#[derive(Clone, Copy, Deserialize, PartialEq, Serialize)]
pub struct RunSettings {
    pub runs: usize,
    pub seed: u64,
    /// The individuals that an amount of 1 stands for. With `None` it is guessed.
    pub per_unit: Option<f64>,
}

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct MapRuns {
    pub runs: usize,
    pub per_unit: f64,
    /// It was neither given, nor plain from the amounts.
    pub is_unit_assumed: bool,
    /// The individuals that each run starts with.
    pub founders: f64,
    /// The number of runs that are empty, at each step.
    pub extinct: Vec<u32>,
    /// In the map's own units.
    pub traces: Vec<Vec<f64>>,
}

impl MapRuns {
    /// `typical` is an amount that frames the map.
    pub async fn of(
        map: &Map,
        start: f64,
        steps: usize,
        typical: f64,
        settings: RunSettings,
    ) -> Result<Self, OutOfRange> {
        let RunSettings { runs, seed, .. } = settings;
        within("The number of runs", runs as f64, 1.0, MAX_RUNS as f64)?;
        within(
            "Runs times generations",
            runs as f64 * steps as f64,
            0.0,
            MOST_DRAWS,
        )?;
        let is_unit_assumed = settings.per_unit.is_none() && typical < LEAST_COUNT;
        let guess = if is_unit_assumed {
            ASSUMED_PER_UNIT
        } else {
            1.0
        };
        let per_unit = settings.per_unit.unwrap_or(guess);
        within("The individuals in one unit", per_unit, 1e-9, LARGEST_DRAWN)?;

        let founders = (start * per_unit).round();
        let mut extinct = vec![0; steps + 1];
        let mut traces = Vec::new();
        for run in 0..runs {
            let mut random = Random::new(seed, run as u64);
            let is_traced = run < TRACED_RUNS && steps <= LONGEST_TRACE;
            let mut trace = Vec::new();
            let mut count = founders;
            for (step, empty_runs) in extinct.iter_mut().enumerate() {
                *empty_runs += u32::from(count == 0.0);
                if is_traced {
                    trace.push(count / per_unit);
                }
                if count < LARGEST_AMOUNT {
                    count = draw(per_unit * map.next(count / per_unit), &mut random);
                }
                if (run * steps + step + 1).is_multiple_of(DRAWS_BETWEEN_PAUSES) {
                    pause().await;
                }
            }
            traces.extend(is_traced.then_some(trace));
        }
        Ok(Self {
            runs,
            per_unit,
            is_unit_assumed,
            founders,
            extinct,
            traces,
        })
    }

    pub fn extinct_at_end(&self) -> u32 {
        self.extinct[self.extinct.len() - 1]
    }

    pub fn extinct_share(&self) -> f64 {
        f64::from(self.extinct_at_end()) / self.runs as f64
    }
}

/// Where the map is negative or has no value, nobody is born.
fn draw(mean: f64, random: &mut Random) -> f64 {
    match mean {
        LARGEST_DRAWN.. => mean.round(),
        _ if mean > 0.0 => random.poisson(mean) as f64,
        _ => 0.0,
    }
}
