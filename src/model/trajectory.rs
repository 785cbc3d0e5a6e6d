//! The mean-field equation, dC/dt = C g(C), solved over time.
//!
//! It is solved for y = ln C, where it reads dy/dt = g(e^y). There, decay to extinction is a straight line,
//! and the density cannot turn negative.

use super::ModelError;
use crate::maths::ode;

/// The error allowed in a step. In a logarithm, that is a relative error.
pub(super) const TOLERANCE: f64 = 1e-10;
/// A solution that needs more steps is refused, so that no formula can hang a worker.
pub(super) const MOST_STEPS: usize = 200_000;
/// A trial step may overshoot a full lattice. The rate is asked for no further than this, in ln C.
const MOST_OVERSHOOT: f64 = 0.01;

/// The density at each of `times`, from the density `start`.
pub fn trajectory(
    per_capita_rate: impl Fn(f64) -> f64,
    start: f64,
    times: &[f64],
) -> Result<Vec<f64>, ModelError> {
    if start == 0.0 {
        return Ok(vec![0.0; times.len()]);
    }
    let slope = |log_density: f64| per_capita_rate(libm::exp(log_density.min(MOST_OVERSHOOT)));
    let solution = ode::solve(slope, libm::log(start), times, TOLERANCE, MOST_STEPS);
    let log_densities = solution.ok_or(ModelError::Unsolved)?;

    let mut densities = Vec::with_capacity(times.len());
    for (log_density, &time) in log_densities.into_iter().zip(times) {
        // The start is given back as it came, not as the exponential of its logarithm.
        densities.push(if time == 0.0 {
            start
        } else {
            libm::exp(log_density).min(1.0)
        });
    }
    Ok(densities)
}
