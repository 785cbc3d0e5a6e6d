//! A system's amounts over a span of time: at given times, or wherever a drawing needs a point.

use super::{
    course::{Breakdown, Course, Direction},
    equations::System,
};
use crate::maths::{
    flow::{Vector, vector},
    max_abs,
};
use serde::{Deserialize, Serialize};

/// For numbers that are reported, and for lines that are drawn.
const FINE_TOLERANCE: f64 = 1e-10;
const DRAWING_TOLERANCE: f64 = 1e-8;
/// A tenth of a second or so.
const MOST_STEPS_DRAWN: u64 = 100_000;
/// A drawing has this many points or more in each step, and over its whole time.
const POINTS_IN_A_STEP: f64 = 3.0;
const POINTS_IN_ALL: f64 = 400.0;
const MOST_POINTS: usize = 3000;
/// At first a point is left out if it is within this share of the picture from the last that was kept.
const FINEST_DETAIL: f64 = 0.003;

/// The least and the most of each amount.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct Range {
    pub low: Vector,
    pub high: Vector,
}

impl Range {
    pub fn at(point: Vector) -> Self {
        Self {
            low: point,
            high: point,
        }
    }

    pub fn take_in(&mut self, point: &Vector) {
        self.low = vector(|i| self.low[i].min(point[i]));
        self.high = vector(|i| self.high[i].max(point[i]));
    }

    pub fn holds(&self, point: &Vector) -> bool {
        (0..3).all(|i| (self.low[i]..=self.high[i]).contains(&point[i]))
    }

    pub fn widths(&self) -> Vector {
        vector(|i| self.high[i] - self.low[i])
    }

    pub fn middle(&self) -> Vector {
        vector(|i| 0.5 * (self.high[i] + self.low[i]))
    }

    /// The furthest that each is from zero.
    pub fn sizes(&self) -> Vector {
        vector(|i| max_abs([self.low[i], self.high[i]]))
    }
}

#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
pub struct Solution {
    pub times: Vec<f64>,
    /// One for each of the times.
    pub amounts: Vec<Vector>,
    /// Why it stops short, if it does.
    pub breakdown: Option<Breakdown>,
}

impl Solution {
    /// At those of the increasing `times`, from 0, that it reaches in so many steps.
    pub fn at_times(system: &System, start: &Vector, times: &[f64], most_steps: u64) -> Self {
        let mut course = Course::new(
            system,
            start,
            Direction::Forward,
            FINE_TOLERANCE,
            most_steps,
        );
        let end = times.last().copied().unwrap_or_default();
        let mut solution = Self::default();
        for &time in times.iter().take_while(|&&time| time <= 0.0) {
            solution.push(time, *start);
        }
        while solution.times.len() < times.len() {
            let span = match course.step(end) {
                Ok(span) => span,
                Err(breakdown) => return solution.ending_in(Some(breakdown)),
            };
            while let Some(&time) = times.get(solution.times.len())
                && time <= course.time()
            {
                let share = (time - span.from) / span.length;
                solution.push(time, course.amounts_within(&span, share));
            }
        }
        solution.ending_in(course.overflow)
    }

    /// With points wherever it changes, so that no spike is missed however short it is.
    pub fn drawn(system: &System, start: &Vector, end: f64) -> Self {
        let mut course = Course::new(
            system,
            start,
            Direction::Forward,
            DRAWING_TOLERANCE,
            MOST_STEPS_DRAWN,
        );
        let mut solution = Self::default();
        solution.push(0.0, *start);
        while course.time() < end {
            let span = match course.step(end) {
                Ok(span) => span,
                Err(breakdown) => return solution.ending_in(Some(breakdown)).thinned(),
            };
            let points = POINTS_IN_A_STEP
                .max(POINTS_IN_ALL * span.length / end)
                .ceil();
            for point in 1..=points as usize {
                let share = point as f64 / points;
                solution.push(span.time(share), course.amounts_within(&span, share));
            }
        }
        solution.ending_in(course.overflow).thinned()
    }

    fn push(&mut self, time: f64, amounts: Vector) {
        self.times.push(time);
        self.amounts.push(amounts);
    }

    fn ending_in(mut self, breakdown: Option<Breakdown>) -> Self {
        let end = breakdown.map_or(f64::INFINITY, Breakdown::time);
        let reached = self.times.partition_point(|&time| time <= end);
        self.times.truncate(reached);
        self.amounts.truncate(reached);
        self.breakdown = breakdown;
        self
    }

    pub fn range(&self) -> Range {
        self.range_from(0.0)
    }

    /// From `time` on, or else at its end.
    pub fn range_from(&self, time: f64) -> Range {
        let mut range = Range::at(self.amounts.last().copied().unwrap_or_default());
        let first = self.times.partition_point(|&earlier| earlier < time);
        for amounts in &self.amounts[first..] {
            range.take_in(amounts);
        }
        range
    }

    /// Peaks and troughs are always kept, so its range stays as it was.
    fn thinned(mut self) -> Self {
        let widths = self.range().widths();
        let duration = self.times.last().copied().unwrap_or_default();
        let mut detail = FINEST_DETAIL;
        while self.times.len() > MOST_POINTS && detail < 2.0 {
            let mut kept = Self {
                breakdown: self.breakdown,
                ..Self::default()
            };
            for (place, (&time, amounts)) in self.times.iter().zip(&self.amounts).enumerate() {
                let is_far = kept.amounts.last().is_none_or(|last| {
                    let waited = (time - kept.times[kept.times.len() - 1]) / duration;
                    waited > FINEST_DETAIL
                        || max_abs(vector(|i| (amounts[i] - last[i]) / widths[i])) > detail
                });
                if is_far || self.turns_at(place) {
                    kept.push(time, *amounts);
                }
            }
            self = kept;
            detail *= 2.0;
        }
        self
    }

    fn turns_at(&self, place: usize) -> bool {
        let Some([before, here, after]) = self.amounts.get(place.wrapping_sub(1)..place + 2) else {
            return true;
        };
        (0..3).any(|i| (here[i] - before[i]) * (after[i] - here[i]) < 0.0)
    }
}
