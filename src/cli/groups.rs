//! What `allee fit` prints of groups that were fitted apart.

use super::{fit::ranking_json, models::Loaded, report::Report, terminal};
use crate::{
    analysis::fit::{Estimate, preparation::Group},
    app::job::{
        Problem,
        fit::{Assessed, Ranking, Survey},
    },
    maths::number::plain,
};
use serde_json::{Map, Value, json};

type Outcome = Result<Ranking, Problem>;

fn survey<'a>(loaded: &'a Loaded, outcomes: &'a [Outcome]) -> Survey<'a> {
    Survey {
        keys: &loaded.files.collection.keys,
        rows: loaded
            .groups
            .iter()
            .zip(outcomes.iter().map(Result::as_ref))
            .collect(),
    }
}

pub fn table(loaded: &Loaded, outcomes: &[Outcome]) -> Report {
    loaded.doubts.iter().for_each(|doubt| terminal::say(doubt));
    Report {
        lines: survey(loaded, outcomes)
            .csv()
            .split_terminator("\r\n")
            .map(String::from)
            .collect(),
        json: Value::Null,
    }
}

fn line(group: &Group, outcome: &Outcome) -> String {
    let ranking = match outcome {
        Ok(ranking) => ranking,
        Err(problem) => return format!("{}: {}", group.name, problem.message),
    };
    let Assessed { fit, assessment } = ranking.shown();
    let parameter = |Estimate { name, value, .. }: &Estimate| match assessment.of(name) {
        None => format!("{name} = {}", plain(*value, 4)),
        Some(known) if known.is_determined() => {
            format!("{name} = {} ({})", plain(*value, 4), known.range())
        }
        Some(_) => format!("{name} not determined"),
    };
    let evidence = if ranking.evidence.is_some() {
        format!("; evidence: {}", ranking.level())
    } else {
        String::new()
    };
    format!(
        "{}: {}, {}{evidence}",
        group.name,
        fit.kind.name(),
        fit.parameters
            .iter()
            .map(parameter)
            .collect::<Vec<_>>()
            .join(", ")
    )
}

pub fn report(loaded: &Loaded, outcomes: &[Outcome]) -> Report {
    let (headline, rows) = (survey(loaded, outcomes).verdict().to_string(), || {
        loaded.groups.iter().zip(outcomes)
    });
    let entry = |(group, outcome): (&Group, &Outcome)| {
        let names: Vec<&String> = group.series.iter().map(|series| &series.name).collect();
        let failed =
            || json!({ "fits": [], "series": names, "evidence": null, "allee_evidence": null });
        let mut entry = outcome
            .as_ref()
            .map_or_else(|_| failed(), |ranking| ranking_json(ranking, &[]));
        let keys = loaded
            .files
            .collection
            .keys
            .iter()
            .zip(&group.labels)
            .filter(|(_, label)| !label.is_empty());
        entry["name"] = json!(group.name);
        entry["keys"] = keys
            .map(|(key, label)| (key.name.clone(), json!(label)))
            .collect::<Map<_, _>>()
            .into();
        entry["error"] = json!(outcome.as_ref().err().map(|problem| &problem.message));
        entry
    };
    Report {
        lines: [headline.clone()]
            .into_iter()
            .chain(loaded.doubts.clone())
            .chain(rows().map(|(group, outcome)| line(group, outcome)))
            .collect(),
        json: json!({ "groups": rows().map(entry).collect::<Vec<_>>(), "headline": headline, "doubts": loaded.doubts }),
    }
}
