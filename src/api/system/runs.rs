//! Exact runs of a system, on a lattice with a layer for each species.

use super::System;
use crate::{
    analysis::interact::{Populace, Populating},
    api::{Error, Lattice, error, simulation},
    app::job::{Problem, native::simulate_layers},
    lattice::{EngineChoice, layers::LayerEnsemble},
    maths::max_abs,
    words::Verdict,
};

/// How [`System::simulate`] runs. Start from [`SystemRunOptions::new`] and change what you need.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SystemRunOptions {
    /// The amounts at time 0. Each is rounded to whole agents, which are placed at random.
    pub start: Vec<f64>,
    /// The time to run to.
    pub end: f64,
    /// Hexagonal at first.
    pub lattice: Lattice,
    /// Sites across; 100 at first.
    pub width: u32,
    /// Sites down; 115 at first. A line ignores it.
    pub height: u32,
    /// Whether the edges wrap around. At first they reflect.
    pub periodic: bool,
    /// Each species' rate of attempted moves. With `None`, 100 times the largest net rate.
    pub motility: Option<Vec<f64>>,
    /// The amount that fills each species' layer. With `None`, the least at which it cannot grow.
    pub room: Option<Vec<f64>>,
    /// 100 at first.
    pub runs: usize,
    /// One seed gives the same runs on every machine; 1 at first.
    pub seed: u64,
}

impl SystemRunOptions {
    /// Runs from `start` until the time `end`.
    pub fn new(start: &[f64], end: f64) -> Self {
        Self {
            start: start.into(),
            end,
            lattice: Lattice::Hexagonal,
            width: 100,
            height: 115,
            periodic: false,
            motility: None,
            room: None,
            runs: 100,
            seed: 1,
        }
    }
}

/// What [`System::simulate`] finds. Lists have an entry for each species, unless they say otherwise.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SystemRuns {
    /// 101 even times from 0 to the end.
    pub times: Vec<f64>,
    /// The mean amount at each time.
    pub mean: Vec<Vec<f64>>,
    /// The share of the runs in which none is left at the end.
    pub extinction: Vec<f64>,
    /// For each run, the last number of agents of each species.
    pub final_counts: Vec<Vec<u32>>,
    /// The amount that fills its layer.
    pub room: Vec<f64>,
    /// The most that any growth per individual on the lattice differs from the equations'.
    pub max_error: f64,
    /// What the equations predict, and what the runs did.
    pub verdict: Verdict,
}

impl System {
    /// Exact runs on a lattice with a layer for each species.
    ///
    /// ```
    /// # use allee_lab::{System, SystemRunOptions};
    /// let rivals = System::new("x' = x(3 - x - 2y); y' = y(2 - x - y)", &[])?;
    /// let mut options = SystemRunOptions::new(&[2.0, 0.2], 15.0);
    /// (options.width, options.height, options.runs) = (12, 12, 20);
    /// let runs = rivals.simulate(&options)?;
    /// assert_eq!(runs.room, [3.0, 2.0]);
    /// assert!(runs.extinction[1] > 0.9);
    /// # Ok::<(), allee_lab::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the system has no lattice, or an option is out of range.
    pub fn simulate(&self, options: &SystemRunOptions) -> Result<SystemRuns, Error> {
        self.runs(options).map_err(error)
    }

    fn runs(&self, options: &SystemRunOptions) -> Result<SystemRuns, Problem> {
        let situation = self.situation(&options.start, Some(options.end))?;
        let each = |what, list: &Option<Vec<f64>>| match list {
            Some(values) => situation.system.for_each_species(what, values),
            None => Ok([None; 3]),
        };
        let chosen = Populating {
            rooms: each("The room", &options.room)?,
            motility: each("The motility", &options.motility)?,
            ..Populating::default()
        };
        let neighbours = options.lattice.neighbours();
        let lattice =
            simulation::lattice(neighbours, options.width, options.height, options.periodic)?;
        let populace = Populace::new(&situation, lattice, chosen)?.map_err(Problem::new)?;
        let setup = populace.setup.clone();
        let ensemble = LayerEnsemble::new(
            setup,
            options.end,
            options.runs,
            options.seed,
            EngineChoice::Auto,
        )?;
        let simulated = simulate_layers(&situation, &populace, &ensemble, None)?;
        let lost = &simulated.runs.lost[..self.variables.len()];
        Ok(SystemRuns {
            times: ensemble.times(),
            mean: self.by_species(&simulated.runs.mean),
            extinction: lost
                .iter()
                .map(|&lost| lost as f64 / options.runs as f64)
                .collect(),
            final_counts: simulated.final_counts,
            max_error: max_abs(populace.individuals.errors),
            room: populace.individuals.rooms,
            verdict: simulated.verdicts.verdict,
        })
    }
}
