//! An extended Kalman filter: each count is predicted from those before it, with the variance of that prediction.
//!
//! Between counts, x = ln N follows dx = f dt + √q dW, and a count sees it with error (Dennis et al. 2006).
//! The filter carries the mean and the variance of x from one count to the next, and then moves the mean towards
//! the count by the Kalman gain: the share of the prediction's variance that is not measurement error.

use crate::{analysis::fit::data::Data, maths::scoring::Term};

/// The relative change in N by which the slope of the drift is found.
const NUDGE: f64 = 1e-5;
/// Below this size of z, φ₁ and φ₃ lose digits to cancellation, and their series are used.
const SERIES_BELOW: f64 = 0.01;
/// Limits that keep a step finite for a wild guess of the parameters: on hJ, and on the change in ln N.
const MOST_EXPONENT: f64 = 3.0;
const MOST_CHANGE: f64 = 30.0;
/// Added to the square of a step's change, so that a mean slope can be found over a step that goes nowhere.
const LEAST_SQUARE: f64 = 1e-6;
/// A step between two values changes ln N by about this much at most, unless that takes more steps than the second.
const CHANGE_PER_STEP: f64 = 0.25;
const MOST_STEPS: f64 = 24.0;
/// Where a logarithm is needed, a value is at least this share of the smallest positive one,
const FLOOR_OF_VALUES: f64 = 0.25;
/// and an estimate is at least this share of that.
const FLOOR_OF_ESTIMATES: f64 = 0.01;

/// The mean and the variance of ln N.
#[derive(Clone, Copy)]
pub struct StateEstimate {
    pub log: f64,
    pub variance: f64,
}

/// What happens to a population between counts, at each amount N.
pub trait Diffusion {
    /// f, the drift of ln N.
    fn drift(&self, amount: f64) -> f64;
    /// q, the variance that ln N gains in a unit of time.
    fn variance_rate(&self, amount: f64) -> f64;
}

/// φ₁(z) = (eᶻ − 1)/z
fn phi_1(z: f64) -> f64 {
    if z.abs() < SERIES_BELOW {
        1.0 + z * (0.5 + z * (1.0 / 6.0 + z * (1.0 / 24.0 + z / 120.0)))
    } else {
        z.exp_m1() / z
    }
}

/// φ₃(z) = (eᶻ − 1 − z − z²/2)/z³, given φ₁(z).
fn phi_3(z: f64, phi_1: f64) -> f64 {
    if z.abs() < SERIES_BELOW {
        1.0 / 6.0 + z * (1.0 / 24.0 + z / 120.0)
    } else {
        ((phi_1 - 1.0) / z - 0.5) / z
    }
}

impl StateEstimate {
    pub fn exactly(amount: f64) -> Self {
        Self {
            log: amount.ln(),
            variance: 0.0,
        }
    }

    /// The estimate a `time` later, by the exponential Rosenbrock method of order three (Hochbruck, Ostermann and
    /// Schweitzer 2009). It is exact where f is linear in x, as it is for Gompertz growth.
    ///
    /// With a step h and the slope J = df/dx:
    ///
    /// - the linear change is Δ = h φ₁(hJ) f(x);
    /// - the remainder, which a straight line misses, is D = f(x + Δ) − f(x) − JΔ;
    /// - the mean becomes x + Δ + 2h φ₃(hJ) D;
    /// - the variance, for which dv/dt = 2Jv + q, becomes v eᶻ + qh φ₁(z), where z = 2h(J + D/Δ).
    pub fn after(mut self, process: &impl Diffusion, time: f64, steps: usize) -> Self {
        let step = time / steps as f64;
        for _ in 0..steps {
            let amount = self.log.exp();
            let drift = process.drift(amount);
            let slope = (process.drift(amount * (1.0 + NUDGE)) - drift) / NUDGE.ln_1p();
            let exponent = (slope * step).min(MOST_EXPONENT);
            let phi = phi_1(exponent);
            let change = (drift * step * phi).clamp(-MOST_CHANGE, MOST_CHANGE);

            let later = (self.log + change).exp();
            let remainder = process.drift(later) - drift - slope * change;
            let correction = 2.0 * step * phi_3(exponent, phi) * remainder;
            // The correction cannot turn a step round, however stiff the model is.
            self.log += change + correction.max(-change.abs()).min(change.abs());

            let mean_slope = slope + remainder * change / (change * change + LEAST_SQUARE);
            let z = (2.0 * step * mean_slope).min(2.0 * MOST_EXPONENT);
            let phi_of_z = phi_1(z);
            let exp_z = (1.0 + z * phi_of_z).max(0.0);
            let variance_rate =
                0.5 * (process.variance_rate(amount) + process.variance_rate(later));
            self.variance = self.variance * exp_z + variance_rate * step * phi_of_z;
        }
        self
    }
}

/// The steps to take between two values. They depend on the data alone, so that the likelihood is smooth.
pub fn steps_between(data: &Data, from: f64, to: f64, time: f64) -> usize {
    let ratio = to.max(data.range.low) / from.max(data.range.low);
    let change = ratio.ln().abs().max(data.pace * time);
    (1.0 + change / CHANGE_PER_STEP).min(MOST_STEPS) as usize
}

/// The scale on which errors of prediction are taken as normal: Nᵖ/p for a power p, or ln N for a power of 0
/// (Box and Cox 1964).
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Transform {
    Log,
    Root,
    Plain,
}

impl Transform {
    pub fn power(self) -> f64 {
        match self {
            Self::Log => 0.0,
            Self::Root => 0.5,
            Self::Plain => 1.0,
        }
    }

    fn apply(self, amount: f64) -> f64 {
        match self {
            Self::Log => amount.ln(),
            Self::Root => 2.0 * amount.sqrt(),
            Self::Plain => amount,
        }
    }

    fn undo(self, transformed: f64) -> f64 {
        match self {
            Self::Log => transformed.exp(),
            Self::Root => 0.25 * transformed * transformed.abs(),
            Self::Plain => transformed,
        }
    }

    /// The square of its slope against ln N, which turns a variance of ln N into one on this scale.
    fn variance_factor(self, amount: f64) -> f64 {
        let slope = match self {
            Self::Log => 1.0,
            Self::Root => amount.sqrt(),
            Self::Plain => amount,
        };
        slope.powi(2)
    }
}

/// A term for every value after each series' first. `error_variance` gives the variance of a measurement of an
/// amount, over the square of that amount. Likelihoods are of the values themselves, whatever the `transform`.
pub fn filter(
    data: &Data,
    process: &impl Diffusion,
    error_variance: impl Fn(f64) -> f64,
    transform: Transform,
) -> Vec<Term> {
    let floor = FLOOR_OF_VALUES * data.range.low;
    let mut terms = Vec::with_capacity(data.steps());
    for track in &data.tracks {
        let first = track.values[0].max(floor);
        let mut state = StateEstimate {
            log: first.ln(),
            variance: error_variance(first),
        };
        for (times, values) in track.times.windows(2).zip(track.values.windows(2)) {
            let time = times[1] - times[0];
            let observed = values[1];

            // Predict.
            let steps = steps_between(data, values[0], observed, time);
            state = state.after(process, time, steps);
            let expected = state.log.exp();
            let predicted = transform.apply(expected);
            let factor = transform.variance_factor(expected);
            let error = error_variance(expected);
            let total_variance = state.variance + error;

            // Compare. The Jacobian of the transform makes the density one of the value itself.
            let residual = transform.apply(observed) - predicted;
            let mut term = Term::normal(residual, factor * total_variance);
            term.log_likelihood += (transform.power() - 1.0) * observed.max(floor).ln();
            terms.push(term);

            // Update.
            let gain = state.variance / total_variance;
            let amount = transform
                .undo(predicted + gain * residual)
                .max(FLOOR_OF_ESTIMATES * floor);
            // With P the predicted variance and R the error's, the new variance is PR/(P + R), or gain × R. It is
            // taken to the transformed scale at the prediction, and back to ln N at the new amount.
            state = StateEstimate {
                log: amount.ln(),
                variance: gain * error * factor / transform.variance_factor(amount),
            };
        }
    }
    terms
}

#[test]
fn a_long_gap_of_logistic_growth_has_its_exact_mean_and_sensitivity() {
    struct Logistic;
    impl Diffusion for Logistic {
        fn drift(&self, amount: f64) -> f64 {
            1.0 - amount
        }
        fn variance_rate(&self, _: f64) -> f64 {
            0.0
        }
    }
    let start = StateEstimate {
        log: 0.1f64.ln(),
        variance: 1.0,
    };
    let end = start.after(&Logistic, 3.0, 8);
    let exact = 1.0 / (1.0 + 9.0 * (-3f64).exp());
    crate::testing::assert_close(
        &[end.log, end.variance.sqrt()],
        &[exact.ln(), (1.0 - exact) / 0.9],
        2e-3,
    );
}
