//! The two pictures that take many solutions: the basins of a phase plane, and a branch diagram.

use crate::{
    analysis::interact::{Branches, Cycle, Fate, Fates, Frame, Line},
    app::{
        job::{Job, Problem, Work, sliced},
        scenario::interact::Community,
    },
    maths::{Interval, flow::Vector, number::short, order::Order},
    model::system::{System, SystemSpec},
    words::interact::{branches, equations},
};
use serde::{Deserialize, Serialize};

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct MapFates {
    pub community: Community,
    pub frame: Frame,
}

/// Each line comes with its entry in the legend.
#[derive(Deserialize, Serialize)]
pub struct FateMap {
    pub basins: Vec<(String, Line)>,
    pub attracting: Vec<(String, Line)>,
    pub repelling: Vec<(String, Line)>,
}

impl Job for MapFates {
    type Reply = FateMap;

    fn start(self) -> Result<Work<FateMap>, Problem> {
        let (situation, names) = self.community.situation()?;
        sliced(async move {
            let mut fates = Fates::of(&situation, &self.frame).await;
            // In a fixed order, so that each keeps its colour as a slider moves.
            fates.basins.order_by_key(|basin| match basin.fate {
                Fate::Rests(at) => (0..3).map(|i| usize::from(at[i] != 0.0) << i).sum(),
                _ => usize::MAX,
            });
            let drawn = |cycles: &[Cycle], kind: &str| {
                let named = |cycle: &Cycle| {
                    let name = format!("{kind}, period {}", short(cycle.period));
                    (name, self.frame.line(&cycle.orbit(&situation.system)))
                };
                cycles.iter().map(named).collect()
            };
            let name = |fate: &Fate| equations::fate_name(fate, &names, situation.is_signed());
            Ok(FateMap {
                attracting: drawn(&fates.attracting, "Cycle"),
                repelling: drawn(&fates.repelling, "Unstable cycle"),
                basins: fates
                    .basins
                    .into_iter()
                    .map(|basin| (name(&basin.fate), basin.outline))
                    .collect(),
            })
        })
    }
}

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct TraceSystem {
    pub system: SystemSpec,
    pub letter: String,
    pub range: Interval,
    /// It gives the scale, and is one of the places from which cycles are looked for.
    pub start: Vector,
}

#[derive(Deserialize, Serialize)]
pub struct SystemBranches {
    pub branches: Branches,
    pub summary: String,
}

impl Job for TraceSystem {
    type Reply = SystemBranches;

    fn start(self) -> Result<Work<SystemBranches>, Problem> {
        let system = System::new(&self.system)?.scaled_to(&self.start);
        sliced(async move {
            let branches = Branches::along(system, &self.letter, self.range, self.start).await?;
            Ok(SystemBranches {
                summary: branches::summary(&branches, &self.letter),
                branches,
            })
        })
    }
}
