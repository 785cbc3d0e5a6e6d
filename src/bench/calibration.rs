//! The table of how often Fit's verdict and intervals are right. See `scripts/calibrate.sh`.

use super::platform::print;
use crate::analysis::fit::{
    Level,
    calibration::{Case, awkward_cases, cases},
};
use std::ops::Range;

/// The margins were chosen on seeds below 1,000, so the table uses others.
const SEEDS: Range<u64> = 1000..1200;

pub fn table() {
    print(
        "| Series | Effect | Some or strong | Strong | Threshold | r covered | Risk covered |\n\
         |---|---|---|---|---|---|---|",
    );
    for case in cases().iter().chain(&awkward_cases()) {
        print(&row(case));
    }
}

fn row(case: &Case) -> String {
    let name = &case.name;
    let effect = if case.has_effect { "yes" } else { "no" };
    let found: Vec<_> = SEEDS.map(|seed| case.evidence(seed)).collect();
    let claims = percentage(&found, |evidence| evidence.is_claim());
    let strong = percentage(&found, |evidence| evidence.level == Level::Strong);
    let thresholds = percentage(&found, |evidence| evidence.threshold.is_some());
    let coverage = coverage_cells(case);
    format!("| {name} | {effect} | {claims} | {strong} | {thresholds} | {coverage}")
}

/// How often the intervals for r and for the risk hold the truth. Blank if the case has no true model.
fn coverage_cells(case: &Case) -> String {
    let covered: Vec<_> = SEEDS.filter_map(|seed| case.coverage(seed)).collect();
    if covered.is_empty() {
        return "| |".into();
    }
    let rate = percentage(&covered, |coverage| coverage.r);
    let risk = percentage(&covered, |coverage| coverage.risk);
    format!("{rate} | {risk} |")
}

/// The results that count, as a percentage of all the seeds.
fn percentage<T>(results: &[T], counts: fn(&T) -> bool) -> String {
    let count = results.iter().filter(|result| counts(result)).count();
    format!("{:.1}%", 100.0 * count as f64 / SEEDS.count() as f64)
}
