//! The method of Levenberg (1944) and Marquardt (1963), within bounds.
//!
//! A step δ solves (JᵀJ + λI) δ = −Jᵀr, where r lists the residuals and J their slopes. With a small damping λ
//! that is a Gauss–Newton step, and with a large one a short step straight downhill. λ falls when a step succeeds
//! and rises when it fails. A parameter that presses on a bound is held there for the step, so an optimum such as
//! α = 0 is reached exactly.

use super::{
    normal::NormalEquations,
    objective::{Objective, Point},
};
use crate::maths::{linear, max_abs, scoring::Effort};

/// No coordinate moves further than this in a step.
const LONGEST_STEP: f64 = 2.0;

/// Each damping here is a share of the largest diagonal entry of JᵀJ. This is the first.
const FIRST_DAMPING: f64 = 1e-3;
/// A step that fails multiplies it by this. Past the second, no step downhill is to be found.
const DAMPING_RISE: f64 = 6.0;
const MOST_DAMPING: f64 = 1e3;
/// A step that succeeds divides it by this, down to the second.
const DAMPING_FALL: f64 = 8.0;
const LEAST_DAMPING: f64 = 1e-15;

/// Above this damping a small gain proves nothing, since the step was small too,
const LIGHT_DAMPING: f64 = 1e-6;
/// unless it is less than this share of the least gain that is worth having.
const NEGLIGIBLE: f64 = 1e-3;
/// The search ends after this many idle steps running.
const MOST_IDLE_STEPS: usize = 2;

/// Goes downhill from `point` to a local minimum. The least gain of `effort` is a share of the sum of squares.
pub async fn minimise(objective: &Objective<'_>, mut point: Point, effort: Effort) -> Point {
    let mut damping = FIRST_DAMPING;
    let mut idle_steps = 0;
    for _ in 0..effort.most_steps {
        let Some(equations) = objective.normal_equations(&point).await else {
            break;
        };
        let free = free_to_move(objective, &point, &equations);
        let scale = largest_diagonal(&equations, &free);
        let least_gain = effort.least_gain * point.sse;

        let better = loop {
            let lambda = (damping * scale).max(f64::MIN_POSITIVE);
            if let Some(trial) = damped_step(objective, &point, &equations, &free, lambda).await
                && trial.sse < point.sse
            {
                break trial;
            }
            damping *= DAMPING_RISE;
            if damping > MOST_DAMPING {
                return point;
            }
        };

        let gain = point.sse - better.sse;
        let is_negligible = gain < NEGLIGIBLE * effort.least_gain * point.sse;
        if gain < least_gain && (damping < LIGHT_DAMPING || idle_steps > 0 || is_negligible) {
            idle_steps += 1;
        } else {
            idle_steps = 0;
        }
        point = better;
        damping = (damping / DAMPING_FALL).max(LEAST_DAMPING);
        if idle_steps == MOST_IDLE_STEPS {
            break;
        }
    }
    point
}

/// The shared parameters that have room to move downhill.
fn free_to_move(objective: &Objective, point: &Point, equations: &NormalEquations) -> Vec<usize> {
    let unknowns = &objective.family.unknowns;
    let can_move = |&i: &usize| {
        if equations.gradient[i] > 0.0 {
            point.shared[i] > unknowns[i].bounds.low
        } else {
            point.shared[i] < unknowns[i].bounds.high
        }
    };
    (0..unknowns.len()).filter(can_move).collect()
}

fn largest_diagonal(equations: &NormalEquations, free: &[usize]) -> f64 {
    let of_starts = equations.starts.iter().map(|block| block.diagonal);
    let of_shared = free.iter().map(|&i| equations.corner[i][i]);
    max_abs(of_starts.chain(of_shared))
}

/// Where the step with damping `lambda` leads. `None` if its equations are singular.
async fn damped_step(
    objective: &Objective<'_>,
    point: &Point,
    equations: &NormalEquations,
    free: &[usize],
    lambda: f64,
) -> Option<Point> {
    let shared_moves = linear::solve(equations.reduced(free, lambda))?;
    let start_moves = equations
        .starts
        .iter()
        .map(|block| block.step(free, &shared_moves, lambda));
    // A step that is too long is shortened as a whole, so that it keeps its direction.
    let longest = max_abs(shared_moves.iter().copied().chain(start_moves.clone()));
    let shrink = (LONGEST_STEP / longest).min(1.0);

    let mut shared = point.shared.clone();
    for (&i, step) in free.iter().zip(&shared_moves) {
        let bounds = objective.family.unknowns[i].bounds;
        shared[i] = (shared[i] + shrink * step).clamp(bounds.low, bounds.high);
    }
    let start_bounds = objective.start_bounds();
    let mut starts = point.starts.clone();
    for (start, step) in starts.iter_mut().zip(start_moves) {
        *start = start_bounds.clamp(*start + shrink * step);
    }
    Some(objective.at(shared, starts).await)
}
