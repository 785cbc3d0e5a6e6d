//! How large an Allee effect the data would have shown. To find none is evidence only if one would have been found.
//!
//! The effect that is tried is that of a shortage of mates: it takes a share of the growth at the lowest value that is
//! measured well, and half as much at twice that value. The curve under it is fitted again, as is the noise.

use super::{
    finding::{LOW_ENOUGH, RuledOut},
    hypotheses::Hypothesis,
    model::{ASCENT, DRAG, FlexibleModel},
    process::Drag,
    shapes::CurveCoordinates,
};
use crate::maths::{Interval, scoring::maximise};

/// The shares that are tried, in turn.
const SHARES: [f64; 3] = [0.5, 0.25, 0.1];
/// The corrected likelihood ratio that rules one out: it is then outside the 95% interval.
const MARGIN: f64 = 3.84;
/// A value is measured well if the error that does not shrink with it is less than the first share of it.
/// If nothing is ruled out there, the second is tried.
const WELL_MEASURED: [f64; 2] = [0.15, 0.05];

/// `falling` is the likeliest falling curve. `None` if even the loss of half of all growth could have gone unseen.
pub async fn least_ruled_out(falling: &Hypothesis<'_>) -> Option<RuledOut> {
    let data = falling.data();
    let lowest_within = |error: f64| {
        let is_within = |&value: &f64| {
            value > 0.0 && falling.model.added_error_at(&falling.point.at, value) < error
        };
        data.values().filter(is_within).reduce(f64::min)
    };
    let mut amounts: Vec<f64> = WELL_MEASURED
        .into_iter()
        .filter_map(lowest_within)
        .collect();
    amounts.dedup();
    amounts.retain(|&amount| amount <= LOW_ENOUGH * data.range.high);
    for amount in amounts {
        if let Some(ruled_out) = least_ruled_out_at(amount, falling).await {
            return Some(ruled_out);
        }
    }
    None
}

async fn least_ruled_out_at(at: f64, falling: &Hypothesis<'_>) -> Option<RuledOut> {
    let model = FlexibleModel {
        drag: Drag::Shortfall { at },
        ..falling.model
    };
    let mut ruled_out = None;
    for share in SHARES {
        let mut bounds = model.bounds();
        bounds[DRAG] = Interval::new(share, share);
        let near = maximise(&model, &bounds, falling.point.at.clone(), ASCENT).await;
        let afresh = model
            .maximise(&bounds, &[CurveCoordinates::of(&near.at)])
            .await;
        let point = if afresh.log_likelihood > near.log_likelihood {
            afresh
        } else {
            near
        };
        if falling.likelihood_ratio(&Hypothesis { model, point }) < MARGIN {
            break;
        }
        ruled_out = Some(RuledOut { share, at });
    }
    ruled_out
}
