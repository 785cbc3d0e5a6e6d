//! The chance of a transition by uniformisation (Jensen 1953). It only adds, so it is accurate however small the
//! chance, but its cost grows with the number of events.
//!
//! Let every count jump at the rate of the fastest, with jumps that go nowhere to make up the difference. The number
//! of jumps j is then Poisson, with a mean Λ, so that
//!
//! P = Σ e^(−Λ) Λʲ/j! × the chance of being at the second count after j jumps.

use super::chain::Chain;

/// A chain with no events still has this mean number of jumps, so that it can be divided by.
const FEWEST_JUMPS: f64 = 1e-9;
/// The Poisson sum goes this many standard deviations beyond its mean, and this many jumps more.
const TAIL_DEVIATIONS: f64 = 7.0;
const TAIL_JUMPS: usize = 12;
/// This floor keeps subnormal numbers, which are slow, out of the far states.
const LEAST_PROBABILITY: f64 = 1e-250;

pub fn chance(chain: &Chain, from: f64, to: f64) -> f64 {
    let jumps = JumpChain::new(chain);
    let mean = jumps.mean;
    let likely = mean.max((to - from).abs()) + TAIL_DEVIATIONS * mean.sqrt();

    // The chance of each state after the jumps so far.
    let mut law = vec![LEAST_PROBABILITY; chain.counts() + 2];
    law[chain.state_of(from)] = 1.0;
    let mut next_law = vec![0.0; law.len()];
    let target = chain.state_of(to);
    let mut chance = 0.0;
    for poisson in poisson_chances(mean, likely as usize + TAIL_JUMPS - 1) {
        chance += poisson * law[target];
        jumps.jump(&law, &mut next_law);
        std::mem::swap(&mut law, &mut next_law);
    }
    chance
}

/// Of 0, 1, 2 and so on, as far as `count` of them. They are found outwards from the largest, which cannot underflow.
fn poisson_chances(mean: f64, count: usize) -> Vec<f64> {
    let mode = mean.floor();
    let mut chances = vec![0.0; count];
    chances[mode as usize] = (mode * mean.ln() - mean - libm::lgamma(mode + 1.0)).exp();
    for j in mode as usize + 1..count {
        chances[j] = chances[j - 1] * (mean / j as f64);
    }
    for j in (0..mode as usize).rev() {
        if chances[j + 1] > LEAST_PROBABILITY {
            chances[j] = chances[j + 1] * ((j + 1) as f64 / mean);
        }
    }
    chances
}

/// The chances that a jump from each state is a birth, goes nowhere, or is a death.
struct JumpChain {
    up: Vec<f64>,
    stay: Vec<f64>,
    down: Vec<f64>,
    /// Λ
    mean: f64,
}

impl JumpChain {
    fn new(chain: &Chain) -> Self {
        let events = chain.births.iter().zip(&chain.deaths);
        let events = events.map(|(births, deaths)| births + deaths);
        let mean = events.clone().fold(FEWEST_JUMPS, f64::max);
        Self {
            up: chain.births.iter().map(|rate| rate / mean).collect(),
            stay: events.map(|rate| 1.0 - rate / mean).collect(),
            down: chain.deaths.iter().map(|rate| rate / mean).collect(),
            mean,
        }
    }

    /// A state is reached by a birth from the one below, by staying, or by a death from the one above.
    /// The lists are sliced to one length and shifted, so that place `i` of each bears on state `i + 1`.
    #[inline(always)]
    fn jump(&self, law: &[f64], next_law: &mut [f64]) {
        let counts = law.len() - 2;
        let below = &law[..counts];
        let here = &law[1..=counts];
        let above = &law[2..counts + 2];
        let up = &self.up[..counts];
        let stay = &self.stay[1..=counts];
        let down = &self.down[2..counts + 2];
        let next = &mut next_law[1..=counts];
        for i in 0..counts {
            next[i] = below[i] * up[i] + here[i] * stay[i] + above[i] * down[i] + LEAST_PROBABILITY;
        }
    }
}
