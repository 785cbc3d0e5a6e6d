//! Stepping a chain through time, with steps as long as accuracy allows, however fast its rates.
//!
//! With W = (I − γhQ)⁻¹, the generating function of the Laguerre polynomials gives
//! exp(hQ) = Σ L_n(1/γ) (I − W)ⁿ W. Eight terms are of order seven and damp every stiff mode. They share one
//! factorisation, all but the first carry no mass, and the last estimates the error.

use super::chain::{Chain, Resolvent};
use crate::maths::{largest, pause::pause};

const TERMS: usize = 8;
const GAMMA: f64 = 0.18;
/// The error allowed in a step.
const TOLERANCE: f64 = 2e-7;
/// A chance of extinction above this keeps its relative accuracy too.
const SMALLEST_CHANCE: f64 = 1e-14;

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    /// The values are a law over the states.
    Forward,
    /// The values are chances, one for each starting state.
    Backward,
}

pub struct Stepper<'a> {
    chain: &'a Chain,
    values: Vec<f64>,
    direction: Direction,
    time: f64,
    step: f64,
}

impl<'a> Stepper<'a> {
    pub fn new(chain: &'a Chain, values: Vec<f64>, direction: Direction) -> Self {
        let fastest = largest(chain.up.iter().chain(&chain.down).copied());
        Self {
            chain,
            values,
            direction,
            time: 0.0,
            step: (0.2 / fastest).min(f64::MAX),
        }
    }

    /// The values after `step`, and their error over what is allowed.
    fn attempt(&self, step: f64) -> (Vec<f64>, f64) {
        let (resolvent, is_forward) = (
            Resolvent::new(self.chain, GAMMA * step),
            self.direction == Direction::Forward,
        );
        let apply = |values: &mut [f64]| {
            if is_forward {
                resolvent.forward(values)
            } else {
                resolvent.backward(values)
            }
        };
        let mut term = self.values.clone();
        apply(&mut term);
        let (mut sum, mut smoothed, mut laguerre, mut error) =
            (term.clone(), term.clone(), (1.0, 1.0 - 1.0 / GAMMA), 0.0f64);
        for n in 1..TERMS {
            smoothed.copy_from_slice(&term);
            apply(&mut smoothed);
            for ((term, sum), smoothed) in term.iter_mut().zip(&mut sum).zip(&smoothed) {
                *term -= smoothed;
                *sum += laguerre.1 * *term;
            }
            if n + 1 == TERMS {
                let sizes = term.iter().map(|term| term.abs());
                let relative = 0.02 * term[0].abs() / sum[0].abs().max(SMALLEST_CHANCE);
                error = laguerre.1.abs().max(1.0)
                    * if is_forward {
                        sizes.sum::<f64>().max(relative)
                    } else {
                        largest(sizes)
                    };
            }
            let n = n as f64;
            laguerre = (
                laguerre.1,
                ((2.0 * n + 1.0 - 1.0 / GAMMA) * laguerre.1 - n * laguerre.0) / (n + 1.0),
            );
        }
        (sum, error / TOLERANCE)
    }

    pub async fn advance_to(&mut self, time: f64) -> &[f64] {
        while self.time < time {
            let (step, is_last) = (
                self.step.min(time - self.time),
                self.step >= time - self.time,
            );
            let (mut values, error) = self.attempt(step);
            if error <= 1.0 {
                // Errors far below the tolerance can still be of either sign.
                values
                    .iter_mut()
                    .for_each(|value| *value = value.clamp(0.0, 1.0));
                if self.direction == Direction::Forward {
                    let total: f64 = values.iter().sum();
                    values.iter_mut().for_each(|value| *value /= total);
                }
                (self.values, self.time) = (values, if is_last { time } else { self.time + step });
            }
            let proposed = step * (0.85 / error.powf(1.0 / 7.0)).clamp(0.2, 3.0);
            self.step = if is_last && error <= 1.0 {
                self.step.max(proposed)
            } else {
                proposed
            };
            pause().await;
        }
        &self.values
    }
}
