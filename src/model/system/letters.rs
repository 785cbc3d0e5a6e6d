//! A system as the user states it: its text, and the values of its letters.

use crate::{
    maths::formula::{SyntaxError, SystemFormula, system_name},
    model::Parameter,
};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(default)]
pub struct SystemSpec {
    pub text: String,
    /// Letters with no entry take a first value. An entry for no letter is passed over.
    pub parameters: Vec<Parameter>,
}

impl SystemSpec {
    /// The equations, and a slider for each of their letters.
    pub fn read(&self) -> Result<(SystemFormula, Vec<Parameter>), SyntaxError> {
        let given: Vec<String> = self
            .parameters
            .iter()
            .map(|letter| system_name(&letter.name))
            .collect();
        let formula = SystemFormula::parse(&self.text, &given)?;
        let slider = |name: &String| match given.iter().rposition(|known| known == name) {
            Some(place) => Parameter {
                name: name.clone(),
                ..self.parameters[place].clone()
            },
            None => first_slider(name),
        };
        let letters = formula.parameters.iter().map(slider).collect();
        Ok((formula, letters))
    }
}

/// From what a letter usually means, with values under which a textbook's species can live together.
/// A link stores no untouched letter, so these must not change.
fn first_slider(name: &str) -> Parameter {
    let stem = name.split(|c: char| c == '_' || c.is_ascii_digit()).next();
    let is_between_species = name.matches(|c: char| c.is_ascii_digit()).count() == 2;
    let (value, min, max) = match stem.unwrap_or(name) {
        // As in a12: the effect of one species on another.
        _ if is_between_species => (0.5, 0.0, 2.0),
        // A carrying capacity.
        "K" | "Kmax" => (4.0, 0.1, 10.0),
        // An Allee threshold.
        "A" => (0.3, 0.01, 1.0),
        // A loss, a time to handle prey, or the share of it that is turned into offspring.
        "d" | "m" | "mu" | "μ" | "gamma" | "γ" | "h" | "e" => (0.5, 0.0, 2.0),
        _ => (1.0, 0.0, 3.0),
    };
    Parameter {
        name: name.into(),
        value,
        min,
        max,
    }
}
