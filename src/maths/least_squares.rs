//! The least sum of squares of a few unknowns, by the method of Levenberg (1944) and Marquardt (1963).
//!
//! With J the residuals' derivatives, taken by differences, each step solves (JᵀJ + damping · diag JᵀJ) δ = −Jᵀr.
//! It is for models that are known only through a solver. Growth curves have a faster one in `analysis/fit/squares`.

use super::{
    linear::{dot, solve},
    pause::pause,
};

/// An unknown is moved by this share of its size for a derivative, and by no less than this share of [`LEAST_SIZE`].
const NUDGE: f64 = 1e-6;
const LEAST_SIZE: f64 = 1.0;
const FIRST_DAMPING: f64 = 1e-3;
const LEAST_DAMPING: f64 = 1e-12;
const MOST_DAMPING: f64 = 1e8;
const DAMPING_FACTOR: f64 = 6.0;
/// The search ends when a nearly undamped step gains less than this share of the sum.
const SETTLED: f64 = 1e-8;

/// The residuals at some unknowns, which should be of the order of 1. `None` where the model has no value.
pub type Residuals<'a> = &'a dyn Fn(&[f64]) -> Option<Vec<f64>>;

#[derive(Clone, Debug)]
pub struct Optimum {
    pub unknowns: Vec<f64>,
    pub sum_of_squares: f64,
}

/// The best that is reached from `start` in so many steps, with the unknown at the place `held` left as it is.
/// `None` if the start has no residuals.
pub async fn minimise(
    residuals: Residuals<'_>,
    start: &[f64],
    held: Option<usize>,
    most_steps: usize,
) -> Option<Optimum> {
    let finite = |at: &[f64]| residuals(at).filter(|found| dot(found, found).is_finite());
    let mut unknowns = start.to_vec();
    let mut present = finite(&unknowns)?;
    let mut damping = FIRST_DAMPING;
    'search: for _ in 0..most_steps {
        pause().await;
        let sum = dot(&present, &present);
        let columns = derivatives(&finite, &unknowns, &present, held);
        loop {
            let tried = damped_step(&columns, &present, &unknowns, damping);
            if let Some(tried) = tried
                && let Some(found) = finite(&tried)
                && dot(&found, &found) < sum
            {
                let is_settled = sum - dot(&found, &found) < SETTLED * sum;
                unknowns = tried;
                present = found;
                if is_settled && damping <= FIRST_DAMPING {
                    break 'search;
                }
                damping = (damping / DAMPING_FACTOR).max(LEAST_DAMPING);
                break;
            }
            damping *= DAMPING_FACTOR;
            if damping > MOST_DAMPING {
                break 'search;
            }
        }
    }
    Some(Optimum {
        unknowns,
        sum_of_squares: dot(&present, &present),
    })
}

/// A column of J for each unknown. It is zero for one that is held, or that cannot be moved.
fn derivatives(
    residuals: Residuals,
    unknowns: &[f64],
    present: &[f64],
    held: Option<usize>,
) -> Vec<Vec<f64>> {
    let column = |place: usize| {
        if held == Some(place) {
            return None;
        }
        let nudge = NUDGE * unknowns[place].abs().max(LEAST_SIZE);
        let mut nudged = unknowns.to_vec();
        nudged[place] += nudge;
        let pairs = residuals(&nudged)?.into_iter().zip(present);
        Some(pairs.map(|(new, old)| (new - old) / nudge).collect())
    };
    (0..unknowns.len())
        .map(|place| column(place).unwrap_or_else(|| vec![0.0; present.len()]))
        .collect()
}

fn damped_step(
    columns: &[Vec<f64>],
    residuals: &[f64],
    unknowns: &[f64],
    damping: f64,
) -> Option<Vec<f64>> {
    let largest = super::max_abs(columns.iter().map(|column| dot(column, column)));
    let mut rows = Vec::new();
    for (place, column) in columns.iter().enumerate() {
        let mut row: Vec<f64> = columns.iter().map(|other| dot(column, other)).collect();
        // An unknown that hardly matters is still damped, or it would be thrown far away.
        row[place] += damping * row[place].max(NUDGE * largest);
        row.push(-dot(column, residuals));
        rows.push(row);
    }
    let steps = solve(rows)?;
    Some(
        unknowns
            .iter()
            .zip(steps)
            .map(|(x, step)| x + step)
            .collect(),
    )
}

#[test]
fn the_valley_of_rosenbrock_is_followed_to_its_end() {
    let valley = |at: &[f64]| Some(vec![10.0 * (at[1] - at[0] * at[0]), 1.0 - at[0]]);
    let best = |held| super::pause::to_the_end(minimise(&valley, &[-1.2, 1.0], held, 200)).unwrap();
    crate::testing::assert_close(&best(None).unknowns, &[1.0, 1.0], 1e-6);
    crate::testing::assert_close(&best(Some(0)).unknowns, &[-1.2, 1.44], 1e-4);
}
