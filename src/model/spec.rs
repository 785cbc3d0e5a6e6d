//! A model as the user states it, and that statement worked out into rates.

use super::{
    ModelError, Portrait, Rates,
    approximate::approximate,
    inverse,
    law::{Law, Source},
    per_capita::{PerCapita, carrying_capacity},
    rates::check_neighbours,
};
use crate::{formula::Formula, number::within};
use serde::{Deserialize, Serialize};

/// A letter of a formula, with the range of its slider.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Parameter {
    pub name: String,
    pub value: f64,
    pub min: f64,
    pub max: f64,
}

impl Parameter {
    /// A slider for `value`, with room on both sides.
    pub fn around(name: &str, value: f64) -> Self {
        let reach = if value == 0.0 { 1.0 } else { crate::number::round(2.0 * value.abs(), 1) };
        Self { name: name.into(), value, min: if value < 0.0 { -reach } else { 0.0 }, max: reach }
    }

    /// A first value for a letter, from what that letter usually means.
    pub fn usual(name: &str, in_counts: bool) -> Self {
        let (value, min, max) = match (name, in_counts) {
            ("K" | "k", false) => (0.8, 0.05, 1.0),
            ("K" | "k", true) => (800.0, 10.0, 2000.0),
            ("A" | "a" | "A1", false) => (0.2, 0.01, 1.0),
            ("A" | "A1", true) => (100.0, 1.0, 1000.0),
            ("B" | "b" | "A2", false) => (0.5, 0.01, 1.0),
            ("B" | "A2", true) => (400.0, 1.0, 1000.0),
            ("r" | "R", _) => (1.0, 0.0, 3.0),
            ("theta" | "θ" | "n" | "p" | "q", _) => (2.0, 0.1, 6.0),
            ("d" | "h" | "m" | "E" | "mu" | "μ", _) => (0.1, 0.0, 1.0),
            _ => (1.0, 0.0, 2.0),
        };
        Self { name: name.into(), value, min, max }
    }
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Rule {
    /// Growth is given and the rates follow. Letters with no entry in `parameters` take their usual value.
    Formula {
        text: String,
        #[serde(default)]
        parameters: Vec<Parameter>,
    },
    /// Rates are given, as lists for [`super::by_neighbours`], and growth follows.
    Rates { birth: Vec<f64>, death: Vec<f64> },
}

/// What the axes are measured in. Empty names are left off.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(default)]
pub struct Units {
    /// The count that fills the lattice, when it is not left to the formula.
    pub full: Option<f64>,
    pub amount: String,
    pub time: String,
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
#[serde(default)]
pub struct ModelSpec {
    pub rule: Rule,
    pub neighbours: usize,
    pub turnover: f64,
    pub units: Units,
}

impl Default for ModelSpec {
    fn default() -> Self {
        Self::formula("1-C")
    }
}

#[derive(Clone, Debug)]
pub struct Model {
    pub rates: Rates,
    /// The behaviour of what was asked for, which `rates` match to within `max_error`.
    pub portrait: Portrait,
    pub max_error: f64,
    /// The count that fills the lattice, for a model in counts.
    pub full: Option<f64>,
    /// The typed rate, where the lattice can only approximate it.
    pub target: Option<Law>,
}

/// The sliders of `formula`: those in `known`, and usual ones for the rest.
pub fn sliders(formula: &Formula, known: &[Parameter]) -> Vec<Parameter> {
    let slider = |name: &String| known.iter().find(|p| p.name == *name).cloned();
    formula
        .parameters
        .iter()
        .map(|name| slider(name).unwrap_or_else(|| Parameter::usual(name, formula.form.in_counts)))
        .collect()
}

impl ModelSpec {
    pub fn new(rule: Rule, neighbours: usize) -> Self {
        Self { rule, neighbours, turnover: 0.0, units: Units::default() }
    }

    pub fn formula(text: &str) -> Self {
        Self::new(Rule::Formula { text: text.into(), parameters: Vec::new() }, 6)
    }

    pub fn rates(birth: &[f64], death: &[f64], neighbours: usize) -> Self {
        Self::new(Rule::Rates { birth: birth.into(), death: death.into() }, neighbours)
    }

    /// The per-capita rate. A formula in counts gets a lattice with room for at least `starting_count`.
    pub fn law(&self, starting_count: f64) -> Result<Law, ModelError> {
        check_neighbours(self.neighbours)?;
        let given =
            self.units.full.map(|full| within("The count that fills the lattice", full, 1e-12, 1e18)).transpose()?;
        match &self.rule {
            Rule::Rates { birth, death } => Ok(Law {
                source: Source::Polynomial(Rates::new(birth, death, self.neighbours)?.per_capita_rate()),
                full: given,
            }),
            Rule::Formula { text, parameters } => {
                let formula = Formula::parse(text)?;
                let values: Vec<f64> = sliders(&formula, parameters).iter().map(|p| p.value).collect();
                let scale = formula.form.in_counts.then(|| {
                    let needed = carrying_capacity(&formula, &values).into_iter().chain(given);
                    Some(needed.fold(starting_count, f64::max)).filter(|&full| full > 0.0).unwrap_or(1000.0)
                });
                let mut rate = PerCapita::new(formula, values, scale.unwrap_or(1.0))?;
                Ok(Law {
                    source: rate.polynomial.take().map_or(Source::Function(rate), Source::Polynomial),
                    full: scale.or(given),
                })
            }
        }
    }

    /// Works out the rates of individuals. `starting_count` is as for [`Self::law`].
    pub fn solve(&self, starting_count: f64) -> Result<Model, ModelError> {
        let (law, z) = (self.law(starting_count)?, self.neighbours);
        let (rates, max_error) = match (&self.rule, &law.source) {
            (Rule::Rates { birth, death }, _) => (Rates::new(birth, death, z)?, None),
            (_, Source::Polynomial(exact)) if exact.degree() <= z => (inverse::rates_for(&exact.elevated(z))?, None),
            _ => {
                let (nearest, error) = approximate(|c| law.at(c), z);
                (inverse::rates_for(&nearest)?, Some(error))
            }
        };
        let (portrait, full) = (law.portrait(), law.full);
        let target = max_error.map(|_| law);
        Ok(Model {
            rates: rates.with_turnover(self.turnover)?,
            portrait,
            max_error: max_error.unwrap_or(0.0),
            full,
            target,
        })
    }
}
