//! The Grow lab's settings and presets.

use super::{LabSettings, Parcel, Preset, RunSpec};
use crate::model::ModelSpec;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
#[serde(default)]
pub struct Settings {
    pub model: ModelSpec,
    pub run: RunSpec,
    /// Show deaths as the ratios α_n, not the rates d_n.
    pub ratios: bool,
    /// The letter whose branch diagram is shown.
    pub branch: Option<String>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            model: ModelSpec::formula("r(1-C/K)(C/A-1)"),
            run: RunSpec { end: 6.0, ..RunSpec::default() },
            ratios: false,
            branch: None,
        }
    }
}

impl LabSettings for Settings {
    fn receiving(&self, parcel: &Parcel) -> Option<Self> {
        Some(Self { model: parcel.model.clone(), run: parcel.run.clone(), branch: None, ..*self })
    }
}

pub fn presets() -> Vec<Preset<Settings>> {
    let preset =
        |group, name, model, run| Preset { group, name, settings: Settings { model, run, ..Settings::default() } };
    let case = |name, birth: [f64; 7]| {
        preset(
            "Rates to growth (Figure 3)",
            name,
            ModelSpec::rates(&birth, &[0.0], 6),
            RunSpec::of_the_papers(0.05, 8.0),
        )
    };
    let model = |name, text, density| {
        preset("Growth to rates (Figure 4)", name, ModelSpec::formula(text), RunSpec::of_the_papers(density, 10.0))
    };
    let course = ModelSpec::formula("dN/dt = 0.15N(1-N/800)(N/100-1)");
    vec![
        Preset { group: "Start here", name: "Strong Allee, with sliders", settings: Settings::default() },
        preset("Start here", "Course example, in counts", course, RunSpec { end: 40.0, ..RunSpec::default() }),
        case("Case 1: equal birth rates", [1.5, 1.5, 1.5, 1.5, 1.5, 1.5, 0.0]),
        case("Case 2: rising birth rates", [0.25, 0.75, 1.25, 1.75, 2.25, 2.75, 0.0]),
        case("Case 3: peaked birth rates", [0.25, 1.25, 2.5, 2.5, 1.25, 0.25, 0.0]),
        model("Logistic", "1-C", 0.05),
        model("Weak Allee", "(C+0.5)(1-C)", 0.05),
        model("Strong Allee", "2.5(C-0.4)(1-C)", 0.6),
        model("Hyper-Allee", "5(C-0.2)(C-0.4)(1-C)", 0.35),
    ]
}
