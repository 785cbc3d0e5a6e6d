//! Rankings and fits as `--json` prints them. The keys are a contract: add to them, never rename.

use crate::{
    analysis::fit::{
        Estimate, Fit, Kind, Seedings,
        pattern::{Pattern, WildReading},
    },
    app::job::fit::{Assessed, Ranking},
    words,
};
use serde_json::{Map, Value, json};

/// The `doubts` about the data are repeated among the warnings of each fit.
pub fn ranking(ranking: &Ranking, doubts: &[String]) -> Value {
    let shared_warnings = [doubts, &ranking.warnings].concat();
    let fits: Vec<Value> = ranking
        .fits
        .iter()
        .map(|assessed| assessed_fit(assessed, &shared_warnings))
        .collect();
    let evidence = ranking.evidence.as_ref();
    json!({
        "fits": fits,
        "series": ranking.series,
        "evidence": ranking.verdict().map(|verdict| verdict.to_string()),
        "allee_evidence": evidence.map(|evidence| evidence.level),
        "allee_threshold": evidence.and_then(|evidence| evidence.threshold),
        "rival": evidence.and_then(|evidence| evidence.rival),
        "series_differ": evidence.map(|evidence| evidence.series_differ),
        "pattern": evidence.and_then(|evidence| evidence.pattern).map(pattern),
        "ruled_out": evidence.and_then(|evidence| evidence.ruled_out).map(|it| json!({"share": it.share, "at": it.at})),
        "wild_readings": evidence.map(|evidence| wild_readings(&evidence.wild)),
        "seedings": evidence.and_then(|evidence| evidence.seedings.as_ref()).map(seedings),
        "unfitted": ranking.failures,
    })
}

fn pattern(pattern: Pattern) -> &'static str {
    match pattern {
        Pattern::Dilutions { .. } => "dilutions",
        Pattern::Cycle { .. } => "cycle",
        Pattern::TwoPhases { .. } => "two-phases",
        Pattern::OnlyFalls => "decline",
        Pattern::Misfit => "misfit",
    }
}

fn wild_readings(readings: &[WildReading]) -> Value {
    let reading =
        |wild: &WildReading| json!({"series": wild.series, "t": wild.time, "y": wild.value});
    readings.iter().map(reading).collect()
}

fn seedings(seedings: &Seedings) -> Value {
    let mut growth = Vec::new();
    for one in &seedings.growth {
        growth.push(json!({
            "series": one.series,
            "start": one.start,
            "rate": one.rate,
            "standard_error": one.error,
        }));
    }
    json!({
        "growth": growth,
        "duration": seedings.duration,
        "p_value": seedings.p_value,
        "p_value_over_background": seedings.p_value_over_background,
    })
}

/// The value of each parameter, by name.
pub fn params(fit: &Fit) -> Map<String, Value> {
    let mut params = Map::new();
    for estimate in &fit.parameters {
        if !is_packing_of_densities(estimate) {
            params.insert(estimate.name.clone(), estimate.value.into());
        }
    }
    if let Kind::Switch(threshold) = fit.kind {
        params.insert("M".into(), threshold.into());
    }
    params
}

/// Densities have no packing to speak of.
fn is_packing_of_densities(estimate: &Estimate) -> bool {
    estimate.name == "packing" && estimate.value == 1.0 && estimate.is_fixed
}

fn assessed_fit(Assessed { fit, assessment }: &Assessed, shared_warnings: &[String]) -> Value {
    let mut standard_errors = Map::new();
    let mut intervals = Map::new();
    let mut determined = Map::new();
    for uncertainty in &assessment.uncertainties {
        let name = &uncertainty.name;
        standard_errors.insert(name.clone(), json!(uncertainty.standard_error));
        intervals.insert(name.clone(), json!(uncertainty.interval));
        determined.insert(name.clone(), json!(uncertainty.is_determined()));
    }
    let warnings = [shared_warnings, &words::fit::remarks(assessment)].concat();
    json!({
        "model": fit.kind.key(),
        "noise": fit.method.noise(),
        "log": fit.method.is_log,
        "log_likelihood": fit.log_likelihood,
        "sse": fit.sse,
        "aicc": fit.aicc,
        "params": params(fit),
        "c0": fit.starts,
        "standard_errors": standard_errors,
        "intervals": intervals,
        "determined": determined,
        "warnings": warnings,
    })
}
