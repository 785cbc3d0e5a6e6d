//! A model whose rates change with time, from one start: its solution, its periodic solutions and its lattice.

use super::{
    Curve, check_syntax,
    framing::{Sight, Suitable},
    growth::ROOM_OVER_CAPACITY,
    outline::{Outline, Results},
    solved_seasons::{SolvedSeasons, expected_of_runs, suitable_ends, top_of},
};
use crate::{
    analysis::seasons::Expected,
    app::{
        job::{Job, Problem, Work, done},
        scenario::RunSpec,
    },
    lattice::{SAMPLES, Setup},
    maths::{evenly, number::round},
    model::{
        ModelError, ModelSpec, Split, Stability,
        seasons::{Forced, Scheduled},
    },
    words::{self, Verdict},
};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// Three to each of an ensemble's intervals, so that its times are among them.
const ODE_POINTS: usize = 3 * (SAMPLES - 1) + 1;

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct AnalyseSeasons {
    pub model: ModelSpec,
    pub split: Split,
    pub run: RunSpec,
}

#[derive(Deserialize, Serialize)]
pub struct Seasons {
    pub outline: Arc<Outline>,
    /// What the equation alone says.
    pub verdict: Verdict,
    pub results: Results,
    pub expected: Expected,
    /// The amount after one period against that at its start, if the rates are periodic.
    pub after_a_period: Curve,
    /// Why the rates are not split as was asked.
    pub refusal: Option<String>,
}

impl Job for AnalyseSeasons {
    type Reply = Seasons;

    fn start(self) -> Result<Work<Seasons>, Problem> {
        check_syntax(&self.model)?;
        let solved = SolvedSeasons::of(&self.model, Some(self.run.end));
        let solved = solved.ok_or(Problem::new("These rates do not change with time."))??;
        let timeline = solved.timeline()?;
        let forced = &solved.forced;

        let mut refusal = None;
        let individuals = |split| timeline.individuals(&self.model, split, self.run.count);
        let scheduled = match individuals(self.split) {
            Err(error @ ModelError::NotInBirths) => {
                refusal = Some(words::runs::shown_in_deaths(&error));
                individuals(Split::Deaths)
            }
            scheduled => scheduled,
        };
        let remark = match &scheduled {
            Ok(scheduled) if scheduled.schedule.max_error == 0.0 => None,
            Ok(scheduled) => Some(words::seasons::approximation(scheduled.schedule.max_error)),
            Err(obstacle) => Some(words::runs::no_lattice(obstacle)),
        };
        let full = scheduled
            .as_ref()
            .ok()
            .map(|scheduled| scheduled.full.unwrap_or(1.0));
        let setup = scheduled.ok().map(|scheduled| self.setup(scheduled));

        let start = match (&setup, full) {
            // A painting has a start of its own.
            (Some(Ok(setup)), Some(full)) if !setup.start().is_uniform() => {
                full * setup.start().density(setup.lattice())
            }
            _ if forced.is_in_counts() => self.run.count,
            _ => self.run.density,
        };
        let (ode, finding) = solved.follow(&timeline, start, ODE_POINTS)?;
        let reach = solved.reach();
        let scale = full.unwrap_or_else(|| top_of(&ode, reach));

        let solutions = solved
            .periodic
            .iter()
            .flat_map(|periodic| &periodic.solutions);
        let mut stable = solutions.filter(|solution| solution.stability == Stability::Stable);
        let results = Results {
            in_the_end: finding.in_the_end(),
            at_horizon: Some(finding.reached),
            threshold: finding.threshold,
            highest_stable: stable
                .next_back()
                .map(|solution| solution.start)
                .filter(|&at| at > 0.0),
            period: forced.period,
        };
        let threshold = finding.threshold.unwrap_or(0.0);
        done(Seasons {
            verdict: words::seasons::verdict(&finding),
            expected: expected_of_runs(&ode, &finding, scale),
            after_a_period: after_a_period(forced, scale)?,
            results,
            refusal,
            outline: Arc::new(Outline {
                letter: forced.letter().into(),
                in_counts: forced.is_in_counts(),
                scale,
                highest_start: forced
                    .landmark
                    .or(reach)
                    .map_or(scale, |top| round(ROOM_OVER_CAPACITY * top, 2)),
                ode,
                thresholds: Vec::new(),
                periodic: solved.levels(),
                setup,
                remark,
                sight: Sight {
                    starting_count: reach.map(|reach| Suitable::starts(threshold, reach)),
                    end: Some(suitable_ends(forced)),
                },
            }),
        })
    }
}

impl AnalyseSeasons {
    fn setup(&self, scheduled: Scheduled) -> Result<Setup, Problem> {
        let setup = self
            .run
            .setup_with(&scheduled.schedule.mean(), scheduled.full)?;
        Ok(setup.following(scheduled.schedule))
    }
}

fn after_a_period(forced: &Forced, top: f64) -> Result<Curve, ModelError> {
    const POINTS: usize = 61;
    let Some(period) = forced.period else {
        return Ok(Vec::new());
    };
    let timeline = forced.timeline(period)?;
    let starts = evenly(0.0, top, POINTS);
    starts
        .map(|start| Ok((start, timeline.reached(start)?)))
        .collect()
}
