//! The rates of a birth–death chain over a stretch of counts. A path that leaves the stretch is lost.

use super::FEW_EVENTS;
use crate::analysis::fit::stochastic::dynamics::Dynamics;

/// No count is left faster than this many times between two observations. One that is left at once then costs
/// no more than one that is left very soon.
const MOST_JUMPS: f64 = 8.0 * FEW_EVENTS;

/// The unit of time is the time between two observations. State 1 is the lowest count. Both lists have a dead state
/// at each end, so that no state needs a special case.
pub struct Chain {
    lowest: f64,
    pub births: Vec<f64>,
    pub deaths: Vec<f64>,
}

impl Chain {
    /// From one whole count to another.
    pub fn new(dynamics: &Dynamics, lowest: f64, highest: f64, time: f64) -> Self {
        let counts = (highest - lowest) as usize + 1;
        let mut births = vec![0.0; counts + 2];
        let mut deaths = vec![0.0; counts + 2];
        for state in 1..=counts {
            let count = lowest + state as f64 - 1.0;
            if count > 0.0 {
                let each = dynamics.rates(count);
                let exposure = (count * time).min(MOST_JUMPS / (each.birth + each.death));
                births[state] = each.birth * exposure;
                deaths[state] = each.death * exposure;
            }
        }
        Self {
            lowest,
            births,
            deaths,
        }
    }

    pub fn counts(&self) -> usize {
        self.births.len() - 2
    }

    pub fn state_of(&self, count: f64) -> usize {
        (count - self.lowest) as usize + 1
    }

    /// A shorter stretch of the same chain.
    pub fn part(&self, lowest: f64, highest: f64) -> Self {
        let states = self.state_of(lowest)..=self.state_of(highest);
        let with_dead_ends = |rates: &[f64]| [&[0.0], &rates[states.clone()], &[0.0]].concat();
        Self {
            lowest,
            births: with_dead_ends(&self.births),
            deaths: with_dead_ends(&self.deaths),
        }
    }
}
