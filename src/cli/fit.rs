//! `allee fit`

use super::{arguments, read, report::Report};
use crate::{
    fit::{Assessment, Estimate, Hint, Kind, NoiseChoice, Uncertainty, meaning},
    job::{
        Problem,
        fit::Assessed,
        native::{Files, Fitting},
    },
    model::Parameter,
    number::{plain, within},
};
use serde_json::{Map, Value, json};
use std::path::PathBuf;

const MODELS: [&str; 9] =
    ["exponential", "gompertz", "logistic", "theta-logistic", "weak", "strong", "hyper", "switch", "all"];

/// What `fit` and `forecast` share.
#[derive(clap::Args)]
pub struct Models {
    /// The series of all the files are fitted together
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// "all" is the papers' ten, and with a noise also exponential, gompertz and theta-logistic
    #[arg(long, value_parser = MODELS)]
    pub model: Option<String>,
    /// Where the scatter comes from [default: plain least squares for fit, and auto for forecast]
    #[arg(long, value_name = "measurement|environment|both|births|auto", value_parser = arguments::named::<NoiseChoice>)]
    pub noise: Option<NoiseChoice>,
    /// The switch's threshold [default: each of 0 to 5]
    #[arg(long = "M", value_name = "N")]
    threshold: Option<i32>,
    /// Fit only this series; may be given more than once
    #[arg(long, value_name = "NAME")]
    pub series: Vec<String>,
    /// A per-capita rate of your own, whose other letters are fitted
    #[arg(long, allow_hyphen_values = true)]
    pub formula: Option<String>,
    /// Hold parameters at these values, such as K=100 or packing=500
    #[arg(long, value_name = "NAME=VALUE", value_delimiter = ',', value_parser = arguments::assignment)]
    fix: Vec<Parameter>,
    /// Also start the search from these values
    #[arg(long, value_name = "NAME=VALUE", value_delimiter = ',', value_parser = arguments::assignment)]
    guess: Vec<Parameter>,
    /// Leave out values of zero or less, and take measurement error as in proportion to the value
    #[arg(long)]
    log: bool,
    #[command(flatten)]
    flags: read::Flags,
}

impl Models {
    fn kinds(&self) -> Result<Vec<Kind>, Problem> {
        self.threshold.map(|m| within("M", m.into(), 0.0, 5.0)).transpose()?;
        self.formula.as_deref().map(|text| arguments::formula(text, self.fix.iter().chain(&self.guess))).transpose()?;
        let is_named = |kind: &Kind| match self.model.as_deref() {
            Some("all") => self.noise.is_some() || Kind::standard().contains(kind),
            model => model == Some(kind.key()),
        };
        let has_threshold =
            |kind: &Kind| !matches!((kind, self.threshold), (Kind::Switch(m), Some(given)) if *m != given);
        let built_in = Kind::with_rivals().into_iter().filter(is_named).filter(has_threshold);
        Ok(built_in.chain(self.formula.clone().map(Kind::Formula)).collect())
    }

    pub fn load(&self) -> Result<(Files, Fitting), Problem> {
        let (kinds, files) = (self.kinds()?, Files::read(&self.files, &self.flags.choices())?);
        let series = files.collection.select(&self.series).map_err(Problem::new)?;
        let hint = |fixed: bool| move |p: &Parameter| Hint { name: p.name.clone(), value: p.value, fixed };
        let hints = self.guess.iter().map(hint(false)).chain(self.fix.iter().map(hint(true))).collect();
        Ok((files, Fitting { series, kinds, noise: self.noise, is_log: self.log, hints }))
    }
}

#[derive(clap::Args)]
#[command(allow_negative_numbers = true, group(clap::ArgGroup::new("which").required(true).multiple(true).args(["model", "formula"])))]
pub struct Fit {
    #[command(flatten)]
    models: Models,
}

impl Fit {
    pub fn run(self) -> Result<Report, Problem> {
        let (files, fitting) = self.models.load()?;
        let ranking = fitting.rank()?;
        let (best, evidence) = (&ranking.fits[0].fit, ranking.verdict().map(|verdict| verdict.to_string()));
        let (shared, noise) = ([files.doubts, ranking.warnings].concat(), best.method.in_words());
        let mut lines =
            [Vec::from_iter(evidence.clone()), vec![noise], shared.clone(), ranking.failures.clone()].concat();
        let mut entries = Vec::new();
        for Assessed { fit, assessment } in &ranking.fits {
            lines.extend(describe(fit, best.aicc, assessment));
            entries.push(to_json(fit, assessment, &shared));
        }
        if ranking.fits.iter().any(|assessed| params(&assessed.fit).contains_key("packing")) {
            lines.extend([String::new(), format!("packing is {}.", meaning("packing").unwrap_or_default())]);
        }
        let json = json!({
            "fits": entries,
            "series": ranking.series,
            "evidence": evidence,
            "allee_evidence": ranking.evidence.as_ref().map(|evidence| evidence.level),
            "allee_threshold": ranking.evidence.as_ref().and_then(|evidence| evidence.threshold),
            "unfitted": ranking.failures,
        });
        Ok(Report { lines, json })
    }
}

fn describe(fit: &crate::fit::Fit, best: Option<f64>, assessment: &Assessment) -> Vec<String> {
    let behind =
        fit.aicc.zip(best).map_or("too few points for AICc".into(), |(own, best)| format!("ΔAICc {:.1}", own - best));
    let parameter = |Estimate { name, value, .. }: &Estimate| match assessment.of(name) {
        None => Some(format!("  {name} = {} (fixed)", plain(*value, 6))),
        Some(known) => known.is_determined().then(|| {
            let error = known.standard_error.map(|error| format!(" ± {}", plain(error, 3))).unwrap_or_default();
            format!("  {name} = {}{error}, 95% interval {}", plain(*value, 6), known.range())
        }),
    };
    let closeness = match fit.method.noise {
        None => format!("sum of squares {}", plain(fit.sse, 6)),
        Some(_) => format!("log-likelihood {}", plain(fit.log_likelihood, 6)),
    };
    let heading = [String::new(), format!("{}: {closeness}, {behind}", fit.kind.name())];
    let remarks = assessment.remarks().into_iter().map(|remark| format!("  {remark}"));
    heading.into_iter().chain(fit.parameters.iter().filter_map(parameter)).chain(remarks).collect()
}

pub fn params(fit: &crate::fit::Fit) -> Map<String, Value> {
    // Densities have no packing to speak of.
    let shown = fit.parameters.iter().filter(|p| !(p.name == "packing" && p.value == 1.0 && p.is_fixed));
    let mut params: Map<String, Value> = shown.map(|p| (p.name.clone(), p.value.into())).collect();
    if let Kind::Switch(threshold) = fit.kind {
        params.insert("M".into(), threshold.into());
    }
    params
}

fn to_json(fit: &crate::fit::Fit, assessment: &Assessment, shared_warnings: &[String]) -> Value {
    let by_name = |of: fn(&Uncertainty) -> Value| {
        assessment.uncertainties.iter().map(|known| (known.name.clone(), of(known))).collect::<Map<_, _>>()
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
