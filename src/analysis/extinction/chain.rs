//! A chain that steps up or down one state at a time. State 0 is extinction, and the others are counts from 1.

use crate::maths::{largest, pause::pause};

/// Probabilities below this are dropped. They mean nothing, and subnormal numbers are slow.
const NEGLIGIBLE: f64 = 1e-200;

pub struct Chain {
    pub up: Vec<f64>,
    pub down: Vec<f64>,
    /// The difference in count between neighbouring states.
    pub spacing: f64,
}

/// The factors of I − hQ, where Q is the chain's generator. They are found without a subtraction,
/// so they stay accurate when h is vast and extinction is very rare.
pub struct Resolvent {
    /// For each state: the reciprocal of its pivot, h times its rate up over the pivot, and h times its rate down.
    states: Vec<[f64; 3]>,
}

fn flushed(value: f64) -> f64 {
    if value.abs() < NEGLIGIBLE { 0.0 } else { value }
}

impl Resolvent {
    pub fn new(chain: &Chain, step: f64) -> Self {
        let mut kept_share = 1.0;
        let factors = |(up, down): (&f64, &f64)| {
            let kept = 1.0 + step * down * kept_share;
            let reciprocal = 1.0 / (kept + step * up);
            kept_share = kept * reciprocal;
            [reciprocal, step * up * reciprocal, step * down]
        };
        Self {
            states: chain.up.iter().zip(&chain.down).map(factors).collect(),
        }
    }

    /// One backward Euler step of a law over the states.
    pub fn forward(&self, values: &mut [f64]) {
        let mut carried = 0.0;
        for (value, [_, up, _]) in values.iter_mut().zip(&self.states) {
            *value += carried;
            carried = up * *value;
            if carried.abs() < NEGLIGIBLE {
                carried = 0.0;
            }
        }
        carried = 0.0;
        for (value, [reciprocal, _, down]) in values.iter_mut().zip(&self.states).rev() {
            *value = flushed((*value + carried) * reciprocal);
            carried = down * *value;
        }
    }

    /// One backward Euler step of a function of the starting state.
    pub fn backward(&self, values: &mut [f64]) {
        let mut last = 0.0;
        for (value, [reciprocal, _, down]) in values.iter_mut().zip(&self.states) {
            *value = flushed((*value + down * last) * reciprocal);
            last = *value;
        }
        last = 0.0;
        for (value, [_, up, _]) in values.iter_mut().zip(&self.states).rev() {
            *value = flushed(*value + up * last);
            last = *value;
        }
    }
}

/// ln(e^a + e^b)
fn log_sum(a: f64, b: f64) -> f64 {
    let (low, high) = (a.min(b), a.max(b));
    if high.is_infinite() {
        high
    } else {
        high + (low - high).exp().ln_1p()
    }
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

    /// The mean time from state k down to k − 1 is τ_k = (1 + up_k τ_(k+1)) / down_k. This adds them up in logarithms.
    pub fn log_mean_time(&self, start: usize) -> f64 {
        let (mut above, mut total) = (f64::NEG_INFINITY, f64::NEG_INFINITY);
        for state in (1..self.up.len()).rev() {
            let detour = if self.up[state] > 0.0 {
                self.up[state].ln() + above
            } else {
                f64::NEG_INFINITY
            };
            above = log_sum(0.0, detour) - self.down[state].ln();
            total = if state <= start {
                log_sum(total, above)
            } else {
                total
            };
        }
        total
    }

    /// By inverse iteration: very long steps, with the survivors scaled back up to 1 after each.
    pub async fn quasi_stationary(&self) -> Option<Vec<f64>> {
        let resolvent = (self.down[1] > 0.0)
            .then(|| Resolvent::new(self, 1e12 / largest(self.down.iter().copied())))?;
        let mut law = vec![1.0; self.up.len()];
        for _ in 0..300 {
            let before = law.clone();
            resolvent.forward(&mut law);
            law[0] = 0.0;
            let total: f64 = law.iter().sum();
            law.iter_mut().for_each(|probability| *probability /= total);
            if largest(law.iter().zip(before).map(|(now, before)| now - before)) < 1e-11 {
                break;
            }
            pause().await;
        }
        Some(law)
    }
}
