//! The Fit lab's settings and examples.

use super::{LabSettings, Parcel, Preset};
use crate::{
    fit::{Hint, Kind, examples::Example},
    model::Units,
    table::{Choices, Series},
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
    /// The names of the series to fit. With `None`, all of a few, or the first of many.
    pub series: Option<Vec<String>>,
    pub amount_unit: String,
    pub time_unit: String,
    /// Fit logarithms.
    pub log: bool,
    /// The user's own model; empty for none.
    pub formula: String,
    /// Each with the [`Kind::key`] of the model it is for.
    pub hints: Vec<(String, Hint)>,
    /// The model on show. With `None`, the best.
    pub model: Option<Kind>,
    pub semi_log: bool,
    pub ratios: bool,
    /// The main picture is the account of how the files were read.
    pub account: bool,
}

impl Settings {
    pub fn units(&self) -> Units {
        Units { full: None, amount: self.amount_unit.clone(), time: self.time_unit.clone() }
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
    ];
    examples
        .map(|(name, example)| Preset {
            group: "",
            name,
            settings: Settings::of(Source::Example(example), example.units()),
        })
        .into()
}
