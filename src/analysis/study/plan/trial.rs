//! One study, made up as it was planned, and tested as Fit would test it.

use super::{
    Design, Effort, MOST_READINGS, MOST_SIZES, Subject, population::Population, suggestion,
};
use crate::{
    analysis::{
        fit::{Circumstances, test_for_allee_effect},
        study::{
            claims_an_effect,
            simulate::{self, Years, by_ratio},
        },
    },
    data::{
        Series,
        study::{Rate, Study, StudyKind},
    },
    lattice::{LatticeError, Random},
    maths::{
        Interval, evenly, interpolate,
        number::{round, within},
    },
};
use serde::{Deserialize, Serialize};

const MOST_SCATTER: f64 = 1e12;
const DURATIONS: Interval = Interval {
    low: 1e-12,
    high: 1e12,
};

/// The data of one made-up study.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub enum Trial {
    Study(Study),
    OverTime(Vec<Series>),
}

enum Truth<'a> {
    Population(Population),
    Curve {
        rate: Rate,
        points: &'a [(f64, f64)],
        is_binomial: bool,
    },
}

/// A plan that has been checked.
pub struct Planned<'a> {
    truth: Truth<'a>,
    design: Design,
    pub effort: Effort,
    /// The sizes that the subject has.
    pub possible: Interval,
}

impl<'a> Planned<'a> {
    /// With no `effort`, one is suggested.
    pub fn new(
        subject: &'a Subject,
        design: Design,
        effort: Option<Effort>,
    ) -> Result<Self, LatticeError> {
        let designs = subject.designs();
        let design = if designs.contains(&design) {
            design
        } else {
            designs[0]
        };
        let planned = match subject {
            Subject::Individuals {
                birth,
                death,
                room,
                turnover,
            } => {
                let population = Population::new(birth, death, *room, turnover.unwrap_or(0.0))?;
                Self {
                    effort: effort
                        .unwrap_or_else(|| suggestion::for_population(&population, design)),
                    possible: Interval::new(1.0, population.room()),
                    truth: Truth::Population(population),
                    design,
                }
            }
            Subject::Curve {
                rate,
                points,
                scatter,
                ..
            } => {
                within(
                    "The number of points on the curve",
                    points.len() as f64,
                    2.0,
                    1000.0,
                )?;
                let possible = Interval::around(points.iter().map(|&(size, _)| size));
                within(
                    "The curve's smallest size",
                    possible.low,
                    f64::MIN_POSITIVE,
                    f64::MAX,
                )?;
                Self {
                    effort: effort
                        .unwrap_or_else(|| suggestion::for_curve(points, *scatter, design)),
                    possible,
                    truth: Truth::Curve {
                        rate: *rate,
                        points,
                        is_binomial: scatter.is_none(),
                    },
                    design,
                }
            }
        };
        planned.check()?;
        Ok(planned)
    }

    fn check(&self) -> Result<(), LatticeError> {
        let effort = &self.effort;
        let Interval { low, high } = self.possible;
        within("The smallest size", effort.smallest, low, high)?;
        if self.design != Design::Census {
            within("The largest size", effort.largest, effort.smallest, high)?;
        }
        within(
            "The number of sizes",
            effort.sizes.into(),
            2.0,
            MOST_SIZES.into(),
        )?;
        let most_replicates = self.design.most_replicates().into();
        within(
            "The number of replicates",
            effort.replicates.into(),
            1.0,
            most_replicates,
        )?;
        within(
            "The number of counts",
            effort.readings.into(),
            3.0,
            MOST_READINGS.into(),
        )?;
        within("The time", effort.duration, DURATIONS.low, DURATIONS.high)?;
        within("The scatter", effort.scatter, 0.0, MOST_SCATTER)?;
        Ok(())
    }

    /// Each is the same multiple of the last. Recruits have one for each year, from the largest down.
    pub fn sizes(&self) -> Vec<f64> {
        let Effort {
            smallest,
            largest,
            sizes,
            replicates,
            ..
        } = self.effort;
        let exact = match self.design {
            Design::Census => vec![smallest],
            Design::Recruits => by_ratio(largest, smallest, replicates as usize),
            _ => by_ratio(smallest, largest, sizes as usize),
        };
        let is_counted = matches!(self.truth, Truth::Population(_))
            || (self.design == Design::Founders && smallest >= 1.0);
        let rounded = |size: f64| {
            if is_counted {
                size.round()
            } else {
                round(size, 3)
            }
        };
        exact.into_iter().map(rounded).collect()
    }

    /// What a study's outcomes scatter about, where that is known exactly.
    pub fn true_curve(&self) -> Vec<(f64, f64)> {
        match &self.truth {
            Truth::Curve { points, .. } => points.to_vec(),
            Truth::Population(population) if self.design == Design::Founders => {
                let sizes = by_ratio(0.5 * self.effort.smallest, 2.0 * self.effort.largest, 120);
                let point =
                    |size: f64| (size.ceil(), population.chance_of_establishing(size.ceil()));
                sizes.into_iter().map(point).collect()
            }
            Truth::Population(_) => Vec::new(),
        }
    }

    pub fn trial(&self, seed: u32, number: u32) -> Trial {
        let random = &mut Random::new(seed.into(), number.into());
        match &self.truth {
            Truth::Population(population) if self.design.is_over_time() => {
                Trial::OverTime(self.series(population, random))
            }
            Truth::Population(population) => {
                Trial::Study(self.study_of_population(population, random))
            }
            Truth::Curve {
                rate,
                points,
                is_binomial,
            } => Trial::Study(self.study_of_curve(*rate, points, *is_binomial, random)),
        }
    }

    pub async fn detects(&self, trial: &Trial) -> bool {
        match trial {
            Trial::Study(study) => claims_an_effect(study.kind, study.rate, &study.groups[0]).await,
            Trial::OverTime(series) => {
                // The unit tells the test that a census has no background.
                let circumstances = Circumstances {
                    time_unit: if self.design == Design::Census {
                        "years"
                    } else {
                        ""
                    }
                    .into(),
                    is_blank_subtracted: false,
                };
                let evidence = test_for_allee_effect(series, &circumstances).await;
                evidence.is_ok_and(|evidence| evidence.is_claim())
            }
        }
    }

    fn counted(&self, count: f64, random: &mut Random) -> f64 {
        (count * libm::exp(self.effort.scatter * random.normal()))
            .round()
            .min(MOST_SCATTER)
    }

    fn series(&self, population: &Population, random: &mut Random) -> Vec<Series> {
        let times: Vec<f64> =
            evenly(0.0, self.effort.duration, self.effort.readings as usize).collect();
        let mut all = Vec::new();
        for start in self.sizes() {
            for _ in 0..self.effort.replicates {
                let mut count = start;
                let mut y = Vec::new();
                for _ in &times {
                    y.push(self.counted(count, random));
                    count = population.after(times[1], count, random);
                }
                all.push(Series {
                    name: format!("Population {}", all.len() + 1),
                    t: times.clone(),
                    y,
                });
            }
        }
        all
    }

    fn study_of_population(&self, population: &Population, random: &mut Random) -> Study {
        let sizes = self.sizes();
        let replicates = self.effort.replicates as usize;
        let time = self.effort.duration;
        let later = |size: f64, random: &mut Random| {
            self.counted(population.after(time, size, random), random)
        };
        let (kind, rows) = match self.design {
            Design::Founders => {
                let chance = |size, _: &mut Random| population.chance_of_establishing(size);
                (
                    StudyKind::Founders,
                    simulate::founders(&sizes, replicates, random, chance),
                )
            }
            Design::Recruits => (
                StudyKind::Recruits,
                simulate::rates(&sizes, 1, random, later),
            ),
            _ => {
                let growth = |size, random: &mut Random| (later(size, random) / size - 1.0) / time;
                (
                    StudyKind::Rates,
                    simulate::rates(&sizes, replicates, random, growth),
                )
            }
        };
        Study::of(kind, Rate::Growth, rows)
    }

    fn study_of_curve(
        &self,
        rate: Rate,
        points: &[(f64, f64)],
        is_binomial: bool,
        random: &mut Random,
    ) -> Study {
        let sizes = self.sizes();
        let replicates = self.effort.replicates as usize;
        let scatter = self.effort.scatter;
        let curve = |size: f64| interpolate(points, size);
        let kind = match self.design {
            Design::Founders => StudyKind::Founders,
            Design::Recruits => StudyKind::Recruits,
            _ => StudyKind::Rates,
        };
        let rows = if is_binomial || kind == StudyKind::Founders {
            simulate::founders(&sizes, replicates, random, |size, _| curve(size))
        } else if kind == StudyKind::Recruits {
            // Beyond this, recruits would overflow.
            let scatter = scatter.min(10.0);
            simulate::recruits(
                &sizes,
                Years {
                    scatter,
                    streaks: 0.0,
                },
                random,
                curve,
            )
        } else {
            simulate::rates(&sizes, replicates, random, |size, random| {
                curve(size) + scatter * random.normal()
            })
        };
        Study::of(kind, rate, rows)
    }
}
