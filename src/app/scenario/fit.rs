//! The Fit lab's settings and examples.

use super::{LabSettings, Parcel, Preset};
use crate::{
    analysis::{
        fit::{
            Hint, Kind, NoiseChoice,
            examples::Example,
            preparation::{Blank, Grouping, Preparation},
        },
        forecast::last_count,
    },
    data::{Choices, Key, Series},
    maths::number::round,
    model::Units,
};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// A file whose bytes are kept in the browser under `key`, and never in a link.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct StoredFile {
    pub name: String,
    pub key: String,
    pub choices: Choices,
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Source {
    Example(Example),
    Files(Vec<StoredFile>),
    /// The numbers themselves, put in a link or a scenario file at the user's wish.
    Included(Arc<Vec<Series>>),
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
#[serde(default)]
pub struct Settings {
    pub source: Source,
    /// The names of the series to fit. With `None`, all, unless many would be fitted together: then the first.
    pub series: Option<Vec<String>>,
    pub amount_unit: String,
    pub time_unit: String,
    /// Fit logarithms.
    pub log: bool,
    /// The user's own model; empty for none.
    pub formula: String,
    /// Each with the [`Kind::key`] of the model it is for.
    pub hints: Vec<(String, Hint)>,
    /// The model on show. With `None`, the best that the data support.
    pub model: Option<Kind>,
    pub semi_log: bool,
    pub ratios: bool,
    /// The main picture is the account of how the files were read.
    pub account: bool,
    /// `None` is the papers' ten models by plain least squares, which is what a scenario with no such setting holds.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub noise: Option<NoiseChoice>,
    #[serde(skip_serializing_if = "Forecast::is_untouched")]
    pub forecast: Forecast,
    #[serde(skip_serializing_if = "super::is_default")]
    pub preparation: Preparation,
    #[serde(skip_serializing_if = "super::is_default")]
    pub grouping: Grouping,
    #[serde(skip_serializing_if = "super::is_default")]
    pub survey: Survey,
    /// Of included series. Those of a file are read from it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub keys: Vec<Key>,
}

/// Groups that are fitted apart.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(default)]
pub struct Survey {
    /// The name of the group that is looked at closely. With `None`, all are on show.
    pub focus: Option<String>,
    /// The one model fitted to each. With `None` it is the logistic.
    pub model: Option<Kind>,
    /// Every model is fitted to each instead, and each is tested for an Allee effect.
    pub is_tested: bool,
}

/// What is `None` is chosen from the data.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(default)]
pub struct Forecast {
    /// It is the main picture.
    pub shown: bool,
    pub series: Option<String>,
    pub below: Option<f64>,
    pub horizon: Option<f64>,
}

impl Forecast {
    fn is_untouched(&self) -> bool {
        *self == Self::default()
    }

    /// The place among `series` of the one that is forecast and handed over.
    pub fn place_in(&self, series: &[Series]) -> usize {
        series
            .iter()
            .position(|series| Some(&series.name) == self.series.as_ref())
            .unwrap_or(0)
    }

    /// At first, half the last count.
    pub fn level_for(&self, series: &Series) -> Option<f64> {
        self.below
            .or_else(|| Some(round(0.5 * last_count(series)?.value, 2)))
    }

    /// At first, about half as long as the series.
    pub fn horizon_for(&self, series: &Series) -> Option<f64> {
        self.horizon
            .or_else(|| Some(round(0.5 * (series.t.last()? - series.t.first()?), 1)))
    }
}

impl Settings {
    /// The built-in models that are ranked, and the user's own.
    pub fn kinds(&self) -> Vec<Kind> {
        let own = (!self.formula.trim().is_empty()).then(|| Kind::Formula(self.formula.clone()));
        (if self.noise.is_some() {
            Kind::with_rivals()
        } else {
            Kind::standard()
        })
        .into_iter()
        .chain(own)
        .collect()
    }

    /// The hints for one model, after those that add a background or a lag.
    pub fn hints_for(&self, kind: &Kind) -> Vec<Hint> {
        let added = self.preparation.hints();
        let is_stale = |hint: &Hint| {
            [crate::analysis::fit::BACKGROUND, crate::analysis::fit::LAG].contains(&&*hint.name)
                && added.iter().all(|own| own.name != hint.name)
                && kind.key() != "formula"
        };
        let own = self
            .hints
            .iter()
            .filter(|(model, hint)| model == kind.key() && !is_stale(hint));
        added
            .iter()
            .cloned()
            .chain(own.map(|(_, hint)| hint.clone()))
            .collect()
    }

    pub fn units(&self) -> Units {
        Units {
            full: None,
            amount: self.amount_unit.clone(),
            time: self.time_unit.clone(),
        }
    }

    pub fn of(source: Source, units: Units) -> Self {
        Self {
            source,
            series: None,
            amount_unit: units.amount,
            time_unit: units.time,
            log: false,
            formula: String::new(),
            hints: Vec::new(),
            model: None,
            semi_log: false,
            ratios: false,
            account: false,
            noise: Some(NoiseChoice::Auto),
            forecast: Forecast::default(),
            preparation: Preparation::default(),
            grouping: Grouping::Together,
            survey: Survey::default(),
            keys: Vec::new(),
        }
    }
}

impl Default for Settings {
    fn default() -> Self {
        presets().swap_remove(0).settings
    }
}

impl LabSettings for Settings {
    /// Fit starts from data, not from a model.
    fn receiving(&self, _: &Parcel) -> Option<Self> {
        None
    }
}

pub fn presets() -> Vec<Preset<Settings>> {
    let examples = [
        ("Simulated glioblastoma cells", Example::Glioblastoma),
        ("Simulated breast cancer cells", Example::BreastCancer),
        ("Simulated jellyfish polyps", Example::Polyps),
        ("Simulated logistic growth", Example::Logistic),
        ("Simulated census, in decline", Example::Census),
        ("Simulated random walk", Example::RandomWalk),
        ("Simulated small colony", Example::SmallColony),
        ("Simulated plate, by dose", Example::Plate),
    ];
    examples
        .map(|(name, example)| Preset {
            group: "",
            name,
            settings: match (
                example,
                Settings::of(Source::Example(example), example.units()),
            ) {
                (Example::Plate, settings) => Settings {
                    grouping: Grouping::Each,
                    preparation: Preparation {
                        blank: Blank::Series("blank".into()),
                        ..Preparation::default()
                    },
                    ..settings
                },
                (_, settings) => settings,
            },
        })
        .into()
}
