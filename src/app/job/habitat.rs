//! Critical widths, the equation on a landscape, and runs of the lattice on the same.

use super::{Job, Problem, Work, done, sliced};
use crate::{
    analysis::habitat::{
        self, Critical, Field, Fortune, Goal, Growth, Outcomes, Outline, Question, Situation,
    },
    app::scenario::habitat::Settings,
    lattice::{Engine, Ensemble, Landscape, Motility, Pattern, SAMPLES, Setup, Start, Tally},
    maths::{evenly, number::within, pause::pause},
    model::{Model, ModelSpec, Split},
};
use serde::{Deserialize, Serialize};

/// The critical width for the model as it was stated, which no lattice has had to approximate.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct FindCritical {
    pub model: ModelSpec,
    pub question: Question,
    pub is_disc: bool,
}

impl Job for FindCritical {
    type Reply = Critical;

    fn start(self) -> Result<Work<Critical>, Problem> {
        let law = self.model.law(0.0)?;
        let growth = Growth::of(|density| law.at(density));
        sliced(async move { Ok(habitat::critical(&growth, self.question, self.is_disc).await) })
    }
}

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Prepare(Settings);

#[derive(Deserialize, Serialize)]
pub struct Plan {
    pub setup: Setup,
    pub situation: Situation,
    /// How far the lattice's growth is from the typed one, where it can only come near it.
    pub max_error: f64,
    goal: Goal,
    far_side: Vec<u32>,
}

impl Settings {
    pub fn critical(&self) -> FindCritical {
        FindCritical {
            model: self.model.clone(),
            question: self.question,
            is_disc: self.outline != Outline::Strip,
        }
    }

    pub fn plan(&self) -> Prepare {
        Prepare(Self {
            speed: 1.0,
            handed: None,
            ..self.clone()
        })
    }

    /// One for each batch of the runs.
    pub fn trials(&self) -> Vec<Try> {
        (0..self.runs.clamp(1, 1 << 20).div_ceil(128) as usize)
            .map(|part| Try {
                plan: self.plan(),
                part,
            })
            .collect()
    }

    pub fn solved(&self) -> Result<Model, Problem> {
        Ok(self
            .model
            .solve_by(self.split, 0.0)
            .or_else(|_| self.model.solve_by(Split::Paper, 0.0))?)
    }
}

impl Prepare {
    fn plan(&self) -> Result<Plan, Problem> {
        let settings @ &Settings {
            question,
            outline,
            size,
            motility,
            end,
            cull,
            ..
        } = &self.0;
        let (model, board) = (settings.solved()?, settings.board()?);
        within("The time span", end, 1e-9, 1e12)?;
        let (cells, far_side): (Vec<u8>, _) = (
            board
                .released
                .iter()
                .map(|&is_released| is_released.into())
                .collect(),
            board.far_side(),
        );
        let released = board
            .released
            .iter()
            .filter(|&&is_released| is_released)
            .count();
        let habitable = board.land.iter().filter(|land| land.is_habitable()).count();
        let reach = board.reach();
        let (pace, capacity) = (
            model.rates.pace(),
            Growth::of(model.rates.per_capita_fn()).capacity(),
        );
        let start = Start::Painted(Pattern::of(&board.lattice, &cells));
        Ok(Plan {
            setup: Setup::new(
                board.lattice,
                model.rates,
                &Motility::Rates(vec![motility]),
                start,
            )?
            .on(Landscape {
                sites: board.land,
                cull,
            })?,
            situation: Situation {
                question,
                outline,
                size,
                is_plain: settings.land.0.is_empty(),
                released,
                habitable,
                reach,
                motility,
                pace,
                end,
            },
            max_error: model.max_error,
            goal: Goal::new(question, [released, reach, far_side.len()], capacity),
            far_side,
        })
    }
}

impl Job for Prepare {
    type Reply = Plan;

    fn start(self) -> Result<Work<Plan>, Problem> {
        done(self.plan()?)
    }
}

/// The equation from start to end.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Diffuse(pub Prepare);

#[derive(Deserialize, Serialize)]
pub struct Diffused {
    /// In agents, at [`SAMPLES`] even times.
    pub totals: Vec<f64>,
    pub fortune: Fortune,
}

impl Job for Diffuse {
    type Reply = Diffused;

    fn start(self) -> Result<Work<Diffused>, Problem> {
        let plan = self.0.plan()?;
        // The limit on a run's events serves for the equation's steps too.
        Ensemble::new(plan.setup.clone(), plan.situation.end, 1, 0, Engine::Direct)?;
        sliced(async move {
            let (mut field, mut totals) = (Field::new(&plan.setup), Vec::new());
            for time in evenly(0.0, plan.situation.end, SAMPLES) {
                while !field.advance_to(time, &mut 300_000) {
                    pause().await;
                }
                totals.push(field.total());
                pause().await;
            }
            let densities: Vec<f64> = field.densities().collect();
            let far = plan
                .far_side
                .iter()
                .map(|&site| densities[site as usize])
                .sum();
            Ok(Diffused {
                fortune: plan.goal.of_equation(&totals, far),
                totals,
            })
        })
    }
}

/// One batch of runs.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Try {
    plan: Prepare,
    part: usize,
}

#[derive(Clone, Deserialize, Serialize)]
pub struct Tried {
    pub outcomes: Outcomes,
    pub tally: Tally,
    /// For each site, the runs in which it is occupied at the end.
    #[serde(with = "serde_bytes")]
    pub occupancy: Vec<u8>,
}

impl Job for Try {
    type Reply = Tried;

    fn bytes(&self) -> f64 {
        70.0 * f64::from(self.plan.0.width) * f64::from(self.plan.0.height)
    }

    fn start(self) -> Result<Work<Tried>, Problem> {
        let (
            Plan {
                setup,
                goal,
                far_side,
                ..
            },
            Settings {
                end, runs, seed, ..
            },
        ) = (self.plan.plan()?, self.plan.0);
        let mut part =
            Ensemble::new(setup, end, runs as usize, seed.into(), Engine::Masked)?.part(self.part);
        sliced(async move {
            while !part.work(300_000) {
                pause().await;
            }
            let batch = part.masked().expect("a painted start with even motility");
            let fortune = |(&count, far): (&u32, u32)| goal.of_run(count.into(), far.into());
            let fortunes: Vec<Fortune> = part
                .finals
                .iter()
                .zip(batch.counts_on(&far_side))
                .map(fortune)
                .collect();
            let those = |wanted: Fortune| {
                fortunes
                    .iter()
                    .filter(|&&fortune| fortune == wanted)
                    .count()
            };
            let alive = part.finals.iter().filter(|&&count| count > 0).count();
            let outcomes = Outcomes {
                runs: fortunes.len(),
                succeeded: those(Fortune::Succeeds),
                undecided: those(Fortune::Undecided),
                alive,
            };
            Ok(Tried {
                outcomes,
                occupancy: batch.occupancy(),
                tally: part.tally,
            })
        })
    }
}
