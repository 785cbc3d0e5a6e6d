//! A study's numbers as tables of text, for the page, a report and the command line.

use super::names::{equation, model_name};
use crate::{
    analysis::{
        fit::Level,
        study::{Estimate, Finding, Landmark, Model, ModelFit},
    },
    data::study::{Rate, StudyKind},
    maths::number::{figures, percent, short},
};
use serde::{Deserialize, Serialize};

#[derive(Clone, Default, Deserialize, PartialEq, Serialize)]
pub struct TextTable {
    pub headings: Vec<String>,
    /// The first cell of each names it.
    pub rows: Vec<Vec<String>>,
    pub note: String,
}

impl TextTable {
    fn new(headings: &[&str], rows: Vec<Vec<String>>, note: impl Into<String>) -> Self {
        Self {
            headings: headings.iter().map(|&heading| heading.into()).collect(),
            rows,
            note: note.into(),
        }
    }
}

const UNKNOWN: &str = "not determined";

fn value(estimate: &Estimate) -> String {
    estimate.value.map_or(UNKNOWN.into(), short)
}

fn interval(estimate: &Estimate) -> String {
    match (estimate.low.map(short), estimate.high.map(short)) {
        (Some(low), Some(high)) => format!("{low} to {high}"),
        (Some(low), None) => format!("{low} or more"),
        (None, Some(high)) => format!("{high} or less"),
        (None, None) => "–".into(),
    }
}

/// As "shape = 2.2 (1.6 to 3)".
pub fn parameter(name: &str, estimate: &Estimate) -> String {
    match (estimate.value, estimate.low.or(estimate.high)) {
        (Some(_), Some(_)) => format!("{name} = {} ({})", value(estimate), interval(estimate)),
        (None, Some(_)) => format!("{name} {UNKNOWN} ({})", interval(estimate)),
        (_, None) => format!("{name} {UNKNOWN}"),
    }
}

pub fn models(fits: &[ModelFit]) -> TextTable {
    let row = |fit: &ModelFit| {
        let shape = fit.parameters.iter().find(|(name, _)| name == "shape");
        let mut cells = vec![
            model_name(fit.model).into(),
            format!("{:.1}", (10.0 * fit.log_likelihood).round() / 10.0 + 0.0).replace('-', "−"),
        ];
        if fits.iter().any(|fit| fit.model.has_shape()) {
            // This table has no room for words. That of the parameters says what the dash means.
            let shape = shape.map_or(Some(1.0), |(_, shape)| shape.value);
            cells.push(shape.map_or("–".into(), short));
        }
        cells
    };
    let rows: Vec<Vec<String>> = fits.iter().map(row).collect();
    let width = rows.first().map_or(0, Vec::len);
    let note = if width > 2 {
        "A shape above 1 is an Allee effect, if it leads by more than luck."
    } else {
        ""
    };
    TextTable::new(&["Model", "Log-likelihood", "Shape"][..width], rows, note)
}

/// `is_of_odds`: the curve is of the log-odds of surviving.
pub fn parameters(fit: &ModelFit, is_of_odds: bool) -> TextTable {
    let row = |(name, estimate): &(String, Estimate)| {
        // A value with no limit on either side is wherever the search happened to stop.
        let is_bounded = estimate.low.is_some() || estimate.high.is_some();
        let value = if is_bounded {
            value(estimate)
        } else {
            UNKNOWN.into()
        };
        vec![name.clone(), value, interval(estimate)]
    };
    let of_odds = if is_of_odds {
        ", where f is the log-odds of surviving"
    } else {
        ""
    };
    TextTable::new(
        &["Parameter", "Estimate", "95% interval"],
        fit.parameters.iter().map(row).collect(),
        format!(
            "{}: {}{of_odds}.",
            model_name(fit.model),
            equation(fit.model)
        ),
    )
}

/// The numbers to release, or where the curve peaks and crosses zero.
pub fn landmarks(finding: &Finding) -> TextTable {
    let is_of_founders = finding.kind == StudyKind::Founders;
    let row = |(landmark, estimate): &(Landmark, Estimate)| {
        let has_limit = estimate.low.is_some() || estimate.high.is_some();
        let value = match (estimate.value, landmark) {
            (Some(value), _) => short(value),
            (None, Landmark::Release(chance))
                if finding.ceiling.is_some_and(|most| most <= *chance) =>
            {
                "out of reach".into()
            }
            (None, Landmark::Release(_)) => UNKNOWN.into(),
            (None, _) if has_limit => UNKNOWN.into(),
            (None, _) => "not seen".into(),
        };
        vec![
            landmark_name(*landmark, finding.rate),
            value,
            interval(estimate),
        ]
    };
    let mut values = finding
        .landmarks
        .iter()
        .filter_map(|(_, estimate)| estimate.value);
    let note = if !is_of_founders {
        "By the model that the data support, and only among the densities that were seen."
    } else if values.any(|size| size > finding.range.high.ceil() || size < finding.range.low) {
        "Some of these lie outside the sizes that were tried, and rest on the curve alone."
    } else {
        ""
    };
    let headings = match is_of_founders {
        true => ["Chance", "Release", "95% interval"],
        false => ["Where it", "Density", "95% interval"],
    };
    TextTable::new(&headings, finding.landmarks.iter().map(row).collect(), note)
}

fn landmark_name(landmark: Landmark, rate: Rate) -> String {
    let level = if rate == Rate::Multiplication {
        "1"
    } else {
        "zero"
    };
    match landmark {
        Landmark::Release(chance) => percent(chance),
        Landmark::Peak => "peaks".into(),
        Landmark::Threshold => format!("rises through {level}"),
        Landmark::Capacity => format!("falls through {level}"),
    }
}

fn level_name(level: Level) -> &'static str {
    match level {
        Level::Strong => "Strong evidence",
        Level::Some => "Some evidence",
        Level::Unclear => "Cannot tell",
        Level::None => "No evidence",
    }
}

/// A row for each group: its name, its finding and its fits.
pub fn groups(kind: StudyKind, groups: &[(&str, &Finding, &[ModelFit])]) -> TextTable {
    let row = |&(name, finding, fits): &(&str, &Finding, &[ModelFit])| {
        let landmark = |wanted| {
            finding
                .landmark(wanted)
                .and_then(|it| it.value)
                .map_or("–".into(), short)
        };
        let shaped = fits.iter().filter(|fit| fit.model.has_shape());
        let best = shaped.max_by(|one, other| one.log_likelihood.total_cmp(&other.log_likelihood));
        let shape = best.and_then(|fit| fit.parameters.iter().find(|(name, _)| name == "shape"));
        let shape = shape
            .and_then(|(_, shape)| shape.value.filter(|_| shape.is_determined()))
            .map_or("–".into(), |it| figures(it, 2));
        let [first, second] = match kind {
            StudyKind::Founders => [shape, landmark(Landmark::Release(0.9))],
            StudyKind::Recruits if finding.count > 0.0 => [shape, percent(finding.depth())],
            StudyKind::Recruits => [shape, "–".into()],
            StudyKind::Rates => [
                landmark(Landmark::Peak),
                finding.threshold().map_or("–".into(), short),
            ],
        };
        vec![
            name.into(),
            level_name(finding.level()).into(),
            first,
            second,
        ]
    };
    let [first, second] = match kind {
        StudyKind::Founders => ["Shape", "For 90%"],
        StudyKind::Recruits => ["Shape", "Down to"],
        StudyKind::Rates => ["Peak", "Threshold"],
    };
    TextTable::new(
        &["Group", "Finding", first, second],
        groups.iter().map(row).collect(),
        "",
    )
}

/// What the picture of a `model` shows.
pub fn caption(model: Model, kind: StudyKind) -> String {
    let dots = match kind {
        StudyKind::Founders => "Each dot is the share that established.",
        StudyKind::Recruits => "Each dot is one year.",
        StudyKind::Rates => "A rise from left to right is an Allee effect.",
    };
    format!("{dots} The model on show is “{}”.", model_name(model))
}
