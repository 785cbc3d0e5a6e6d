//! Maximum likelihood with process noise, which moves the population itself. It is environmental stochasticity
//! (good and bad years), or demographic stochasticity (chance in births and deaths).
//!
//! The likelihood is a product over the values, of each one's chance given those before it. `filter.rs` finds those
//! chances for good and bad years, and `births.rs` for births and deaths.

mod births;
pub mod diffusion;
mod dynamics;
pub mod filter;
mod likelihood;
mod roughness;
mod search;
mod uncertainty;

pub use dynamics::Dynamics;
pub use likelihood::Stochastic;
pub use roughness::Roughness;
pub use uncertainty::{assess, surface};

use super::{
    data::Data,
    error::FitError,
    estimate::{Estimate, Fit, Hint},
    kind::Kind,
    noise::{BIRTH, Method, Noise},
    ranking::aicc,
    unknown::{count_free, estimates},
};
use crate::maths::{
    evenly,
    scoring::{Likelihood, Term},
};

/// The counts at which the death rate is looked at, to find its least.
const DEATH_GRID: usize = 50;

pub async fn fit(
    kind: &Kind,
    data: &Data,
    method: Method,
    hints: &[Hint],
) -> Result<Fit, FitError> {
    let noise = method.noise();
    let model = Stochastic::new(kind, data, noise, hints)?;
    let free = count_free(&model.unknowns);
    let observed = predictable_values(data);
    if observed.len() <= free {
        return Err(FitError::TooFewSteps {
            model: kind.name(),
            unknowns: free,
            steps: observed.len(),
        });
    }
    let Some(mut best) = search::best_point(&model).await else {
        return Err(FitError::Unsolved(kind.name()));
    };
    model.family.put_in_order(&mut best.at);

    let dynamics = model.dynamics(&best.at);
    let mut parameters = estimates(&model.unknowns, &best.at, hints);
    if noise == Noise::Births
        && let Some(death) = parameters.last_mut()
    {
        if !death.is_fixed {
            // Where births have ceased at every count, any lower floor under the deaths is the same model.
            death.value = least_death_rate(&dynamics, data.range.high);
        }
        parameters.push(Estimate {
            name: BIRTH.into(),
            value: dynamics.birth(1.0),
            is_fixed: free == 0,
        });
    }
    Ok(Fit {
        kind: kind.clone(),
        method,
        parameters,
        starts: data.tracks.iter().map(|track| track.values[0]).collect(),
        sse: sum_of_squares(&model.terms(&best.at), &observed, noise),
        log_likelihood: best.log_likelihood,
        aicc: aicc(-2.0 * best.log_likelihood, free, observed.len()),
        has_allee_effect: dynamics.growth.has_allee_effect(data.range.high),
    })
}

/// The values that follow a positive one. After a zero there is nothing to predict.
fn predictable_values(data: &Data) -> Vec<f64> {
    let mut values = Vec::new();
    for track in &data.tracks {
        for pair in track.values.windows(2) {
            if pair[0] > 0.0 {
                values.push(pair[1]);
            }
        }
    }
    values
}

fn least_death_rate(dynamics: &Dynamics, highest_count: f64) -> f64 {
    evenly(1.0, highest_count, DEATH_GRID)
        .map(|count| dynamics.death(count))
        .fold(f64::INFINITY, f64::min)
}

/// Of each `observed` value less its prediction, in the data's own units.
fn sum_of_squares(terms: &[Term], observed: &[f64], noise: Noise) -> f64 {
    let error = |(term, value): (&Term, &f64)| match noise {
        Noise::Births => term.residual,
        // The filter's residuals are of logarithms.
        _ => -value * (-term.residual).exp_m1(),
    };
    let errors = terms.iter().zip(observed).map(error);
    errors.map(|error| error.powi(2)).sum()
}
