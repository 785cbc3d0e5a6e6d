//! The Fit lab's settings and examples.
//!
//! The names of the fields are stored in links and lessons, so they never change.

use super::{
    LabSettings, Parcel, Preset, START_HERE,
    study::{Plan, StudySettings},
};
use crate::{
    analysis::{
        fit::{
            BACKGROUND, Hint, Kind, LAG, NoiseChoice,
            examples::Example,
            preparation::{Blank, Grouping, Preparation},
        },
        forecast::last_count,
        study::examples::StudyExample,
    },
    data::{Choices, Key, Series, study::Study},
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

/// Where the data come from.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Source {
    Example(Example),
    Files(Vec<StoredFile>),
    /// The numbers themselves, put in a link or a scenario file at the user's wish.
    Included(Arc<Vec<Series>>),
    StudyExample(StudyExample),
    IncludedStudy(Arc<Study>),
}

/// What the lab is doing.
#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    /// Fitting counts over time.
    Series,
    /// Fitting founders, recruits or rates.
    Study,
    Plan,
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
    /// Populations are drawn on a logarithmic axis.
    pub semi_log: bool,
    /// The bars of the mechanism show its rates as ratios.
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
    #[serde(skip_serializing_if = "super::is_default")]
    pub study: StudySettings,
    /// It takes the place of the data, which are kept to go back to.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub plan: Option<Plan>,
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

/// What is to be forecast. What is `None` is chosen from the data.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(default)]
pub struct Forecast {
    /// It is the main picture.
    pub shown: bool,
    /// The name of the series.
    pub series: Option<String>,
    /// The level that the population may fall to.
    pub below: Option<f64>,
    /// Counted from the last count.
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

    /// At first, half the last count, to two figures.
    pub fn level_for(&self, series: &Series) -> Option<f64> {
        if self.below.is_some() {
            return self.below;
        }
        Some(round(0.5 * last_count(series)?.value, 2))
    }

    /// At first, half as long as the series, to one figure.
    pub fn horizon_for(&self, series: &Series) -> Option<f64> {
        if self.horizon.is_some() {
            return self.horizon;
        }
        let duration = series.t.last()? - series.t.first()?;
        Some(round(0.5 * duration, 1))
    }
}

impl Survey {
    /// The one model that is fitted to each group, unless all are.
    pub fn model_for_each(&self) -> Kind {
        self.model.clone().unwrap_or(Kind::Logistic)
    }
}

impl Settings {
    pub fn mode(&self) -> Mode {
        match self.source {
            _ if self.plan.is_some() => Mode::Plan,
            Source::StudyExample(_) | Source::IncludedStudy(_) => Mode::Study,
            Source::Files(_) if self.study.columns.is_some() => Mode::Study,
            _ => Mode::Series,
        }
    }

    /// Puts the numbers of a `study` in place of wherever they came from.
    pub fn include(&mut self, study: Arc<Study>) {
        self.source = Source::IncludedStudy(study);
        self.study.columns = None;
        self.account = false;
    }

    /// The built-in models that are ranked, and the user's own.
    pub fn kinds(&self) -> Vec<Kind> {
        let mut kinds = if self.noise.is_some() {
            Kind::with_rivals()
        } else {
            Kind::standard()
        };
        if !self.formula.trim().is_empty() {
            kinds.push(Kind::Formula(self.formula.clone()));
        }
        kinds
    }

    /// The hints for one model, after those that add a background or a lag.
    pub fn hints_for(&self, kind: &Kind) -> Vec<Hint> {
        let offsets = self.preparation.hints();
        let mut hints = offsets.clone();
        for (model, hint) in &self.hints {
            if model != kind.key() {
                continue;
            }
            // A guess left over from a background or a lag must not bring it back once it is switched off.
            // A formula may have parameters of its own by those names.
            let is_offset = hint.name == BACKGROUND || hint.name == LAG;
            let is_switched_on = offsets.iter().any(|offset| offset.name == hint.name);
            if !is_offset || is_switched_on || kind.key() == "formula" {
                hints.push(hint.clone());
            }
        }
        hints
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
            study: StudySettings::default(),
            plan: None,
        }
    }
}

impl Default for Settings {
    fn default() -> Self {
        example_settings(Example::Glioblastoma)
    }
}

impl LabSettings for Settings {
    fn opening() -> Self {
        example_settings(Example::Islands)
    }

    /// Fit starts from data, so all that it can do with a model is to plan a study of it.
    fn receiving(&self, parcel: &Parcel) -> Option<Self> {
        Some(Self {
            plan: Some(Plan::of_parcel(parcel)?),
            ..self.clone()
        })
    }
}

pub fn presets() -> Vec<Preset<Settings>> {
    let first = [
        ("Simulated island birds", Example::Islands),
        ("Simulated logistic growth", Example::Logistic),
        ("Simulated random walk", Example::RandomWalk),
        ("Simulated glioblastoma cells", Example::Glioblastoma),
    ];
    let more = [
        ("Simulated breast cancer cells", Example::BreastCancer),
        ("Simulated jellyfish polyps", Example::Polyps),
        ("Simulated census, in decline", Example::Census),
        ("Simulated small colony", Example::SmallColony),
        ("Simulated plate, by dose", Example::Plate),
    ];
    let mut presets = Vec::new();
    for (group, examples) in [(START_HERE, &first[..]), ("More examples", &more[..])] {
        for &(name, example) in examples {
            presets.push(Preset {
                group,
                name,
                settings: example_settings(example),
            });
        }
    }
    let studies = [
        ("Simulated beetle releases", StudyExample::Beetles),
        (
            "Simulated releases, two species",
            StudyExample::BeetlesAndAphids,
        ),
        ("Simulated fish stock", StudyExample::Fish),
        ("Simulated plant patches", StudyExample::Plants),
    ];
    presets.extend(studies.map(|(name, example)| Preset {
        group: "Founders, recruits and rates",
        name,
        settings: Settings::of(Source::StudyExample(example), Units::default()),
    }));
    presets
}

fn example_settings(example: Example) -> Settings {
    let mut settings = Settings::of(Source::Example(example), example.units());
    settings.forecast.shown = example == Example::Census;
    if example == Example::Plate {
        settings.grouping = Grouping::Each;
        settings.preparation.blank = Blank::Series("blank".into());
    }
    settings
}
