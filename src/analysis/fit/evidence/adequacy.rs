//! Whether a curve describes the data at all. A likelihood ratio between two curves that do not is no evidence.

use super::hypotheses::Hypothesis;
use crate::{
    analysis::fit::stochastic::diffusion::Size,
    maths::{
        max_abs,
        scoring::{Likelihood, Term},
        statistics::autocorrelation,
    },
};

/// Residuals run together if their autocorrelation is above this, and this many standard errors above zero.
const LARGE_AUTOCORRELATION: f64 = 0.55;
const BEYOND_CHANCE: f64 = 3.0;
/// Precise readings always do, so the curve must also leave this share of their changes unexplained, in squares.
const UNEXPLAINED: f64 = 0.2;
/// One residual may have no more than this share of the sum of their squares, if it is above the second.
const ONE_MISS: f64 = 0.6;
const LARGE_RESIDUAL: f64 = 4.5;
/// Series wander if their log-likelihood falls by this much when process noise is taken away.
const WANDERING: f64 = 3.0;

pub fn describes_the_data(best: &Hypothesis) -> bool {
    let terms = best.terms();
    let residuals: Vec<f64> = terms.iter().map(Term::standardised_residual).collect();
    let n = residuals.len() as f64;
    let runs_together =
        autocorrelation(&residuals, 1) > LARGE_AUTOCORRELATION.max(BEYOND_CHANCE / n.sqrt());

    let largest = max_abs(residuals.iter().copied());
    let squares: f64 = residuals.iter().map(|residual| residual * residual).sum();
    let has_one_great_miss = largest > LARGE_RESIDUAL && largest * largest > ONE_MISS * squares;
    let has_wrong_shape = runs_together && unexplained_share(best, &terms) > UNEXPLAINED;
    !has_one_great_miss && !has_wrong_shape
}

/// The residuals' sum of squares, over that of the changes from each value to the next.
fn unexplained_share(best: &Hypothesis, terms: &[Term]) -> f64 {
    let transformed = |value: f64| best.model.scaled.transform.apply(Size::of_amount(value));
    let pairs = best
        .data()
        .tracks
        .iter()
        .flat_map(|track| track.values.windows(2));
    let changes: f64 = pairs
        .map(|pair| (transformed(pair[1]) - transformed(pair[0])).powi(2))
        .sum();
    terms.iter().map(|term| term.residual.powi(2)).sum::<f64>() / changes
}

/// Whether the series have plain process noise, which gives each a realised rate of its own in any case.
pub fn wanders(best: &Hypothesis) -> bool {
    let smooth = best
        .model
        .point(super::model::without_process_noise(&best.point.at));
    best.point.log_likelihood - smooth.log_likelihood > WANDERING
}
