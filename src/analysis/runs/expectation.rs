//! What the equation expects of runs from one start: its course up to the horizon, and where it goes in the end.

use super::{Assumption, Gap};
use crate::{
    lattice::{SAMPLES, Setup},
    maths::{evenly, max_abs},
    model::{Model, ModelError, Portrait, trajectory},
};
use serde::{Deserialize, Serialize};

/// Densities closer than this are the same, but for rounding.
pub(super) const SAME_DENSITY: f64 = 1e-9;

/// The equation is the one that was stated, even where a lattice can only come near it. Amounts are densities.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Expectation {
    pub(super) portrait: Portrait,
    /// At the times of an ensemble's samples.
    pub(super) course: Vec<f64>,
    /// The level that it tends to.
    pub destination: f64,
    /// How far from `course` the equation of the lattice's own rates goes.
    approximation_gap: f64,
}

impl Expectation {
    pub fn of(model: &Model, setup: &Setup, end: f64) -> Result<Self, ModelError> {
        let start = setup.start().density(setup.lattice());
        let times: Vec<f64> = evenly(0.0, end, SAMPLES).collect();
        let rate_of_lattice = model.rates.per_capita_fn();
        let of_lattice = trajectory(&rate_of_lattice, start, &times)?;
        let (course, first_rate) = match &model.target {
            // A formula may be too stiff to solve where the lattice's smoother growth is not.
            Some(law) => (
                law.solve(start, &times)
                    .unwrap_or_else(|_| of_lattice.clone()),
                law.at(start),
            ),
            None => (of_lattice.clone(), rate_of_lattice(start)),
        };
        Ok(Self {
            portrait: model.portrait.clone(),
            destination: destination(&model.portrait, start, first_rate),
            approximation_gap: max_abs(
                course
                    .iter()
                    .zip(of_lattice)
                    .map(|(one, other)| one - other),
            ),
            course,
        })
    }

    pub(super) fn start(&self) -> f64 {
        self.course[0]
    }

    pub fn at_end(&self) -> f64 {
        self.course[SAMPLES - 1]
    }

    /// The assumption that is most to blame for a `gap` between runs from `setup` and this equation.
    pub(super) fn weakest_assumption(&self, setup: &Setup, gap: &Gap) -> Assumption {
        if gap.cause.is_some() && self.approximation_gap > 0.5 * gap.size {
            Assumption::ExactGrowth
        } else {
            Assumption::least_true_of(setup)
        }
    }
}

/// The next equilibrium from `start`, in the direction of the per-capita `rate` there.
fn destination(portrait: &Portrait, start: f64, rate: f64) -> f64 {
    let mut levels = portrait.equilibria.iter().map(|equilibrium| equilibrium.c);
    let is_at_rest = levels
        .clone()
        .any(|level| (level - start).abs() < SAME_DENSITY);
    let next = if is_at_rest || rate == 0.0 {
        None
    } else if rate > 0.0 {
        levels.find(|&level| level > start)
    } else {
        levels.rfind(|&level| level < start)
    };
    next.unwrap_or(start)
}
