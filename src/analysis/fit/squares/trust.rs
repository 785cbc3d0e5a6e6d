//! Least squares for much data: Gauss–Newton steps within a box that grows and shrinks (a trust region).
//!
//! The models have valleys that are long, narrow and curved. Damping, as in `marquardt.rs`, shortens a step most along
//! the valley, where it should be longest. A box limits only the coordinates that would go too far. A long step still
//! runs up the valley's side, so before it is given up, a short one is tried from where it landed.

use super::{
    normal::NormalEquations,
    objective::{Objective, Point},
    step::Step,
};
use crate::maths::{max_abs, scoring::Effort};

/// Half the width of the box, as a coordinate: at first, at most, and when no step downhill is to be found.
const FIRST_RADIUS: f64 = 0.3;
const LARGEST_RADIUS: f64 = 4.0;
const LEAST_RADIUS: f64 = 1e-7;
/// The box doubles after a step that gains this share of its promise, and halves after one that gains less than the
/// second.
const GOOD_SHARE: f64 = 0.5;
const POOR_SHARE: f64 = 0.1;
/// After a step that fails, it is this share of that step.
const SHRINKING: f64 = 0.3;
/// When one coordinate is made to move, the others may follow this many times as far.
const FOLLOWING: f64 = 2.0;
/// The box of a step back down the side of a valley, as a share of the step that ran up it.
const CORRECTION_SHARE: f64 = 0.3;
/// Below a sum of squares that is good enough, a gain of this share of the distance from it is not worth a step.
const SLACK_SHARE: f64 = 0.3;

/// A point with its normal equations.
pub struct Station {
    pub point: Point,
    equations: NormalEquations,
}

/// Goes downhill to a local minimum. The least gain of `effort` is a share of the sum of squares.
/// `None` if the model cannot be solved where it begins.
pub async fn minimise(
    objective: &Objective<'_>,
    shared: Vec<f64>,
    starts: Vec<f64>,
    effort: Effort,
) -> Option<Station> {
    let mut here = Station::at(objective, shared, starts).await?;
    let mut radius = FIRST_RADIUS;
    for _ in 0..effort.most_steps {
        let step = here.step(objective, radius);
        let Step {
            promise, length, ..
        } = step;
        let slack = objective.good_enough - here.point.sse;
        let least_gain = (effort.least_gain * here.point.sse).max(SLACK_SHARE * slack);
        if promise.is_nan() || promise.abs() <= least_gain || radius < LEAST_RADIUS {
            break;
        }
        let mut landing = Station::at(objective, step.shared, step.starts).await;
        if let Some(uphill) = &landing
            && uphill.point.sse >= here.point.sse
        {
            let back = uphill.step(objective, CORRECTION_SHARE * length);
            if uphill.point.sse - back.promise < here.point.sse {
                landing = Station::at(objective, back.shared, back.starts).await;
            }
        }
        match landing.filter(|landing| landing.point.sse < here.point.sse) {
            Some(lower) => {
                let share = (here.point.sse - lower.point.sse) / promise;
                if share > GOOD_SHARE {
                    radius = radius.max(2.0 * length).min(LARGEST_RADIUS);
                } else if share < POOR_SHARE {
                    radius = 0.5 * length;
                }
                here = lower;
            }
            None => radius = SHRINKING * length,
        }
    }
    Some(here)
}

impl Station {
    /// `None` where the model cannot be solved.
    pub async fn at(objective: &Objective<'_>, shared: Vec<f64>, starts: Vec<f64>) -> Option<Self> {
        let mut point = Point {
            shared,
            starts,
            sse: f64::INFINITY,
        };
        let equations = objective.normal_equations(&point).await?;
        point.sse = equations.sse;
        point.sse.is_finite().then_some(Self { point, equations })
    }

    /// As [`minimise`], from a minimum that is outside the bounds. The first step goes along its valley, as far as the slopes show that.
    pub async fn minimise_within_bounds(
        &self,
        objective: &Objective<'_>,
        effort: Effort,
    ) -> Option<Self> {
        let placed = objective.family.unknowns.iter().zip(&self.point.shared);
        let distance = max_abs(placed.map(|(unknown, &x)| unknown.bounds.clamp(x) - x));
        let step = self.step(objective, (FOLLOWING * distance).max(FIRST_RADIUS));
        minimise(objective, step.shared, step.starts, effort).await
    }

    fn step(&self, objective: &Objective, radius: f64) -> Step {
        Step::from(&self.point, &self.equations, objective, radius)
    }
}
