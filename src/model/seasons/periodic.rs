//! The solutions that repeat with the seasons: the fixed points of the map P that takes a start through one period.
//!
//! Solutions cannot cross, so P never falls. Every start therefore moves one way from period to period, up to the next
//! fixed point or down to the last, just as it moves between equilibria at constant rates.

use super::{Forced, Timeline};
use crate::{
    maths::{Interval, evenly, search::approaches_to_zero},
    model::{
        ModelError, Stability,
        equilibria::stabilities,
        trend::{Destiny, Stretch, Trend, stretches},
    },
};
use serde::{Deserialize, Serialize};
use std::cell::Cell;

/// The starts that are tried, as multiples of the equation's scale: a few rare ones, then an even grid,
/// and then a few large ones. Larger ones still follow for as long as they grow.
const RARE: [f64; 9] = [1e-12, 1e-9, 1e-6, 1e-5, 1e-4, 3e-4, 1e-3, 3e-3, 0.01];
const GRID: Interval = Interval {
    low: 0.03,
    high: 1.5,
};
const GRID_POINTS: usize = 36;
const LARGE: [f64; 6] = [2.0, 3.0, 5.0, 10.0, 30.0, 100.0];
const LARGEST: f64 = 1e15;
/// A start that comes back to within this share repeats.
const REPEATS: f64 = 1e-8;
/// The logarithm of a period's growth is held within this size, so that emptiness and overflow have one too.
const GREATEST_LOG: f64 = 700.0;
const POINTS_IN_A_PERIOD: usize = 41;

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct PeriodicSolution {
    /// Its amount at time 0, and after each period.
    pub start: f64,
    pub stability: Stability,
    /// Its amount against time, through one period.
    pub course: Vec<(f64, f64)>,
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Periodic {
    pub period: f64,
    /// From the lowest up. None is listed where every start repeats.
    pub solutions: Vec<PeriodicSolution>,
    /// What becomes of each start at time 0. A level that it settles at is the start of one of the `solutions`.
    pub stretches: Vec<Stretch>,
}

impl PeriodicSolution {
    pub fn range(&self) -> Interval {
        Interval::around(self.course.iter().map(|&(_, amount)| amount))
    }
}

impl Periodic {
    pub fn does_every_start_repeat(&self) -> bool {
        matches!(
            self.stretches[..],
            [Stretch {
                destiny: Destiny::Stays,
                ..
            }]
        )
    }
}

impl Timeline<'_> {
    /// ln(P(N)/N), on a timeline of one period. It is zero at a periodic solution.
    fn gain(&self, start: f64) -> Result<f64, ModelError> {
        /// Where a solution can reach zero, its error does not shrink with it. So this share of the scale is added.
        const CUSHION: f64 = 0.1;
        let cushion = if self.is_proportional {
            0.0
        } else {
            CUSHION * self.forced.scale()
        };
        let ratio = (self.reached(start)? + cushion) / (start + cushion);
        Ok(libm::log(ratio).clamp(-GREATEST_LOG, GREATEST_LOG))
    }

    /// Whether `start` comes back, on a timeline of one period.
    pub fn repeats(&self, start: f64) -> Result<bool, ModelError> {
        Ok(self.gain(start)?.abs() <= REPEATS)
    }

    /// The solution from `start`, on a timeline of one period. Its stability is for the caller to say.
    pub fn through_a_period(&self, start: f64) -> Result<PeriodicSolution, ModelError> {
        let times = self.times_to_draw(0.0, POINTS_IN_A_PERIOD);
        let amounts = self.solve(start, &times)?.amounts;
        Ok(PeriodicSolution {
            start,
            stability: Stability::Unstable,
            course: times.into_iter().zip(amounts).collect(),
        })
    }
}

impl Forced {
    /// `None` unless the rates are periodic.
    pub fn periodic(&self) -> Result<Option<Periodic>, ModelError> {
        let Some(period) = self.period else {
            return Ok(None);
        };
        let timeline = self.timeline(period)?;
        let failure = Cell::new(None);
        let gain = |start: f64| match timeline.gain(start) {
            Ok(gain) => gain,
            Err(error) => {
                failure.set(Some(error));
                f64::NAN
            }
        };
        let starts = self.trial_starts(&timeline, &gain);
        let mut moving = starts.iter().filter(|&&start| gain(start).abs() > REPEATS);
        let do_all_repeat = moving.next().is_none();
        let mut roots = Vec::new();
        if !do_all_repeat {
            roots = roots_among(&gain, &starts);
        }

        let trend = |low: f64, high: Option<f64>| {
            let within = |start: &&f64| low < **start && high.is_none_or(|high| **start < high);
            let beside = high.map_or(starts[0].max(1.01 * low), |high| 0.5 * (low + high));
            let mut tried = [beside]
                .into_iter()
                .chain(starts.iter().filter(within).copied());
            let clear =
                tried.find_map(|start| Some(gain(start)).filter(|gain| gain.abs() > REPEATS));
            // Between two solutions that are about to merge, the gain is slight but real.
            let slight = || if high.is_some() { gain(beside) } else { 0.0 };
            Trend::of(clear.unwrap_or_else(slight))
        };
        let lows = [0.0].into_iter().chain(roots.iter().copied());
        let highs = roots.iter().copied().map(Some).chain([None]);
        let trends: Vec<Trend> = lows
            .zip(highs)
            .map(|(low, high)| trend(low, high))
            .collect();
        let mut stretches = stretches(&roots, &trends, !timeline.is_proportional);
        // Growth may also end at a whole stretch of starts that repeat.
        if let Some(last) = stretches.last_mut()
            && last.destiny == Destiny::GrowsWithoutLimit
            && !grows_for_ever(&gain, starts[starts.len() - 1])
        {
            last.destiny = Destiny::GrowsPast(last.from);
        }

        let from_empty = timeline.through_a_period(0.0)?;
        // Newcomers may come and all be gone again within a period.
        let is_refilled = from_empty.range().high > 0.0;
        let is_empty_again = from_empty.course.last() == Some(&(period, 0.0));
        if !do_all_repeat && (timeline.is_proportional || (is_refilled && is_empty_again)) {
            roots.insert(0, 0.0);
        }
        let mut solutions = Vec::new();
        for (&start, stability) in roots.iter().zip(stabilities(&roots, trend)) {
            solutions.push(PeriodicSolution {
                stability,
                ..timeline.through_a_period(start)?
            });
        }
        match failure.take() {
            Some(error) => Err(error),
            None => Ok(Some(Periodic {
                period,
                solutions,
                stretches,
            })),
        }
    }

    fn trial_starts(&self, timeline: &Timeline, gain: &dyn Fn(f64) -> f64) -> Vec<f64> {
        let grid = evenly(GRID.low, GRID.high, GRID_POINTS);
        let multiples = RARE.into_iter().chain(grid).chain(LARGE);
        let mut starts: Vec<f64> = multiples.map(|multiple| multiple * self.scale()).collect();
        // No solution can rise through an amount at which the rate is always negative, so one such start is enough.
        let whole_period = Interval::new(0.0, timeline.end());
        let may_grow = |&start: &f64| self.bounds(start, whole_period).high >= 0.0;
        let last_growing = starts.iter().rposition(may_grow).unwrap_or(0);
        starts.truncate(last_growing + 3);
        while let Some(&last) = starts.last()
            && last < LARGEST
            && (REPEATS..GREATEST_LOG).contains(&gain(last))
        {
            starts.push(10.0 * last);
        }
        starts
    }
}

/// Whether even the `largest` start that was tried grows, or only seems not to because a steady gain is so small beside it.
fn grows_for_ever(gain: &dyn Fn(f64) -> f64, largest: f64) -> bool {
    /// The start before it was a tenth as large. A steady gain that is lost now was then under ten times the limit.
    const BARELY: f64 = 20.0 * REPEATS;
    gain(largest) > REPEATS || (REPEATS..BARELY).contains(&gain(0.1 * largest))
}

/// The zeros of `gain`. It may also jump across zero, at the start above which solutions run away.
fn roots_among(gain: &dyn Fn(f64) -> f64, starts: &[f64]) -> Vec<f64> {
    /// A change of sign is looked for at these shares to each side. The wider see past the solver's own error.
    const BESIDE: [f64; 3] = [1e-7, 1e-5, 1e-3];
    /// It stands out from rounding if the gain is clear this far to one side.
    const WELL_BESIDE: f64 = 0.1;
    let mut roots = approaches_to_zero(gain, starts);
    roots.retain(|&root| {
        let beside = |share: f64| gain(root * (1.0 + share));
        let crosses = BESIDE
            .iter()
            .any(|&share| beside(-share) * beside(share) < 0.0);
        let stands_out = beside(-WELL_BESIDE).abs().min(beside(WELL_BESIDE).abs()) > REPEATS;
        stands_out && (crosses || beside(0.0).abs() <= REPEATS)
    });
    roots
}
