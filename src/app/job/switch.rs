//! What the Switch lab asks of the workers: regime maps, branch diagrams, sweeps and fans of trajectories.
//! The Grow lab asks for its branch diagram here too.

use super::{Job, Problem, Step, Work, done, grow::Curve};
use crate::{
    analysis::{
        branch::{Branches, Family, Jumps, Sweep, Tracer},
        switch::{RegimeMap, Switch},
    },
    maths::evenly,
    model::{ModelSpec, trajectory},
};
use serde::{Deserialize, Serialize};

/// A fan's curves start at even densities. None starts at 0 or 1, where it might never move.
const FAN_CURVES: usize = 13;
const LOWEST_START: f64 = 0.02;
const HIGHEST_START: f64 = 0.98;
/// The points on each curve.
const FAN_TIMES: usize = 60;

/// The regime map for one β and M.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct MapRegimes {
    pub beta: f64,
    pub threshold: i32,
}

impl Job for MapRegimes {
    type Reply = RegimeMap;

    fn start(self) -> Result<Work<RegimeMap>, Problem> {
        // Any rule with this β and M serves to check that they are in range.
        Switch::new(1.0, 1.0, 0.0, self.beta, self.threshold).model()?;
        done(RegimeMap::new(self.beta, self.threshold))
    }
}

/// The bifurcation diagram of a family of models.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct TraceBranches {
    pub family: Family,
    pub with_sweep: bool,
}

#[derive(Deserialize, Serialize)]
pub struct Diagram {
    pub family: Family,
    pub branches: Branches,
    /// Empty unless it was asked for.
    pub sweep: Curve,
    pub jumps: Jumps,
}

impl Job for TraceBranches {
    type Reply = Diagram;

    fn start(self) -> Result<Work<Diagram>, Problem> {
        let mut tracer = Tracer::new(self.family.clone());
        let mut sweep = Sweep::new(self.family.clone());
        let mut is_sweeping = self.with_sweep;
        Ok(Box::new(move |_| {
            if is_sweeping {
                let is_over = sweep.step();
                is_sweeping = !is_over;
                return Ok(Step::Working);
            }
            let Some(branches) = tracer.step() else {
                return Ok(Step::Working);
            };
            let jumps = if self.with_sweep {
                sweep.jumps(branches.top)
            } else {
                Jumps::default()
            };
            Ok(Step::Done(Diagram {
                family: self.family.clone(),
                branches,
                sweep: std::mem::take(&mut sweep.path),
                jumps,
            }))
        }))
    }
}

/// The ODE's solutions from starts spread over all densities.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Fan {
    pub model: ModelSpec,
    pub end: f64,
}

impl Job for Fan {
    type Reply = Vec<Curve>;

    fn start(self) -> Result<Work<Vec<Curve>>, Problem> {
        let law = self.model.law(0.0)?;
        // Squaring crowds the times towards the start.
        let times: Vec<f64> = evenly(0.0, 1.0, FAN_TIMES)
            .map(|share| share * share * self.end)
            .collect();
        let mut curves = Vec::new();
        for start in evenly(LOWEST_START, HIGHEST_START, FAN_CURVES) {
            let densities = trajectory(|density| law.at(density), start, &times)?;
            curves.push(times.iter().copied().zip(densities).collect());
        }
        done(curves)
    }
}
