//! An extended Kalman filter: each count is predicted from those before it, with the variance of that prediction.
//!
//! Between counts, x = ln N follows dx = f dt + √q dW. Its mean and variance are carried by an exponential
//! Rosenbrock method of order three, which is exact where f is linear in x, as it is for Gompertz growth.

use crate::{analysis::fit::Data, maths::scoring::Term};

/// The mean and the variance of ln N.
#[derive(Clone, Copy)]
pub struct StateEstimate {
    pub log: f64,
    pub variance: f64,
}

/// What happens to a population between counts, at each amount N.
pub trait Process {
    /// The drift of ln N.
    fn drift(&self, amount: f64) -> f64;
    /// The variance that ln N gains in a unit of time.
    fn jitter(&self, amount: f64) -> f64;
}

/// (eᶻ − 1)/z
fn phi(z: f64) -> f64 {
    if z.abs() < 0.01 {
        1.0 + z * (0.5 + z * (1.0 / 6.0 + z * (1.0 / 24.0 + z / 120.0)))
    } else {
        z.exp_m1() / z
    }
}

impl StateEstimate {
    pub fn exactly(amount: f64) -> Self {
        Self {
            log: amount.ln(),
            variance: 0.0,
        }
    }

    pub fn after(mut self, process: &impl Process, time: f64, steps: usize) -> Self {
        const NUDGE: f64 = 1e-5;
        let step = time / steps as f64;
        for _ in 0..steps {
            let amount = self.log.exp();
            let drift = process.drift(amount);
            let slope = (process.drift(amount * (1.0 + NUDGE)) - drift) / NUDGE.ln_1p();
            let z = (slope * step).min(3.0);
            let growth = phi(z);
            let rise = (drift * step * growth).clamp(-30.0, 30.0);
            let later = (self.log + rise).exp();
            let bend = process.drift(later) - drift - slope * rise;
            let third = if z.abs() < 0.01 {
                1.0 / 6.0 + z * (1.0 / 24.0 + z / 120.0)
            } else {
                ((growth - 1.0) / z - 0.5) / z
            };
            let mean_z = (2.0 * step * (slope + bend * rise / (rise * rise + 1e-6))).min(6.0);
            let (gain, jitter) = (
                phi(mean_z),
                0.5 * (process.jitter(amount) + process.jitter(later)),
            );
            // The correction cannot turn a step round, however stiff the model is.
            self.log += rise + (2.0 * step * third * bend).max(-rise.abs()).min(rise.abs());
            self.variance = self.variance * (1.0 + mean_z * gain).max(0.0) + jitter * step * gain;
        }
        self
    }
}

/// The steps to take between two values. They depend on the data alone, so that the likelihood is smooth.
pub fn steps_between(data: &Data, from: f64, to: f64, time: f64) -> usize {
    let change = (to.max(data.range.low) / from.max(data.range.low))
        .ln()
        .abs();
    (1.0 + change.max(data.pace * time) / 0.25).min(24.0) as usize
}

/// The scale on which errors of prediction are taken as normal.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Transform {
    Log,
    Root,
    Plain,
}

impl Transform {
    pub fn power(self) -> f64 {
        [0.0, 0.5, 1.0][self as usize]
    }

    fn of(self, amount: f64) -> f64 {
        match self {
            Self::Log => amount.ln(),
            Self::Root => 2.0 * amount.sqrt(),
            Self::Plain => amount,
        }
    }

    fn amount(self, transformed: f64) -> f64 {
        match self {
            Self::Log => transformed.exp(),
            Self::Root => 0.25 * transformed * transformed.abs(),
            Self::Plain => transformed,
        }
    }

    /// Its slope against ln N.
    fn stretch(self, amount: f64) -> f64 {
        match self {
            Self::Log => 1.0,
            Self::Root => amount.sqrt(),
            Self::Plain => amount,
        }
    }
}

/// A term for every value after each series' first. `error` gives the variance of a measurement of an amount,
/// over the square of that amount. Likelihoods are of the values themselves, whatever the `transform`.
pub fn filter(
    data: &Data,
    process: &impl Process,
    error: impl Fn(f64) -> f64,
    transform: Transform,
) -> Vec<Term> {
    let (mut terms, least) = (Vec::with_capacity(data.steps()), 0.25 * data.range.low);
    for track in &data.tracks {
        let first = track.values[0].max(least);
        let mut belief = StateEstimate {
            log: first.ln(),
            variance: error(first),
        };
        for (times, values) in track.times.windows(2).zip(track.values.windows(2)) {
            let time = times[1] - times[0];
            belief = belief.after(
                process,
                time,
                steps_between(data, values[0], values[1], time),
            );
            let (expected, seen) = (belief.log.exp(), values[1].max(least));
            let (stretch, error) = (transform.stretch(expected).powi(2), error(expected));
            let (predicted, gain) = (
                transform.of(expected),
                belief.variance / (belief.variance + error),
            );
            let mut term = Term::normal(
                transform.of(values[1]) - predicted,
                stretch * (belief.variance + error),
            );
            term.log_likelihood += (transform.power() - 1.0) * seen.ln();
            terms.push(term);
            let amount = transform
                .amount(predicted + gain * term.miss)
                .max(0.01 * least);
            belief = StateEstimate {
                log: amount.ln(),
                variance: gain * error * stretch / transform.stretch(amount).powi(2),
            };
        }
    }
    terms
}

#[test]
fn a_long_gap_of_logistic_growth_has_its_exact_mean_and_sensitivity() {
    struct Logistic;
    impl Process for Logistic {
        fn drift(&self, amount: f64) -> f64 {
            1.0 - amount
        }
        fn jitter(&self, _: f64) -> f64 {
            0.0
        }
    }
    let (belief, exact) = (
        StateEstimate {
            log: 0.1f64.ln(),
            variance: 1.0,
        }
        .after(&Logistic, 3.0, 8),
        1.0 / (1.0 + 9.0 * (-3f64).exp()),
    );
    crate::testing::assert_close(
        &[belief.log, belief.variance.sqrt()],
        &[exact.ln(), (1.0 - exact) / 0.9],
        2e-3,
    );
}
