//! A model whose rates change with time, from one start: its solution, its periodic solutions and its lattice.

use super::{
    Curve, LARGEST_START, check_syntax,
    framing::{Sight, Suitable},
    outline::{Level, Outline, Results},
    starts::usual_starts,
};
use crate::{
    analysis::seasons::{Expected, SeasonsFinding},
    app::{
        job::{Job, Problem, Work, done},
        scenario::RunSpec,
    },
    lattice::{SAMPLES, Setup},
    maths::{
        Interval, evenly, interpolate, max_abs,
        number::{round, within},
    },
    model::{
        ModelError, ModelSpec, Split, Stability,
        seasons::{Forced, Periodic, Scheduled, Timeline},
    },
    words::{self, Verdict},
};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// Three to each of an ensemble's intervals, so that its times are among them.
const ODE_POINTS: usize = 3 * (SAMPLES - 1) + 1;
/// With no time span given, the equation's scale is taken from this one.
const FIRST_WINDOW: f64 = 10.0;
/// The numbers of periods that can be seen on a chart, and the number that is usual.
const KEPT_PERIODS: Interval = Interval {
    low: 3.0,
    high: 40.0,
};
const USUAL_PERIODS: f64 = 10.0;
/// Rates have all but stopped changing once they stay within this share.
const NEARLY_STEADY: f64 = 0.01;
/// No more periods than this are drawn of a periodic solution.
const MOST_DRAWN_PERIODS: f64 = 200.0;
/// Without a lattice, the charts reach this many times the largest amount on them.
const HEADROOM: f64 = 1.1;

/// An equation with time in it, ready to follow any start.
pub struct SolvedSeasons {
    pub forced: Forced,
    pub periodic: Option<Periodic>,
    pub end: f64,
}

impl SolvedSeasons {
    /// `None` unless the model's rates change. With no `end`, it is long enough to see what happens.
    pub fn of(model: &ModelSpec, end: Option<f64>) -> Option<Result<Self, Problem>> {
        let forced = model.forced(end.unwrap_or(FIRST_WINDOW))?;
        Some(forced.map_err(Problem::from).and_then(|forced| {
            let end = end.unwrap_or_else(|| suitable_ends(&forced).usual);
            Ok(Self {
                end: within("The end time", end, 0.0, RunSpec::LONGEST_SPAN)?,
                periodic: forced.periodic()?,
                forced,
            })
        }))
    }

    pub fn timeline(&self) -> Result<Timeline<'_>, ModelError> {
        self.forced.timeline(self.end)
    }

    /// The solution at so many even times and wherever else it turns fast, with what becomes of it.
    pub fn follow(
        &self,
        timeline: &Timeline,
        start: f64,
        samples: usize,
    ) -> Result<(Curve, SeasonsFinding), Problem> {
        within("The start", start, 0.0, LARGEST_START)?;
        let times = timeline.times_to_draw(0.0, samples);
        let course = timeline.solve(start, &times)?;
        let curve: Curve = times.into_iter().zip(course.amounts).collect();
        let finding = SeasonsFinding::of(
            &self.forced,
            self.periodic.as_ref(),
            &curve,
            course.emptied_at,
        )?;
        Ok((curve, finding))
    }

    /// The periodic solutions above zero, each repeated across the time span.
    pub fn levels(&self) -> Vec<Level> {
        let Some(Periodic {
            period, solutions, ..
        }) = &self.periodic
        else {
            return Vec::new();
        };
        let periods = (self.end / period).ceil().min(MOST_DRAWN_PERIODS) as u32;
        let mut levels = Vec::new();
        for solution in solutions
            .iter()
            .filter(|solution| solution.range().high > 0.0)
        {
            let mut course = Vec::new();
            for shift in (0..periods).map(|before| f64::from(before) * period) {
                let points = solution.course.iter();
                course.extend(points.map(|&(time, amount)| (shift + time, amount)));
            }
            levels.push(Level {
                stability: solution.stability,
                course,
            });
        }
        levels
    }

    pub fn usual_starts(&self) -> Vec<f64> {
        usual_starts(top_of(&[], self.reach()))
    }

    /// The largest amount that a population is likely to take, if the equation has one.
    pub fn reach(&self) -> Option<f64> {
        let solutions = self
            .periodic
            .iter()
            .flat_map(|periodic| &periodic.solutions);
        let highest = solutions
            .map(|solution| solution.range().high)
            .reduce(f64::max);
        highest
            .filter(|&highest| highest > 0.0)
            .or(self.forced.landmark)
    }
}

/// Some periods; or else the time that the rates take to change, and that the population takes to follow them.
fn suitable_ends(forced: &Forced) -> Suitable {
    if let Some(period) = forced.period {
        return Suitable {
            kept: Interval::new(KEPT_PERIODS.low * period, KEPT_PERIODS.high * period),
            usual: round(USUAL_PERIODS * period, 3),
        };
    }
    let amounts = [0.25, 0.5, 0.75].map(|share| share * forced.scale());
    let rates = amounts.map(|amount| forced.rate(amount, 0.0) / amount);
    let mut ends = Suitable::ends(max_abs(rates)).unwrap_or(Suitable {
        kept: Interval::new(0.0, f64::INFINITY),
        usual: FIRST_WINDOW,
    });
    if let Some(steady_from) = forced.steady_from(NEARLY_STEADY) {
        ends.usual = round(1.2 * steady_from + ends.usual, 2);
        ends.kept = Interval::new(
            ends.kept.low + steady_from,
            ends.kept.high + 10.0 * steady_from,
        );
    }
    ends
}

/// What the equation expects of runs, from its `course` in amounts of which `scale` fills the lattice.
pub fn expected_of_runs(course: &Curve, finding: &SeasonsFinding, scale: f64) -> Expected {
    let times = evenly(0.0, finding.end, SAMPLES);
    Expected::new(
        finding,
        times
            .map(|time| interpolate(course, time) / scale)
            .collect(),
    )
}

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
            Ok(Scheduled { max_error: 0.0, .. }) => None,
            Ok(scheduled) => Some(words::seasons::approximation(scheduled.max_error)),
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
                    .map_or(scale, |top| round(1.25 * top, 2)),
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

/// The height of a chart of `points`, which also has room for `reach`.
pub(super) fn top_of<'a>(
    points: impl IntoIterator<Item = &'a (f64, f64)>,
    reach: Option<f64>,
) -> f64 {
    /// A solution that runs away must not flatten the rest.
    const MOST_OVER_REACH: f64 = 10.0;
    let mut amounts = points.into_iter().map(|&(_, amount)| amount).peekable();
    let first = amounts.peek().copied().unwrap_or(0.0);
    let ceiling = reach.map_or(f64::MAX, |reach| MOST_OVER_REACH * reach.max(first));
    let largest = max_abs(amounts.filter(|&amount| amount <= ceiling).chain(reach));
    if largest > 0.0 {
        HEADROOM * largest
    } else {
        1.0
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
