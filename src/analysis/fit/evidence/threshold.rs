//! Whether data with an Allee effect also show a threshold: a level below which the population declines.
//!
//! One is claimed only if the growth above it and the decline below it each pass the margin for some evidence.
//! The growth is judged by a Wald test, f²/Var f at the peak of the curve, and the decline by a likelihood ratio.

use super::{hypotheses::Hypothesis, level::SOME_MARGIN, model::LOWEST, shapes::CurveCoordinates};
use crate::maths::{
    Interval, evenly,
    linear::dot,
    scoring::{score, solve_with_ridge},
    search::bisect,
};

/// The amounts that are tried in looking for the peak of the curve.
const PEAK_GRID: usize = 200;
/// The step of the forward differences.
const NUDGE: f64 = 1e-6;
/// Added to the information, so that a flat direction leaves it solvable.
const RIDGE: f64 = 1e-6;

/// Where the growth of `hump` turns from negative to positive, if the data show both sides of that.
pub async fn find(hump: &Hypothesis<'_>) -> Option<f64> {
    let growth = hump.model.curve(&hump.point.at);
    let Interval { low, high } = hump.data().range;
    let peak = evenly(low, high, PEAK_GRID)
        .max_by(|&one, &other| growth(one).total_cmp(&growth(other)))?;
    if growth(low) >= 0.0 || growth(peak) <= 0.0 {
        return None;
    }
    let surely_grows = growth(peak).powi(2) >= SOME_MARGIN * variance_of_growth(hump, peak).await?;
    let surely_declines = hump.likelihood_ratio(&never_declining(hump).await) >= SOME_MARGIN;
    if surely_grows && surely_declines {
        Some(bisect(growth, low, peak))
    } else {
        None
    }
}

/// Of the estimate of growth per individual at `amount`, by the delta method: gᵀI⁻¹g for its gradient g.
async fn variance_of_growth(hump: &Hypothesis<'_>, amount: f64) -> Option<f64> {
    let model = &hump.model;
    let at = &hump.point.at;
    let information = score(model, &model.bounds(), at).await.information;
    let growth = model.curve(at)(amount);
    let mut gradient = Vec::new();
    for index in 0..at.len() {
        let mut beside = at.clone();
        beside[index] += NUDGE;
        gradient.push((model.curve(&beside)(amount) - growth) / NUDGE);
    }
    let solved = solve_with_ridge(&information, RIDGE, &gradient)?;
    Some(dot(&gradient, &solved))
}

/// The likeliest curve of the same shape whose growth at the lowest value seen is not negative.
async fn never_declining<'a>(hump: &Hypothesis<'a>) -> Hypothesis<'a> {
    let model = hump.model;
    let mut bounds = model.bounds();
    bounds[LOWEST].low = 0.0;
    let start = CurveCoordinates {
        lowest: 0.0,
        ..CurveCoordinates::of(&hump.point.at)
    };
    let point = model.maximise(&bounds, &[start]).await;
    Hypothesis { model, point }
}
