//! Regime maps, branch diagrams, sweeps and fans of trajectories.

use super::{Job, Problem, Step, Work, done, grow::Curve};
use crate::{
    analysis::{
        branch::{Branches, Family, Sweep, Tracer},
        switch::{RegimeMap, Switch},
    },
    maths::evenly,
    model::{ModelSpec, trajectory},
};
use serde::{Deserialize, Serialize};

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct MapRegimes {
    pub beta: f64,
    pub threshold: i32,
}

impl Job for MapRegimes {
    type Reply = RegimeMap;

    fn start(self) -> Result<Work<RegimeMap>, Problem> {
        Switch::new(1.0, 1.0, 0.0, self.beta, self.threshold).model()?;
        done(RegimeMap::new(self.beta, self.threshold))
    }
}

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
    /// Where the sweep jumps going up, and coming back.
    pub jumps: [Option<f64>; 2],
}

impl Job for TraceBranches {
    type Reply = Diagram;

    fn start(self) -> Result<Work<Diagram>, Problem> {
        let mut tracer = Tracer::new(self.family.clone());
        let (mut sweep, mut is_sweeping) = (Sweep::new(self.family.clone()), self.with_sweep);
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
                [None; 2]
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
        let times: Vec<f64> = evenly(0.0, 1.0, 60).map(|u| u * u * self.end).collect();
        let curve = |start| {
            Ok(times
                .iter()
                .copied()
                .zip(trajectory(|c| law.at(c), start, &times)?)
                .collect())
        };
        done(
            evenly(0.02, 0.98, 13)
                .map(curve)
                .collect::<Result<_, Problem>>()?,
        )
    }
}
