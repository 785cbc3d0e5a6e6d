//! Watches a solution step by step for the signs of its [`Fate`].

mod rest;
mod swings;

use super::{Effort, Fate, peaks::Peaks};
use crate::{
    maths::flow::{Vector, vector},
    model::system::{Breakdown, Course, Direction, Equilibria, Face, Range, System, UNBOUNDED},
};
use rest::Window;

/// Swings are irregular if this many have come with no repeat.
const MANY_SWINGS: usize = 40;

/// A solution, and what has been seen of it.
pub struct Watch<'a> {
    system: &'a System,
    equilibria: &'a Equilibria,
    effort: Effort,
    is_forward: bool,
    course: Course<'a>,
    /// The furthest from zero that each amount has been.
    sizes: Vector,
    window: Window,
    /// For each species.
    peaks: [Peaks; 3],
    since_peak: [Range; 3],
    widest_swing: f64,
    longest_leap: f64,
    /// The amounts over the swing before the last leap.
    leapt_from: Option<Range>,
}

impl<'a> Watch<'a> {
    /// A slow drift of the peaks is leapt over, by at most the share `longest_leap` of a swing at a time.
    pub fn new(
        system: &'a System,
        equilibria: &'a Equilibria,
        start: &Vector,
        direction: Direction,
        effort: Effort,
        longest_leap: f64,
    ) -> Self {
        let most_steps = effort.spells * effort.steps_in_a_spell;
        let course = Course::new(system, start, direction, effort.tolerance, most_steps);
        let state = course.stepper.state;
        Self {
            system,
            equilibria,
            effort,
            is_forward: direction == Direction::Forward,
            course,
            sizes: start.map(f64::abs),
            window: Window::from(0.0, state),
            peaks: Default::default(),
            since_peak: [Range::at(state); 3],
            widest_swing: 0.0,
            longest_leap,
            leapt_from: None,
        }
    }

    pub fn follow(&mut self) -> Fate {
        loop {
            if let Some(fate) = self.step() {
                return self.runaway_behind(fate).map_or(fate, Fate::Unbounded);
            }
            let is_spell_over = self
                .course
                .stepper
                .steps
                .is_multiple_of(self.effort.steps_in_a_spell);
            if is_spell_over && !self.is_drifting() {
                return self.at_the_end(Breakdown::TooIntricate {
                    time: self.course.time(),
                });
            }
        }
    }

    /// The species that has no limit, if it has stopped only because its rate is lost to rounding.
    fn runaway_behind(&self, fate: Fate) -> Option<usize> {
        let species = self.unbounded()?;
        let at = match fate {
            Fate::Rests(at) => at,
            Fate::Cycles(cycle) => cycle.range.low,
            _ => return None,
        };
        let points = &self.equilibria.points;
        let is_swamped = |at: &Vector| Face::of(self.system, at).is_swamped(self.system, at);
        let has_distant_equilibrium = points.iter().any(|point| is_swamped(&point.at));
        (is_swamped(&at) && !has_distant_equilibrium).then_some(species)
    }

    fn is_drifting(&self) -> bool {
        let has_just_leapt =
            self.leapt_from.is_some() && self.peaks.iter().all(|peaks| peaks.count() < MANY_SWINGS);
        has_just_leapt || self.peaks.iter().any(Peaks::are_drifting)
    }

    /// Whether the swings stopped straight after a leap, for a `fate` that is outside them.
    pub fn has_leapt_clear(&self, fate: Fate) -> bool {
        let Some(swing) = self.leapt_from else {
            return false;
        };
        let is_outside = match fate {
            Fate::Rests(at) => !swing.holds(&at),
            _ => matches!(fate, Fate::Unbounded(_) | Fate::Breaks(_)),
        };
        is_outside && self.peaks.iter().all(|peaks| peaks.count() < 3)
    }

    fn step(&mut self) -> Option<Fate> {
        let rates_before = self.course.stepper.rates;
        let span = match self.course.step(f64::MAX) {
            Ok(span) => span,
            Err(breakdown) => return Some(self.at_the_end(breakdown)),
        };
        let amounts = self.course.amounts();
        let state = self.course.stepper.state;
        self.sizes = vector(|i| self.sizes[i].max(amounts[i].abs()));
        self.window.range.take_in(&state);
        if let Some(at) = self.stable_point_near(&amounts).or_else(|| self.rest()) {
            return Some(Fate::Rests(at));
        }
        for (species, rate_before) in rates_before.into_iter().enumerate() {
            self.since_peak[species].take_in(&state);
            let has_turned = rate_before > 0.0 && self.course.stepper.rates[species] <= 0.0;
            if has_turned && !self.is_wavering(species) {
                self.add_peak(species, &span);
                if let Some(fate) = self.judge_peaks(species) {
                    return Some(fate);
                }
                if self.peaks[species].count() == 0 {
                    // It has leapt, and this step is no longer part of the solution.
                    break;
                }
            }
        }
        None
    }

    fn unbounded(&self) -> Option<usize> {
        (0..3).find(|&i| self.sizes[i] > UNBOUNDED * self.system.scale[i])
    }

    fn at_the_end(&self, breakdown: Breakdown) -> Fate {
        let is_swinging = |peaks: &Peaks| peaks.count() > MANY_SWINGS && !self.is_drifting();
        match (breakdown, self.unbounded()) {
            (Breakdown::Overflows { species, .. }, _)
            | (Breakdown::TooIntricate { .. }, Some(species)) => Fate::Unbounded(species),
            (Breakdown::TooIntricate { .. }, _) if self.peaks.iter().any(is_swinging) => {
                Fate::Irregular
            }
            (Breakdown::TooIntricate { .. }, _) if self.has_sunk_far_deeper() => Fate::Widens,
            (Breakdown::TooIntricate { .. }, _) => Fate::Unknown,
            _ => Fate::Breaks(breakdown),
        }
    }

    fn in_amounts(&self, range: &Range) -> Range {
        let flow = &self.course.stepper.flow;
        Range {
            low: flow.amounts(&range.low),
            high: flow.amounts(&range.high),
        }
    }
}
