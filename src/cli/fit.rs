//! `allee fit`

use super::{arguments, files, parallel, report::Report};
use crate::{
    fit::{Assessment, Data, Evidence, Hint, Kind, assess, fit, rank},
    job::Problem,
    model::Parameter,
    number::{plain, within},
    numerics::pause::to_the_end,
    table::Series,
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
    flags: files::Flags,
}

impl Fit {
    /// The chosen series, and the doubts about how their files were read.
    fn load(&self) -> Result<(Vec<Series>, Vec<String>), Problem> {
        let (mut all, mut doubts) = (Vec::new(), Vec::new());
        for path in &self.files {
            let (reading, file) = (self.flags.read(path)?, path.file_name().unwrap_or_default().to_string_lossy());
            doubts.extend(reading.doubts.iter().map(|doubt| format!("{file}: {doubt}")));
            let full_name = |series: &Series| {
                if self.files.len() > 1 { format!("{file}: {}", series.name) } else { series.name.clone() }
            };
            all.extend(
                reading
                    .series
                    .into_iter()
                    .map(|series| (series.name.clone(), Series { name: full_name(&series), ..series })),
            );
        }
        let goes_by = |entry: &(String, Series), name: &String| entry.0 == *name || entry.1.name == *name;
        if let Some(stray) = self.series.iter().find(|name| !all.iter().any(|entry| goes_by(entry, name))) {
            let known: Vec<&str> = all.iter().take(12).map(|entry| &*entry.0).collect();
            return Err(Problem::new(format!(
                "There is no series called “{stray}”. The names begin: {}.",
                known.join("; ")
            )));
        }
        all.retain(|entry| self.series.is_empty() || self.series.iter().any(|name| goes_by(entry, name)));
        Ok((all.into_iter().map(|entry| entry.1).collect(), doubts))
    }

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
        let (kinds, (series, doubts)) = (self.kinds()?, self.load()?);
        let data = Data::new(&series, self.log)?;
        let hint = |fixed: bool| move |p: &Parameter| Hint { name: p.name.clone(), value: p.value, fixed };
        let hints: Vec<Hint> = self.guess.iter().map(hint(false)).chain(self.fix.iter().map(hint(true))).collect();
        let work = async |kind: &Kind| {
            let found = fit(kind, &data, &hints).await?;
            Ok((assess(&found, &data, &hints).await?, found))
        };
        let mut outcomes = vec![None; kinds.len()];
        parallel::for_each(
            kinds.len(),
            None,
            |i| to_the_end(work(&kinds[i])),
            |i, outcome| outcomes[i] = Some(outcome),
        );
        let failures: Vec<String> = outcomes
            .iter()
            .flatten()
            .filter_map(|o: &Result<_, crate::fit::FitError>| Some(o.as_ref().err()?.to_string()))
            .collect();
        let assessed: Vec<_> = outcomes.into_iter().flatten().flatten().collect();
        let mut fits: Vec<_> = assessed.iter().map(|entry| entry.1.clone()).collect();
        rank(&mut fits);
        if fits.is_empty() {
            return Err(Problem::new(&failures[0]));
        }
        if let Some(stray) =
            hints.iter().find(|hint| !fits.iter().flat_map(|fit| &fit.parameters).any(|p| p.0 == hint.name))
        {
            return Err(Problem::new(format!("No fitted model has a parameter called “{}”.", stray.name)));
        }

        let shared = [doubts, data.warnings.clone()].concat();
        let evidence = (kinds.len() > 1 && kinds.contains(&Kind::Logistic))
            .then(|| Evidence::of(&fits))
            .map(|e| format!("{}. {}", e.headline, e.sentence));
        let (mut lines, mut entries) =
            ([Vec::from_iter(evidence.clone()), shared.clone(), failures.clone()].concat(), Vec::new());
        for fit in &fits {
            let assessment = &assessed.iter().find(|entry| entry.1.kind == fit.kind).expect("each fit was assessed").0;
            lines.extend(describe(fit, fits[0].aicc, assessment));
            entries.push(to_json(fit, assessment, &shared));
        }
        let names: Vec<&String> = data.tracks.iter().map(|track| &track.name).collect();
        Ok(Report {
            lines,
            json: json!({ "fits": entries, "series": names, "evidence": evidence, "unfitted": failures }),
        })
    }
}

fn describe(fit: &crate::fit::Fit, best: Option<f64>, assessment: &Assessment) -> Vec<String> {
    let behind =
        fit.aicc.zip(best).map_or("too few points for AICc".into(), |(own, best)| format!("ΔAICc {:.1}", own - best));
    let parameter =
        |(name, value, _): &(String, f64, bool)| match assessment.spreads.iter().find(|spread| spread.name == *name) {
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
    let shown = fit.parameters.iter().filter(|p| (&*p.0, p.1, p.2) != ("packing", 1.0, false));
    let mut params: Map<String, Value> = shown.map(|p| (p.0.clone(), p.1.into())).collect();
    if let Kind::Switch(threshold) = fit.kind {
        params.insert("M".into(), threshold.into());
    }
    let by_name = |of: fn(&crate::fit::Spread) -> Value| {
        assessment.spreads.iter().map(|s| (s.name.clone(), of(s))).collect::<Map<_, _>>()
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
