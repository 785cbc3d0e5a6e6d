//! How a table was read as a study, from the facts in `data/study/finding.rs`.

use crate::{
    data::{
        PreviewRow,
        study::{
            Rate, Scale, Study, StudyChoices, StudyKind,
            finding::{StudyDoubt, StudyReading, WhyLeftOut},
        },
    },
    maths::number::short,
};
use serde::{Deserialize, Serialize};
use std::{f64::consts::E, sync::Arc};

const MOST_ROWS_NAMED: usize = 8;

/// A [`StudyReading`] in words.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct ExplainedStudy {
    pub headings: Vec<String>,
    pub preview: Vec<PreviewRow>,
    pub choices: StudyChoices,
    pub outcomes: Vec<String>,
    /// Which columns were taken for what. It is empty if none were.
    pub summary: String,
    pub doubts: Vec<String>,
    /// What was left out.
    pub notes: Vec<String>,
    pub study: Result<Arc<Study>, String>,
}

pub fn explain(reading: StudyReading) -> ExplainedStudy {
    let mut notes: Vec<String> = reading
        .left_out
        .iter()
        .map(|(why, rows)| left_out(*why, rows))
        .collect();
    if !reading.unused.is_empty() {
        notes.push(format!("Not used: “{}”.", reading.unused.join("”, “")));
    }
    ExplainedStudy {
        summary: summary(&reading.choices).unwrap_or_default(),
        doubts: reading.doubts.iter().map(doubt).collect(),
        notes,
        study: reading
            .study
            .map(Arc::new)
            .map_err(|error| error.to_string()),
        headings: reading.headings,
        preview: reading.preview,
        choices: reading.choices,
        outcomes: reading.outcomes,
    }
}

/// For a table that was read as counts over time, or refused as such, on the command line.
pub fn looks_like(kind: StudyKind) -> String {
    format!(
        "This looks like a study of {}, and not counts over time. To test it as one, use `allee study`.",
        kind.name()
    )
}

fn summary(choices: &StudyChoices) -> Option<String> {
    let given = |heading: &Option<String>| heading.clone().filter(|heading| !heading.is_empty());
    let size = given(&choices.size)?;
    let outcome = given(&choices.outcome)?;
    let mut summary = format!("Read as {}: “{outcome}”", choices.kind?.name());
    if let Some(Scale::Logarithm(_)) = choices.recruits_scale {
        summary += " with its logarithm undone";
    }
    if choices.per_spawner == Some(true) {
        summary += ", times the spawners,";
    }
    if let Some(trials) = given(&choices.trials) {
        let link = if choices.adds_trials == Some(true) {
            "and"
        } else {
            "out of"
        };
        summary += &format!(" {link} “{trials}”");
    }
    summary += &format!(" against “{size}”");
    if let Some(Scale::Logarithm(_)) = choices.scale {
        summary += " with its logarithm undone";
    }
    if let Some(key) = given(&choices.key) {
        summary += &format!(", for each “{key}”");
    }
    match given(&choices.success) {
        Some(success) if success != "1" => summary += &format!(". A success is “{success}”"),
        _ if choices.counts_failures == Some(true) => summary += ". It counts failures",
        _ => {}
    }
    Some(summary + ".")
}

fn doubt(doubt: &StudyDoubt) -> String {
    match doubt {
        StudyDoubt::MayBeTimeSeries(times) => {
            format!("It was read as a study, but could be meant as counts over time, by “{times}”.")
        }
        StudyDoubt::Columns => {
            "The headings do not say what kind of study this is, or which column is which.".into()
        }
        StudyDoubt::OtherSize(heading) => format!("“{heading}” could be the size instead."),
        StudyDoubt::UndidLogarithms(base) => undid("sizes", *base),
        StudyDoubt::UndidRecruits(base) => undid("recruits", *base),
        StudyDoubt::MayBeLogarithms => {
            "The numbers released are not whole. If they are logarithms, undo them: \
            on that scale, independent founders seem to have an Allee effect."
                .into()
        }
        StudyDoubt::Success(label) if label.is_empty() => {
            "No outcome was taken for a success.".into()
        }
        StudyDoubt::Success(label) => format!("The outcome “{label}” was taken for a success."),
        StudyDoubt::MayBeReversed => {
            "Larger releases did worse, so successes and failures may have been read the wrong way round.".into()
        }
        StudyDoubt::Blanks(mark) => format!("Each blank outcome was taken for the opposite of “{mark}”."),
        StudyDoubt::Percentages => {
            "Survival was taken to be in percent. If it counts survivors, choose what they are out of.".into()
        }
        StudyDoubt::Rate(rate) => {
            let taken = match rate {
                Rate::Growth => "growth per individual",
                Rate::Multiplication => "a factor of growth",
                Rate::Survival => "survival",
                Rate::Offspring => "offspring per individual",
            };
            format!("The heading leaves open what was measured. It was taken for {taken}.")
        }
        StudyDoubt::MayBeTotals => {
            "The outcome is nearly in proportion to the size, as a total would be. \
            If it is not for each individual, take it out of the size."
                .into()
        }
        StudyDoubt::Pooled(key) => {
            format!("The rows were pooled, though “{key}” may name groups to fit apart.")
        }
    }
}

fn undid(what: &str, base: f64) -> String {
    let base = if base == E { "e".into() } else { short(base) };
    format!("The {what} were taken for logarithms to base {base}, and undone.")
}

fn left_out(why: WhyLeftOut, rows: &[usize]) -> String {
    let reason = match why {
        WhyLeftOut::NoSize => "no size",
        WhyLeftOut::NoOutcome => "no outcome",
        WhyLeftOut::NoTrials => "no trials",
        WhyLeftOut::SizeOfZero => "a size of zero",
    };
    let named: Vec<String> = rows
        .iter()
        .take(MOST_ROWS_NAMED)
        .map(usize::to_string)
        .collect();
    let named = named.join(", ");
    match rows.len() {
        1 => format!("Left out, with {reason}: row {named}."),
        ..=MOST_ROWS_NAMED => format!("Left out, with {reason}: rows {named}."),
        count => format!(
            "Left out, with {reason}: rows {named} and {} more.",
            count - MOST_ROWS_NAMED
        ),
    }
}
