//! `allee fit`

use super::{arguments, read, report::Report};
use crate::{
    fit::{Assessment, Estimate, Hint, Kind},
    job::{
        Problem,
        fit::Assessed,
        native::{Files, rank_models},
    },
    model::Parameter,
    number::{plain, within},
};
use serde_json::{Map, Value, json};
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(allow_negative_numbers = true)]
pub struct Fit {
    /// The series of all the files are fitted together
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[arg(long, value_parser = ["logistic", "weak", "strong", "hyper", "switch", "all"], required_unless_present = "formula")]
    model: Option<String>,
    /// The switch's threshold [default: each of 0 to 5]
    #[arg(long = "M", value_name = "N")]
    threshold: Option<i32>,
    /// Fit only this series; may be given more than once
    #[arg(long, value_name = "NAME")]
    series: Vec<String>,
    /// A per-capita rate of your own, whose other letters are fitted
    #[arg(long, allow_hyphen_values = true)]
    formula: Option<String>,
    /// Hold parameters at these values, such as K=100 or packing=500
    #[arg(long, value_name = "NAME=VALUE", value_delimiter = ',', value_parser = arguments::assignment)]
    fix: Vec<Parameter>,
    /// Also start the search from these values
    #[arg(long, value_name = "NAME=VALUE", value_delimiter = ',', value_parser = arguments::assignment)]
    guess: Vec<Parameter>,
    /// Fit logarithms, for errors in proportion to the value
    #[arg(long)]
    log: bool,
    #[command(flatten)]
    flags: read::Flags,
}

impl Fit {
    fn kinds(&self) -> Result<Vec<Kind>, Problem> {
        self.threshold.map(|m| within("M", m.into(), 0.0, 5.0)).transpose()?;
        self.formula.as_deref().map(arguments::formula).transpose()?;
        let is_named = |kind: &Kind| self.model.as_ref().is_some_and(|model| model == "all" || model == kind.key());
        let has_threshold =
            |kind: &Kind| !matches!((kind, self.threshold), (Kind::Switch(m), Some(given)) if *m != given);
        Ok(Kind::standard()
            .into_iter()
            .filter(is_named)
            .filter(has_threshold)
            .chain(self.formula.clone().map(Kind::Formula))
            .collect())
    }

    pub fn run(self) -> Result<Report, Problem> {
        let (kinds, files) = (self.kinds()?, Files::read(&self.files, &self.flags.choices())?);
        let series = files.collection.select(&self.series).map_err(Problem::new)?;
        let hint = |fixed: bool| move |p: &Parameter| Hint { name: p.name.clone(), value: p.value, fixed };
        let hints: Vec<Hint> = self.guess.iter().map(hint(false)).chain(self.fix.iter().map(hint(true))).collect();
        let ranking = rank_models(&series, &kinds, self.log, &hints)?;
        let (shared, evidence) = ([files.doubts, ranking.warnings].concat(), ranking.verdict.map(|v| v.to_string()));
        let (mut lines, mut entries) =
            ([Vec::from_iter(evidence.clone()), shared.clone(), ranking.failures.clone()].concat(), Vec::new());
        for Assessed { fit, assessment } in &ranking.fits {
            lines.extend(describe(fit, ranking.fits[0].fit.aicc, assessment));
            entries.push(to_json(fit, assessment, &shared));
        }
        let json =
            json!({ "fits": entries, "series": ranking.series, "evidence": evidence, "unfitted": ranking.failures });
        Ok(Report { lines, json })
    }
}

fn describe(fit: &crate::fit::Fit, best: Option<f64>, assessment: &Assessment) -> Vec<String> {
    let behind =
        fit.aicc.zip(best).map_or("too few points for AICc".into(), |(own, best)| format!("ΔAICc {:.1}", own - best));
    let parameter = |Estimate { name, value, .. }: &Estimate| match assessment
        .uncertainties
        .iter()
        .find(|spread| spread.name == *name)
    {
        None => Some(format!("  {name} = {} (fixed)", plain(*value, 6))),
        Some(spread) => spread.is_determined.then(|| {
            let error = spread.standard_error.map(|error| format!(" ± {}", plain(error, 3))).unwrap_or_default();
            format!("  {name} = {}{error}, 95% interval {}", plain(*value, 6), spread.range())
        }),
    };
    let heading = [String::new(), format!("{}: sum of squares {}, {behind}", fit.kind.name(), plain(fit.sse, 6))];
    heading
        .into_iter()
        .chain(fit.parameters.iter().filter_map(parameter))
        .chain(assessment.warnings.iter().map(|w| format!("  {w}")))
        .collect()
}

fn to_json(fit: &crate::fit::Fit, assessment: &Assessment, shared_warnings: &[String]) -> Value {
    let shown = fit.parameters.iter().filter(|p| !(p.name == "packing" && p.value == 1.0 && p.is_fixed));
    let mut params: Map<String, Value> = shown.map(|p| (p.name.clone(), p.value.into())).collect();
    if let Kind::Switch(threshold) = fit.kind {
        params.insert("M".into(), threshold.into());
    }
    let by_name = |of: fn(&crate::fit::Uncertainty) -> Value| {
        assessment.uncertainties.iter().map(|s| (s.name.clone(), of(s))).collect::<Map<_, _>>()
    };
    json!({
        "model": fit.kind.key(),
        "sse": fit.sse,
        "aicc": fit.aicc,
        "params": params,
        "c0": fit.starts,
        "standard_errors": by_name(|spread| json!(spread.standard_error)),
        "intervals": by_name(|spread| json!(spread.interval)),
        "determined": by_name(|spread| json!(spread.is_determined)),
        "warnings": ([shared_warnings, &assessment.warnings].concat()),
    })
}
