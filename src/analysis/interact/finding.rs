//! What the equations say of one start: the facts behind Interact's headline.

use super::{
    fate::{Cycle, Effort, Fate},
    situation::Situation,
};
use crate::{
    maths::flow::{Vector, vector},
    model::system::{Breakdown, Course, Direction, Equilibria, Kind, Range, Solution, System},
};
use serde::{Deserialize, Serialize};

/// A solution has arrived if it is within this share of its sizes from where it ends up.
const ARRIVED: f64 = 0.05;
/// To see whether a cycle attracts, a start is made this share of the way from it to its middle.
const NUDGE: f64 = 0.1;
/// If that start is still on a cycle whose range differs by this share, nothing has drawn it back.
const STILL_APART: f64 = 0.005;
/// A species that may be coming back is tried at this share of its start.
const RETURNING: f64 = 1e-3;
/// It dwindles if it falls by that share again, in so many steps of this tolerance.
const DWINDLING_STEPS: u64 = 3000;
const DWINDLING_TOLERANCE: f64 = 1e-8;
/// An amount is negative once it is this share of its start below zero.
const BELOW_ZERO: f64 = 1e-6;

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub enum Outcome {
    Settles {
        at: Vector,
        /// A nudge to the species that are there would take it away.
        is_precarious: bool,
    },
    Cycles {
        period: f64,
        range: Range,
        /// Each start has a cycle of its own, and none attracts another.
        is_neutral: bool,
    },
    Widens,
    Irregular,
    Unbounded(usize),
    Breaks(Breakdown),
    Unknown,
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct SystemFinding {
    /// In the end.
    pub outcome: Outcome,
    /// The solution shows that outcome by the time `end`.
    pub has_arrived: bool,
    pub end: f64,
    /// Why the solution does not reach that time, if it does not.
    pub stops_short: Option<Breakdown>,
    /// The species that are there at the start and are lost in the end.
    pub lost: Vec<usize>,
    /// Those that are absent throughout.
    pub absent: Vec<usize>,
    /// Amounts may be negative, so they need not be populations.
    pub is_signed: bool,
    /// The first species to fall below zero on the chart, and when.
    pub goes_negative: Option<(usize, f64)>,
    /// The stable equilibria that other starts lead to.
    pub elsewhere: Vec<Vector>,
    pub has_line: bool,
}

impl SystemFinding {
    pub fn of(situation: &Situation) -> Self {
        let Situation {
            system,
            equilibria,
            start,
            solution,
            ..
        } = situation;
        let outcome = outcome(situation);
        let highest = match outcome {
            Outcome::Settles { at, .. } => at,
            Outcome::Cycles { range, .. } => range.sizes(),
            _ => [1.0; 3],
        };
        let is_signed = situation.is_signed();
        let vanishing = (0..system.size()).filter(|&i| highest[i] == 0.0 && !is_signed);
        let (absent, lost) = vanishing.partition(|&i| solution.range().high[i] == 0.0);
        let stable = equilibria
            .points
            .iter()
            .filter(|point| point.kind.is_stable());
        Self {
            outcome,
            has_arrived: has_arrived(outcome, situation),
            end: situation.end,
            stops_short: solution.breakdown,
            lost,
            absent,
            is_signed,
            goes_negative: first_below_zero(solution, start),
            elsewhere: stable
                .map(|point| point.at)
                .filter(|&at| situation.fate != Fate::Rests(at))
                .collect(),
            has_line: equilibria.has_line,
        }
    }

    pub fn period(&self) -> Option<f64> {
        match self.outcome {
            Outcome::Cycles { period, .. } => Some(period),
            _ => None,
        }
    }
}

fn outcome(situation: &Situation) -> Outcome {
    let Situation {
        system, equilibria, ..
    } = situation;
    match situation.fate {
        Fate::Rests(at) if may_come_back(situation, &at) => Outcome::Unknown,
        Fate::Rests(at) => Outcome::Settles {
            at,
            is_precarious: is_precarious(situation, &at),
        },
        Fate::Cycles(cycle) => Outcome::Cycles {
            period: cycle.period,
            range: cycle.orbit(system).range(),
            is_neutral: cycle.is_neutral(system, equilibria),
        },
        Fate::Widens => Outcome::Widens,
        Fate::Irregular => Outcome::Irregular,
        Fate::Unbounded(species) => Outcome::Unbounded(species),
        Fate::Breaks(breakdown) => Outcome::Breaks(breakdown),
        Fate::Unknown => Outcome::Unknown,
    }
}

impl Cycle {
    /// Once round.
    pub fn orbit(&self, system: &System) -> Solution {
        Solution::drawn(system, &self.through, self.period)
    }

    pub(super) fn is_neutral(&self, system: &System, equilibria: &Equilibria) -> bool {
        let middle = self.range.middle();
        let nudged = vector(|i| self.through[i] + NUDGE * (middle[i] - self.through[i]));
        let Some(other) = Fate::of(system, equilibria, &nudged, Effort::FINE).cycle() else {
            return false;
        };
        let widths = self.orbit(system).range().widths();
        let other_widths = other.orbit(system).range().widths();
        (0..3).any(|i| (widths[i] - other_widths[i]).abs() > STILL_APART * widths[i])
    }
}

/// At a degenerate equilibrium, a species that seems lost may be growing too slowly to see. It would then recover from
/// a small amount.
fn may_come_back(situation: &Situation, at: &Vector) -> bool {
    let Situation {
        system,
        equilibria,
        start,
        ..
    } = situation;
    let is_lost = |i: usize| at[i] == 0.0 && start[i] > 0.0 && system.stays_absent(i);
    let is_degenerate = equilibria
        .points
        .iter()
        .any(|point| point.at == *at && point.kind == Kind::Degenerate);
    if !is_degenerate || at.iter().all(|&amount| amount == 0.0) {
        return false;
    }
    (0..3).filter(|&lost| is_lost(lost)).any(|lost| {
        let mut returned = *at;
        returned[lost] = RETURNING * start[lost];
        match Fate::of(system, equilibria, &returned, Effort::FINE) {
            // From so little, a slow decline may be lost to rounding before it counts as rest.
            Fate::Unknown => !dwindles(system, &returned, lost),
            fate => fate != situation.fate,
        }
    })
}

fn dwindles(system: &System, start: &Vector, species: usize) -> bool {
    let mut course = Course::new(
        system,
        start,
        Direction::Forward,
        DWINDLING_TOLERANCE,
        DWINDLING_STEPS,
    );
    while course.step(f64::MAX).is_ok() {}
    course.amounts()[species] < RETURNING * start[species]
}

/// An equilibrium is not precarious for being open to a species that is absent from the start.
fn is_precarious(situation: &Situation, at: &Vector) -> bool {
    let Situation {
        system,
        equilibria,
        start,
        ..
    } = situation;
    let Some(point) = equilibria.points.iter().find(|point| point.at == *at) else {
        return false;
    };
    let is_absent = |i: usize| start[i] == 0.0 && system.stays_absent(i);
    let open_to = (0..system.size()).filter(|&i| is_absent(i) && point.jacobian[i][i] > 0.0);
    let growing = point.eigenvalues.iter().filter(|value| value.real > 0.0);
    !matches!(point.kind, Kind::Centre | Kind::Degenerate) && growing.count() > open_to.count()
}

fn has_arrived(outcome: Outcome, situation: &Situation) -> bool {
    let Situation { solution, end, .. } = situation;
    let is_near = |one: &Vector, other: &Vector, sizes: Vector| {
        (0..3).all(|i| (one[i] - other[i]).abs() <= ARRIVED * sizes[i])
    };
    let sizes = solution.range().sizes();
    match outcome {
        Outcome::Settles { at, .. } => {
            let last = solution.range_from(0.9 * end);
            is_near(&last.low, &at, sizes) && is_near(&last.high, &at, sizes)
        }
        Outcome::Cycles {
            is_neutral: true, ..
        } => true,
        Outcome::Cycles { period, range, .. } => {
            let last = solution.range_from(end - period);
            is_near(&last.low, &range.low, sizes) && is_near(&last.high, &range.high, sizes)
        }
        Outcome::Breaks(breakdown) => breakdown.time() <= *end,
        _ => true,
    }
}

fn first_below_zero(solution: &Solution, start: &Vector) -> Option<(usize, f64)> {
    for (place, amounts) in solution.amounts.iter().enumerate().skip(1) {
        let is_below = |&i: &usize| start[i] > 0.0 && amounts[i] < -BELOW_ZERO * start[i];
        if let Some(species) = (0..3).find(is_below) {
            let before = solution.amounts[place - 1][species].max(0.0);
            let share = before / (before - amounts[species]);
            let [earlier, later] = [solution.times[place - 1], solution.times[place]];
            return Some((species, earlier + share * (later - earlier)));
        }
    }
    None
}
