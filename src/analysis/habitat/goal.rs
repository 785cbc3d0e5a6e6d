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

    /// From the numbers of agents at one time.
    pub fn is_met(self, count: f64, on_far_side: f64) -> bool {
        match self.question {
            Question::Crossing => on_far_side >= self.enough,
            Question::Release | Question::Reserve => count >= self.enough,
        }
    }
}

/// How a set of runs stand at the horizon.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Serialize)]
pub struct Outcomes {
    pub runs: usize,
    /// Those that meet the goal.
    pub succeeded: usize,
    /// Those with any agent left, whether or not they met the goal.
    pub alive: usize,
}

impl Outcomes {
    /// Those that are alive, but short of the goal.
    pub fn undecided(&self) -> usize {
        self.alive - self.succeeded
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
            sum.alive += part.alive;
        }
        sum
    }
}
