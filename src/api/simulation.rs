//! Exact runs of a model on the lattice, beside its mean-field equation.

use super::{Error, Model, error};
use crate::{
    app::job::{Problem, native},
    lattice::{Boundary, EngineChoice, Ensemble, Lattice, Motility, Setup, Shape, Start},
};

/// How [`Model::simulate`] runs. Start from [`SimulationOptions::new`] and change what you need.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SimulationOptions {
    /// The chance that each site is occupied at time 0.
    pub density: f64,
    /// The time to run to.
    pub end: f64,
    /// Sites across; 100 at first.
    pub width: u32,
    /// Sites down; 115 at first. A line ignores it.
    pub height: u32,
    /// Whether the edges wrap around. At first they reflect.
    pub periodic: bool,
    /// The rate of attempted moves. With `None`, 100 times the largest birth rate.
    pub motility: Option<f64>,
    /// 100 at first.
    pub runs: usize,
    /// One seed gives the same runs on every machine; 1 at first.
    pub seed: u64,
}

impl SimulationOptions {
    /// Runs from `density` until the time `end`.
    pub fn new(density: f64, end: f64) -> Self {
        Self {
            density,
            end,
            width: 100,
            height: 115,
            periodic: false,
            motility: None,
            runs: 100,
            seed: 1,
        }
    }
}

/// A line ignores the `height`.
pub(super) fn lattice(
    neighbours: usize,
    width: u32,
    height: u32,
    is_periodic: bool,
) -> Result<Lattice, Problem> {
    let height = if Shape::sensing(neighbours) == Shape::Line {
        1
    } else {
        height
    };
    let boundary = if is_periodic {
        Boundary::Periodic
    } else {
        Boundary::Reflecting
    };
    Ok(Lattice::new(neighbours, width, height, boundary)?)
}

/// What many runs did. Amounts are densities.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Simulation {
    /// 101 evenly spaced times, from 0 to the end.
    pub times: Vec<f64>,
    /// The mean of the runs at each time.
    pub mean: Vec<f64>,
    /// The standard deviation between runs at each time.
    pub sd: Vec<f64>,
    /// The solution of the mean-field equation at each time.
    pub ode: Vec<f64>,
    /// The last number of individuals in each run.
    pub final_counts: Vec<u32>,
    /// A sentence on how far the mean is from the equation, and why.
    pub gap: String,
}

impl Model {
    /// Runs the model exactly, on every core.
    ///
    /// ```
    /// # use allee_lab::{Lattice, Model, SimulationOptions};
    /// let mut options = SimulationOptions::new(0.2, 2.0);
    /// options.width = 30;
    /// options.height = 30;
    /// let runs = Model::from_formula("1-C", &[], Lattice::Hexagonal)?.simulate(&options)?;
    /// assert!((runs.mean[100] - runs.ode[100]).abs() < 0.03);
    /// # Ok::<(), allee_lab::Error>(())
    /// ```
    ///
    /// # Errors
    /// If an option is out of range.
    pub fn simulate(&self, options: &SimulationOptions) -> Result<Simulation, Error> {
        let ensemble = self.ensemble(options).map_err(error)?;
        let simulated = native::simulate(&ensemble, None).map_err(error)?;
        Ok(Simulation {
            times: ensemble.times(),
            mean: simulated.summary.mean,
            sd: simulated.summary.spread,
            ode: simulated.ode,
            final_counts: simulated.final_counts,
            gap: simulated.gap,
        })
    }

    fn ensemble(&self, options: &SimulationOptions) -> Result<Ensemble, Problem> {
        let rates = self.solved.rates.clone();
        let lattice = lattice(
            rates.neighbours(),
            options.width,
            options.height,
            options.periodic,
        )?;
        let motility = match options.motility {
            Some(rate) => Motility::Rates(vec![rate]),
            None => Motility::default(),
        };
        let setup = Setup::new(lattice, rates, &motility, Start::Density(options.density))?;
        let ensemble = Ensemble::new(
            setup,
            options.end,
            options.runs,
            options.seed,
            EngineChoice::Auto,
        )?;
        Ok(ensemble)
    }
}
