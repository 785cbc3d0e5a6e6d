//! A birth–death chain, which steps up or down one state at a time.
//! State 0 is extinction, and the others are evenly spaced counts from 1.

use crate::maths::{max_abs, pause::pause};

/// Probabilities below this are dropped. They mean nothing, and subnormal numbers are slow.
const NEGLIGIBLE: f64 = 1e-200;

/// A step of inverse iteration lasts this many mean waits for the fastest death.
const INVERSE_ITERATION_STEP: f64 = 1e12;
const MOST_INVERSE_ITERATIONS: usize = 300;
/// Inverse iteration stops once no probability changes by this much.
const CONVERGED: f64 = 1e-11;

pub struct Chain {
    /// The rate from each state to the one above it.
    pub up: Vec<f64>,
    /// The rate from each state to the one below it.
    pub down: Vec<f64>,
    /// The difference in count between neighbouring states.
    pub spacing: f64,
}

impl Chain {
    pub fn count_in(&self, state: usize) -> f64 {
        1.0 + (state - 1) as f64 * self.spacing
    }

    pub fn state_of(&self, count: u32) -> usize {
        if count == 0 {
            0
        } else {
            1 + (f64::from(count - 1) / self.spacing).round() as usize
        }
    }

    /// For each state up to `top`, the chance of reaching `top` before state 0.
    ///
    /// From k, the chance of reaching k + 1 before 0 is q_k = up_k / (up_k + down_k (1 − q_(k−1))), and the answer is the
    /// product of these up to the top. Its complement is carried too, so that nothing is subtracted.
    pub fn chances_of_reaching(&self, top: usize) -> Vec<f64> {
        let mut chances = vec![0.0; top + 1];
        let mut never_returns = 1.0;
        for (state, chance) in chances.iter_mut().enumerate().take(top).skip(1) {
            let lost = self.down[state] * never_returns;
            if self.up[state] > 0.0 {
                *chance = self.up[state] / (self.up[state] + lost);
                never_returns = lost / (self.up[state] + lost);
            } else {
                never_returns = 1.0;
            }
        }
        chances[top] = 1.0;
        for state in (1..top).rev() {
            chances[state] *= chances[state + 1];
        }
        chances
    }

    /// The natural logarithm of the mean time from the state `start` to extinction.
    ///
    /// The mean time from state k down to k − 1 is τ_k = (1 + up_k τ_(k+1)) / down_k, and the answer is the sum of τ_k
    /// from 1 to `start`. It can overflow a float, so all of this is done in logarithms.
    pub fn log_mean_time(&self, start: usize) -> f64 {
        // ln τ_k of the state last visited, on the way down from the top.
        let mut log_step_down = f64::NEG_INFINITY;
        let mut log_total = f64::NEG_INFINITY;
        for state in (1..self.up.len()).rev() {
            let log_detour = if self.up[state] > 0.0 {
                self.up[state].ln() + log_step_down
            } else {
                f64::NEG_INFINITY
            };
            log_step_down = log_sum_exp(0.0, log_detour) - self.down[state].ln();
            if state <= start {
                log_total = log_sum_exp(log_total, log_step_down);
            }
        }
        log_total
    }

    /// The distribution over the states of a population that has lasted a long time, if a lone agent can die.
    ///
    /// It is the slowest mode of the chain among the living states, and is found by inverse iteration: very long
    /// backward Euler steps, with the survivors scaled back up to 1 after each.
    pub async fn quasi_stationary(&self) -> Option<Vec<f64>> {
        let can_die_out = self.down[1] > 0.0;
        if !can_die_out {
            return None;
        }
        let fastest_death = max_abs(self.down.iter().copied());
        let resolvent = Resolvent::new(self, INVERSE_ITERATION_STEP / fastest_death);
        let mut distribution = vec![1.0; self.up.len()];
        for _ in 0..MOST_INVERSE_ITERATIONS {
            let previous = distribution.clone();
            resolvent.forward(&mut distribution);
            distribution[0] = 0.0;
            normalise(&mut distribution);
            let changes = distribution
                .iter()
                .zip(previous)
                .map(|(now, before)| now - before);
            if max_abs(changes) < CONVERGED {
                break;
            }
            pause().await;
        }
        Some(distribution)
    }
}

/// The LU factors of the tridiagonal matrix I − hQ, where Q is the chain's generator and h a step in time.
///
/// This is the Thomas algorithm, with the pivot of state k written as s_k + h up_k, where
/// s_k = 1 + h down_k s_(k−1) / pivot_(k−1). That has no subtraction, so the factors stay accurate when h is vast and
/// extinction is very rare.
pub struct Resolvent {
    states: Vec<Factors>,
}

/// One state's row of the factors.
struct Factors {
    /// 1 / pivot
    reciprocal: f64,
    /// h up / pivot
    up: f64,
    /// h down
    down: f64,
}

impl Resolvent {
    pub fn new(chain: &Chain, step: f64) -> Self {
        // `surplus` is s_k, and `surplus_share` is s / pivot of the state below.
        let mut surplus_share = 1.0;
        let states = chain.up.iter().zip(&chain.down).map(|(up, down)| {
            let surplus = 1.0 + step * down * surplus_share;
            let reciprocal = 1.0 / (surplus + step * up);
            surplus_share = surplus * reciprocal;
            Factors {
                reciprocal,
                up: step * up * reciprocal,
                down: step * down,
            }
        });
        Self {
            states: states.collect(),
        }
    }

    /// One backward Euler step of the forward (master) equation, whose `values` are a distribution over the states.
    pub fn forward(&self, values: &mut [f64]) {
        // A sweep up the states and a sweep down. `carried` is the probability that each passes to the next.
        let mut carried = 0.0;
        for (value, factors) in values.iter_mut().zip(&self.states) {
            *value += carried;
            carried = factors.up * *value;
            if carried.abs() < NEGLIGIBLE {
                carried = 0.0;
            }
        }
        carried = 0.0;
        for (value, factors) in values.iter_mut().zip(&self.states).rev() {
            *value = flush_to_zero((*value + carried) * factors.reciprocal);
            carried = factors.down * *value;
        }
    }

    /// One backward Euler step of the backward equation, whose `values` are a function of the starting state.
    pub fn backward(&self, values: &mut [f64]) {
        let mut below = 0.0;
        for (value, factors) in values.iter_mut().zip(&self.states) {
            *value = flush_to_zero((*value + factors.down * below) * factors.reciprocal);
            below = *value;
        }
        let mut above = 0.0;
        for (value, factors) in values.iter_mut().zip(&self.states).rev() {
            *value = flush_to_zero(*value + factors.up * above);
            above = *value;
        }
    }
}

/// Scales `probabilities` to add up to 1.
pub fn normalise(probabilities: &mut [f64]) {
    let total: f64 = probabilities.iter().sum();
    for probability in probabilities {
        *probability /= total;
    }
}

fn flush_to_zero(value: f64) -> f64 {
    if value.abs() < NEGLIGIBLE { 0.0 } else { value }
}

/// ln(e^x + e^y)
fn log_sum_exp(x: f64, y: f64) -> f64 {
    let low = x.min(y);
    let high = x.max(y);
    if high.is_infinite() {
        high
    } else {
        high + (low - high).exp().ln_1p()
    }
}
