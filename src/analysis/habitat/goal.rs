//! What counts as taking hold. One goal judges both the runs of the lattice and the equation, so that they compare.

use super::{patch::Question, situation::Situation};
use serde::{Deserialize, Serialize};

/// A reserve has lasted if it keeps this share of what it has room for.
const RESERVE_SHARE: f64 = 0.05;
/// A release has spread if it has grown by this share of its start, and by this many times the square root of its
/// start, which is the size of a chance fluctuation.
const GROWTH_SHARE: f64 = 0.1;
const FLUCTUATIONS: f64 = 4.0;
/// One with little room to grow need only hold this share of what it has room for.
const FILLED_SHARE: f64 = 0.8;
/// A crossing must fill this share of what the far side has room for.
const CROSSED_SHARE: f64 = 0.25;
/// A total is still falling if it ends below this share of what it was at nine tenths of the time.
const STILL_FALLING: f64 = 0.995;

/// Whether one run, or the equation, has met the goal by the end.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub enum Outcome {
    Succeeds,
    Fails,
    Undecided,
}

/// What a population must come to by the end.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct Goal {
    question: Question,
    /// In agents: in all, or for a crossing, on the far side.
    enough: f64,
}

impl Goal {
    /// `far_sites` is the number on the far side, and `capacity` is the model's, as a density.
    pub fn new(situation: &Situation, far_sites: usize, capacity: f64) -> Self {
        let question = situation.question;
        if capacity == 0.0 {
            // Where growth is nowhere positive, no population is enough.
            return Self {
                question,
                enough: f64::MAX,
            };
        }
        let start = situation.released as f64;
        let room = capacity * situation.reach as f64;
        let enough = match question {
            Question::Reserve => RESERVE_SHARE * room,
            Question::Release => {
                let clear_growth = (GROWTH_SHARE * start).max(FLUCTUATIONS * start.sqrt());
                (start + clear_growth).min(FILLED_SHARE * room)
            }
            Question::Crossing => CROSSED_SHARE * capacity * far_sites as f64,
        };
        Self {
            question,
            enough: enough.max(1.0),
        }
    }

    /// From the numbers of agents at the end.
    pub fn of_run(self, count: f64, on_far_side: f64) -> Outcome {
        if self.question == Question::Crossing {
            return if on_far_side >= self.enough {
                Outcome::Succeeds
            } else {
                Outcome::Fails
            };
        }
        if count >= self.enough {
            Outcome::Succeeds
        } else if count < 1.0 {
            Outcome::Fails
        } else {
            Outcome::Undecided
        }
    }

    /// The equation never quite dies, so a reserve counts as lasting only once its `totals` have stopped falling.
    pub fn of_equation(self, totals: &[f64], on_far_side: f64) -> Outcome {
        let last = totals[totals.len() - 1];
        let earlier = totals[totals.len() * 9 / 10];
        let is_emptying = self.question == Question::Reserve && last < STILL_FALLING * earlier;
        match self.of_run(last, on_far_side) {
            Outcome::Succeeds if is_emptying => Outcome::Undecided,
            outcome => outcome,
        }
    }
}

/// How a set of runs ended.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Serialize)]
pub struct Outcomes {
    pub runs: usize,
    pub succeeded: usize,
    pub undecided: usize,
    /// Those with any agent left, whether or not they met the goal.
    pub alive: usize,
}

impl Outcomes {
    pub fn failed(&self) -> usize {
        self.runs - self.succeeded - self.undecided
    }

    pub fn success_share(&self) -> f64 {
        self.succeeded as f64 / self.runs as f64
    }

    pub fn survival_share(&self) -> f64 {
        self.alive as f64 / self.runs as f64
    }
}

impl std::iter::Sum for Outcomes {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        let mut sum = Self::default();
        for part in parts {
            sum.runs += part.runs;
            sum.succeeded += part.succeeded;
            sum.undecided += part.undecided;
            sum.alive += part.alive;
        }
        sum
    }
}
