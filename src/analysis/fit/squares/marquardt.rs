//! The method of Levenberg and Marquardt, within bounds. A parameter that presses on a bound is held
//! there for the step, so an optimum such as α = 0 is reached exactly.

use super::objective::{Objective, Point, StartBlock};
use crate::maths::{Interval, largest, linear};

/// No coordinate moves further than this in a step.
const LONGEST_STEP: f64 = 2.0;

/// Goes downhill from `point` for at most `steps`, or until two steps running gain less than the share `enough`.
pub async fn descend(
    objective: &Objective<'_>,
    mut point: Point,
    steps: usize,
    enough: f64,
) -> Point {
    let (unknowns, Interval { low, high }) = (&objective.family.unknowns, objective.data.range);
    let (mut relative_damping, mut idle_steps) = (1e-3, 0);
    for done in 0..steps {
        let Some(normal) = objective.normal(&point).await else {
            break;
        };
        let can_move = |&i: &usize| {
            if normal.gradient[i] > 0.0 {
                point.shared[i] > unknowns[i].bounds.low
            } else {
                point.shared[i] < unknowns[i].bounds.high
            }
        };
        let free: Vec<usize> = (0..unknowns.len()).filter(can_move).collect();
        let size = largest(
            normal
                .starts
                .iter()
                .map(|block| block.diagonal)
                .chain(free.iter().map(|&i| normal.shared[i][i])),
        );
        // Little data keep every digit that released commands gave. With much, steps are worth saving.
        if let Some(gain) = objective
            .data
            .is_large
            .then(|| normal.promised_gain(&free, 1e-14 * size))
            .flatten()
        {
            if gain < enough * point.sse {
                break;
            } else if done == 0 && gain < 0.01 * point.sse {
                relative_damping = 1e-8;
            }
        }
        let better = loop {
            let damping = (relative_damping * size).max(f64::MIN_POSITIVE);
            if let Some(moves) = linear::solve(normal.reduced(&free, damping)) {
                let own = |block: &StartBlock| {
                    -(block.gradient
                        + free
                            .iter()
                            .zip(&moves)
                            .map(|(&i, m)| block.row[i] * m)
                            .sum::<f64>())
                        / (block.diagonal + damping)
                };
                let shrink = (LONGEST_STEP
                    / largest(moves.iter().copied().chain(normal.starts.iter().map(own))))
                .min(1.0);
                let mut shared = point.shared.clone();
                for (&i, step) in free.iter().zip(&moves) {
                    shared[i] = (shared[i] + shrink * step)
                        .clamp(unknowns[i].bounds.low, unknowns[i].bounds.high);
                }
                let start = |(start, block): (&f64, _)| {
                    (start + shrink * own(block)).clamp(low.ln() - 30.0, high.ln() + 3.0)
                };
                let trial = objective
                    .at(
                        shared,
                        point.starts.iter().zip(&normal.starts).map(start).collect(),
                    )
                    .await;
                if trial.sse < point.sse {
                    break trial;
                }
            }
            relative_damping *= 6.0;
            if relative_damping > 1e3 {
                return point;
            }
        };
        // While the damping is high a small gain proves nothing, since the step was small too.
        idle_steps = if point.sse - better.sse < enough * point.sse
            && (relative_damping < 1e-6
                || idle_steps > 0
                || point.sse - better.sse < 1e-3 * enough * point.sse)
        {
            idle_steps + 1
        } else {
            0
        };
        (point, relative_damping) = (better, (relative_damping / 8.0).max(1e-15));
        if idle_steps == 2 {
            break;
        }
    }
    point
}
