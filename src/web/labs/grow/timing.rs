//! Which kind of formula has been typed, and the workers' answers for the two kinds that are not constant rates.

use crate::{
    analysis::generations::RunSettings,
    app::{
        job::{
            Problem,
            grow::{AnalyseMap, AnalyseSeasons, Generations, Results, Seasons},
        },
        lesson::quantity::{Measure, Quantity, Value},
        scenario::{RunSpec, grow::Settings},
    },
    maths::formula::Clock,
    web::{
        model::{Experiment, StandIn},
        prelude::*,
        workers::{Answer, query},
    },
    words::{self, Verdict},
};
use std::cell::Cell;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Constant,
    /// A rate with time in it.
    Changing,
    Map,
}

#[derive(Clone, Copy)]
pub struct Timing {
    /// That of the last formula that could be read.
    pub typed: Memo<Kind>,
    pub map: Answer<Generations>,
    pub seasons: Answer<Seasons>,
}

impl Timing {
    pub fn new(settings: Field<Settings>) -> Self {
        let model = derived(move || settings.with(|settings| settings.model.clone()));
        let last = Cell::new(Kind::Constant);
        let typed = derived(move || {
            match model.with(|model| Some(model.parse_any()?.map(|formula| formula.clock))) {
                None | Some(Ok(Clock::Constant)) => last.set(Kind::Constant),
                Some(Ok(Clock::Changing(_))) => last.set(Kind::Changing),
                Some(Ok(Clock::Steps { .. })) => last.set(Kind::Map),
                Some(Err(_)) => {}
            }
            last.get()
        });
        let job_if = move |kind| (typed.get() == kind).then(|| settings.get());
        Self {
            typed,
            map: query(move || job_if(Kind::Map).map(map_job)),
            seasons: query(move || job_if(Kind::Changing).map(seasons_job)),
        }
    }

    pub fn stand_in(self) -> StandIn {
        let outline = move || match self.typed.get() {
            Kind::Constant => None,
            Kind::Changing => Some(self.seasons.get()?.outline.clone()),
            Kind::Map => Some(self.map.get()?.outline.clone()),
        };
        StandIn {
            is_wanted: derived(move || self.typed.get() != Kind::Constant),
            outline: derived(outline),
        }
    }

    /// The kind that the pictures are of. Until the first answer for a new kind, the last good one stays.
    pub fn shown(self, experiment: Experiment) -> Kind {
        let has_answer = match self.typed.get() {
            Kind::Constant => true,
            Kind::Changing => self.seasons.get().is_some(),
            Kind::Map => self.map.get().is_some(),
        };
        if has_answer || experiment.growth.get().is_none() {
            self.typed.get()
        } else {
            Kind::Constant
        }
    }

    pub fn problem(self, experiment: Experiment) -> Option<Problem> {
        match self.typed.get() {
            Kind::Constant => experiment.growth.problem.get(),
            Kind::Changing => self.seasons.problem.get(),
            Kind::Map => self.map.problem.get(),
        }
    }

    /// Whether the answer on show is to what is now asked.
    pub fn is_current(self, experiment: Experiment) -> bool {
        match self.typed.get() {
            Kind::Constant => experiment.growth.current().is_some(),
            Kind::Changing => self.seasons.current().is_some(),
            Kind::Map => self.map.current().is_some(),
        }
    }

    /// `None` for constant rates.
    pub fn verdict(self, experiment: Experiment) -> Option<Verdict> {
        let with_runs = |seasons: &Seasons| {
            let runs = experiment.finished_runs()?;
            let setup = runs.ensemble.setup();
            let beside = seasons
                .expected
                .beside(setup, &runs.summary.mean, &runs.finals);
            Some(words::seasons::with_runs(
                &seasons.verdict,
                &beside,
                seasons.outline.scale,
            ))
        };
        match self.typed.get() {
            Kind::Constant => None,
            Kind::Changing => {
                Some(self.seasons.verdict(|seasons| {
                    with_runs(seasons).unwrap_or_else(|| seasons.verdict.clone())
                }))
            }
            Kind::Map => Some(self.map.verdict(|map| map.verdict.clone())),
        }
    }

    /// What a lesson may ask about. `None` for constant rates.
    pub fn results(self, experiment: Experiment) -> Option<Vec<Measure>> {
        let is_map = match self.typed.get() {
            Kind::Constant => return None,
            kind => kind == Kind::Map,
        };
        let result = |read: fn(&Results) -> Option<f64>| match is_map {
            true => self.map.value(|map| read(&map.results)),
            false => self.seasons.value(|seasons| read(&seasons.results)),
        };
        let runs_extinct: Value = if is_map {
            self.map
                .value(|map| Some(100.0 * map.runs.as_ref()?.0.extinct_share()))
        } else {
            let can_run = self
                .seasons
                .value(|seasons| seasons.outline.setup().map(|_| 0.0));
            experiment.percentage_extinct(can_run)
        };
        Some(vec![
            Quantity::InTheEnd.is(result(|results| results.in_the_end)),
            Quantity::AtHorizon.is(result(|results| results.at_horizon)),
            Quantity::Threshold.is(result(|results| results.threshold)),
            Quantity::Capacity.is(result(|results| results.highest_stable)),
            Quantity::Period.is(result(|results| results.period)),
            Quantity::RunsExtinct.is(runs_extinct),
        ])
    }
}

fn map_job(settings: Settings) -> AnalyseMap {
    let run = settings.run;
    AnalyseMap {
        model: settings.model,
        start: run.count,
        steps: run.end,
        runs: run.ensemble.then_some(RunSettings {
            runs: run.runs as usize,
            seed: run.seed.into(),
            per_unit: settings.per_unit,
        }),
    }
}

fn seasons_job(settings: Settings) -> AnalyseSeasons {
    AnalyseSeasons {
        model: settings.model,
        split: settings.split,
        // The speed of play is no part of the question.
        run: RunSpec {
            speed: 1.0,
            ..settings.run
        },
    }
}
