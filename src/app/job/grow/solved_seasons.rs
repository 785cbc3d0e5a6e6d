//! An equation whose rates change with time, with the span, the starts and the height that show it.

use super::{Curve, LARGEST_START, framing::Suitable, outline::Level, starts::usual_starts};
use crate::{
    analysis::seasons::{Expected, SeasonsFinding},
    app::{job::Problem, scenario::RunSpec},
    lattice::SAMPLES,
    maths::{
        Interval, evenly, interpolate, max_abs,
        number::{round, within},
    },
    model::{
        ModelError, ModelSpec,
        seasons::{Forced, Periodic, Timeline},
    },
};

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
/// They are ten thousand times steadier again within so many times as long.
const MOST_SETTLING: f64 = 20.0;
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
pub(super) fn suitable_ends(forced: &Forced) -> Suitable {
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
    // Beside a capacity that drifts for ever, the rates only seem to steady, and ever more slowly.
    let is_final = |&nearly: &f64| {
        let wholly = forced.steady_from(NEARLY_STEADY.powi(3));
        wholly.is_some_and(|wholly| wholly < MOST_SETTLING * nearly)
    };
    if let Some(steady_from) = forced.steady_from(NEARLY_STEADY).filter(is_final) {
        ends.usual = round(1.2 * steady_from + ends.usual, 2);
        ends.kept = Interval::new(
            ends.kept.low + steady_from,
            ends.kept.high + 10.0 * steady_from,
        );
    } else if let Some(pole) = first_pole(forced, ends.usual) {
        ends.usual = round(0.9 * pole, 2);
        ends.kept = Interval::new(0.25 * pole, 0.99 * pole);
    }
    ends
}

/// A time at which the rate ceases to have a value, as when a capacity has declined to nothing.
/// It is looked for well beyond the `usual` span, unless the rates change too often for that to be quick.
fn first_pole(forced: &Forced, usual: f64) -> Option<f64> {
    const MOST_SPANS: usize = 200;
    const FURTHER: f64 = 40.0;
    let is_busy = forced
        .timeline(usual)
        .is_ok_and(|timeline| timeline.spans() > MOST_SPANS);
    match forced.timeline(if is_busy { usual } else { FURTHER * usual }) {
        Err(ModelError::NotFiniteAtTime(time)) if time > 0.0 => Some(time),
        _ => None,
    }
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
