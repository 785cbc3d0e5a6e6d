//! A model as the user states it, and that statement worked out into rates.

use super::{
    Equation, ModelError, Portrait, Rates,
    approximate::approximate,
    inverse::Split,
    law::{Law, Source},
    per_capita::{PerCapita, carrying_capacity, per_individual},
    rates::check_neighbours,
};
use crate::maths::{formula::Formula, number::within};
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
        let reach = if value == 0.0 {
            1.0
        } else {
            crate::maths::number::round(2.0 * value.abs(), 1)
        };
        Self {
            name: name.into(),
            value,
            min: if value < 0.0 { -reach } else { 0.0 },
            max: reach,
        }
    }

    /// A first value for a letter, from what that letter usually means.
    pub fn usual(name: &str, in_counts: bool) -> Self {
        let (value, min, max) = match (name, in_counts) {
            ("K" | "k" | "Kmax" | "K_max", false) => (0.8, 0.05, 1.0),
            ("K" | "k" | "Kmax" | "K_max", true) => (800.0, 10.0, 2000.0),
            ("A" | "a" | "A1", false) => (0.2, 0.01, 1.0),
            ("A" | "A1" | "Nc" | "N_c", true) => (100.0, 1.0, 1000.0),
            ("B" | "b" | "A2", false) => (0.5, 0.01, 1.0),
            ("B" | "A2", true) => (400.0, 1.0, 1000.0),
            ("H" | "harvest", true) => (20.0, 0.0, 100.0),
            ("r" | "R" | "rmax" | "r_max", _) => (1.0, 0.0, 3.0),
            ("theta" | "θ" | "n" | "p" | "q", _) => (2.0, 0.1, 6.0),
            ("d" | "h" | "m" | "E" | "mu" | "μ", _) => (0.1, 0.0, 1.0),
            _ => (1.0, 0.0, 2.0),
        };
        Self {
            name: name.into(),
            value,
            min,
            max,
        }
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

fn with_values(text: &str, parameters: &[Parameter]) -> Result<(Formula, Vec<f64>), ModelError> {
    let formula = Formula::parse_with(text, parameters.iter().map(|given| &*given.name))?;
    let values = sliders(&formula, parameters)
        .iter()
        .map(|slider| slider.value)
        .collect();
    Ok((formula, values))
}

/// A model's growth, whether or not individuals can produce it.
pub struct Curve {
    pub law: Law,
    /// The variable.
    pub letter: String,
    /// A start is given as a count, not as a density.
    pub in_counts: bool,
    /// Why no lattice can follow it.
    pub obstacle: Option<ModelError>,
}

impl ModelSpec {
    /// As [`Self::law`], but an equation that no lattice can follow is taken as it is.
    pub fn curve(&self, starting_count: f64) -> Result<Curve, ModelError> {
        let (law, Rule::Formula { text, parameters }) = (self.law(starting_count), &self.rule)
        else {
            let law = self.law(starting_count)?;
            return Ok(Curve {
                letter: (if law.full.is_some() { "N" } else { "C" }).into(),
                in_counts: law.full.is_some(),
                law,
                obstacle: None,
            });
        };
        let (formula, values) = with_values(text, parameters)?;
        let (letter, in_counts) = (formula.form.letter.clone(), formula.form.in_counts);
        let obstacle = match law {
            Ok(law)
                if in_counts && per_individual(&formula, &values, 1.001 * law.scale()) > 0.0 =>
            {
                ModelError::NoCapacity(1.001 * law.scale())
            }
            Ok(law) => {
                let letter = if law.full.is_some() && !in_counts {
                    "N".into()
                } else {
                    letter
                };
                return Ok(Curve {
                    letter,
                    in_counts: law.full.is_some(),
                    law,
                    obstacle: None,
                });
            }
            Err(ModelError::NotFinite { at: 0.0, .. }) => {
                ModelError::UnboundedWhenRare(letter.clone())
            }
            Err(
                error @ (ModelError::GrowsWhenFull(_)
                | ModelError::NoCapacity(_)
                | ModelError::ChangesWhenEmpty(_)),
            ) => error,
            Err(error) => return Err(error),
        };
        let equation = Equation::new(formula, values)?;
        let start = if in_counts { starting_count } else { 0.0 };
        let usual = if start > 0.0 {
            start
        } else if in_counts {
            1000.0
        } else {
            1.0
        };
        let room = if equation.is_unbounded() { 2.5 } else { 1.25 };
        let top = equation
            .landmark
            .map_or(room * usual, |landmark| (room * landmark).max(start));
        // A lattice sees the formula only at its own scale, and can mistake the cause.
        let obstacle = match obstacle {
            ModelError::NoCapacity(_) if equation.rate(top) > 0.0 || equation.is_unbounded() => {
                ModelError::NoCapacity(top)
            }
            ModelError::NoCapacity(_) => ModelError::TooAbrupt(letter.clone()),
            ModelError::UnboundedWhenRare(letter) if equation.is_bounded_when_rare() => {
                ModelError::TooAbrupt(letter)
            }
            other => other,
        };
        Ok(Curve {
            law: Law {
                source: Source::Free(equation),
                full: Some(top),
            },
            letter,
            in_counts,
            obstacle: Some(obstacle),
        })
    }

    /// The formula in its own units. `None` for given rates, or if it has no value somewhere that matters.
    pub fn equation(&self) -> Option<Equation> {
        let Rule::Formula { text, parameters } = &self.rule else {
            return None;
        };
        let (formula, values) = with_values(text, parameters).ok()?;
        Equation::new(formula, values).ok()
    }

    pub fn new(rule: Rule, neighbours: usize) -> Self {
        Self {
            rule,
            neighbours,
            turnover: 0.0,
            units: Units::default(),
        }
    }

    pub fn formula(text: &str) -> Self {
        Self::new(
            Rule::Formula {
                text: text.into(),
                parameters: Vec::new(),
            },
            6,
        )
    }

    pub fn rates(birth: &[f64], death: &[f64], neighbours: usize) -> Self {
        Self::new(
            Rule::Rates {
                birth: birth.into(),
                death: death.into(),
            },
            neighbours,
        )
    }

    /// The per-capita rate. A formula in counts gets a lattice with room for at least `starting_count`.
    pub fn law(&self, starting_count: f64) -> Result<Law, ModelError> {
        check_neighbours(self.neighbours)?;
        let given = self
            .units
            .full
            .map(|full| within("The count that fills the lattice", full, 1e-12, 1e18))
            .transpose()?;
        match &self.rule {
            Rule::Rates { birth, death } => Ok(Law {
                source: Source::Polynomial(
                    Rates::new(birth, death, self.neighbours)?.per_capita_rate(),
                ),
                full: given,
            }),
            Rule::Formula { text, parameters } => {
                let (formula, values) = with_values(text, parameters)?;
                let scale = formula.form.in_counts.then(|| {
                    let needed = carrying_capacity(&formula, &values)
                        .into_iter()
                        .chain(given);
                    Some(needed.fold(starting_count, f64::max))
                        .filter(|&full| full > 0.0)
                        .unwrap_or(1000.0)
                });
                let mut rate = PerCapita::new(formula, values, scale.unwrap_or(1.0))?;
                Ok(Law {
                    source: rate
                        .polynomial
                        .take()
                        .map_or(Source::Function(rate), Source::Polynomial),
                    full: scale.or(given),
                })
            }
        }
    }

    /// Works out the rates of individuals. `starting_count` is as for [`Self::law`].
    pub fn solve(&self, starting_count: f64) -> Result<Model, ModelError> {
        self.solve_by(Split::Paper, starting_count)
    }

    /// The `split` applies to a formula. Rates that are given stay as they are.
    pub fn solve_by(&self, split: Split, starting_count: f64) -> Result<Model, ModelError> {
        let (law, z) = (self.law(starting_count)?, self.neighbours);
        let (rates, max_error) = match (&self.rule, &law.source) {
            (Rule::Rates { birth, death }, _) => (Rates::new(birth, death, z)?, None),
            (_, Source::Polynomial(exact)) if exact.degree() <= z => {
                (split.rates_for(&exact.elevated(z))?, None)
            }
            _ => {
                let (nearest, error) = approximate(|c| law.at(c), z);
                (split.rates_for(&nearest)?, Some(error))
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
