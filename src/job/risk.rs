//! Forecasts of extinction.

use super::{Job, Lane, Problem, Work, sliced};
use crate::{
    extinction::{Course, Habitat, SAMPLES, release},
    model::{Rates, trajectory},
    numerics::{evenly, interpolate},
};
use serde::{Deserialize, Serialize};

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Forecast {
    pub habitat: Habitat,
    pub initial: u32,
    pub end: f64,
}

#[derive(Deserialize, Serialize)]
pub struct Outlook {
    pub asked: Forecast,
    pub master: Course,
    pub ssda: Course,
    pub ode: Vec<f64>,
    pub log_mean_time: f64,
    pub quasi_stationary: Option<Vec<f64>>,
}

impl Job for Forecast {
    const NAME: &'static str = "forecast";
    const LANE: Lane = Lane::Study;
    type Reply = Outlook;

    fn start(self) -> Result<Work<Outlook>, Problem> {
        self.habitat.check(self.initial, self.end)?;
        sliced(async move {
            let Self { habitat, initial, end } = &self;
            let (density, times) = (f64::from(*initial) / f64::from(habitat.sites()), evenly(0.0, *end, SAMPLES));
            Ok(Outlook {
                master: habitat.master(*initial, *end).await,
                ssda: habitat.ssda(*initial, *end).await,
                ode: trajectory(habitat.rates().per_capita_fn(), density, &times.collect::<Vec<_>>())?,
                log_mean_time: habitat.log_mean_time(*initial),
                quasi_stationary: habitat.quasi_stationary().await,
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
    const NAME: &'static str = "plan";
    const LANE: Lane = Lane::StudyPool;
    /// The number, if any is enough, and the best chance that any number has.
    type Reply = (Option<usize>, f64);

    fn start(self) -> Result<Work<Self::Reply>, Problem> {
        sliced(async move {
            let risks = self.habitat.risks(self.end).await;
            Ok((release(&risks, self.target), 1.0 - risks.iter().copied().fold(1.0, f64::min)))
        })
    }
}

/// Habitats of these sizes, each from this starting density.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct BySize {
    pub rates: Rates,
    pub sizes: Vec<u32>,
    pub density: f64,
    pub end: f64,
}

impl Job for BySize {
    const NAME: &'static str = "by size";
    const LANE: Lane = Lane::StudyPool;
    type Reply = Vec<(u32, Course)>;

    fn start(self) -> Result<Work<Self::Reply>, Problem> {
        sliced(async move {
            let mut courses = Vec::new();
            for sites in self.sizes {
                let course = Habitat::new(self.rates.clone(), sites)?
                    .master((self.density * f64::from(sites)).round() as u32, self.end)
                    .await;
                courses.push((sites, Course { distribution: Vec::new(), ..course }));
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

impl Job for MapRisk {
    const NAME: &'static str = "risk map";
    const LANE: Lane = Lane::StudyPool;
    /// For each number of sites, the chances from densities of 1/ROWS up to 1.
    type Reply = Vec<(u32, Vec<f64>)>;

    fn start(self) -> Result<Work<Self::Reply>, Problem> {
        sliced(async move {
            let mut columns = Vec::new();
            for sites in (1..=Self::COLUMNS).map(|column| self.most_sites * column / Self::COLUMNS) {
                let Ok(habitat) = Habitat::new(self.rates.clone(), sites) else { continue };
                let risks: Vec<_> = evenly(0.0, 1.0, sites as usize + 1).zip(habitat.risks(self.end).await).collect();
                columns.push((
                    sites,
                    (1..=Self::ROWS).map(|row| interpolate(&risks, f64::from(row) / f64::from(Self::ROWS))).collect(),
                ));
            }
            Ok(columns)
        })
    }
}
