//! The Extinction lab's jobs: the chance of extinction from one start, the number to release, and how the risk
//! depends on the size of the habitat.

use super::{Job, Problem, Work, sliced};
use crate::{
    analysis::extinction::{
        Later, Release, SAMPLES, Size, TimeCourse, Viability, WellMixedHabitat,
    },
    maths::{evenly, interpolate, number::within},
    model::{Rates, trajectory},
};
use serde::{Deserialize, Serialize};

/// What becomes of `initial` agents by the time `end`?
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct SolveRisk {
    pub habitat: WellMixedHabitat,
    pub initial: u32,
    pub end: f64,
    /// Also find the ODE and the quasi-stationary distribution, which only the charts show.
    pub is_charted: bool,
    /// The SSDA takes nine tenths of the time, and a plain view does not show it.
    pub has_ssda: bool,
}

#[derive(Deserialize, Serialize)]
pub struct Risk {
    pub asked: SolveRisk,
    pub master: TimeCourse,
    /// `None` unless it was asked for.
    pub ssda: Option<TimeCourse>,
    /// The density of an endless population, at the same times.
    pub ode: Vec<f64>,
    pub log_mean_time: f64,
    /// `None` if the population can never die out.
    pub later: Option<Later>,
    pub quasi_stationary: Option<Vec<f64>>,
}

impl Risk {
    /// When the chance of extinction passes a half, if the samples show that.
    pub fn median_time(&self) -> Option<f64> {
        let chances = &self.master.extinct;
        let after = chances.iter().position(|&chance| chance >= 0.5)?;
        let before = after.checked_sub(1)?;
        // Within the first interval the samples are too coarse to say when.
        if before == 0 {
            return None;
        }
        let share = (0.5 - chances[before]) / (chances[after] - chances[before]);
        Some(self.asked.end * (before as f64 + share) / (SAMPLES - 1) as f64)
    }

    pub fn viability(&self) -> Viability {
        Viability {
            initial: self.asked.initial,
            end: self.asked.end,
            chance: self.master.extinct_at_end(),
            log_mean_time: self.log_mean_time,
            is_declining: self.master.is_declining(),
            later: self.later,
        }
    }
}

impl Job for SolveRisk {
    type Reply = Risk;

    fn start(self) -> Result<Work<Risk>, Problem> {
        self.habitat.check(self.initial, self.end)?;
        sliced(async move {
            let habitat = &self.habitat;
            let master = habitat.master(self.initial, self.end).await;
            let later = habitat.later(self.initial, self.end).await;
            let ssda = if self.has_ssda {
                Some(habitat.ssda(self.initial, self.end).await)
            } else {
                None
            };

            let density = f64::from(self.initial) / f64::from(habitat.sites());
            let samples = if self.is_charted { SAMPLES } else { 0 };
            let times: Vec<f64> = evenly(0.0, self.end, samples).collect();
            let ode = trajectory(habitat.rates().per_capita_fn(), density, &times)?;

            let log_mean_time = habitat.log_mean_time(self.initial);
            let quasi_stationary = if self.is_charted {
                habitat.quasi_stationary().await
            } else {
                None
            };
            Ok(Risk {
                asked: self,
                master,
                ssda,
                ode,
                log_mean_time,
                later,
                quasi_stationary,
            })
        })
    }
}

/// How many must be released for a chance of `target` of lasting until `end`?
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Plan {
    pub habitat: WellMixedHabitat,
    pub end: f64,
    pub target: f64,
}

impl Job for Plan {
    type Reply = Release;

    fn start(self) -> Result<Work<Self::Reply>, Problem> {
        within("The target", self.target, 0.0, 1.0)?;
        sliced(async move {
            let risks = self.habitat.risks(self.end).await;
            let release = Release::new(&risks, self.target);
            let later = match release.fewest {
                Some(fewest) => self.habitat.later(fewest as u32, self.end).await,
                None => None,
            };
            Ok(release.looking_ahead(later, self.target))
        })
    }
}

/// The chance of lasting until `end`, for each number that could be released.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct ByRelease {
    pub habitat: WellMixedHabitat,
    pub end: f64,
}

impl Job for ByRelease {
    type Reply = Vec<f64>;

    fn start(self) -> Result<Work<Self::Reply>, Problem> {
        sliced(async move {
            let risks = self.habitat.risks(self.end).await;
            Ok(risks.into_iter().map(|risk| 1.0 - risk).collect())
        })
    }
}

/// The master equation for the same rates in habitats of several sizes.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct BySize {
    pub rates: Rates,
    pub sizes: Vec<Size>,
    pub end: f64,
}

#[derive(Deserialize, Serialize)]
pub struct SizedCourse {
    pub size: Size,
    /// Without its distribution, which is large and is not shown.
    pub course: TimeCourse,
}

impl Job for BySize {
    type Reply = Vec<SizedCourse>;

    fn start(self) -> Result<Work<Self::Reply>, Problem> {
        sliced(async move {
            let mut courses = Vec::new();
            for size in self.sizes {
                let habitat = WellMixedHabitat::new(self.rates.clone(), size.sites)?;
                habitat.check(size.initial, self.end)?;
                let mut course = habitat.master(size.initial, self.end).await;
                course.distribution = Vec::new();
                courses.push(SizedCourse { size, course });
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

    /// The starting density of a row, counted from 1.
    pub fn density_in(row: u32) -> f64 {
        f64::from(row) / f64::from(Self::ROWS)
    }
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
            for column in 1..=Self::COLUMNS {
                let sites = self.most_sites * column / Self::COLUMNS;
                // The first columns may have too few sites for one neighbourhood.
                let Ok(habitat) = WellMixedHabitat::new(self.rates.clone(), sites) else {
                    continue;
                };
                let by_count = habitat.risks(self.end).await;
                let by_density: Vec<_> =
                    evenly(0.0, 1.0, sites as usize + 1).zip(by_count).collect();
                let risks = (1..=Self::ROWS)
                    .map(|row| interpolate(&by_density, Self::density_in(row)))
                    .collect();
                columns.push(MapColumn { sites, risks });
            }
            Ok(columns)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_median_time_is_that_of_the_last_of_independent_deaths() {
        let median = |initial, end| {
            let rates = Rates::new(&[0.0], &[1.0], 4).unwrap();
            let job = SolveRisk {
                habitat: WellMixedHabitat::new(rates, 100).unwrap(),
                initial,
                end,
                is_charted: false,
                has_ssda: false,
            };
            job.finish().unwrap().median_time()
        };
        for initial in [1, 10, 80] {
            let exact = -(1.0 - 0.5_f64.powf(1.0 / f64::from(initial))).ln();
            let found = median(initial, 8.0).unwrap();
            assert!((found / exact - 1.0).abs() < 0.005, "{found} for {exact}");
        }
        // Too late to be seen, too early to be resolved, and over before it begins.
        assert_eq!([median(80, 3.0), median(1, 1e4), median(0, 8.0)], [None; 3]);
    }
}
