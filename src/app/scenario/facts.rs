//! The settings in a few words each, to caption an exported figure and to name a pinned curve.

use super::{Handed, Layout, RunSpec, extinction, switch, waves};
use crate::{
    lattice::Motility,
    maths::number::figures,
    model::{ModelSpec, Parameter, Rule},
};

#[derive(Clone, Debug, PartialEq)]
pub struct Fact {
    pub name: String,
    pub value: String,
}

impl Fact {
    pub fn new(name: &str, value: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            value: value.into(),
        }
    }

    pub fn number(name: &str, value: f64) -> Self {
        Self::list(name, &[value])
    }

    /// Values that are all alike are given once.
    fn list(name: &str, values: &[f64]) -> Self {
        let shown = if values.windows(2).all(|pair| pair[0] == pair[1]) {
            values.len().min(1)
        } else {
            values.len()
        };
        Self::new(
            name,
            values[..shown]
                .iter()
                .map(|&value| figures(value, 4))
                .collect::<Vec<_>>()
                .join(", "),
        )
    }

    pub fn in_words(&self) -> String {
        if self.name.is_empty() {
            self.value.clone()
        } else {
            format!("{} = {}", self.name, self.value)
        }
    }
}

/// What sets `own` apart from any of the `others`.
pub fn differences(own: &[Fact], others: &[&[Fact]]) -> String {
    let differing = own
        .iter()
        .filter(|fact| others.iter().any(|other| !other.contains(fact)));
    differing
        .take(3)
        .map(Fact::in_words)
        .collect::<Vec<_>>()
        .join(", ")
}

/// `letters` are the formula's sliders as they first appear.
pub fn of_model(model: &ModelSpec, letters: &[Parameter]) -> Vec<Fact> {
    let mut facts = match &model.rule {
        Rule::Formula { text, parameters } => {
            let value = |usual: &Parameter| {
                Fact::number(
                    &usual.name,
                    parameters
                        .iter()
                        .find(|own| own.name == usual.name)
                        .unwrap_or(usual)
                        .value,
                )
            };
            let name = if text.contains('=') { "" } else { "f" };
            [Fact::new(name, text)]
                .into_iter()
                .chain(letters.iter().map(value))
                .collect()
        }
        Rule::Rates { birth, death } => {
            vec![Fact::list("birth", birth), Fact::list("death", death)]
        }
    };
    facts.extend((model.turnover > 0.0).then(|| Fact::number("turnover", model.turnover)));
    facts
}

impl RunSpec {
    /// `neighbours` is `None` for an equation that has no lattice.
    pub fn facts(&self, in_counts: bool, neighbours: Option<usize>) -> Vec<Fact> {
        let start = Fact::number("start", if in_counts { self.count } else { self.density });
        let Some(neighbours) = neighbours else {
            return vec![start];
        };
        let layout = match self.layout {
            Layout::Uniform => "uniform",
            Layout::Disc => "disc",
            Layout::Scratch => "scratch",
            Layout::Painted(_) => "painted",
        };
        vec![
            start,
            Fact::new("layout", layout),
            match &self.motility {
                Motility::Relative(times) => Fact::number("relative motility", *times),
                Motility::Rates(rates) => Fact::list("motility", rates),
            },
            Fact::number("neighbours", neighbours as f64),
            Fact::new(
                "lattice",
                format!(
                    "{} × {}",
                    self.width,
                    if neighbours == 2 { 1 } else { self.height }
                ),
            ),
            Fact::new("seed", self.seed.to_string()),
        ]
    }
}

/// Pairs of rates are for isolated and grouped agents.
fn of_rates(handed: &Option<Handed>, birth: &[f64], death: &[f64]) -> Vec<Fact> {
    match handed {
        Some(handed) => vec![
            Fact::new("", &handed.name),
            Fact::list("birth", &handed.birth),
            Fact::list("death", &handed.death),
            Fact::number("turnover", handed.turnover),
        ],
        None => {
            vec![
                Fact::new("", "Isolated and grouped agents"),
                Fact::list("birth", birth),
                Fact::list("death", death),
            ]
        }
    }
}

impl switch::Settings {
    pub fn facts(&self) -> Vec<Fact> {
        let rule = self.rule;
        let numbers = [
            ("M", rule.threshold.into()),
            ("r", rule.sparse_birth),
            ("α", rule.sparse_ratio),
            ("R", rule.crowded_birth),
            ("β", rule.crowded_ratio),
        ];
        let numbers = numbers.map(|(name, value)| Fact::number(name, value));
        [
            vec![Fact::new("", "Binary switch")],
            numbers.into(),
            self.run.facts(false, Some(6)),
        ]
        .concat()
    }
}

impl extinction::Settings {
    pub fn facts(&self) -> Vec<Fact> {
        let numbers = [
            ("motility", self.motility),
            ("sites", self.sites.into()),
            ("start", self.initial.into()),
            ("horizon", self.end),
            ("runs", self.runs.into()),
            ("seed", self.seed.into()),
        ];
        let numbers = numbers.map(|(name, value)| Fact::number(name, value));
        [
            of_rates(&self.handed, &self.birth, &self.death),
            numbers.into(),
        ]
        .concat()
    }
}

impl waves::Settings {
    pub fn facts(&self) -> Vec<Fact> {
        let motility = Fact::list(
            "motility",
            &self.motility[..if self.handed.is_some() { 1 } else { 2 }],
        );
        let grid = self.grid.dx.map(|dx| Fact::number("dx", dx));
        of_rates(&self.handed, &self.birth, &self.death)
            .into_iter()
            .chain([motility])
            .chain(grid)
            .collect()
    }
}

#[test]
fn a_curve_is_named_by_what_differed() {
    let with = |initial, sites| {
        extinction::Settings {
            initial,
            sites,
            ..Default::default()
        }
        .facts()
    };
    let (first, second, third) = (with(40, 100), with(60, 100), with(60, 200));
    assert_eq!(differences(&first, &[&second]), "start = 40");
    assert_eq!(
        differences(&second, &[&first, &third]),
        "sites = 100, start = 60"
    );
    assert_eq!(differences(&first, &[&first]), "");
}
