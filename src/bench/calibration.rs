//! The table of how often Fit's verdict and intervals are right. See `scripts/calibrate.sh`.

use super::platform::print;
use crate::analysis::fit::{
    Level,
    calibration::{Case, awkward_cases, cases},
};

fn row(case: &Case, seeds: std::ops::Range<u64>) -> String {
    let share = |count: usize| {
        format!(
            "{:.1}%",
            100.0 * count as f64 / seeds.clone().count() as f64
        )
    };
    let found: Vec<_> = seeds.clone().map(|seed| case.evidence(seed)).collect();
    let claims = found.iter().filter(|evidence| evidence.is_claim()).count();
    let strong = found
        .iter()
        .filter(|evidence| evidence.level == Level::Strong)
        .count();
    let thresholds = found
        .iter()
        .filter(|evidence| evidence.threshold.is_some())
        .count();
    let covered: Vec<_> = seeds
        .clone()
        .filter_map(|seed| case.coverage(seed))
        .collect();
    let coverage = match covered.is_empty() {
        true => "| |".into(),
        false => format!(
            "{} | {} |",
            share(covered.iter().filter(|c| c.r).count()),
            share(covered.iter().filter(|c| c.risk).count())
        ),
    };
    let effect = if case.has_effect { "yes" } else { "no" };
    format!(
        "| {} | {effect} | {} | {} | {} | {coverage}",
        case.name,
        share(claims),
        share(strong),
        share(thresholds)
    )
}

/// The margins were chosen on seeds below 1,000, so the table uses others.
pub fn table() {
    print(
        "| Series | Effect | Some or strong | Strong | Threshold | r covered | Risk covered |\n|---|---|---|---|---|---|---|",
    );
    for case in cases().iter().chain(&awkward_cases()) {
        print(&row(case, 1000..1200));
    }
}
