//! The solutions of an equation that has time in it. They cross one gentle span at a time, so no pulse is missed.
//!
//! Where every change is in proportion to the population, the solver follows y = ln N, which stays accurate through
//! the worst of seasons. Otherwise it follows y = asinh(N/u), for a small unit u, which can reach zero.

use super::forced::{Forced, LEAST_ARRIVAL, NEARLY_EMPTY};
use crate::{
    maths::{Interval, driven::Driven, evenly, formula::NoSpans, max_abs},
    model::ModelError,
};

/// A solution that grows past this has run away.
const RUNAWAY: f64 = 1e100;
/// A rate at [`NEARLY_EMPTY`] that is below this is in proportion to the population.
const PROPORTIONAL: f64 = 1e-150;
/// Growth per individual is read at no lower logarithm than this.
const LEAST_LOG: f64 = -300.0;
/// The unit u, as a share of the scale.
const UNIT_SHARE: f64 = 1e-3;
/// A drawn solution has about this many points at most, beyond those that are asked for.
const MOST_EXTRA_POINTS: usize = 1500;

/// An equation, with the time from 0 to some end cut into spans over which its rate hides nothing.
pub struct Timeline<'a> {
    pub(super) forced: &'a Forced,
    pub(super) cuts: Vec<f64>,
    /// A small population changes in proportion to its size, and so never quite reaches zero.
    pub(super) is_proportional: bool,
    pub(super) changes_when_empty: bool,
}

pub struct Course {
    /// At each time that was asked for. It stops at zero, and is infinite once it has run away.
    pub amounts: Vec<f64>,
    /// When a loss of a set size took the last of it, if it ends empty.
    pub emptied_at: Option<f64>,
}

impl Forced {
    pub fn timeline(&self, end: f64) -> Result<Timeline<'_>, ModelError> {
        /// Parts of the formula that have both time and the variable are watched at this share of the scale.
        const WATCHED_SHARE: f64 = 0.47;
        let body = &self.formula.body;
        let spans = body.gentle_spans(WATCHED_SHARE * self.scale(), &self.letters, end);
        let cuts = spans.map_err(|fault| match fault {
            NoSpans::NotFinite(time) => ModelError::NotFiniteAtTime(time),
            NoSpans::TooMany(time) => ModelError::ChangesTooOften(time),
        })?;
        let when_empty = max_abs(cuts.windows(2).flat_map(|span| {
            let bounds = self.bounds(NEARLY_EMPTY, Interval::new(span[0], span[1]));
            [bounds.low, bounds.high]
        }));
        Ok(Timeline {
            forced: self,
            cuts,
            is_proportional: when_empty < PROPORTIONAL,
            changes_when_empty: when_empty > LEAST_ARRIVAL,
        })
    }
}

impl Timeline<'_> {
    pub fn end(&self) -> f64 {
        self.cuts[self.cuts.len() - 1]
    }

    pub fn spans(&self) -> usize {
        self.cuts.len() - 1
    }

    /// The ends of spans that lie strictly between two times.
    fn cuts_between(&self, from: f64, to: f64) -> &[f64] {
        let first = self.cuts.partition_point(|&cut| cut <= from);
        let after_last = self.cuts.partition_point(|&cut| cut < to);
        &self.cuts[first..after_last.max(first)]
    }

    /// So many even times from `from` to the end, with more wherever the rates change fast.
    pub fn times_to_draw(&self, from: f64, count: usize) -> Vec<f64> {
        let end = self.end().max(from);
        let cuts = self.cuts_between(from, end);
        let extra = cuts.iter().step_by(1 + cuts.len() / MOST_EXTRA_POINTS);
        let mut times: Vec<f64> = evenly(from, end, count).collect();
        for &cut in extra {
            times.insert(times.partition_point(|&time| time < cut), cut);
        }
        times
    }

    /// From the amount `start` at the first of `times`, which rise, and do not pass the end.
    pub fn solve(&self, start: f64, times: &[f64]) -> Result<Course, ModelError> {
        let is_proportional = self.is_proportional;
        if is_proportional && start == 0.0 {
            return Ok(Course {
                amounts: vec![0.0; times.len()],
                emptied_at: None,
            });
        }
        let forced = self.forced;
        let unit = UNIT_SHARE
            * forced
                .landmark
                .unwrap_or(if start > 0.0 { start } else { 1.0 });
        let y_of = |amount: f64| match is_proportional {
            true => libm::log(amount),
            false => libm::asinh(amount / unit),
        };
        let amount_of = |y: f64| match is_proportional {
            true => libm::exp(y),
            false => unit * libm::sinh(y),
        };
        let limits = Interval::new(y_of(0.0), y_of(RUNAWAY));
        let slope = |time: f64, y: f64| {
            let amount = amount_of(y.clamp(LEAST_LOG, limits.high));
            if is_proportional {
                forced.rate(amount, time) / amount
            } else if amount > 0.0 {
                forced.rate(amount, time) / libm::hypot(amount, unit)
            } else {
                // An empty population can only gain newcomers.
                let arrivals = forced.rate(NEARLY_EMPTY, time);
                if arrivals > LEAST_ARRIVAL {
                    arrivals / unit
                } else {
                    0.0
                }
            }
        };

        let mut solution = Driven::new(slope, y_of(start), limits);
        let mut amounts = vec![start];
        for pair in times.windows(2) {
            let mut from = pair[0];
            for &to in self.cuts_between(pair[0], pair[1]).iter().chain(&pair[1..]) {
                let crossed = solution.cross(Interval::new(from, to));
                crossed.ok_or(ModelError::UnsolvedFrom(from))?;
                from = to;
            }
            amounts.push(match solution.y {
                _ if pair[1] == times[0] => start,
                y if y >= limits.high => f64::INFINITY,
                y => amount_of(y),
            });
        }
        // One that only fades may be rounded down to zero, and that is no event.
        let is_emptied = |&time: &f64| {
            solution.y <= limits.low && forced.rate(NEARLY_EMPTY, time) < -PROPORTIONAL
        };
        Ok(Course {
            amounts,
            emptied_at: solution.landed_at.filter(is_emptied),
        })
    }

    /// Where `start` has got to by the end.
    pub fn reached(&self, start: f64) -> Result<f64, ModelError> {
        Ok(self.solve(start, &[0.0, self.end()])?.amounts[1])
    }
}
