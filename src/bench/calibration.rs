//! The tables of how often Fit's verdict and intervals are right. See `scripts/calibrate.sh`.

use super::platform::print;
use crate::analysis::fit::{
    Evidence, Level,
    calibration::{Case, Design, awkward_cases, cases, plates, shapes},
};
use crate::analysis::study;
use std::ops::Range;

/// The margins were chosen on seeds below 1,000, so the table uses others.
const SEEDS: Range<u64> = 1000..1200;
const SEEDS_OF_STUDIES: Range<u64> = 1000..2000;

const VERDICT_HEADINGS: &str =
    "Effect | Some or strong | Strong | Threshold | No evidence | Misnamed";

pub fn table() {
    print(&format!(
        "| Series | {VERDICT_HEADINGS} | r covered | Risk covered |"
    ));
    for case in cases().iter().chain(&awkward_cases()) {
        let found: Vec<_> = SEEDS.map(|seed| case.evidence(seed)).collect();
        print(&format!(
            "| {} | {} | {}",
            case.name,
            verdict_cells(&found, case.has_effect),
            coverage_cells(case)
        ));
    }
    print(&format!("\n| Plate | {VERDICT_HEADINGS} | Differ |"));
    for plate in plates() {
        let found = evidence_on(&plate);
        let differ = percentage(&found, |evidence| evidence.series_differ);
        print(&format!(
            "| {} | {} | {differ} |",
            plate.name,
            verdict_cells(&found, plate.has_effect)
        ));
    }
    print("\n| Shape | Named | Some or strong |");
    for (shape, is_named) in shapes() {
        let found = evidence_on(&shape);
        print(&format!(
            "| {} | {} | {} |",
            shape.name,
            percentage(&found, is_named),
            percentage(&found, Evidence::is_claim)
        ));
    }
}

pub fn studies() {
    print("\n| Study | Truth | Effect | Some or strong | Strong | No evidence |");
    for case in study::calibration::cases() {
        let levels: Vec<Level> = SEEDS_OF_STUDIES
            .map(|seed| case.finding(seed).level())
            .collect();
        print(&format!(
            "| {} | {} | {} | {} | {} | {} |",
            case.kind.name(),
            case.name,
            if case.has_effect { "yes" } else { "no" },
            percentage(&levels, |level| level.is_claim()),
            percentage(&levels, |&level| level == Level::Strong),
            percentage(&levels, |&level| level == Level::None)
        ));
    }
}

fn evidence_on(design: &Design) -> Vec<Evidence> {
    SEEDS.map(|seed| design.evidence(seed)).collect()
}

fn verdict_cells(found: &[Evidence], has_effect: bool) -> String {
    let effect = if has_effect { "yes" } else { "no" };
    let claims = percentage(found, Evidence::is_claim);
    let strong = percentage(found, |evidence| evidence.level == Level::Strong);
    let thresholds = percentage(found, |evidence| evidence.threshold.is_some());
    let none = percentage(found, |evidence| evidence.level == Level::None);
    let misnamed = percentage(found, |evidence| {
        evidence.is_unmodelled() || !evidence.wild.is_empty()
    });
    format!("{effect} | {claims} | {strong} | {thresholds} | {none} | {misnamed}")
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

/// The results that count, as a percentage of them all.
fn percentage<T>(results: &[T], counts: fn(&T) -> bool) -> String {
    let count = results.iter().filter(|result| counts(result)).count();
    format!("{:.1}%", 100.0 * count as f64 / results.len() as f64)
}
