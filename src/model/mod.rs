//! The one model that every lab shares: rates of birth and death for each count of
//! occupied neighbours, the growth they add up to, and the way back from growth to rates.

mod allee;
mod approximate;
mod caveat;
mod drift;
mod equation;
mod equilibria;
mod error;
mod finding;
mod inverse;
mod law;
mod per_capita;
mod rates;
mod regime;
mod spec;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use allee::AlleeEffect;
pub use caveat::Caveat;
pub use drift::{Destiny, Stretch};
pub use equation::{Equation, RestPoint};
pub use equilibria::{Equilibrium, Stability};
pub use error::ModelError;
pub use finding::{GrowthFinding, GrowthKind, LongRun};
pub use inverse::Split;
pub use law::Law;
pub use per_capita::per_individual;
pub use rates::{MAX_RATE, Rates, by_neighbours};
pub use regime::{Portrait, Regime};
pub use spec::{Curve, Model, ModelSpec, Parameter, Rule, Units, sliders};

use crate::maths::ode;

/// The density at each of `times` under dC/dt = C g(C), from `start`.
pub fn trajectory(
    per_capita_rate: impl Fn(f64) -> f64,
    start: f64,
    times: &[f64],
) -> Result<Vec<f64>, ModelError> {
    if start == 0.0 {
        return Ok(vec![0.0; times.len()]);
    }
    // In the logarithm, decay to extinction is a straight line and the density cannot turn negative.
    let logs = ode::solve(
        |log| per_capita_rate(libm::exp(log.min(0.01))),
        libm::log(start),
        times,
        1e-10,
        200_000,
    );
    let density = |(log, &time): (f64, &f64)| {
        if time == 0.0 {
            start
        } else {
            libm::exp(log).min(1.0)
        }
    };
    Ok(logs
        .ok_or(ModelError::Unsolved)?
        .into_iter()
        .zip(times)
        .map(density)
        .collect())
}
