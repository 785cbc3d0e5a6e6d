//! Stepping a chain through time, with steps as long as accuracy allows, however fast its rates.
//!
//! A step of length h multiplies by exp(hQ), where Q is the chain's generator.
//! With W = (I − γhQ)⁻¹, the generating function of the Laguerre polynomials gives
//! exp(hQ) = Σ L_n(1/γ) (I − W)ⁿ W. Cut short, that is a rational approximation with one repeated pole, of the kind
//! in Nørsett (1978).
//!
//! I − W shrinks in proportion to h, so term n goes as hⁿ, and eight terms are of order seven. Each has the factor W,
//! which damps every stiff mode. They share one factorisation, all but the first carry no mass, and the last estimates
//! the error.

use super::chain::{Chain, Resolvent, normalise};
use crate::maths::{max_abs, pause::pause};

const TERMS: usize = 8;
const ORDER: f64 = 7.0;
/// γ in the series above. Any value gives the same order.
/// With this one, no decaying mode grows in a step of any length.
const GAMMA: f64 = 0.18;

/// The error allowed in a step.
const TOLERANCE: f64 = 2e-7;
/// A chance of extinction above this keeps its relative accuracy too.
const SMALLEST_CHANCE: f64 = 1e-14;
/// What the relative error in that chance counts for, beside the absolute error in the whole distribution.
const RELATIVE_ERROR_WEIGHT: f64 = 0.02;

/// The first step, as a share of the mean wait for the fastest event.
const FIRST_STEP: f64 = 0.2;
/// The next step is this share of the one that would just meet the tolerance, so that it is seldom rejected.
const SAFETY_FACTOR: f64 = 0.85;
/// The limits on one step's length over that of the one before.
const LEAST_STEP_RATIO: f64 = 0.2;
const MOST_STEP_RATIO: f64 = 3.0;

/// Which of Kolmogorov's two equations is solved.
#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    /// The values are a distribution over the states.
    Forward,
    /// The values are chances, one for each starting state.
    Backward,
}

pub struct Stepper<'a> {
    chain: &'a Chain,
    values: Vec<f64>,
    direction: Direction,
    time: f64,
    /// The length of step to try next.
    step: f64,
}

/// A step that may yet be rejected.
struct Attempt {
    values: Vec<f64>,
    /// Its error over what is allowed.
    error: f64,
}

impl<'a> Stepper<'a> {
    pub fn new(chain: &'a Chain, values: Vec<f64>, direction: Direction) -> Self {
        let fastest = max_abs(chain.up.iter().chain(&chain.down).copied());
        Self {
            chain,
            values,
            direction,
            time: 0.0,
            step: (FIRST_STEP / fastest).min(f64::MAX),
        }
    }

    pub async fn advance_to(&mut self, time: f64) -> &[f64] {
        while self.time < time {
            let remaining = time - self.time;
            let step = self.step.min(remaining);
            let is_last = self.step >= remaining;
            let Attempt { values, error } = self.attempt(step);
            let is_accepted = error <= 1.0;
            if is_accepted {
                self.accept(values);
                self.time = if is_last { time } else { self.time + step };
            }
            let ratio = SAFETY_FACTOR / error.powf(1.0 / ORDER);
            let proposed = step * ratio.clamp(LEAST_STEP_RATIO, MOST_STEP_RATIO);
            // A step that was cut short to land on `time` is no reason to shorten the next.
            self.step = if is_last && is_accepted {
                self.step.max(proposed)
            } else {
                proposed
            };
            pause().await;
        }
        &self.values
    }

    fn accept(&mut self, mut values: Vec<f64>) {
        // Errors far below the tolerance can still be of either sign.
        for value in &mut values {
            *value = value.clamp(0.0, 1.0);
        }
        if self.direction == Direction::Forward {
            normalise(&mut values);
        }
        self.values = values;
    }

    /// Sums the series for one step.
    fn attempt(&self, step: f64) -> Attempt {
        let resolvent = Resolvent::new(self.chain, GAMMA * step);
        // In round n, `term` becomes (I − W)ⁿ W times the values, `smoothed` is W times the term before it, and
        // `laguerre` is L_n(1/γ).
        let mut term = self.values.clone();
        self.apply(&resolvent, &mut term);
        let mut sum = term.clone();
        let mut smoothed = term.clone();
        let mut previous_laguerre: f64 = 1.0;
        let mut laguerre = 1.0 - 1.0 / GAMMA;
        for n in 1..TERMS {
            smoothed.copy_from_slice(&term);
            self.apply(&resolvent, &mut smoothed);
            for ((term, sum), smoothed) in term.iter_mut().zip(&mut sum).zip(&smoothed) {
                *term -= smoothed;
                *sum += laguerre * *term;
            }
            // (n + 1) L_(n+1)(x) = (2n + 1 − x) L_n(x) − n L_(n−1)(x)
            let n = n as f64;
            let next =
                ((2.0 * n + 1.0 - 1.0 / GAMMA) * laguerre - n * previous_laguerre) / (n + 1.0);
            previous_laguerre = laguerre;
            laguerre = next;
        }
        // The size of the last term added. Its coefficient counts as at least 1, lest a small one hide the error.
        let error = previous_laguerre.abs().max(1.0) * self.norm(&term, &sum);
        Attempt {
            values: sum,
            error: error / TOLERANCE,
        }
    }

    /// Multiplies `values` by W.
    fn apply(&self, resolvent: &Resolvent, values: &mut [f64]) {
        match self.direction {
            Direction::Forward => resolvent.forward(values),
            Direction::Backward => resolvent.backward(values),
        }
    }

    /// The size of the last `term` of a `sum`.
    fn norm(&self, term: &[f64], sum: &[f64]) -> f64 {
        let sizes = term.iter().map(|value| value.abs());
        match self.direction {
            Direction::Forward => {
                let chance_of_extinction = sum[0].abs().max(SMALLEST_CHANCE);
                let relative = RELATIVE_ERROR_WEIGHT * term[0].abs() / chance_of_extinction;
                sizes.sum::<f64>().max(relative)
            }
            Direction::Backward => max_abs(sizes),
        }
    }
}
