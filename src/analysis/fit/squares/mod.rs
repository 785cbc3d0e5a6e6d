//! Least squares about a smooth curve, which takes all scatter as measurement error.
//!
//! Series share a model's parameters, and each has its own fitted value at its first time.

mod marquardt;
mod objective;
mod polynomial;
mod search;
mod uncertainty;

pub use objective::{Course, solve};
pub use uncertainty::{assess, surface};

use super::{Data, Estimate, Fit, FitError, Hint, Method, PERFECT, aicc, family::Family};
use crate::maths::linear::dot;
use objective::{Objective, Point};

pub const VARIANCE: &str = "measurement_variance";

pub async fn fit(
    family: Family,
    data: &Data,
    method: Method,
    hints: &[Hint],
) -> Result<Fit, FitError> {
    let (kind, free) = (
        family.kind.clone(),
        family
            .unknowns
            .iter()
            .filter(|unknown| unknown.is_free())
            .count(),
    );
    let (unknowns, points) = (free + data.tracks.len(), data.points());
    if points < unknowns {
        return Err(FitError::TooFewPoints {
            model: kind.name(),
            unknowns,
            points,
        });
    }
    let mut best = search::best_point(&family, data, free)
        .await
        .ok_or_else(|| FitError::Unsolved(kind.name()))?;
    family.put_in_order(&mut best.shared);
    let mut parameters: Vec<Estimate> = family
        .unknowns
        .iter()
        .zip(&best.shared)
        .map(|(u, &x)| u.estimate(x, hints))
        .collect();
    let has_allee_effect = family
        .member(&best.shared)
        .has_allee_effect(data.range.high);

    let least_variance = (PERFECT * if data.is_log { 1.0 } else { data.range.high }).powi(2);
    let fixed = hints
        .iter()
        .rfind(|hint| hint.fixed && hint.name == VARIANCE && method.noise.is_some())
        .map(|hint| hint.value);
    if let Some(value) = fixed.filter(|&value| value <= 0.0) {
        return Err(FitError::BadHint {
            name: VARIANCE.into(),
            range: "above 0",
            value,
        });
    }
    let variance = fixed.unwrap_or((best.sse / data.steps() as f64).max(least_variance));
    let log_likelihood = given_first_values(
        &Objective {
            family,
            data,
            tolerance: 1e-10,
        },
        &best,
        variance,
    );
    // The spread of the errors is one more thing estimated.
    let aicc = if method.noise.is_some() {
        parameters.push(Estimate {
            name: VARIANCE.into(),
            value: variance,
            is_fixed: fixed.is_some(),
        });
        aicc(
            -2.0 * log_likelihood,
            free + usize::from(fixed.is_none()),
            data.steps(),
        )
    } else {
        aicc(
            points as f64 * (best.sse / points as f64).max(least_variance).ln(),
            unknowns + 1,
            points,
        )
    };
    let starts = best.starts.iter().map(|start| start.exp()).collect();
    Ok(Fit {
        kind,
        method,
        parameters,
        starts,
        sse: best.sse,
        log_likelihood,
        aicc,
        has_allee_effect,
    })
}

/// The log-likelihood of the values after each series' first, as for the other noises. Each start is integrated
/// out by Laplace's method, so this is what a Kalman filter gives with no good and bad years.
fn given_first_values(objective: &Objective, best: &Point, variance: f64) -> f64 {
    let (data, course) = (objective.data, Course::of(&objective.family, &best.shared));
    let steps = data.steps() as f64;
    let mut total = -0.5 * (steps * (std::f64::consts::TAU * variance).ln() + best.sse / variance);
    for (series, &start) in best.starts.iter().enumerate() {
        let [here, beside] = [0.0, 1e-4].map(|nudge| {
            objective
                .residuals(&course, series, start + nudge)
                .unwrap_or_default()
        });
        let slopes: Vec<f64> = beside
            .iter()
            .zip(&here)
            .map(|(beside, here)| beside - here)
            .collect();
        let share = 1.0 / (1.0 + course.offsets.background * (-start).exp());
        let first = if data.is_log {
            1e-4 * share
        } else {
            start.exp() * 1e-4f64.exp_m1()
        };
        total -= 0.5 * (dot(&slopes, &slopes) / (first * first)).max(1.0).ln();
        if data.is_log {
            total -= data.tracks[series].targets[1..].iter().sum::<f64>();
        }
    }
    total
}
