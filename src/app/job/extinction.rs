//! The chance of extinction, from one start or from many.

use super::{Job, Problem, Work, sliced};
use crate::{
    analysis::extinction::{Course, Habitat, Prospect, Release, SAMPLES, Size, release},
    maths::{evenly, interpolate, number::within},
    model::{Rates, trajectory},
};
use serde::{Deserialize, Serialize};

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct SolveRisk {
    pub habitat: Habitat,
    pub initial: u32,
    pub end: f64,
    /// Also find the ODE and the quasi-stationary law, which only the charts show.
    pub is_charted: bool,
}

#[derive(Deserialize, Serialize)]
pub struct Risk {
    pub asked: SolveRisk,
    pub master: Course,
    pub ssda: Course,
    pub ode: Vec<f64>,
    pub log_mean_time: f64,
    pub quasi_stationary: Option<Vec<f64>>,
}

impl Risk {
    pub fn prospect(&self) -> Prospect {
        let SolveRisk { initial, end, .. } = self.asked;
        Prospect {
            initial,
            end,
            chance: self.master.extinct[SAMPLES - 1],
            log_mean_time: self.log_mean_time,
        }
    }
}

impl Job for SolveRisk {
    type Reply = Risk;

    fn start(self) -> Result<Work<Risk>, Problem> {
        self.habitat.check(self.initial, self.end)?;
        sliced(async move {
            let Self {
                habitat,
                initial,
                end,
                is_charted,
            } = &self;
            let (density, times) = (
                f64::from(*initial) / f64::from(habitat.sites()),
                evenly(0.0, *end, if *is_charted { SAMPLES } else { 0 }),
            );
            Ok(Risk {
                master: habitat.master(*initial, *end).await,
                ssda: habitat.ssda(*initial, *end).await,
                ode: trajectory(
                    habitat.rates().per_capita_fn(),
                    density,
                    &times.collect::<Vec<_>>(),
                )?,
                log_mean_time: habitat.log_mean_time(*initial),
                quasi_stationary: if *is_charted {
                    habitat.quasi_stationary().await
                } else {
                    None
                },
                asked: self,
            })
        })
    }
}

/// How many must be released for a chance of `target` of lasting until `end`?
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Plan {
    pub habitat: Habitat,
    pub end: f64,
    pub target: f64,
}

impl Job for Plan {
    type Reply = Release;

    fn start(self) -> Result<Work<Self::Reply>, Problem> {
        within("The target", self.target, 0.0, 1.0)?;
        sliced(async move {
            let risks = self.habitat.risks(self.end).await;
            Ok(Release {
                fewest: release(&risks, self.target),
                best_chance: 1.0 - risks.iter().copied().fold(1.0, f64::min),
            })
        })
    }
}

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct BySize {
    pub rates: Rates,
    pub sizes: Vec<Size>,
    pub end: f64,
}

#[derive(Deserialize, Serialize)]
pub struct SizedCourse {
    pub size: Size,
    pub course: Course,
}

impl Job for BySize {
    type Reply = Vec<SizedCourse>;

    fn start(self) -> Result<Work<Self::Reply>, Problem> {
        sliced(async move {
            let mut courses = Vec::new();
            for size in self.sizes {
                let habitat = Habitat::new(self.rates.clone(), size.sites)?;
                habitat.check(size.initial, self.end)?;
                let course = habitat.master(size.initial, self.end).await;
                courses.push(SizedCourse {
                    size,
                    course: Course {
                        distribution: Vec::new(),
                        ..course
                    },
                });
            }
            Ok(courses)
        })
    }
}

/// The chance of extinction by `end` for habitats of up to `most_sites`, from every starting density.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct MapRisk {
    pub rates: Rates,
    pub most_sites: u32,
    pub end: f64,
}

impl MapRisk {
    pub const COLUMNS: u32 = 30;
    pub const ROWS: u32 = 40;
}

#[derive(Deserialize, Serialize)]
pub struct MapColumn {
    pub sites: u32,
    /// From densities of 1/[`MapRisk::ROWS`] up to 1.
    pub risks: Vec<f64>,
}

impl Job for MapRisk {
    type Reply = Vec<MapColumn>;

    fn start(self) -> Result<Work<Self::Reply>, Problem> {
        sliced(async move {
            let mut columns = Vec::new();
            for sites in (1..=Self::COLUMNS).map(|column| self.most_sites * column / Self::COLUMNS)
            {
                let Ok(habitat) = Habitat::new(self.rates.clone(), sites) else {
                    continue;
                };
                let risks: Vec<_> = evenly(0.0, 1.0, sites as usize + 1)
                    .zip(habitat.risks(self.end).await)
                    .collect();
                let at_row = |row| interpolate(&risks, f64::from(row) / f64::from(Self::ROWS));
                columns.push(MapColumn {
                    sites,
                    risks: (1..=Self::ROWS).map(at_row).collect(),
                });
            }
            Ok(columns)
        })
    }
}
