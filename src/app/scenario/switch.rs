//! The Switch lab's settings and presets.

use super::{LabSettings, Parcel, Preset, RunSpec};
use crate::{
    analysis::switch::{Dial, Switch},
    lattice::Boundary,
};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
#[serde(default)]
pub struct Settings {
    pub rule: Switch,
    pub run: RunSpec,
    /// The parameter along the branch diagram.
    pub branch: Dial,
    /// The main picture is the live lattice, not the regime map.
    pub lattice: bool,
}

impl Default for Settings {
    fn default() -> Self {
        // Sites on a reflecting edge are never crowded, which on a small lattice would tip the balance.
        let run = RunSpec {
            width: 40,
            height: 46,
            boundary: Boundary::Periodic,
            density: 0.9,
            runs: 32,
            ..RunSpec::default()
        };
        Self {
            rule: Switch::new(1.0, 6.0, 0.7, 0.06, 4),
            run,
            branch: Dial::SparseRatio,
            lattice: false,
        }
    }
}

impl LabSettings for Settings {
    fn receiving(&self, parcel: &Parcel) -> Option<Self> {
        let run = RunSpec {
            density: parcel.density(),
            end: parcel.run.end,
            ..self.run.clone()
        };
        Some(Self {
            rule: parcel.switch?,
            run,
            ..*self
        })
    }
}

/// The rows of Table 6 of Fadai and Simpson (2020), and their two special cases.
pub fn presets() -> Vec<Preset<Settings>> {
    let preset = |group, name, rule, branch| Preset {
        group,
        name,
        settings: Settings {
            rule,
            branch,
            ..Settings::default()
        },
    };
    let on_map = |group, name, ratio, alpha| {
        preset(
            group,
            name,
            Switch::new(1.0, ratio, alpha, 0.06, 4),
            Dial::SparseRatio,
        )
    };
    let (regimes, borders, cases) = ("Regimes (Table 6)", "Borders (Table 6)", "One side at rest");
    vec![
        on_map(regimes, "Hyper-Allee", 6.0, 0.7),
        on_map(regimes, "Weak Allee", 8.0, 0.3),
        on_map(regimes, "Strong Allee", 12.0, 1.0),
        on_map(regimes, "Extinction", 1.0, 1.0),
        preset(
            regimes,
            "Logistic",
            Switch::new(1.0, 1.0, 0.2, 0.2, 2),
            Dial::SparseRatio,
        ),
        preset(
            regimes,
            "Reverse Allee",
            Switch::new(1.0, 1.0, 0.5, 0.0, 5),
            Dial::SparseRatio,
        ),
        on_map(borders, "Positive tangent", 19.2855146733, 0.693348943212),
        on_map(borders, "Negative tangent", 1.16875877104, 0.479997276451),
        on_map(borders, "Triple point", 1.01366457866, 0.467260365668),
        on_map(borders, "Junction point", 7.01287725143, 1.0),
        preset(
            cases,
            "Case 1: r = 0 (Figure 4)",
            Switch::new(0.0, 1.0, 0.0, 0.3, 2),
            Dial::CrowdedRatio,
        ),
        preset(
            cases,
            "Case 2: R = 0 (Figure 5)",
            Switch::new(1.0, 0.0, 0.8, 0.0, 2),
            Dial::SparseRatio,
        ),
    ]
}

#[test]
fn each_preset_is_the_regime_it_is_named_for() {
    use crate::model::Regime::*;
    let regimes = presets().into_iter().map(|preset| {
        preset
            .settings
            .rule
            .model()
            .unwrap()
            .solve(0.0)
            .unwrap()
            .portrait
            .regime
    });
    let expected = [
        Hyper,
        Weak,
        Strong,
        Extinction,
        Logistic,
        Reverse,
        PositiveTangent,
        NegativeTangent,
        Weak,
        Junction,
        Weak,
        Reverse,
    ];
    assert_eq!(regimes.collect::<Vec<_>>(), expected);
    assert!(
        !presets()[1]
            .settings
            .rule
            .model()
            .unwrap()
            .solve(0.0)
            .unwrap()
            .portrait
            .is_weak_in_name_only()
    );
}
