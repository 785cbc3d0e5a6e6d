//! Maximum likelihood by Fisher's scoring, damped and within bounds, for a likelihood made of predictions.
//!
//! A step δ solves (I + λ diag I) δ = g, where g is the gradient of the log-likelihood, I is its expected
//! information, and λ is the damping of Marquardt (1963). For normal predictions with residuals e and variances v,
//!
//! Iᵢⱼ = Σ ∂ᵢe ∂ⱼe / v + ½ ∂ᵢv ∂ⱼv / v²,
//!
//! which needs only first derivatives. Those are taken by forward differences, unless the likelihood knows them.

use super::{Interval, linear, pause::pause};
use std::f64::consts::{FRAC_1_SQRT_2, TAU};

/// No coordinate moves much further than this in a step.
const LONGEST_STEP: f64 = 2.0;
/// The step of the forward differences.
const NUDGE: f64 = 1e-6;

/// λ at first. Past the second, no step uphill is to be found.
const FIRST_DAMPING: f64 = 1e-3;
const MOST_DAMPING: f64 = 1e4;
/// A step that fails multiplies λ by this, and leaves it no less than the second.
const DAMPING_RISE: f64 = 10.0;
const LEAST_DAMPING_AFTER_FAILURE: f64 = 1e-4;
/// A step that succeeds divides λ by this, and leaves it no less than the second.
const DAMPING_FALL: f64 = 5.0;
const LEAST_DAMPING: f64 = 1e-10;
/// Added to the diagonal, so that a coordinate with no information leaves the system solvable.
const LEAST_RIDGE: f64 = 1e-12;
/// Where the likelihood is flat, a ridge in proportion to the gradient limits the step. It vanishes at the maximum.
const GRADIENT_RIDGE: f64 = 0.1;
/// A coordinate that can take this share of its step is not blocked.
const WHOLE_STEP: f64 = 1.0 - 1e-6;
/// The search ends after this many small gains running.
const MOST_IDLE_STEPS: usize = 2;

/// One observation against its prediction.
#[derive(Clone, Copy)]
pub struct Term {
    /// Observed less predicted.
    pub residual: f64,
    pub variance: f64,
    pub log_likelihood: f64,
}

impl Term {
    pub fn normal(residual: f64, variance: f64) -> Self {
        let log_likelihood = -0.5 * ((TAU * variance).ln() + residual * residual / variance);
        Self {
            residual,
            variance,
            log_likelihood,
        }
    }

    /// So many `successes` of so many `trials`, as a product of Bernoulli terms, given ln p and ln(1 − p).
    ///
    /// Its residual is only for the information: 2√n arcsin √p has a variance of 1, whatever p is.
    pub fn binomial(successes: f64, trials: f64, log_success: f64, log_failure: f64) -> Self {
        let angle = (0.5 * log_success).exp().min(1.0).asin();
        Self {
            residual: -2.0 * trials.sqrt() * angle,
            variance: 1.0,
            log_likelihood: successes * log_success + (trials - successes) * log_failure,
        }
    }

    /// The residual in standard deviations.
    pub fn standardised_residual(&self) -> f64 {
        self.residual / self.variance.sqrt()
    }
}

pub trait Likelihood {
    /// The same number of terms at any coordinates.
    fn terms(&self, at: &[f64]) -> Vec<Term>;

    /// From exact derivatives, if it has them.
    fn exact_score(&self, _bounds: &[Interval], _at: &[f64]) -> Option<Score> {
        None
    }

    fn point(&self, at: Vec<f64>) -> Point {
        Point {
            log_likelihood: total(&self.terms(&at)),
            at,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Point {
    pub at: Vec<f64>,
    /// Minus infinity where the model cannot be solved.
    pub log_likelihood: f64,
}

/// The slope of a log-likelihood, and its expected curvature. Both are zero along a coordinate that is held.
pub struct Score {
    pub gradient: Vec<f64>,
    pub information: Vec<Vec<f64>>,
}

/// A search ends after `most_steps`, or once two steps running gain less than `least_gain`.
#[derive(Clone, Copy)]
pub struct Effort {
    pub most_steps: usize,
    pub least_gain: f64,
}

/// A coordinate whose step would take it out of reach.
struct Blocked {
    index: usize,
    stops_at: f64,
    /// The share of its step that it can take.
    share: f64,
}

fn total(terms: &[Term]) -> f64 {
    let sum: f64 = terms.iter().map(|term| term.log_likelihood).sum();
    if sum.is_finite() {
        sum
    } else {
        f64::NEG_INFINITY
    }
}

pub async fn score(likelihood: &dyn Likelihood, bounds: &[Interval], at: &[f64]) -> Score {
    if let Some(exact) = likelihood.exact_score(bounds, at) {
        pause().await;
        return exact;
    }
    let terms = likelihood.terms(at);
    let mut gradient = vec![0.0; at.len()];
    let mut columns = vec![Vec::new(); at.len()];
    for index in (0..at.len()).filter(|&index| bounds[index].low < bounds[index].high) {
        let mut beside = at.to_vec();
        beside[index] += NUDGE;
        let nudged = likelihood.terms(&beside);
        let slope = (total(&nudged) - total(&terms)) / NUDGE;
        if slope.is_finite() {
            gradient[index] = slope;
            columns[index] = sensitivities(&terms, &nudged);
        }
        pause().await;
    }
    let mut information = Vec::new();
    for column in &columns {
        let products = columns.iter().map(|other| linear::dot(column, other));
        information.push(products.collect());
    }
    Score {
        gradient,
        information,
    }
}

/// ∂e/√v and ∂v/(v√2) of every term, against one coordinate. The information is the dot products of these lists.
fn sensitivities(terms: &[Term], nudged: &[Term]) -> Vec<f64> {
    let mut column = Vec::with_capacity(2 * terms.len());
    for (here, there) in terms.iter().zip(nudged) {
        let shift = (there.residual - here.residual) / here.variance.sqrt();
        let widening = (there.variance / here.variance - 1.0) * FRAC_1_SQRT_2;
        column.push(shift / NUDGE);
        column.push(widening / NUDGE);
    }
    column
}

/// Climbs from `start` to a local maximum.
pub async fn maximise(
    likelihood: &dyn Likelihood,
    bounds: &[Interval],
    mut start: Vec<f64>,
    effort: Effort,
) -> Point {
    for (x, bounds) in start.iter_mut().zip(bounds) {
        *x = bounds.clamp(*x);
    }
    let mut point = likelihood.point(start);
    if !point.log_likelihood.is_finite() {
        return point;
    }
    let mut damping = FIRST_DAMPING;
    let mut idle_steps = 0;
    for _ in 0..effort.most_steps {
        let score = score(likelihood, bounds, &point.at).await;
        let better = loop {
            if let Some(at) = damped_step(&score, bounds, &point.at, damping) {
                let trial = likelihood.point(at);
                if trial.log_likelihood > point.log_likelihood {
                    break trial;
                }
            }
            if damping > MOST_DAMPING {
                return point;
            }
            damping = (damping * DAMPING_RISE).max(LEAST_DAMPING_AFTER_FAILURE);
        };
        if better.log_likelihood - point.log_likelihood < effort.least_gain {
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

/// Where a damped step leads. A coordinate that would cross a bound stops on it, and the rest are solved for again.
fn damped_step(score: &Score, bounds: &[Interval], at: &[f64], damping: f64) -> Option<Vec<f64>> {
    let can_move = |&i: &usize| {
        if score.gradient[i] > 0.0 {
            at[i] < bounds[i].high
        } else {
            at[i] > bounds[i].low
        }
    };
    let mut free: Vec<usize> = (0..at.len()).filter(can_move).collect();
    let mut to = at.to_vec();
    loop {
        let moves = linear::solve(step_equations(score, &free, at, &to, damping))?;
        let Some(blocked) = first_blocked(bounds, at, &free, &moves) else {
            for (&i, step) in free.iter().zip(&moves) {
                to[i] = bounds[i].clamp(at[i] + step);
            }
            return Some(to);
        };
        to[blocked.index] = blocked.stops_at;
        free.retain(|&i| i != blocked.index);
    }
}

/// The equations for the moves of the `free` coordinates, once the others have moved from `at` to `to`.
fn step_equations(
    score: &Score,
    free: &[usize],
    at: &[f64],
    to: &[f64],
    damping: f64,
) -> Vec<Vec<f64>> {
    let mut rows = Vec::with_capacity(free.len());
    for &i in free {
        let information = &score.information[i];
        let gradient = score.gradient[i];
        let ridge =
            damping * information[i] + LEAST_RIDGE + gradient.abs() / LONGEST_STEP * GRADIENT_RIDGE;
        let already_taken: f64 = (0..at.len())
            .map(|j| information[j] * (to[j] - at[j]))
            .sum();
        let entries = free
            .iter()
            .map(|&j| information[j] + if i == j { ridge } else { 0.0 });
        rows.push(entries.chain([gradient - already_taken]).collect());
    }
    rows
}

/// Of the `free` coordinates, the one that can take the least share of its move.
fn first_blocked(
    bounds: &[Interval],
    at: &[f64],
    free: &[usize],
    moves: &[f64],
) -> Option<Blocked> {
    let mut blocked = Vec::new();
    for (&index, step) in free.iter().zip(moves) {
        let x = at[index];
        let reach = Interval::new(
            bounds[index].low.max(x - LONGEST_STEP),
            bounds[index].high.min(x + LONGEST_STEP),
        );
        let stops_at = reach.clamp(x + step);
        let share = (stops_at - x) / step;
        if share < WHOLE_STEP {
            blocked.push(Blocked {
                index,
                stops_at,
                share,
            });
        }
    }
    blocked
        .into_iter()
        .min_by(|one, other| one.share.total_cmp(&other.share))
}

/// Solves (`information` + `ridge` × the identity) x = `right`. The ridge keeps x finite along a flat direction.
pub fn solve_with_ridge(information: &[Vec<f64>], ridge: f64, right: &[f64]) -> Option<Vec<f64>> {
    let size = right.len();
    let mut rows = Vec::with_capacity(size);
    for i in 0..size {
        let entries = (0..size).map(|j| information[i][j] + if i == j { ridge } else { 0.0 });
        rows.push(entries.chain([right[i]]).collect());
    }
    linear::solve(rows)
}

#[test]
fn the_mean_and_variance_of_a_sample_are_found_and_a_bound_is_met_exactly() {
    struct Sample;
    impl Likelihood for Sample {
        fn terms(&self, at: &[f64]) -> Vec<Term> {
            [1.0, 2.0, 6.0]
                .map(|value| Term::normal(value - at[0], at[1].exp()))
                .into()
        }
    }
    let top = |most| {
        let bounds = [Interval::new(-9.0, most), Interval::new(-9.0, 9.0)];
        let effort = Effort {
            most_steps: 99,
            least_gain: 1e-12,
        };
        let at = super::pause::to_the_end(maximise(&Sample, &bounds, vec![-5.0, -3.0], effort)).at;
        [at[0], at[1].exp()]
    };
    crate::testing::assert_close(&top(9.0), &[3.0, 14.0 / 3.0], 1e-4);
    assert_eq!(top(2.0)[0], 2.0);
    crate::testing::assert_close(&top(2.0), &[2.0, 17.0 / 3.0], 1e-4);
}
