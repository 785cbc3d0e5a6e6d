//! What the controls, the lattice and the chart over time need of a model, whether its rates are constant,
//! change with time, or go in generations.

use super::{Curve, framing::Sight};
use crate::{
    analysis::runs::AgentScale, app::job::Problem, lattice::Setup, maths::interpolate,
    model::Stability,
};
use serde::{Deserialize, Serialize};

/// Amounts are in the model's own units.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Outline {
    /// The model's variable, such as C or N.
    pub letter: String,
    pub in_counts: bool,
    /// The amount that fills the lattice, or without one, the charts.
    pub scale: f64,
    /// The top of the start's slider.
    pub highest_start: f64,
    /// The amount against time, by the equation.
    pub ode: Curve,
    /// The levels above zero that repel, from the lowest up.
    pub thresholds: Vec<f64>,
    /// The solutions that repeat with the seasons.
    pub periodic: Vec<Level>,
    /// The lattice, or the fault in its settings. `None` if the model can have none.
    pub setup: Option<Result<Setup, Problem>>,
    /// Why there is no lattice, or how the lattice differs from what was asked.
    pub remark: Option<String>,
    pub sight: Sight,
}

/// A solution that holds still or repeats, drawn across a chart.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Level {
    pub stability: Stability,
    pub course: Curve,
}

/// What a lesson can ask of a map, or of rates that change. Each is `None` if there is no such thing.
#[derive(Clone, Copy, Deserialize, PartialEq, Serialize)]
pub struct Results {
    pub in_the_end: Option<f64>,
    pub at_horizon: Option<f64>,
    pub threshold: Option<f64>,
    pub highest_stable: Option<f64>,
    pub period: Option<f64>,
}

impl Level {
    /// Its amount at time 0.
    pub fn start(&self) -> f64 {
        self.course.first().map_or(0.0, |&(_, amount)| amount)
    }
}

impl Outline {
    /// The count that fills the lattice, for a model in counts.
    pub fn full(&self) -> Option<f64> {
        self.in_counts.then_some(self.scale)
    }

    pub fn has_lattice(&self) -> bool {
        self.setup.is_some()
    }

    pub fn setup(&self) -> Option<&Setup> {
        self.setup.as_ref()?.as_ref().ok()
    }

    /// What an agent stands for, when it is not one individual.
    pub fn agent_scale(&self, starting_count: f64) -> Option<AgentScale> {
        let full = self.full()?;
        let sites = self.setup()?.lattice().sites() as f64;
        AgentScale::of(full, sites, starting_count)
    }

    /// The equation's density at `time`.
    pub fn density_at(&self, time: f64) -> f64 {
        interpolate(&self.ode, time) / self.scale
    }
}
