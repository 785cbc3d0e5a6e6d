//! The 95% interval of one value, by its profile: the least sum of squares S when that value is held and the rest are
//! fitted again. With n observations and k values, its ends are where (Bates and Watts 1988, chapter 6)
//!
//! ```text
//! τ = √((S − S_least)(n − k) / S_least)
//! ```
//!
//! reaches Student's t on n − k degrees of freedom. τ is close to a straight line, so few fits are needed.

use super::{objective::Objective, search::Candidate};
use crate::maths::statistics::critical_t;

/// In the unknown, which for most values is a logarithm.
const FIRST_STEP: f64 = 0.02;
const LONGEST_STEP: f64 = 1.0;
/// An interval that reaches this far, a factor of a thousand in a positive value, has no end.
const FURTHEST: f64 = 7.0;
const MOST_FITS: usize = 30;
const STEPS_IN_A_FIT: usize = 25;
/// An end is found when τ is within this share of its target.
const NEAR_ENOUGH: f64 = 0.005;

/// A held value's distance from the best, and its τ.
#[derive(Clone, Copy)]
struct Probe {
    distance: f64,
    tau: f64,
}

pub async fn interval(
    objective: &Objective,
    best: &Candidate,
    place: usize,
) -> (Option<f64>, Option<f64>) {
    (
        end(objective, best, place, -1.0).await,
        end(objective, best, place, 1.0).await,
    )
}

async fn end(objective: &Objective, best: &Candidate, place: usize, side: f64) -> Option<f64> {
    let freedom = objective.observations.len() - best.values.len();
    let target = critical_t(freedom);
    let variance = (best.sum_of_squares / freedom as f64).max(f64::MIN_POSITIVE);
    let scale = best.scales[place];
    let value_at = |distance: f64| scale.value(scale.unknown(best.values[place]) + side * distance);
    let whole = |values: &[f64]| objective.residuals(values, f64::INFINITY);

    // Each fit starts from the furthest that is known to be inside.
    let mut furthest = best.clone();
    let mut inside = Probe {
        distance: 0.0,
        tau: 0.0,
    };
    let mut outside: Option<Probe> = None;
    let mut distance = FIRST_STEP;
    for _ in 0..MOST_FITS {
        let mut held = furthest.clone();
        held.values[place] = value_at(distance);
        let fitted = held.improved(&whole, Some(place), STEPS_IN_A_FIT).await;
        let excess = fitted.as_ref().map_or(f64::INFINITY, |fit| {
            fit.sum_of_squares - best.sum_of_squares
        });
        let tau = (excess.max(0.0) / variance).sqrt();
        if (tau / target - 1.0).abs() < NEAR_ENOUGH {
            return Some(value_at(distance));
        }
        match fitted {
            Some(fitted) if tau < target => {
                furthest = fitted;
                inside = Probe { distance, tau };
            }
            _ => outside = Some(Probe { distance, tau }),
        }
        distance = match outside {
            Some(outside) => {
                let share = (target - inside.tau) / (outside.tau - inside.tau);
                let share = if share > 0.0 {
                    share.clamp(0.02, 0.98)
                } else {
                    0.5
                };
                inside.distance + share * (outside.distance - inside.distance)
            }
            None if distance >= FURTHEST => return None,
            None => (distance * (target / tau).min(4.0)).min(distance + LONGEST_STEP),
        };
    }
    outside.map(|outside| value_at(outside.distance))
}
