//! Least squares about a smooth curve, which takes all scatter as measurement error.
//!
//! It minimises Σ (N(t) − y)² over every value y, or the same of logarithms, where dN/dt = N f(N).
//! Series share a model's parameters, and each has its own fitted value at its first time: its start.

mod closed;
mod course;
mod descent;
mod informed;
mod marquardt;
mod normal;
mod objective;
mod polynomial;
mod search;
mod step;
mod trust;
mod uncertainty;

pub use course::{Course, solve};
pub use uncertainty::{assess, surface};

use super::{
    data::Data,
    error::FitError,
    estimate::{Estimate, Fit, Hint, fixed_value},
    family::Family,
    kind::Kind,
    noise::{MEASUREMENT_VARIANCE, Method, ROUNDING_ERROR},
    ranking::aicc,
    unknown::{count_free, estimates},
};
use crate::maths::linear::dot;
use objective::{Objective, Point};
use std::f64::consts::TAU;

/// The change in the logarithm of a start that shows how the curve depends on it, and the ODE's tolerance for that.
const START_NUDGE: f64 = 1e-4;
const TOLERANCE: f64 = 1e-10;

pub async fn fit(
    kind: &Kind,
    data: &Data,
    method: Method,
    hints: &[Hint],
) -> Result<Fit, FitError> {
    let family = Family::new(kind, data, hints)?;
    let unknowns = count_unknowns(&family, data);
    if data.points() < unknowns {
        return Err(FitError::TooFewPoints {
            model: kind.name(),
            unknowns,
            points: data.points(),
        });
    }
    let Some(mut best) = search::best_point(&family, data).await else {
        return Err(FitError::Unsolved(kind.name()));
    };
    family.put_in_order(&mut best.shared);

    let variance = measurement_variance(best.sse, data, method, hints)?;
    let log_likelihood = given_first_values(&family, data, &best, variance.value);
    let mut parameters = estimates(&family.unknowns, &best.shared, hints);
    // The variance of the errors is one more thing estimated, unless it is held.
    let aicc = if method.noise.is_some() {
        let estimated = count_free(&family.unknowns) + usize::from(!variance.is_fixed);
        parameters.push(variance);
        aicc(-2.0 * log_likelihood, estimated, data.steps())
    } else {
        // Plain least squares, as in the papers, counts the starts and every point.
        let points = data.points() as f64;
        let mean_square = (best.sse / points).max(least_variance(data));
        aicc(points * mean_square.ln(), unknowns + 1, data.points())
    };
    let curve = family.curve(&best.shared);
    Ok(Fit {
        kind: kind.clone(),
        method,
        parameters,
        starts: best.starts.iter().map(|start| start.exp()).collect(),
        sse: best.sse,
        log_likelihood,
        aicc,
        has_allee_effect: curve.has_allee_effect(data.range.high),
    })
}

/// The free parameters, and a start for each series.
fn count_unknowns(family: &Family, data: &Data) -> usize {
    count_free(&family.unknowns) + data.tracks.len()
}

fn least_variance(data: &Data) -> f64 {
    let size = if data.is_log { 1.0 } else { data.range.high };
    (ROUNDING_ERROR * size).powi(2)
}

/// The user may hold it, except in plain least squares, where it is no parameter.
fn measurement_variance(
    sse: f64,
    data: &Data,
    method: Method,
    hints: &[Hint],
) -> Result<Estimate, FitError> {
    let fixed = match method.noise {
        Some(_) => fixed_value(hints, MEASUREMENT_VARIANCE),
        None => None,
    };
    if let Some(value) = fixed
        && value <= 0.0
    {
        return Err(FitError::BadHint {
            name: MEASUREMENT_VARIANCE.into(),
            range: "above 0",
            value,
        });
    }
    let estimated = (sse / data.steps() as f64).max(least_variance(data));
    Ok(Estimate {
        name: MEASUREMENT_VARIANCE.into(),
        value: fixed.unwrap_or(estimated),
        is_fixed: fixed.is_some(),
    })
}

/// The log-likelihood of the n values after each series' first, as for the other noises:
///
/// −½ (n ln 2πτ² + SSE/τ²) − ½ Σ ln(|s|²/s₀²),
///
/// where τ² is the `variance`, and s lists the slopes of one series' fitted values against its start. The sum comes
/// from integrating each start out by Laplace's method, so this is what a Kalman filter gives with no good and
/// bad years.
fn given_first_values(family: &Family, data: &Data, best: &Point, variance: f64) -> f64 {
    let objective = Objective::new(family, data, TOLERANCE);
    let background = family.offsets(&best.shared).background;
    let steps = data.steps() as f64;
    let mut total = -0.5 * (steps * (TAU * variance).ln() + best.sse / variance);
    for (series, &start) in best.starts.iter().enumerate() {
        let here = objective.residuals_at(&best.shared, series, start);
        let beside = objective.residuals_at(&best.shared, series, start + START_NUDGE);
        let changes: Vec<f64> = beside
            .iter()
            .zip(&here)
            .map(|(beside, here)| beside - here)
            .collect();
        let first_change = if data.is_log {
            let population_share = 1.0 / (1.0 + background * (-start).exp());
            START_NUDGE * population_share
        } else {
            start.exp() * START_NUDGE.exp_m1()
        };
        let sensitivity = dot(&changes, &changes) / (first_change * first_change);
        total -= 0.5 * sensitivity.max(1.0).ln();
        if data.is_log {
            // The density of a value y is that of ln y, over y.
            total -= data.tracks[series].targets[1..].iter().sum::<f64>();
        }
    }
    total
}
