//! `allee study`: founders, recruits or rates against size. The JSON's keys are a contract: add to them, never rename.

use super::{models::base, read, report::Report};
use crate::{
    analysis::study::{Answer, Estimate, Landmark, ModelFit},
    app::job::{
        Job, Problem,
        fit::{FitStudy, StudiedGroup},
        native::read_study,
    },
    data::study::{Rate, Scale, StudyChoices, StudyKind},
    words::study::{model_name, tables},
};
use serde_json::{Map, Value, json};
use std::path::PathBuf;

/// In place of a heading, it says that there is no such column.
const NONE: &str = "none";

#[derive(clap::Args)]
pub struct Study {
    /// A spreadsheet (.xls, .xlsx, .ods) or a text table, with a row for each release, year or density
    file: PathBuf,
    /// The kind of study. This and the columns are guessed if left out
    #[arg(long, value_name = "founders|recruits|rates", value_parser = kind)]
    kind: Option<StudyKind>,
    /// The heading of the number released, the spawners or the density
    #[arg(long, value_name = "COLUMN")]
    size: Option<String>,
    /// The heading of what established, the recruits or the rate
    #[arg(long, value_name = "COLUMN")]
    outcome: Option<String>,
    /// The heading of what the outcome is out of, or "none"
    #[arg(long, value_name = "COLUMN")]
    trials: Option<String>,
    /// The heading that names groups to fit apart, or "none"
    #[arg(long, value_name = "KEY")]
    group_by: Option<String>,
    /// The heading that puts recruits in order, or "none"
    #[arg(long, value_name = "COLUMN")]
    year: Option<String>,
    /// The sizes are logarithms to this base: undo them
    #[arg(long, value_name = "e|10|2|none", value_parser = scale)]
    unlog: Option<Scale>,
    /// The same for recruits
    #[arg(long, value_name = "e|10|2|none", value_parser = scale)]
    unlog_recruits: Option<Scale>,
    /// Whether recruits are given for each spawner
    #[arg(long, value_name = "true|false")]
    per_spawner: Option<bool>,
    /// The outcome that counts as a success
    #[arg(long, value_name = "WORD")]
    success: Option<String>,
    /// What a study of rates measured
    #[arg(long, value_name = "growth|multiplication|survival|offspring", value_parser = rate)]
    rate: Option<Rate>,
    #[command(flatten)]
    flags: read::Flags,
}

fn kind(text: &str) -> Result<StudyKind, &'static str> {
    let found = StudyKind::ALL.into_iter().find(|kind| kind.name() == text);
    found.ok_or("give founders, recruits or rates")
}

fn rate(text: &str) -> Result<Rate, &'static str> {
    let found = Rate::ALL.into_iter().find(|rate| rate.name() == text);
    found.ok_or("give growth, multiplication, survival or offspring")
}

fn scale(text: &str) -> Result<Scale, &'static str> {
    match base(text) {
        _ if text == NONE => Ok(Scale::Plain),
        Ok(base) if base > 1.0 => Ok(Scale::Logarithm(base)),
        _ => Err("give e, a number above 1, or none"),
    }
}

impl Study {
    pub fn run(self) -> Result<Report, Problem> {
        let (study, reading) = read_study(&self.file, &self.flags.choices(), self.wanted())?;
        let fitted = FitStudy::whole(study.clone()).finish()?;
        let headline = fitted.verdict.to_string();

        let mut lines = vec![headline.clone(), reading.summary.clone()];
        lines.extend(reading.doubts.iter().map(|doubt| format!("Check: {doubt}")));
        lines.extend(reading.notes.iter().cloned());
        for group in &fitted.groups {
            lines.push(String::new());
            if fitted.groups.len() > 1 {
                lines.push(format!("{}: {}", group.label, group.verdict));
            }
            lines.extend(group_lines(group));
        }
        let groups: Vec<Value> = fitted
            .groups
            .iter()
            .map(|group| group_json(group, &study.key_name))
            .collect();
        let choices = &reading.choices;
        let heading =
            |heading: &Option<String>| heading.clone().filter(|heading| !heading.is_empty());
        let json = json!({
            "groups": groups,
            "headline": headline,
            "kind": study.kind,
            "rate": (study.kind == StudyKind::Rates).then_some(study.rate),
            "columns": {
                "size": choices.size,
                "outcome": choices.outcome,
                "trials": heading(&choices.trials),
                "key": heading(&choices.key),
                "year": heading(&choices.year),
            },
            "doubts": reading.doubts,
            "notes": reading.notes,
        });
        Ok(Report { lines, json })
    }

    fn wanted(&self) -> StudyChoices {
        let optional = |heading: &Option<String>| {
            heading.as_ref().map(|heading| {
                if heading == NONE {
                    String::new()
                } else {
                    heading.clone()
                }
            })
        };
        StudyChoices {
            kind: self.kind,
            size: self.size.clone(),
            outcome: self.outcome.clone(),
            trials: optional(&self.trials),
            key: optional(&self.group_by),
            year: optional(&self.year),
            scale: self.unlog,
            recruits_scale: self.unlog_recruits,
            per_spawner: self.per_spawner,
            success: self.success.clone(),
            rate: self.rate,
            ..StudyChoices::default()
        }
    }
}

fn group_lines(group: &StudiedGroup) -> Vec<String> {
    let mut lines = Vec::new();
    for fit in &group.fits {
        let parameters = fit
            .parameters
            .iter()
            .map(|(name, estimate)| tables::parameter(name, estimate));
        lines.push(format!(
            "  {}: log-likelihood {:.2}, {}",
            model_name(fit.model),
            fit.log_likelihood,
            Vec::from_iter(parameters).join(", ")
        ));
    }
    for cells in &group.landmarks.rows {
        let [name, value, interval] = &cells[..] else {
            continue;
        };
        let lead = match group.finding.kind {
            StudyKind::Founders => format!("To release for a chance of {name}"),
            StudyKind::Recruits => format!("Where recruitment per spawner {name}"),
            StudyKind::Rates => format!("Where it {name}"),
        };
        lines.push(format!("  {lead}: {value} ({interval})").replace(" (–)", ""));
    }
    lines
}

fn group_json(group: &StudiedGroup, key_name: &str) -> Value {
    let finding = &group.finding;
    let mut keys = Map::new();
    if !key_name.is_empty() {
        keys.insert(key_name.into(), json!(group.name));
    }
    let mut release = Vec::new();
    for (landmark, estimate) in &finding.landmarks {
        if let Landmark::Release(chance) = landmark {
            release.push(
                json!({"chance": chance, "value": estimate.value, "interval": interval(estimate)}),
            );
        }
    }
    let landmark = |wanted| {
        finding
            .landmark(wanted)
            .map(|it| json!({"value": it.value, "interval": interval(&it)}))
    };
    let effect = if finding.is_of_a_component() {
        "component"
    } else {
        "demographic"
    };
    json!({
        "name": group.name,
        "keys": keys,
        "allee_evidence": finding.level(),
        "evidence": group.verdict.to_string(),
        "fits": Vec::from_iter(group.fits.iter().map(fit_json)),
        "likelihood_ratio": finding.likelihood_ratio,
        "ruled_out": match finding.answer {
            Answer::NoEvidence(it) => json!({"share": it.share, "at": it.at}),
            _ => Value::Null,
        },
        "tested": effect,
        "points": finding.count,
        "sizes": [finding.range.low, finding.range.high],
        "release": release,
        "peak": landmark(Landmark::Peak),
        "threshold": landmark(Landmark::Threshold),
        "capacity": landmark(Landmark::Capacity),
    })
}

fn interval(estimate: &Estimate) -> [Option<f64>; 2] {
    [estimate.low, estimate.high]
}

/// A parameter that the data give no value for has only its interval.
fn fit_json(fit: &ModelFit) -> Value {
    let mut params = Map::new();
    let mut intervals = Map::new();
    for (name, estimate) in &fit.parameters {
        if let Some(value) = estimate.value {
            params.insert(name.clone(), value.into());
        }
        intervals.insert(name.clone(), json!(interval(estimate)));
    }
    json!({
        "model": fit.model.key(),
        "log_likelihood": fit.log_likelihood,
        "params": params,
        "intervals": intervals,
    })
}
