//! What a lesson may ask about a fit.

use super::{forecast::Forecast, ranking::LiveRanking, selection::Selection};
use crate::{
    analysis::fit::{Conclusion, Evidence},
    app::lesson::quantity::{Measure, Quantity, Value},
    web::prelude::*,
};

pub fn of(
    selection: Selection,
    ranking: LiveRanking,
    forecast: Forecast,
    shows_forecast: Memo<bool>,
) -> Vec<Measure> {
    let once_read = |value: Value| {
        if selection.is_loading.get() {
            Value::Pending
        } else {
            value
        }
    };
    let once_tested = |value: Value| {
        once_read(if ranking.is_unfinished() {
            Value::Pending
        } else {
            value
        })
    };
    let evidence = ranking.evidence.get();
    let strength = evidence.as_ref().map(strength);
    let threshold = ranking.claimed_threshold();
    let counts: usize = selection.series.get().iter().map(|one| one.t.len()).sum();

    let mut measures = vec![
        Quantity::Evidence.is(once_tested(strength.into())),
        Quantity::Threshold.is(once_tested(threshold.into())),
        Quantity::CountsFitted.is(once_read(Value::Known(counts as f64))),
    ];
    // There is a forecast only while it is on show.
    if shows_forecast.get() && counts > 0 {
        measures.push(Quantity::ChanceOfFalling.is(once_tested(forecast.percentage())));
    }
    measures
}

fn strength(evidence: &Evidence) -> f64 {
    match evidence.conclusion() {
        Conclusion::StrongEvidence => 2.0,
        Conclusion::SomeEvidence => 1.0,
        _ => 0.0,
    }
}
