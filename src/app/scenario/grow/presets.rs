//! The Grow lab's presets. Figure numbers are those of Fadai, Johnston and Simpson, *Unpacking the Allee effect*.

use super::{Picture, Settings};
use crate::{
    app::scenario::{LabSettings, Preset, RunSpec, START_HERE},
    lattice::{Boundary, Motility},
    model::{ModelSpec, Parameter, Rule},
};

/// The neighbours of a site on the hexagonal lattice, which every preset uses.
const NEIGHBOURS: usize = 6;
const STRONG_ALLEE: &str = "2.5(C-0.4)(1-C)";
const HYPER_ALLEE: &str = "5(C-0.2)(C-0.4)(1-C)";

pub fn presets() -> Vec<Preset<Settings>> {
    let groups = [
        (START_HERE, introductions()),
        ("Classic equations", classic_equations()),
        ("Generations", generations()),
        ("Seasons", seasons()),
        ("Rates to growth (Figure 3)", rates_to_growth()),
        ("Growth to rates (Figure 4)", growth_to_rates()),
    ];
    let mut presets = Vec::new();
    for (group, members) in groups {
        for (name, settings) in members {
            presets.push(Preset {
                group,
                name,
                settings,
            });
        }
    }
    presets
}

/// Settings by name.
type Named = Vec<(&'static str, Settings)>;

impl Settings {
    /// On the slope field, with the branch diagram of `letter`.
    fn varying(self, letter: &str) -> Self {
        Self {
            branch: Some(letter.into()),
            picture: Picture::Starts,
            ..self
        }
    }

    /// On the slope field, with a solution from each of `amounts`. An ensemble would make the finding speak of
    /// one start alone.
    fn starting_at(mut self, amounts: &[f64]) -> Self {
        self.run.ensemble = false;
        Self {
            picture: Picture::Starts,
            starts: amounts.iter().map(|&amount| (0.0, amount)).collect(),
            ..self
        }
    }
}

fn course_example() -> Settings {
    let model = ModelSpec::formula("dN/dt = 0.15N(1-N/800)(N/100-1)");
    Settings::in_counts(model, 150.0, 40.0)
}

fn introductions() -> Named {
    let logistic = Settings::for_a_first_look(ModelSpec::formula("r(1-C/K)"), 0.05, 10.0);
    let weak = Settings::for_a_first_look(ModelSpec::formula("r(1-C/K)(0.2+3C)"), 0.05, 12.0);
    let small = Settings::with_papers_split(
        ModelSpec::rates(&[1.0], &[0.4], NEIGHBOURS),
        RunSpec {
            width: 8,
            height: 8,
            density: 0.2,
            motility: Motility::Relative(1.0),
            speed: 0.3,
            ..RunSpec::default()
        },
    );
    let slow_movers = Settings::with_papers_split(
        ModelSpec::formula(STRONG_ALLEE),
        RunSpec {
            motility: Motility::Relative(1.0),
            boundary: Boundary::Periodic,
            end: 30.0,
            ..RunSpec::default()
        },
    );
    vec![
        ("A threshold for survival", Settings::opening()),
        ("A slow start, but no threshold", weak),
        ("No Allee effect", logistic),
        ("Course example, in counts", course_example()),
        ("Small and slow, for stepping", small),
        ("Slow movers", slow_movers),
    ]
}

fn classic_equations() -> Named {
    let harvest = with_sliders(
        "dN/dt = rN(1-N/K) - H",
        vec![
            slider("r", 0.1, 0.3),
            slider("K", 900.0, 2000.0),
            slider("H", 20.0, 40.0),
        ],
    );
    let mates = with_sliders(
        "dN/dt = b*N^2/(M+N) - d*N(1+N/K)",
        vec![
            slider("b", 1.0, 2.0),
            slider("M", 100.0, 400.0),
            slider("d", 0.3, 1.0),
            slider("K", 400.0, 1000.0),
        ],
    );
    let budworm = with_sliders(
        "dN/dt = rN(1-N/K) - N^2/(1+N^2)",
        vec![slider("r", 0.5, 0.8), slider("K", 10.0, 20.0)],
    );
    vec![
        (
            "Course example, from 90, 110 and 1000",
            course_example().starting_at(&[90.0, 110.0, 1000.0]),
        ),
        (
            "Harvesting to collapse",
            Settings::in_counts(harvest, 900.0, 150.0).varying("H"),
        ),
        (
            "Finding a mate",
            Settings::in_counts(mates, 150.0, 40.0).varying("M"),
        ),
        (
            "Spruce budworm",
            Settings::in_counts(budworm, 3.0, 40.0).varying("r"),
        ),
    ]
}

fn generations() -> Named {
    let rate = |min: f64, value: f64, max: f64| Parameter {
        min,
        ..slider("r", value, max)
    };
    let capacity = |value: f64| Parameter {
        min: 10.0,
        ..slider("K", value, 2000.0)
    };
    let case = |text, letters, start| Settings {
        branch: Some("r".into()),
        ..Settings::in_counts(with_sliders(text, letters), start, 30.0)
    };
    let logistic = case("x[n+1] = r x[n](1 - x[n])", vec![rate(2.5, 3.2, 4.0)], 0.1);
    let ricker = case(
        "N(t+1) = N exp(r(1 - N/K))",
        vec![rate(1.5, 2.6, 3.5), capacity(500.0)],
        50.0,
    );
    let beverton_holt = case(
        "N(t+1) = rN/(1 + (r-1)N/K)",
        vec![rate(1.05, 1.5, 4.0), capacity(500.0)],
        20.0,
    );
    let mates = Parameter {
        min: 10.0,
        ..slider("M", 500.0, 1000.0)
    };
    let essential = case(
        "N(t+1) = N exp(r(1 - N/K)) N/(M + N)",
        vec![rate(1.0, 4.5, 5.0), capacity(1000.0), mates],
        900.0,
    );
    vec![
        ("Logistic map", logistic),
        ("Ricker map", ricker),
        ("Beverton-Holt", beverton_holt),
        ("Essential extinction", essential),
    ]
}

fn seasons() -> Named {
    let harvest = with_sliders(
        "dN/dt = rN(1-N/K) - H(1 + sin(2 pi t))",
        vec![
            slider("r", 2.0, 4.0),
            slider("K", 1000.0, 2000.0),
            slider("H", 300.0, 600.0),
        ],
    );
    let winters = with_sliders(
        "r(1-C) - d(1 + cos(2 pi t))",
        vec![slider("r", 4.0, 6.0), slider("d", 1.5, 5.0)],
    );
    let cull = with_sliders(
        "(1-C)(C/A-1) - d(t>4)(t<4.1)",
        vec![
            Parameter {
                min: 0.05,
                ..slider("A", 0.3, 0.6)
            },
            slider("d", 9.0, 20.0),
        ],
    );
    let shrinking = with_sliders(
        "dN/dt = rN(1 - N/max(100, K - vt))",
        vec![
            slider("r", 0.15, 1.0),
            slider("K", 800.0, 1200.0),
            slider("v", 35.0, 100.0),
        ],
    );
    vec![
        (
            "A seasonal harvest",
            Settings::in_counts(harvest, 260.0, 6.0).varying("H"),
        ),
        (
            "Hard winters",
            Settings::for_a_first_look(winters, 0.1, 6.0),
        ),
        ("A short cull", Settings::for_a_first_look(cull, 0.6, 10.0)),
        (
            "A shrinking habitat",
            Settings::in_counts(shrinking, 800.0, 50.0).starting_at(&[]),
        ),
    ]
}

fn with_sliders(text: &str, parameters: Vec<Parameter>) -> ModelSpec {
    let text = text.into();
    ModelSpec::new(Rule::Formula { text, parameters }, NEIGHBOURS)
}

/// A letter's slider, from 0 to `max`.
fn slider(name: &str, value: f64, max: f64) -> Parameter {
    Parameter {
        name: name.into(),
        value,
        min: 0.0,
        max,
    }
}

fn rates_to_growth() -> Named {
    // The birth rates are for 0 to 6 occupied neighbours, and nobody dies.
    let case = |birth: [f64; NEIGHBOURS + 1]| {
        let model = ModelSpec::rates(&birth, &[0.0], NEIGHBOURS);
        Settings::with_papers_split(model, RunSpec::of_the_papers(0.05, 8.0))
    };
    vec![
        (
            "Case 1: equal birth rates",
            case([1.5, 1.5, 1.5, 1.5, 1.5, 1.5, 0.0]),
        ),
        (
            "Case 2: rising birth rates",
            case([0.25, 0.75, 1.25, 1.75, 2.25, 2.75, 0.0]),
        ),
        (
            "Case 3: peaked birth rates",
            case([0.25, 1.25, 2.5, 2.5, 1.25, 0.25, 0.0]),
        ),
    ]
}

fn growth_to_rates() -> Named {
    let case = |formula, starting_density| {
        let run = RunSpec::of_the_papers(starting_density, 10.0);
        Settings::with_papers_split(ModelSpec::formula(formula), run)
    };
    vec![
        ("Logistic", case("1-C", 0.05)),
        ("Weak Allee", case("(C+0.5)(1-C)", 0.05)),
        ("Strong Allee", case(STRONG_ALLEE, 0.6)),
        ("Hyper-Allee", case(HYPER_ALLEE, 0.35)),
        (
            "Hyper-Allee, from four starts",
            case(HYPER_ALLEE, 0.35).starting_at(&[0.05, 0.35, 0.45, 0.6]),
        ),
    ]
}
