//! What the Habitat lab asks of the workers: a critical width, the equation on a landscape up to the horizon and in
//! the end, and runs of the lattice on the same. All but the first start by making the same [`Plan`], so they share a
//! start and a goal.

use super::{Job, Problem, Work, done, sliced};
use crate::{
    analysis::habitat::{
        self, Critical, DensityField, EquationSoFar, Foresight, Goal, GrowthTable, Outcomes,
        Outline, Question, Situation,
    },
    app::scenario::habitat::Settings,
    lattice::{
        EngineChoice, Ensemble, Landscape, Motility, Pattern, SAMPLES, Setup, Start, Summary, Tally,
    },
    maths::{evenly, number::within, pause::pause},
    model::{Model, ModelSpec, Split},
};
use serde::{Deserialize, Serialize};

/// The runs that the lattice's engine takes at once.
pub const RUNS_IN_BATCH: u32 = 128;
/// Bounds the list of jobs, however many runs a link asks for.
const MOST_RUNS_LISTED: u32 = 1 << 20;
/// The work between pauses, at which a job can be stopped.
const EFFORT_IN_SLICE: i64 = 300_000;
/// An estimate of the memory that a batch of runs needs.
const BYTES_PER_SITE: f64 = 70.0;

/// The jobs that these settings call for.
impl Settings {
    pub fn critical(&self) -> FindCritical {
        FindCritical {
            model: self.model.clone(),
            question: self.question,
            is_disc: self.outline != Outline::Strip,
        }
    }

    /// What has no bearing on the result is left out, so that changing it starts no new job.
    pub fn plan(&self) -> Prepare {
        Prepare {
            settings: Self {
                speed: 1.0,
                handed: None,
                ..self.clone()
            },
        }
    }

    pub fn equation(&self) -> Diffuse {
        Diffuse { plan: self.plan() }
    }

    /// The end does not depend on the horizon or on the runs.
    pub fn ending(&self) -> FindEnding {
        let timeless = Self {
            end: 1.0,
            runs: 1,
            seed: 1,
            ..self.clone()
        };
        FindEnding {
            plan: timeless.plan(),
        }
    }

    /// One for each batch of the runs.
    pub fn trials(&self) -> Vec<Try> {
        let batches = self.runs.clamp(1, MOST_RUNS_LISTED).div_ceil(RUNS_IN_BATCH);
        (0..batches as usize)
            .map(|part| Try {
                plan: self.plan(),
                part,
            })
            .collect()
    }

    /// The model's rates by the chosen split or, if that fails, by the paper's.
    fn solved(&self) -> Result<Model, Problem> {
        match self.model.solve_by(self.split, 0.0) {
            Ok(model) => Ok(model),
            Err(_) => Ok(self.model.solve_by(Split::Paper, 0.0)?),
        }
    }
}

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
        let growth = GrowthTable::of(|density| law.at(density));
        sliced(async move { Ok(habitat::critical(&growth, self.question, self.is_disc).await) })
    }
}

/// Checks the settings, and lays out the experiment.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Prepare {
    settings: Settings,
}

#[derive(Deserialize, Serialize)]
pub struct Plan {
    pub setup: Setup,
    pub situation: Situation,
    /// How far the lattice's growth is from the typed one, where it can only come near it.
    pub max_error: f64,
    goal: Goal,
    /// The sites that a crossing has to reach.
    far_side: Vec<u32>,
}

impl Plan {
    fn new(settings: &Settings) -> Result<Self, Problem> {
        let model = settings.solved()?;
        let board = settings.board()?;
        within("The time span", settings.end, 1e-9, 1e12)?;

        let situation = Situation {
            question: settings.question,
            outline: settings.outline,
            size: settings.size,
            is_plain: settings.land.is_empty(),
            released: board.released_count(),
            habitable: board.habitable_count(),
            reach: board.reach(),
            motility: settings.motility,
            top_birth_rate: model.rates.pace(),
            resilience: habitat::resilience(&model.rates),
            end: settings.end,
        };
        let far_side = board.far_side();
        let capacity = GrowthTable::of(model.rates.per_capita_fn()).capacity();
        let goal = Goal::new(&situation, far_side.len(), capacity);

        let cells: Vec<u8> = board.released.iter().copied().map(u8::from).collect();
        let start = Start::Painted(Pattern::of(&board.lattice, &cells));
        let motility = Motility::Rates(vec![settings.motility]);
        let landscape = Landscape {
            sites: board.land,
            cull: settings.cull,
        };
        Ok(Self {
            setup: Setup::new(board.lattice, model.rates, &motility, start)?.on(landscape)?,
            situation,
            max_error: model.max_error,
            goal,
            far_side,
        })
    }
}

impl Job for Prepare {
    type Reply = Plan;

    fn start(self) -> Result<Work<Plan>, Problem> {
        done(Plan::new(&self.settings)?)
    }
}

/// The equation from start to end.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Diffuse {
    plan: Prepare,
}

impl Job for Diffuse {
    type Reply = EquationSoFar;

    fn start(self) -> Result<Work<EquationSoFar>, Problem> {
        let plan = Plan::new(&self.plan.settings)?;
        // The limit on a run's events serves for the equation's steps too.
        Ensemble::new(
            plan.setup.clone(),
            plan.situation.end,
            1,
            0,
            EngineChoice::Direct,
        )?;
        sliced(async move { Ok(solve_equation(&plan).await) })
    }
}

async fn solve_equation(plan: &Plan) -> EquationSoFar {
    let mut field = DensityField::new(&plan.setup);
    let mut totals = Vec::new();
    for time in evenly(0.0, plan.situation.end, SAMPLES) {
        loop {
            let mut effort = EFFORT_IN_SLICE;
            if field.advance_to(time, &mut effort) {
                break;
            }
            pause().await;
        }
        totals.push(field.total());
        pause().await;
    }
    EquationSoFar {
        totals,
        meets_goal: plan
            .goal
            .is_met(field.total(), field.total_on(&plan.far_side)),
        foresight: Foresight::of(&field, plan.goal, &plan.far_side),
    }
}

/// What becomes of the equation in the end.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct FindEnding {
    plan: Prepare,
}

impl Job for FindEnding {
    type Reply = Foresight;

    fn start(self) -> Result<Work<Foresight>, Problem> {
        let plan = Plan::new(&self.plan.settings)?;
        let field = DensityField::new(&plan.setup);
        sliced(async move { Ok(Foresight::search(field, plan.goal, &plan.far_side).await) })
    }
}

/// One batch of runs.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Try {
    plan: Prepare,
    /// Which batch of the ensemble it is.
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

impl Tried {
    /// The counts of all the runs in these `batches`, in agents.
    pub fn summary(batches: &[Self]) -> Summary {
        let mut tally = Tally::default();
        for batch in batches {
            tally.add(&batch.tally);
        }
        tally.summary(1)
    }
}

impl Job for Try {
    type Reply = Tried;

    fn bytes(&self) -> f64 {
        let settings = &self.plan.settings;
        BYTES_PER_SITE * f64::from(settings.width) * f64::from(settings.height)
    }

    fn start(self) -> Result<Work<Tried>, Problem> {
        let settings = &self.plan.settings;
        let Plan {
            setup,
            goal,
            far_side,
            ..
        } = Plan::new(settings)?;
        let runs = settings.runs as usize;
        let seed = settings.seed.into();
        let ensemble = Ensemble::new(setup, settings.end, runs, seed, EngineChoice::Masked)?;
        let mut part = ensemble.part(self.part);
        sliced(async move {
            while !part.work(EFFORT_IN_SLICE) {
                pause().await;
            }
            let batch = part.masked().expect("a painted start with even motility");
            let mut outcomes = Outcomes::default();
            for (&count, on_far_side) in part.finals.iter().zip(batch.counts_on(&far_side)) {
                outcomes.runs += 1;
                outcomes.succeeded += usize::from(goal.is_met(count.into(), on_far_side.into()));
                outcomes.alive += usize::from(count > 0);
            }
            Ok(Tried {
                outcomes,
                occupancy: batch.occupancy(),
                tally: part.tally,
            })
        })
    }
}
