//! An extended Kalman filter: each count is predicted from those before it, with the variance of that prediction.
//!
//! Between counts, x = ln N follows dx = f dt + √q dW, and a count sees it with error (Dennis et al. 2006).
//! The filter carries the mean and the variance of x from one count to the next, and then moves the mean towards
//! the count by the Kalman gain: the share of the prediction's variance that is not measurement error.

use super::diffusion::{Diffusion, Size, step};
use crate::{analysis::fit::data::Data, maths::scoring::Term};

/// A step between two values changes ln N by about this much at most, unless that takes more steps than the second.
const CHANGE_PER_STEP: f64 = 0.25;
const MOST_STEPS: f64 = 24.0;
/// Where a logarithm is needed, a value is at least this share of the smallest positive one,
pub const FLOOR_OF_VALUES: f64 = 0.25;
/// and an estimate is at least this share of that.
pub const FLOOR_OF_ESTIMATES: f64 = 0.01;

/// The mean and the variance of ln N.
#[derive(Clone, Copy)]
pub struct StateEstimate {
    pub log: f64,
    pub variance: f64,
}

impl StateEstimate {
    pub fn exactly(amount: f64) -> Self {
        Self {
            log: amount.ln(),
            variance: 0.0,
        }
    }

    /// The estimate a `time` later.
    pub fn after(mut self, process: &impl Diffusion<f64>, time: f64, steps: usize) -> Self {
        for _ in 0..steps {
            let stepped = step(process, Size::of_log(self.log), time / steps as f64);
            self.log = stepped.log;
            self.variance = self.variance * stepped.kept + stepped.gained;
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

/// A term for every value after each series' first, where a measurement of ln N has the variance `error`.
pub fn filter(data: &Data, process: &impl Diffusion<f64>, error: f64) -> Vec<Term> {
    let floor = FLOOR_OF_VALUES * data.range.low;
    let least_log = (FLOOR_OF_ESTIMATES * floor).ln();
    let mut terms = Vec::with_capacity(data.steps());
    for track in &data.tracks {
        let mut state = StateEstimate {
            log: track.values[0].max(floor).ln(),
            variance: error,
        };
        for (times, values) in track.times.windows(2).zip(track.values.windows(2)) {
            let time = times[1] - times[0];
            let observed = values[1].ln();

            // Predict.
            let steps = steps_between(data, values[0], values[1], time);
            state = state.after(process, time, steps);
            let total_variance = state.variance + error;

            // Compare. The density of a value y is that of ln y, over y.
            let residual = observed - state.log;
            let mut term = Term::normal(residual, total_variance);
            term.log_likelihood -= observed;
            terms.push(term);

            // Update. With P the predicted variance and R the error's, the new variance is PR/(P + R), or gain × R.
            let gain = state.variance / total_variance;
            state = StateEstimate {
                log: (state.log + gain * residual).max(least_log),
                variance: gain * error,
            };
        }
    }
    terms
}

#[test]
fn a_long_gap_of_logistic_growth_has_its_exact_mean_and_sensitivity() {
    struct Logistic;
    impl Diffusion<f64> for Logistic {
        fn drift(&self, size: Size<f64>) -> f64 {
            1.0 - size.amount
        }
        fn variance_rate(&self, _: Size<f64>) -> f64 {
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
