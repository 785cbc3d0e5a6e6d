//! The Grow lab's settings and presets.

use super::{LabSettings, Parcel, Preset, RunSpec};
use crate::{
    lattice::{Boundary, Motility},
    model::{ModelSpec, Parameter, Rule, Split},
};
use serde::{Deserialize, Serialize};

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
    /// Ensembles from a disc, a scratch or a painting use masked batches. Stored settings that do not say so keep their runs.
    #[serde(default, skip_serializing_if = "super::is_default")]
    pub masked: bool,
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
        }
    }
}

impl Settings {
    fn of(model: ModelSpec, run: RunSpec) -> Self {
        Self {
            model,
            run,
            split: Split::Paper,
            ..Self::default()
        }
    }

    fn starting_at(self, amounts: &[f64]) -> Self {
        Self {
            picture: Picture::Starts,
            starts: amounts.iter().map(|&amount| (0.0, amount)).collect(),
            ..self
        }
    }

    /// Whether they are the same experiment, however it is looked at and wherever its one run starts.
    pub fn is_like(&self, other: &Self) -> bool {
        (&self.model, &self.starts, &self.run.motility)
            == (&other.model, &other.starts, &other.run.motility)
    }
}

impl LabSettings for Settings {
    fn receiving(&self, parcel: &Parcel) -> Option<Self> {
        Some(Self {
            ratios: self.ratios,
            ..Settings::of(parcel.model.clone(), parcel.run.clone())
        })
    }
}

/// A formula with the value and the slider's top of each letter.
fn lettered(text: &str, letters: &[(&str, f64, f64)]) -> ModelSpec {
    let parameter = |&(name, value, max): &(&str, f64, f64)| Parameter {
        name: name.into(),
        value,
        min: 0.0,
        max,
    };
    ModelSpec::new(
        Rule::Formula {
            text: text.into(),
            parameters: letters.iter().map(parameter).collect(),
        },
        6,
    )
}

pub fn presets() -> Vec<Preset<Settings>> {
    let preset = |group, name, settings| Preset {
        group,
        name,
        settings,
    };
    let case = |name, birth: [f64; 7]| {
        let settings = Settings::of(
            ModelSpec::rates(&birth, &[0.0], 6),
            RunSpec::of_the_papers(0.05, 8.0),
        );
        preset("Rates to growth (Figure 3)", name, settings)
    };
    let paper = |text, density| {
        Settings::of(
            ModelSpec::formula(text),
            RunSpec::of_the_papers(density, 10.0),
        )
    };
    let figure_4 = |name, settings| preset("Growth to rates (Figure 4)", name, settings);
    let counted = |model, count, end| Settings {
        model,
        run: RunSpec {
            count,
            end,
            ..RunSpec::default()
        },
        ..Settings::default()
    };
    let classic = |name, settings: Settings, letter: &str| {
        preset(
            "Classic equations",
            name,
            Settings {
                branch: Some(letter.into()),
                picture: Picture::Starts,
                ..settings
            },
        )
    };
    let course = counted(
        ModelSpec::formula("dN/dt = 0.15N(1-N/800)(N/100-1)"),
        150.0,
        40.0,
    );
    let harvest = lettered(
        "dN/dt = rN(1-N/K) - H",
        &[("r", 0.1, 0.3), ("K", 900.0, 2000.0), ("H", 20.0, 40.0)],
    );
    let mates = [
        ("b", 1.0, 2.0),
        ("M", 100.0, 400.0),
        ("d", 0.3, 1.0),
        ("K", 400.0, 1000.0),
    ];
    let mates = lettered("dN/dt = b*N^2/(M+N) - d*N(1+N/K)", &mates);
    let budworm = lettered(
        "dN/dt = rN(1-N/K) - N^2/(1+N^2)",
        &[("r", 0.5, 0.8), ("K", 10.0, 20.0)],
    );
    let small = RunSpec {
        width: 8,
        height: 8,
        density: 0.2,
        motility: Motility::Relative(1.0),
        speed: 0.3,
        ..RunSpec::default()
    };
    let small = Settings::of(ModelSpec::rates(&[1.0], &[0.4], 6), small);
    let (strong, hyper) = ("2.5(C-0.4)(1-C)", "5(C-0.2)(C-0.4)(1-C)");
    let slow = RunSpec {
        motility: Motility::Relative(1.0),
        boundary: Boundary::Periodic,
        end: 30.0,
        ..RunSpec::default()
    };
    vec![
        preset(
            "Start here",
            "Strong Allee, with sliders",
            Settings::default(),
        ),
        preset("Start here", "Course example, in counts", course.clone()),
        preset(
            "Start here",
            "Course example, from 90, 110 and 1000",
            course.starting_at(&[90.0, 110.0, 1000.0]),
        ),
        preset("Start here", "Small and slow, for stepping", small),
        preset(
            "Start here",
            "Slow movers",
            Settings::of(ModelSpec::formula(strong), slow),
        ),
        classic(
            "Harvesting to collapse",
            counted(harvest, 900.0, 150.0),
            "H",
        ),
        classic("Finding a mate", counted(mates, 150.0, 40.0), "M"),
        classic("Spruce budworm", counted(budworm, 3.0, 40.0), "r"),
        case(
            "Case 1: equal birth rates",
            [1.5, 1.5, 1.5, 1.5, 1.5, 1.5, 0.0],
        ),
        case(
            "Case 2: rising birth rates",
            [0.25, 0.75, 1.25, 1.75, 2.25, 2.75, 0.0],
        ),
        case(
            "Case 3: peaked birth rates",
            [0.25, 1.25, 2.5, 2.5, 1.25, 0.25, 0.0],
        ),
        figure_4("Logistic", paper("1-C", 0.05)),
        figure_4("Weak Allee", paper("(C+0.5)(1-C)", 0.05)),
        figure_4("Strong Allee", paper(strong, 0.6)),
        figure_4("Hyper-Allee", paper(hyper, 0.35)),
        figure_4(
            "Hyper-Allee, from four starts",
            paper(hyper, 0.35).starting_at(&[0.05, 0.35, 0.45, 0.6]),
        ),
    ]
}
