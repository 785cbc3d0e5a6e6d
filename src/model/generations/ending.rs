//! What a map does with one start in the end. The orbit is followed until it is caught by a cycle, leaves the numbers
//! that a population can be, or has gone on long enough to measure its Lyapunov exponent.
//!
//! That exponent is the mean of ln |F′(N)| along the orbit. Nearby starts part by a factor of e to that power at each
//! step, so it is positive in chaos (May 1976).

use super::{Cycle, FixedPoints, LARGEST_AMOUNT, Map};
use crate::{
    maths::{Interval, evenly},
    model::Stability,
};
use serde::{Deserialize, Serialize};

/// An orbit is followed for at least this many steps before it is called chaotic. The first tenth is left out.
const FEWEST_STEPS: usize = 100_000;
/// A cycle is looked for after this many steps, and after each doubling of them.
const FIRST_LOOK: usize = 64;
const LONGEST_PERIOD: usize = 1024;
/// The share of its size within which an orbit is caught by a cycle: on the way, and when the steps have run out.
const CAUGHT: f64 = 1e-8;
const NEARLY_CAUGHT: f64 = 0.02;
/// An exponent below this is too near zero to be told from slow settling.
const LEAST_CHAOS: f64 = 0.003;
/// An amount below this is as good as zero, and so is a slope.
const LEAST: f64 = 1e-300;
/// Once errors have grown by e to this power, the last digit of the start decides the orbit.
const LOST_DIGITS: f64 = 30.0;

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub enum Ending {
    /// It goes round these amounts, of which a fixed point has one. It can only land on an unstable cycle exactly.
    Repeats {
        amounts: Vec<f64>,
        is_stable: bool,
    },
    Chaotic(Interval),
    /// It is chaotic for as long as it was followed, but its highest peaks lead to extinction.
    ChaoticUntilCrash(Interval),
    /// It was chaotic until rounding put it on an unstable cycle, at about this step.
    LostToRounding(usize),
    /// It tends to zero.
    DiesOut,
    /// It falls to zero at this step, or too near zero for a float.
    Vanishes(usize),
    GoesNegative {
        step: usize,
        value: f64,
    },
    /// With the step at which it passes [`LARGEST_AMOUNT`], if it was followed that far.
    GrowsWithoutLimit(Option<usize>),
    /// The formula gives no number for this step.
    HasNoValue(usize),
    Unknown(Interval),
}

pub struct Orbit {
    pub ending: Ending,
    /// `None` where the orbit leaves all bounds.
    pub lyapunov: Option<f64>,
    /// Every generation that was followed, from the start.
    pub followed: Vec<f64>,
}

impl Ending {
    pub fn is_extinction(&self) -> bool {
        matches!(
            self,
            Self::DiesOut | Self::Vanishes(_) | Self::GoesNegative { .. }
        )
    }

    /// An empty population repeats at every step.
    pub fn period(&self) -> Option<usize> {
        match self {
            Self::Repeats { amounts, .. } => Some(amounts.len()),
            _ => self.is_extinction().then_some(1),
        }
    }
}

fn log_size(slope: f64) -> f64 {
    libm::log(slope.abs().max(LEAST))
}

impl Orbit {
    /// It is followed for at least so many `steps`, unless its ending is sure before then.
    pub fn of(map: &Map, fixed: &FixedPoints, start: f64, steps: usize) -> Self {
        let mut orbit = Self {
            ending: Ending::DiesOut,
            lyapunov: None,
            followed: vec![start],
        };
        orbit.ending = orbit
            .follow(map, steps.max(FEWEST_STEPS))
            .unwrap_or_else(|| orbit.judge_unfinished(map, fixed));
        orbit.lyapunov = match &orbit.ending {
            Ending::Repeats { amounts, .. } => Some(mean_log_slope(map, amounts)),
            Ending::GoesNegative { .. } => Some(log_size(0.0)),
            Ending::DiesOut | Ending::Vanishes(_) => Some(log_size(map.slope(0.0))),
            Ending::GrowsWithoutLimit(_) | Ending::HasNoValue(_) => None,
            &Ending::LostToRounding(step) => Some(mean_log_slope(map, &orbit.followed[..step])),
            Ending::Chaotic(_) | Ending::ChaoticUntilCrash(_) | Ending::Unknown(_) => {
                orbit.lyapunov
            }
        };
        orbit
    }

    /// The first step by which errors have grown so far that rounding decides the orbit.
    pub fn step_lost_to_rounding(&self, map: &Map) -> Option<usize> {
        let mut growth = 0.0;
        self.followed.windows(2).position(|pair| {
            // The error is relative, and each step adds one of its own.
            growth =
                (growth + log_size(map.slope(pair[0]) * pair[0] / pair[1].max(LEAST))).max(0.0);
            growth > LOST_DIGITS && pair[1] > 0.0
        })
    }

    /// `None` if nothing is sure after so many `steps`.
    fn follow(&mut self, map: &Map, steps: usize) -> Option<Ending> {
        for step in 1..=steps {
            let amount = self.followed[step - 1];
            let next = map.next(amount);
            if next.is_nan() {
                return Some(Ending::HasNoValue(step));
            }
            if next > LARGEST_AMOUNT {
                return Some(Ending::GrowsWithoutLimit(Some(step)));
            }
            self.followed.push(next.max(0.0));
            if next < 0.0 && amount > 0.0 {
                return Some(Ending::GoesNegative { step, value: next });
            }
            let has_newcomers = || next >= 0.0 && map.next(0.0) > 0.0;
            if next < LEAST && !has_newcomers() {
                return Some(self.ending_at_zero(map, step));
            }
            if step >= FIRST_LOOK
                && step.is_power_of_two()
                && let Some(ending) = self.repetition(map, CAUGHT)
            {
                return Some(ending);
            }
        }
        None
    }

    fn ending_at_zero(&self, map: &Map, step: usize) -> Ending {
        let before = self.followed[step - 1];
        let is_sudden = before > LARGEST_AMOUNT.recip().sqrt().sqrt();
        // As on the tent map, which uses up one binary digit of the start at each step.
        let is_by_rounding = map.slope(0.0) > 1.0 && map.slope(before).abs() > 1.0;
        match self.step_lost_to_rounding(map) {
            Some(lost) if is_by_rounding => Ending::LostToRounding(lost),
            _ if is_sudden && map.slope(0.0) >= 1.0 => Ending::Vanishes(step),
            _ => Ending::DiesOut,
        }
    }

    /// The shortest cycle that the orbit is on, or is closing in on from within this `nearness`.
    fn repetition(&self, map: &Map, nearness: f64) -> Option<Ending> {
        let steps = self.followed.len() - 1;
        let back = |by: usize| self.followed[steps - by];
        let last = back(0);
        for period in 1..=LONGEST_PERIOD.min(steps / 8) {
            if (back(period) - last).abs() > 2.0 * nearness * last {
                continue;
            }
            if let Some(cycle) = Cycle::near(map, last, period)
                && cycle.multiplier.abs() <= 1.0 + CAUGHT
            {
                let distance = |turns: usize| (back(turns * period) - cycle.at).abs() / cycle.at;
                let is_closing_in = distance(0) < distance(2) && distance(2) < distance(8);
                if distance(0) <= CAUGHT || (distance(0) <= nearness && is_closing_in) {
                    return Some(Ending::Repeats {
                        amounts: cycle.amounts(map),
                        is_stable: true,
                    });
                }
            }
            if back(period) == last {
                let is_stable = map.repeated(last, period).slope.abs() <= 1.0;
                let mut before = self.followed.iter();
                let arrival = before.position(|&amount| amount == last).unwrap_or(0);
                return Some(match self.step_lost_to_rounding(map) {
                    Some(lost) if !is_stable && lost < arrival => Ending::LostToRounding(lost),
                    _ => Ending::Repeats {
                        amounts: self.followed[steps + 1 - period..].to_vec(),
                        is_stable,
                    },
                });
            }
        }
        None
    }

    /// Also measures the exponent.
    fn judge_unfinished(&mut self, map: &Map, fixed: &FixedPoints) -> Ending {
        let late = &self.followed[self.followed.len() / 10..];
        let range = Interval::around(late.iter().copied());
        let lyapunov = mean_log_slope(map, late);
        self.lyapunov = Some(lyapunov);

        let rises = late.is_sorted();
        if rises || late.iter().rev().is_sorted() {
            let ending = creeping(map, fixed, late[late.len() - 1], rises);
            return ending.unwrap_or(Ending::Unknown(range));
        }
        if lyapunov < LEAST_CHAOS {
            let ending = self.repetition(map, NEARLY_CAUGHT);
            return ending.unwrap_or(Ending::Unknown(range));
        }
        if peak_is_fatal(map, fixed, range) {
            Ending::ChaoticUntilCrash(range)
        } else {
            Ending::Chaotic(range)
        }
    }
}

fn mean_log_slope(map: &Map, amounts: &[f64]) -> f64 {
    let logs = amounts.iter().map(|&amount| log_size(map.slope(amount)));
    logs.sum::<f64>() / amounts.len() as f64
}

/// Where an orbit goes that still creeps one way from `amount`: to the next fixed point, unless it could leap that.
fn creeping(map: &Map, fixed: &FixedPoints, amount: f64, rises: bool) -> Option<Ending> {
    const CHECKS: usize = 50;
    let mut points = fixed.points.iter();
    let next = match rises {
        true => points.find(|point| point.at >= amount),
        false => points.rfind(|point| point.at <= amount && point.at > 0.0),
    };
    let Some(point) = next else {
        return match rises {
            true => fixed
                .limit
                .is_none()
                .then_some(Ending::GrowsWithoutLimit(None)),
            false => Some(Ending::DiesOut),
        };
    };
    let cannot_leap =
        evenly(amount, point.at, CHECKS).all(|on_the_way| map.slope(on_the_way) >= 0.0);
    (cannot_leap && point.stability != Stability::Unstable).then(|| Ending::Repeats {
        amounts: vec![point.at],
        is_stable: true,
    })
}

/// Chaos comes as near as one likes to the highest peak in its `range`, so it is doomed if that peak is.
fn peak_is_fatal(map: &Map, fixed: &FixedPoints, range: Interval) -> bool {
    const STEPS: usize = 4;
    let least_safe = fixed.threshold.unwrap_or(0.0);
    let mut amount = map.most_fertile(range);
    (0..STEPS).any(|_| {
        amount = map.next(amount);
        amount < least_safe
    })
}
