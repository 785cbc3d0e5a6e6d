//! The models that can be fitted, by name.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    Logistic,
    Weak,
    Strong,
    Hyper,
    /// The switch model, with its threshold M.
    Switch(i32),
    /// Growth as the user typed it.
    Formula(String),
    Exponential,
    Gompertz,
    ThetaLogistic,
}

impl Kind {
    /// The ten of the papers, simplest first.
    pub fn standard() -> Vec<Self> {
        [Self::Logistic, Self::Weak, Self::Strong, Self::Hyper]
            .into_iter()
            .chain((0..=5).map(Self::Switch))
            .collect()
    }

    /// The papers' ten, after the rivals that keep an Allee model from winning by being the only flexible one.
    pub fn with_rivals() -> Vec<Self> {
        [Self::Exponential, Self::Gompertz, Self::ThetaLogistic]
            .into_iter()
            .chain(Self::standard())
            .collect()
    }

    /// The name on the command line, which every threshold of the switch shares.
    pub fn key(&self) -> &'static str {
        match self {
            Self::Logistic => "logistic",
            Self::Weak => "weak",
            Self::Strong => "strong",
            Self::Hyper => "hyper",
            Self::Switch(_) => "switch",
            Self::Formula(_) => "formula",
            Self::Exponential => "exponential",
            Self::Gompertz => "gompertz",
            Self::ThetaLogistic => "theta-logistic",
        }
    }

    /// The name in tables, sentences and errors.
    pub fn name(&self) -> String {
        match self {
            Self::Logistic => "Logistic".into(),
            Self::Weak => "Weak Allee".into(),
            Self::Strong => "Strong Allee".into(),
            Self::Hyper => "Hyper-Allee".into(),
            Self::Switch(threshold) => format!("Switch, M = {threshold}"),
            Self::Formula(_) => "Your formula".into(),
            Self::Exponential => "Exponential".into(),
            Self::Gompertz => "Gompertz".into(),
            Self::ThetaLogistic => "Theta-logistic".into(),
        }
    }

    /// The per-capita rate as a formula; the switch has none.
    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Logistic => Some("r(1-C/K)"),
            Self::Weak => Some("r(1-C/K)(C/A+1)"),
            Self::Strong => Some("r(1-C/K)(C/A-1)"),
            Self::Hyper => Some("r(1-C/K)(C/A-1)(C/B-1)"),
            Self::Switch(_) => None,
            Self::Formula(text) => Some(text),
            Self::Exponential => Some("r"),
            Self::Gompertz => Some("r ln(K/C)"),
            Self::ThetaLogistic => Some("r(1-(C/K)^theta)"),
        }
    }
}
