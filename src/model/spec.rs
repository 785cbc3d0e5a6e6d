//! A model as the user states it, and that statement worked out into rates.

use super::{
    Equation, ModelError, Parameter, Portrait, Rates,
    approximate::approximate,
    capacity::full_count,
    inverse::Split,
    law::{Law, Source},
    per_capita::PerCapita,
    rates::{HEXAGONAL, check_neighbours},
    sliders,
};
use crate::maths::{
    formula::{Formula, SyntaxError},
    number::within,
};
use serde::{Deserialize, Serialize, Serializer, ser::SerializeStruct};

/// The limits of [`Units::full`].
const LEAST_FULL: f64 = 1e-12;
const MOST_FULL: f64 = 1e18;

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Rule {
    /// Growth is given and the rates follow. Letters with no entry in `parameters` take a first value.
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

#[derive(Clone, Debug, Deserialize, PartialEq)]
#[serde(default)]
pub struct ModelSpec {
    pub rule: Rule,
    pub neighbours: usize,
    /// Extra deaths, with the births that make up for them. See [`Rates::with_turnover`].
    pub turnover: f64,
    pub units: Units,
    /// A letter with no value takes one from its role in the formula, as it does once the user has typed.
    /// Stored models that do not say so keep the values of their letters' names.
    pub letters_by_role: bool,
}

/// As if derived, but a link leaves `letters_by_role` out while it is false. A job's bytes need every field.
impl Serialize for ModelSpec {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let has_flag = self.letters_by_role || !serializer.is_human_readable();
        let mut fields = serializer.serialize_struct("ModelSpec", 4 + usize::from(has_flag))?;
        fields.serialize_field("rule", &self.rule)?;
        fields.serialize_field("neighbours", &self.neighbours)?;
        fields.serialize_field("turnover", &self.turnover)?;
        fields.serialize_field("units", &self.units)?;
        if has_flag {
            fields.serialize_field("letters_by_role", &self.letters_by_role)?;
        }
        fields.end()
    }
}

impl Default for ModelSpec {
    fn default() -> Self {
        Self::formula("1-C")
    }
}

/// A [`ModelSpec`], solved for the rates of individuals.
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

impl ModelSpec {
    pub fn new(rule: Rule, neighbours: usize) -> Self {
        Self {
            rule,
            neighbours,
            turnover: 0.0,
            units: Units::default(),
            letters_by_role: false,
        }
    }

    pub fn formula(text: &str) -> Self {
        Self::new(
            Rule::Formula {
                text: text.into(),
                parameters: Vec::new(),
            },
            HEXAGONAL,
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

    /// The formula that `text` spells, and a value for each of its letters.
    pub(super) fn parse_with_values(
        &self,
        text: &str,
        parameters: &[Parameter],
    ) -> Result<(Formula, Vec<f64>), ModelError> {
        let formula =
            Formula::parse_with(text, parameters.iter().map(|given| given.name.as_str()))?;
        let values = sliders(&formula, parameters, self.letters_by_role)
            .iter()
            .map(|slider| slider.value)
            .collect();
        Ok((formula, values))
    }

    /// The same for a formula of any kind, which may be a map or have time in it. `None` if there is none to read.
    pub(super) fn any_formula(&self) -> Option<(Formula, Vec<f64>)> {
        let (formula, sliders) = self.formula_with_letters()?;
        Some((formula, sliders.iter().map(|slider| slider.value).collect()))
    }

    /// A formula of any kind, with a slider for each of its letters.
    pub fn formula_with_letters(&self) -> Option<(Formula, Vec<Parameter>)> {
        let Rule::Formula { parameters, .. } = &self.rule else {
            return None;
        };
        let formula = self.parse_any()?.ok()?;
        let letters = sliders(&formula, parameters, self.letters_by_role);
        Some((formula, letters))
    }

    /// `None` for given rates.
    pub fn parse_any(&self) -> Option<Result<Formula, SyntaxError>> {
        let Rule::Formula { text, parameters } = &self.rule else {
            return None;
        };
        let given = parameters.iter().map(|given| given.name.as_str());
        Some(Formula::parse_any(text, given))
    }

    /// The same model with one letter at `value`.
    pub fn with_letter(&self, name: &str, value: f64) -> Self {
        let mut changed = self.clone();
        if let Rule::Formula { parameters, .. } = &mut changed.rule {
            // At the front, it hides any other value of the same letter.
            parameters.insert(0, Parameter::around(name, value));
        }
        changed
    }

    /// The same model with no value stored for one letter.
    pub fn without_letter(mut self, name: &str) -> Self {
        if let Rule::Formula { parameters, .. } = &mut self.rule {
            parameters.retain(|other| other.name != name);
        }
        self
    }

    /// The formula in its own units. `None` for given rates, or if it has no value somewhere that matters.
    pub fn equation(&self) -> Option<Equation> {
        let Rule::Formula { text, parameters } = &self.rule else {
            return None;
        };
        let (formula, values) = self.parse_with_values(text, parameters).ok()?;
        Equation::new(formula, values).ok()
    }

    /// The per-capita rate. A formula in counts gets a lattice with room for at least `starting_count`.
    pub fn law(&self, starting_count: f64) -> Result<Law, ModelError> {
        check_neighbours(self.neighbours)?;
        if let Some(full) = self.units.full {
            within(
                "The count that fills the lattice",
                full,
                LEAST_FULL,
                MOST_FULL,
            )?;
        }
        match &self.rule {
            Rule::Rates { birth, death } => {
                let rates = Rates::new(birth, death, self.neighbours)?;
                Ok(Law {
                    source: Source::Polynomial(rates.per_capita_rate()),
                    full: self.units.full,
                })
            }
            Rule::Formula { text, parameters } => {
                let (formula, values) = self.parse_with_values(text, parameters)?;
                self.law_of_formula(formula, values, starting_count)
            }
        }
    }

    fn law_of_formula(
        &self,
        formula: Formula,
        values: Vec<f64>,
        starting_count: f64,
    ) -> Result<Law, ModelError> {
        // The value of the formula's variable on a full lattice.
        let mut scale = 1.0;
        let mut full = self.units.full;
        if formula.form.in_counts {
            let must_fit = starting_count.max(self.units.full.unwrap_or(0.0));
            scale = full_count(&formula, &values, must_fit)?;
            full = Some(scale);
        }
        let mut rate = PerCapita::new(formula, values, scale)?;
        let source = match rate.polynomial.take() {
            Some(polynomial) => Source::Polynomial(polynomial),
            None => Source::Function(rate),
        };
        Ok(Law { source, full })
    }

    /// Works out the rates of individuals. `starting_count` is as for [`Self::law`].
    pub fn solve(&self, starting_count: f64) -> Result<Model, ModelError> {
        self.solve_by(Split::Paper, starting_count)
    }

    /// The `split` applies to a formula. Rates that are given stay as they are.
    pub fn solve_by(&self, split: Split, starting_count: f64) -> Result<Model, ModelError> {
        let law = self.law(starting_count)?;
        let neighbours = self.neighbours;
        let mut max_error = None;
        let rates = match (&self.rule, &law.source) {
            (Rule::Rates { birth, death }, _) => Rates::new(birth, death, neighbours)?,
            (_, Source::Polynomial(exact)) if exact.degree() <= neighbours => {
                split.rates_for(&exact.elevated(neighbours))?
            }
            _ => {
                let nearest = approximate(|density| law.at(density), neighbours);
                max_error = Some(nearest.max_error);
                split.rates_for(&nearest.polynomial)?
            }
        };
        Ok(Model {
            rates: rates.with_turnover(self.turnover)?,
            portrait: law.portrait(),
            max_error: max_error.unwrap_or(0.0),
            full: law.full,
            target: max_error.is_some().then_some(law),
        })
    }
}
