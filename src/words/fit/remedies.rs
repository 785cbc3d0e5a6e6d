//! What further data would settle the question. Each speaks of cultures only where there could be some.

use crate::{
    analysis::fit::{Evidence, Source},
    maths::number::figures,
};

/// To part density from time.
pub fn other_starts(evidence: &Evidence) -> &'static str {
    let is_alone = evidence.series_count == 1;
    match evidence.source {
        Source::Readings if is_alone => {
            "Cultures from different starting densities would tell them apart."
        }
        Source::Readings => {
            "Cultures from more widely different starting densities would tell them apart."
        }
        _ => "Populations of different sizes, counted over the same time, would tell them apart.",
    }
}

/// For data that never go low enough.
pub fn lower_values(evidence: &Evidence) -> String {
    let low = figures(evidence.low_enough(), 2);
    match evidence.source {
        Source::Readings => format!("That would take values below {low}."),
        _ => format!("That would take counts below {low}."),
    }
}

/// For data that are too few or too noisy where it matters.
pub fn more_values(evidence: &Evidence) -> String {
    let low = figures(evidence.low_enough(), 2);
    match evidence.source {
        _ if evidence.seedings.is_some() => {
            format!("More series, above all from starts below {low}, would settle it.")
        }
        Source::Readings => {
            format!("Several series from different starts, some below {low}, would settle it.")
        }
        _ => format!("More counts below {low}, best from several populations, would settle it."),
    }
}
