//! How long a chain takes to show what becomes of it in the end.
//!
//! Every finite population that can die out does so at last, so "in the end" cannot mean for ever. It means once the
//! start has played out, and the population has then lived for many generations at the level that it came to.

use super::chain::Chain;

/// A time this many times the mean is reached by at most one population in as many, by Markov's inequality.
const MEANS: f64 = 10.0;
/// A population that lasts so many lifetimes counts as viable.
const GENERATIONS: f64 = 40.0;

impl Chain {
    /// The time by which a population from the state `start` has shown its fate.
    pub fn telling_time(&self, start: usize) -> f64 {
        let top = self.up.len() - 1;
        let below = (1..=start)
            .rfind(|&state| self.is_resting(state))
            .unwrap_or(0);
        let above = (start.max(1)..=top).find(|&state| self.is_resting(state));
        let lifetime = |state: usize| self.count_in(state) / self.down[state];
        let resting_states = above.into_iter().chain((below > 0).then_some(below));
        let longest_lifetime = resting_states
            .map(lifetime)
            .filter(|lifetime| lifetime.is_finite())
            .fold(0.0, f64::max);
        let settling = self.mean_time_to_reach(start, below, above);
        (MEANS * settling).max(GENERATIONS * longest_lifetime)
    }

    /// Whether every state from `start` down has a way down.
    pub fn can_die_out(&self, start: usize) -> bool {
        self.down[1..=start].iter().all(|&rate| rate > 0.0)
    }

    /// Growth stops here, or nothing happens at all.
    fn is_resting(&self, state: usize) -> bool {
        let grows = |state: usize| self.up[state] > self.down[state];
        let is_frozen = self.up[state] == 0.0 && self.down[state] == 0.0;
        is_frozen || (grows(state - 1) && !grows(state))
    }

    /// The mean time T from `start` to the state `below` or, if there is one, the state `above`.
    ///
    /// It solves (up + down) T_k = 1 + up T_(k+1) + down T_(k−1). Going up from `below`, each T_k is written as
    /// `alone` + `onward` × T_(k+1). `back` is 1 − `onward`, and is kept apart so that nothing is subtracted.
    fn mean_time_to_reach(&self, start: usize, below: usize, above: Option<usize>) -> f64 {
        let mut alone = 0.0;
        let mut back = 1.0;
        let mut total = 0.0;
        // The product of `onward` over the states from `start` to the one before this.
        let mut weight = 1.0;
        if start == below {
            return total;
        }
        for state in below + 1..above.unwrap_or(self.up.len()) {
            let leaving = self.up[state] + self.down[state] * back;
            alone = (1.0 + self.down[state] * alone) / leaving;
            back *= self.down[state] / leaving;
            if state >= start {
                total += weight * alone;
                weight *= self.up[state] / leaving;
            }
        }
        total
    }
}

#[test]
fn with_no_level_to_rest_at_it_is_ten_mean_times_to_extinction() {
    let chain = Chain {
        up: vec![0.0, 1.0, 1.5, 2.0, 0.0],
        down: vec![0.0, 2.0, 3.0, 2.5, 4.0],
        spacing: 1.0,
    };
    for start in 1..5 {
        let expected = MEANS * chain.log_mean_time(start).exp();
        crate::testing::assert_close(&[chain.telling_time(start)], &[expected], 1e-12);
    }
}
