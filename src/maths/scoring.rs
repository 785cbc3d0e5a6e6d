//! Maximum likelihood by Fisher's scoring, damped and within bounds, for a likelihood made of predictions.

use super::{Interval, linear, pause::pause};

/// No coordinate moves much further than this in a step.
const LONGEST_STEP: f64 = 2.0;
const NUDGE: f64 = 1e-6;

/// One observation against its prediction.
#[derive(Clone, Copy)]
pub struct Term {
    pub miss: f64,
    pub variance: f64,
    pub log_likelihood: f64,
}

impl Term {
    pub fn normal(miss: f64, variance: f64) -> Self {
        let log_likelihood =
            -0.5 * ((std::f64::consts::TAU * variance).ln() + miss * miss / variance);
        Self {
            miss,
            variance,
            log_likelihood,
        }
    }
}

pub trait Likelihood {
    /// The same number of terms at any coordinates.
    fn terms(&self, at: &[f64]) -> Vec<Term>;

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

fn total(terms: &[Term]) -> f64 {
    let sum: f64 = terms.iter().map(|term| term.log_likelihood).sum();
    if sum.is_finite() {
        sum
    } else {
        f64::NEG_INFINITY
    }
}

/// The slope of a log-likelihood, and its expected curvature. Both are zero along a coordinate that is held.
pub struct Score {
    pub gradient: Vec<f64>,
    pub information: Vec<Vec<f64>>,
}

pub async fn score(likelihood: &dyn Likelihood, bounds: &[Interval], at: &[f64]) -> Score {
    let terms = likelihood.terms(at);
    let (mut gradient, mut columns) = (vec![0.0; at.len()], vec![Vec::new(); at.len()]);
    for index in (0..at.len()).filter(|&index| bounds[index].low < bounds[index].high) {
        let mut beside = at.to_vec();
        beside[index] += NUDGE;
        let nudged = likelihood.terms(&beside);
        let slope = (total(&nudged) - total(&terms)) / NUDGE;
        if slope.is_finite() {
            // The information of a normal prediction: its mean's slope over its spread, and its log-spread's slope.
            let slopes = |(here, there): (&Term, &Term)| {
                let widening =
                    (there.variance / here.variance - 1.0) * std::f64::consts::FRAC_1_SQRT_2;
                [
                    (there.miss - here.miss) / here.variance.sqrt() / NUDGE,
                    widening / NUDGE,
                ]
            };
            (gradient[index], columns[index]) =
                (slope, terms.iter().zip(&nudged).flat_map(slopes).collect());
        }
        pause().await;
    }
    let row = |column: &Vec<f64>| {
        columns
            .iter()
            .map(|other| linear::dot(column, other))
            .collect()
    };
    Score {
        gradient,
        information: columns.iter().map(row).collect(),
    }
}

/// Climbs from `start` for at most `steps`, or until two steps running gain less than `enough`.
pub async fn ascend(
    likelihood: &dyn Likelihood,
    bounds: &[Interval],
    start: Vec<f64>,
    steps: usize,
    enough: f64,
) -> Point {
    let mut point = likelihood.point(
        start
            .iter()
            .zip(bounds)
            .map(|(&x, bounds)| bounds.clamp(x))
            .collect(),
    );
    let (mut damping, mut idle_steps) = (1e-3, 0);
    for _ in 0..if point.log_likelihood.is_finite() {
        steps
    } else {
        0
    } {
        let score = score(likelihood, bounds, &point.at).await;
        let better = loop {
            let trial = step(&score, bounds, &point.at, damping).map(|at| likelihood.point(at));
            match trial.filter(|trial| trial.log_likelihood > point.log_likelihood) {
                Some(better) => break better,
                None if damping > 1e4 => return point,
                None => damping = (damping * 10.0).max(1e-4),
            }
        };
        idle_steps = if better.log_likelihood - point.log_likelihood < enough {
            idle_steps + 1
        } else {
            0
        };
        (point, damping) = (better, (damping / 5.0).max(1e-10));
        if idle_steps == 2 {
            break;
        }
    }
    point
}

/// Where a damped step leads. A coordinate that would cross a bound stops on it, and the rest are solved for again.
fn step(score: &Score, bounds: &[Interval], at: &[f64], damping: f64) -> Option<Vec<f64>> {
    let Score {
        gradient,
        information,
    } = score;
    let can_move = |&i: &usize| {
        if gradient[i] > 0.0 {
            at[i] < bounds[i].high
        } else {
            at[i] > bounds[i].low
        }
    };
    let (mut free, mut to): (Vec<usize>, _) =
        ((0..at.len()).filter(can_move).collect(), at.to_vec());
    loop {
        let row = |&i: &usize| {
            // The last part limits the step where the likelihood is flat, and vanishes at the top.
            let ridge =
                damping * information[i][i] + 1e-12 + gradient[i].abs() / LONGEST_STEP * 0.1;
            let taken: f64 = (0..at.len())
                .map(|j| information[i][j] * (to[j] - at[j]))
                .sum();
            let entry = move |&j: &usize| information[i][j] + if i == j { ridge } else { 0.0 };
            free.iter()
                .map(entry)
                .chain([gradient[i] - taken])
                .collect()
        };
        let moves = linear::solve(free.iter().map(row).collect())?;
        let reach = |i: usize| {
            Interval::new(
                bounds[i].low.max(at[i] - LONGEST_STEP),
                bounds[i].high.min(at[i] + LONGEST_STEP),
            )
        };
        let share_allowed =
            |(&i, step): (&usize, &f64)| (i, *step, (reach(i).clamp(at[i] + step) - at[i]) / step);
        let blocked = free
            .iter()
            .zip(&moves)
            .map(share_allowed)
            .filter(|entry| entry.2 < 1.0 - 1e-6);
        let Some((index, step, _)) = blocked.min_by(|a, b| a.2.total_cmp(&b.2)) else {
            for (&i, step) in free.iter().zip(&moves) {
                to[i] = bounds[i].clamp(at[i] + step);
            }
            return Some(to);
        };
        to[index] = reach(index).clamp(at[index] + step);
        free.retain(|&i| i != index);
    }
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
        let at = super::pause::to_the_end(ascend(&Sample, &bounds, vec![-5.0, -3.0], 99, 1e-12)).at;
        [at[0], at[1].exp()]
    };
    crate::testing::assert_close(&top(9.0), &[3.0, 14.0 / 3.0], 1e-4);
    assert_eq!(top(2.0)[0], 2.0);
    crate::testing::assert_close(&top(2.0), &[2.0, 17.0 / 3.0], 1e-4);
}
