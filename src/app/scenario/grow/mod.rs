//! The Grow lab's settings. Links store them, under the names that they have here.

mod presets;

pub use presets::presets;

use super::{LabSettings, Parcel, RunSpec};
use crate::{
    lattice::Boundary,
    model::{ModelSpec, Split},
};
use serde::{Deserialize, Serialize};

/// The main picture.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Picture {
    #[default]
    Agents,
    Curve,
    Starts,
    Clusters,
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
#[serde(default)]
pub struct Settings {
    pub model: ModelSpec,
    pub run: RunSpec,
    /// Show deaths as the ratios α_n, not the rates d_n.
    pub ratios: bool,
    /// The letter whose branch diagram is shown.
    pub branch: Option<String>,
    /// Stored settings that name no split have the paper's, though the page opens on another.
    #[serde(default, skip_serializing_if = "super::is_default")]
    pub split: Split,
    #[serde(skip_serializing_if = "super::is_default")]
    pub picture: Picture,
    /// The time and amount at which each solution on the slope field begins.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub starts: Vec<(f64, f64)>,
    /// Ensembles from a disc, a scratch or a painting use masked batches.
    /// Stored settings that do not say so keep their runs.
    #[serde(default, skip_serializing_if = "super::is_default")]
    pub masked: bool,
    /// The individuals that an amount of 1 stands for, in the runs of a map. With `None` it is guessed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub per_unit: Option<f64>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            model: ModelSpec::formula("r(1-C/K)(C/A-1)"),
            run: RunSpec {
                end: 6.0,
                ..RunSpec::default()
            },
            ratios: false,
            branch: None,
            split: Split::Deaths,
            picture: Picture::Agents,
            starts: Vec::new(),
            masked: true,
            per_unit: None,
        }
    }
}

impl Settings {
    fn with_papers_split(model: ModelSpec, run: RunSpec) -> Self {
        Self {
            model,
            run,
            split: Split::Paper,
            ..Self::default()
        }
    }

    /// On a lattice small enough to see each agent. Its edges wrap round, since the equation knows of none.
    fn for_a_first_look(model: ModelSpec, density: f64, end: f64) -> Self {
        Self {
            model,
            run: RunSpec {
                width: 40,
                height: 46,
                boundary: Boundary::Periodic,
                density,
                end,
                ..RunSpec::default()
            },
            ..Self::default()
        }
    }

    pub fn in_counts(model: ModelSpec, count: f64, end: f64) -> Self {
        Self {
            model,
            run: RunSpec {
                count,
                end,
                ..RunSpec::default()
            },
            ..Self::default()
        }
    }

    /// Whether they are the same experiment, however it is looked at and wherever its one run starts.
    pub fn is_like(&self, other: &Self) -> bool {
        self.model == other.model
            && self.starts == other.starts
            && self.run.motility == other.run.motility
    }
}

impl LabSettings for Settings {
    fn opening() -> Self {
        Self::for_a_first_look(Self::default().model, 0.3, 5.0)
    }

    fn receiving(&self, parcel: &Parcel) -> Option<Self> {
        Some(Self {
            ratios: self.ratios,
            ..Settings::with_papers_split(parcel.model.clone(), parcel.run.clone())
        })
    }
}
