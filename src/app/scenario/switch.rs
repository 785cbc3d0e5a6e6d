//! The Switch lab's settings, and its presets: one rule for each regime and border of Fadai and Simpson (2020).

use super::{LabSettings, Parcel, Preset, RunSpec, start_here};
use crate::{
    analysis::switch::{Switch, SwitchParameter},
    lattice::Boundary,
};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
#[serde(default)]
pub struct Settings {
    pub rule: Switch,
    pub run: RunSpec,
    /// The parameter along the branch diagram.
    pub branch: SwitchParameter,
    /// The main picture is the live lattice, not the regime map.
    pub lattice: bool,
}

/// The β and M of the map that most presets lie on.
const MAP_BETA: f64 = 0.06;
const MAP_THRESHOLD: i32 = 4;

/// The rule at R/r = `ratio` on that map.
fn on_map(ratio: f64, alpha: f64) -> Switch {
    Switch::new(1.0, ratio, alpha, MAP_BETA, MAP_THRESHOLD)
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
            rule: on_map(6.0, 0.7),
            run,
            branch: SwitchParameter::SparseRatio,
            lattice: false,
        }
    }
}

impl LabSettings for Settings {
    fn opening() -> Self {
        on_the_lattice(Switch::new(1.0, 4.0, 1.0, 0.1, 2), 0.35, 6.0)
    }

    /// Only a model that is itself a binary switch can be taken.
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

const REGIMES: &str = "Regimes (Table 6)";
const BORDERS: &str = "Borders (Table 6)";
const SPECIAL_CASES: &str = "One side at rest";

fn preset(group: &'static str, name: &'static str, rule: Switch) -> Preset<Settings> {
    Preset {
        group,
        name,
        settings: Settings {
            rule,
            ..Settings::default()
        },
    }
}

/// Watched on the lattice, from a start that has far to go.
fn on_the_lattice(rule: Switch, density: f64, end: f64) -> Settings {
    let usual = Settings::default();
    Settings {
        rule,
        run: RunSpec {
            density,
            end,
            ..usual.run
        },
        lattice: true,
        ..usual
    }
}

pub fn presets() -> Vec<Preset<Settings>> {
    let mut presets = vec![
        start_here("Company is vital", Settings::opening()),
        start_here(
            "Company helps",
            on_the_lattice(Switch::new(1.0, 4.0, 0.5, 0.1, 2), 0.05, 10.0),
        ),
        start_here(
            "Company makes no difference",
            on_the_lattice(Switch::new(1.0, 1.0, 0.1, 0.1, 2), 0.05, 10.0),
        ),
        start_here(
            "Two levels to settle at",
            on_the_lattice(on_map(8.0, 0.75), 0.55, 20.0),
        ),
    ];
    presets.extend(presets_of_the_paper());
    presets
}

/// The rows of Table 6 of Fadai and Simpson (2020), and their two special cases.
fn presets_of_the_paper() -> Vec<Preset<Settings>> {
    let mut sparse_at_rest = preset(
        SPECIAL_CASES,
        "Case 1: r = 0 (Figure 4)",
        Switch::new(0.0, 1.0, 0.0, 0.3, 2),
    );
    // With r = 0, α has no effect, so the branches are drawn against β.
    sparse_at_rest.settings.branch = SwitchParameter::CrowdedRatio;
    let crowded_at_rest = preset(
        SPECIAL_CASES,
        "Case 2: R = 0 (Figure 5)",
        Switch::new(1.0, 0.0, 0.8, 0.0, 2),
    );
    vec![
        preset(REGIMES, "Hyper-Allee", on_map(6.0, 0.7)),
        preset(REGIMES, "Weak Allee", on_map(8.0, 0.3)),
        preset(REGIMES, "Strong Allee", on_map(12.0, 1.0)),
        preset(REGIMES, "Extinction", on_map(1.0, 1.0)),
        preset(REGIMES, "Logistic", Switch::new(1.0, 1.0, 0.2, 0.2, 2)),
        preset(REGIMES, "Reverse Allee", Switch::new(1.0, 1.0, 0.5, 0.0, 5)),
        preset(
            BORDERS,
            "Positive tangent",
            on_map(19.2855146733, 0.693348943212),
        ),
        preset(
            BORDERS,
            "Negative tangent",
            on_map(1.16875877104, 0.479997276451),
        ),
        preset(
            BORDERS,
            "Triple point",
            on_map(1.01366457866, 0.467260365668),
        ),
        preset(BORDERS, "Junction point", on_map(7.01287725143, 1.0)),
        sparse_at_rest,
        crowded_at_rest,
    ]
}

#[test]
fn each_preset_is_the_regime_it_is_named_for() {
    use crate::model::Regime::*;
    let regimes = presets_of_the_paper().into_iter().map(|preset| {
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
        !presets_of_the_paper()[1]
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

#[test]
fn the_finding_of_each_border_names_it_and_a_rule_beside_the_border_is_not_called_so() {
    use crate::{model::GrowthFinding, words::growth::headline};
    let named = |rule: Switch| {
        let portrait = rule.model().unwrap().solve(0.0).unwrap().portrait;
        headline(GrowthFinding::of_portrait(&portrait, 1.0).kind)
    };
    for preset in presets().iter().filter(|preset| preset.group == BORDERS) {
        let rule = preset.settings.rule;
        assert_eq!(named(rule), preset.name);
        for factor in [0.98, 1.02] {
            let birth = factor * rule.get(SwitchParameter::CrowdedBirth);
            let beside = rule.with(SwitchParameter::CrowdedBirth, birth);
            assert_ne!(named(beside), preset.name);
        }
    }
}

#[test]
fn growth_that_is_merely_tiny_round_its_capacity_is_no_triple_point() {
    use crate::model::ModelSpec;
    for (formula, is_triple) in [
        ("(0.5-C)^3", true),
        ("0.001(0.2-C)^3", true),
        ("C^4(0.03-C)", false),
        ("C^3(0.005-C)", false),
        ("(0.5-C)((0.5-C)^2+0.001)", false),
    ] {
        let portrait = ModelSpec::formula(formula).solve(0.0).unwrap().portrait;
        assert_eq!(portrait.is_triple_point, is_triple, "{formula}");
    }
}
