//! `allee fit`

use super::{
    groups,
    models::{Loaded, Models},
    report::Report,
};
use crate::{
    analysis::fit::{Assessment, Estimate, Kind, Uncertainty, meaning, preparation::Grouping},
    app::job::{
        Problem,
        fit::{Assessed, Fitting, Ranking},
    },
    maths::number::plain,
};
use serde_json::{Map, Value, json};

#[derive(clap::Args)]
#[command(allow_negative_numbers = true, group(clap::ArgGroup::new("which").required(true).multiple(true).args(["model", "formula"])))]
pub struct Fit {
    /// Fit each series apart
    #[arg(long, conflicts_with = "group_by")]
    each: bool,
    /// Fit together the series that agree in these keys, and the groups apart
    #[arg(long, value_name = "KEY", value_delimiter = ',')]
    group_by: Vec<String>,
    /// Print a tidy table, with a row for each parameter
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    #[command(flatten)]
    models: Models,
}

impl Fit {
    pub fn run(self) -> Result<Report, Problem> {
        let grouping = match (self.each, self.group_by.is_empty()) {
            (true, _) => Grouping::Each,
            (_, false) => Grouping::By(self.group_by),
            _ => Grouping::Together,
        };
        let mut loaded = self.models.load(&grouping)?;
        let mut outcomes = Fitting::rank_each(&loaded.fittings);
        if let Some(problem) = outcomes
            .first()
            .and_then(|first| first.as_ref().err())
            .filter(|_| outcomes.iter().all(Result::is_err))
        {
            return Err(problem.clone());
        }
        if loaded.is_logarithmic {
            outcomes
                .iter_mut()
                .flatten()
                .flat_map(|ranking| &mut ranking.evidence)
                .for_each(|evidence| evidence.withdraw_for_logarithms());
        }
        if grouping == Grouping::Together {
            loaded.groups[0].name = "all".into();
        }
        match &outcomes[..] {
            _ if self.csv => Ok(groups::table(&loaded, &outcomes)),
            [Ok(ranking)] if grouping == Grouping::Together => Ok(together(ranking, &loaded)),
            _ => Ok(groups::report(&loaded, &outcomes)),
        }
    }
}

fn together(ranking: &Ranking, loaded: &Loaded) -> Report {
    let (best, evidence) = (
        &ranking.fits[0].fit,
        ranking.verdict().map(|verdict| verdict.to_string()),
    );
    let is_untested = ranking.evidence.is_none()
        && crate::analysis::fit::are_far_apart(&loaded.fittings[0].series);
    let apart = ranking
        .evidence
        .as_ref()
        .is_some_and(|evidence| evidence.series_differ)
        || is_untested;
    let advice = apart.then(|| {
        "These series do not share one growth curve: fit them with --each or --group-by.".into()
    });
    let doubts = [loaded.doubts.clone(), Vec::from_iter(advice)].concat();
    let mut lines = [
        Vec::from_iter(evidence),
        doubts.clone(),
        vec![best.method.in_words()],
        ranking.warnings.clone(),
        ranking.failures.clone(),
    ]
    .concat();
    lines.extend(
        ranking
            .fits
            .iter()
            .flat_map(|Assessed { fit, assessment }| describe(fit, best.aicc, assessment)),
    );
    if ranking
        .fits
        .iter()
        .any(|assessed| params(&assessed.fit).contains_key("packing"))
    {
        lines.extend([
            String::new(),
            format!("packing is {}.", meaning("packing").unwrap_or_default()),
        ]);
    }
    let mut json = ranking_json(ranking, &doubts);
    json["doubts"] = json!(doubts);
    Report { lines, json }
}

pub fn ranking_json(ranking: &Ranking, doubts: &[String]) -> Value {
    let (shared, evidence) = (
        [doubts, &ranking.warnings].concat(),
        ranking.evidence.as_ref(),
    );
    json!({
        "fits": ranking.fits.iter().map(|Assessed { fit, assessment }| to_json(fit, assessment, &shared)).collect::<Vec<_>>(),
        "series": ranking.series,
        "evidence": ranking.verdict().map(|verdict| verdict.to_string()),
        "allee_evidence": evidence.map(|evidence| evidence.level),
        "allee_threshold": evidence.and_then(|evidence| evidence.threshold),
        "rival": evidence.and_then(|evidence| evidence.rival),
        "series_differ": evidence.map(|evidence| evidence.series_differ),
        "unfitted": ranking.failures,
    })
}

fn describe(
    fit: &crate::analysis::fit::Fit,
    best: Option<f64>,
    assessment: &Assessment,
) -> Vec<String> {
    let behind = fit
        .aicc
        .zip(best)
        .map_or("too few points for AICc".into(), |(own, best)| {
            format!("ΔAICc {:.1}", own - best)
        });
    let parameter = |Estimate { name, value, .. }: &Estimate| match assessment.of(name) {
        None => Some(format!("  {name} = {} (fixed)", plain(*value, 6))),
        Some(known) => known.is_determined().then(|| {
            let error = known
                .standard_error
                .map(|error| format!(" ± {}", plain(error, 3)))
                .unwrap_or_default();
            format!(
                "  {name} = {}{error}, 95% interval {}",
                plain(*value, 6),
                known.range()
            )
        }),
    };
    let closeness = match fit.method.noise {
        None => format!("sum of squares {}", plain(fit.sse, 6)),
        Some(_) => format!("log-likelihood {}", plain(fit.log_likelihood, 6)),
    };
    let heading = [
        String::new(),
        format!("{}: {closeness}, {behind}", fit.kind.name()),
    ];
    let remarks = assessment
        .remarks()
        .into_iter()
        .map(|remark| format!("  {remark}"));
    heading
        .into_iter()
        .chain(fit.parameters.iter().filter_map(parameter))
        .chain(remarks)
        .collect()
}

pub fn params(fit: &crate::analysis::fit::Fit) -> Map<String, Value> {
    // Densities have no packing to speak of.
    let shown = fit
        .parameters
        .iter()
        .filter(|p| !(p.name == "packing" && p.value == 1.0 && p.is_fixed));
    let mut params: Map<String, Value> = shown.map(|p| (p.name.clone(), p.value.into())).collect();
    if let Kind::Switch(threshold) = fit.kind {
        params.insert("M".into(), threshold.into());
    }
    params
}

fn to_json(
    fit: &crate::analysis::fit::Fit,
    assessment: &Assessment,
    shared_warnings: &[String],
) -> Value {
    let by_name = |of: fn(&Uncertainty) -> Value| {
        assessment
            .uncertainties
            .iter()
            .map(|known| (known.name.clone(), of(known)))
            .collect::<Map<_, _>>()
    };
    json!({
        "model": fit.kind.key(),
        "noise": fit.method.noise(),
        "log": fit.method.is_log,
        "log_likelihood": fit.log_likelihood,
        "sse": fit.sse,
        "aicc": fit.aicc,
        "params": params(fit),
        "c0": fit.starts,
        "standard_errors": by_name(|known| json!(known.standard_error)),
        "intervals": by_name(|known| json!(known.interval)),
        "determined": by_name(|known| json!(known.is_determined())),
        "warnings": ([shared_warnings, &assessment.remarks()].concat()),
    })
}
