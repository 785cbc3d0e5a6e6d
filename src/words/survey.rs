//! What many groups fitted apart come to, such as the wells of a plate. `analysis/survey` counts the facts.

use super::Verdict;
use crate::{
    analysis::{
        fit::{Kind, Level},
        survey::{GrowthRates, Results, SurveyFinding, TestCounts},
    },
    maths::number::{grouped, short},
};

pub fn verdict(finding: &SurveyFinding) -> Verdict {
    let mut sentences = match &finding.results {
        Results::OneModel {
            model,
            rates,
            nearly_flat,
        } => one_model(model, rates, *nearly_flat),
        Results::Tested(counts) => tested(counts),
    };
    if finding.failed > 0 {
        sentences.push(format!("{} more could not be fitted.", finding.failed));
    }
    Verdict::new(headline(finding), sentences.join(" "))
}

/// The verdict on one group among many, under that group's name.
pub fn of_one_group(name: &str, verdict: Verdict) -> Verdict {
    Verdict::new(format!("{name}: {}", verdict.headline), verdict.sentence)
}

pub fn no_data() -> Verdict {
    Verdict::new("No data yet", "Open a file, and choose one series or more.")
}

pub fn nothing_fitted(reason: &str) -> Verdict {
    Verdict::new("Nothing could be fitted", reason)
}

/// One word, for a column of a table.
pub fn evidence_level(level: Level) -> &'static str {
    match level {
        Level::Strong => "strong",
        Level::Some => "some",
        Level::Unclear => "unclear",
        Level::None => "none",
    }
}

fn headline(finding: &SurveyFinding) -> String {
    let fitted = grouped(finding.fitted as u64);
    match finding.results {
        Results::OneModel { .. } => format!("{fitted} fitted apart"),
        Results::Tested(TestCounts { claims: 0, .. }) => {
            format!("No claim of an Allee effect in any of {fitted}")
        }
        Results::Tested(TestCounts { claims, .. }) => {
            format!("Evidence of an Allee effect in {claims} of {fitted}")
        }
    }
}

fn one_model(model: &Kind, rates: &GrowthRates, nearly_flat: usize) -> Vec<String> {
    let mut sentences = vec![growth_rates(model, rates)];
    if nearly_flat > 0 {
        sentences.push(format!(
            "In {nearly_flat} the curve never doubles or halves, so r is no rate of growth there."
        ));
    }
    sentences.push("One model alone says nothing of an Allee effect.".into());
    sentences
}

fn growth_rates(model: &Kind, rates: &GrowthRates) -> String {
    let model = model.name();
    match *rates {
        GrowthRates::NotInModel => format!("The model is “{model}”."),
        GrowthRates::NoneDetermined => {
            format!("Under “{model}”, none gives a rate of growth r. Try another model.")
        }
        GrowthRates::Determined {
            groups,
            lowest,
            median,
            highest,
        } => format!(
            "Under “{model}”, r is determined in {groups}: from {} to {}, with a median of {}.",
            short(lowest),
            short(highest),
            short(median)
        ),
    }
}

fn tested(counts: &TestCounts) -> Vec<String> {
    let mut sentences = Vec::new();
    if counts.could_be_chance {
        sentences.push("Among so many tests, that could be chance.".into());
    }
    if counts.unmodelled > 0 {
        sentences.push(format!(
            "In {}, no model here describes the data.",
            counts.unmodelled
        ));
    }
    if counts.explained_otherwise > 0 {
        let example = if counts.has_backgrounds {
            "a background or a lag"
        } else {
            "a slow start"
        };
        sentences.push(format!(
            "In {}, something else, such as {example}, explains the shape as well as an Allee effect.",
            counts.explained_otherwise
        ));
    }
    if counts.series_differ > 0 {
        sentences.push(format!(
            "In {}, the series differ among themselves.",
            counts.series_differ
        ));
    }
    if counts.cannot_tell > 0 {
        sentences.push(format!("In {}, the data cannot tell.", counts.cannot_tell));
    }
    if counts.no_effect > 0 {
        sentences.push(format!(
            "In {}, there is no sign of one, and a large one would have shown.",
            counts.no_effect
        ));
    }
    sentences
}
