//! The settings in a few words each, to caption an exported figure and to name a pinned curve.
//! Each lab lists its own. Two curves are told apart by the facts that differ between them.

use super::{Handed, Layout, RunSpec, extinction, switch, waves};
use crate::{
    analysis::switch::Switch,
    lattice::Motility,
    maths::number::figures,
    model::{ModelSpec, Parameter, Rule},
};

/// The significant figures of a number in a fact.
const FIGURES: usize = 4;
/// A pinned curve is named by no more facts than this.
const MOST_DIFFERENCES: usize = 3;

/// One setting, such as "seed = 1".
#[derive(Clone, Debug, PartialEq)]
pub struct Fact {
    /// Empty if the value speaks for itself, as a model's name does.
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
    pub(super) fn list(name: &str, values: &[f64]) -> Self {
        let mut shown = values;
        if values.len() > 1 && values.windows(2).all(|pair| pair[0] == pair[1]) {
            shown = &values[..1];
        }
        let numbers: Vec<String> = shown.iter().map(|&value| figures(value, FIGURES)).collect();
        Self::new(name, numbers.join(", "))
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
    let differing: Vec<String> = own
        .iter()
        .filter(|fact| others.iter().any(|other| !other.contains(fact)))
        .take(MOST_DIFFERENCES)
        .map(Fact::in_words)
        .collect();
    differing.join(", ")
}

/// `letters` are the formula's sliders as they first appear.
pub fn of_model(model: &ModelSpec, letters: &[Parameter]) -> Vec<Fact> {
    let mut facts = match &model.rule {
        Rule::Formula { text, parameters } => of_formula(text, parameters, letters),
        Rule::Rates { birth, death } => {
            vec![Fact::list("birth", birth), Fact::list("death", death)]
        }
    };
    if model.turnover > 0.0 {
        facts.push(Fact::number("turnover", model.turnover));
    }
    facts
}

/// The formula, then each letter at its `chosen` value, or else at its first value.
fn of_formula(text: &str, chosen: &[Parameter], letters: &[Parameter]) -> Vec<Fact> {
    // A whole equation names itself.
    let name = if text.contains('=') { "" } else { "f" };
    let mut facts = vec![Fact::new(name, text)];
    for letter in letters {
        let own = chosen.iter().find(|own| own.name == letter.name);
        facts.push(Fact::number(&letter.name, own.unwrap_or(letter).value));
    }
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
        let motility = match &self.motility {
            Motility::Relative(times) => Fact::number("relative motility", *times),
            Motility::Rates(rates) => Fact::list("motility", rates),
        };
        let is_line = neighbours == 2;
        let rows = if is_line { 1 } else { self.height };
        vec![
            start,
            Fact::new("layout", layout),
            motility,
            Fact::number("neighbours", neighbours as f64),
            Fact::new("lattice", format!("{} × {rows}", self.width)),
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
        let mut facts = vec![
            Fact::new("", "Binary switch"),
            Fact::number("M", rule.threshold.into()),
            Fact::number("r", rule.sparse_birth),
            Fact::number("α", rule.sparse_ratio),
            Fact::number("R", rule.crowded_birth),
            Fact::number("β", rule.crowded_ratio),
        ];
        let in_counts = false;
        facts.extend(self.run.facts(in_counts, Some(Switch::NEIGHBOURS)));
        facts
    }
}

impl extinction::Settings {
    pub fn facts(&self) -> Vec<Fact> {
        let mut facts = of_rates(&self.handed, &self.birth, &self.death);
        facts.extend(vec![
            Fact::number("motility", self.motility),
            Fact::number("sites", self.sites.into()),
            Fact::number("start", self.initial.into()),
            Fact::number("horizon", self.end),
            Fact::number("runs", self.runs.into()),
            Fact::number("seed", self.seed.into()),
        ]);
        facts
    }
}

impl waves::Settings {
    pub fn facts(&self) -> Vec<Fact> {
        let mut facts = of_rates(&self.handed, &self.birth, &self.death);
        // A model that was handed over has one motility. Otherwise isolated and grouped agents each have their own.
        let motilities = if self.handed.is_some() { 1 } else { 2 };
        facts.push(Fact::list("motility", &self.motility[..motilities]));
        if let Some(dx) = self.grid.dx {
            facts.push(Fact::number("dx", dx));
        }
        facts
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
    let first = with(40, 100);
    let second = with(60, 100);
    let third = with(60, 200);
    assert_eq!(differences(&first, &[&second]), "start = 40");
    assert_eq!(
        differences(&second, &[&first, &third]),
        "sites = 100, start = 60"
    );
    assert_eq!(differences(&first, &[&first]), "");
}
