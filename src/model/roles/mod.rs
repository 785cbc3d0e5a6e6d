//! What each letter of a formula does, and a first value that shows the formula's textbook behaviour.
//!
//! Names mislead: in `kP(1-P/M)` the k is a rate and the M a capacity. So a role comes from a letter's place.
//! Exponents come first, then the levels of `levels.rs`, and then the rates of gain and loss of `terms.rs`.
//!
//! A link that has [`super::ModelSpec::letters_by_role`] stores no untouched letter, so these values must not change.

mod balance;
mod bracket;
mod draft;
mod levels;
mod terms;
#[cfg(test)]
mod tests;
mod timed;

pub use draft::Role;

use super::Parameter;
use crate::maths::formula::{Clock, Expression, Formula};
use draft::Draft;
use serde::{Deserialize, Serialize};

/// Each further exponent is one more, so that no two terms are alike.
const FIRST_EXPONENT: f64 = 2.0;
/// The slider of a level starts at this share of its value, since a level of zero often divides by zero.
const LOWEST_LEVEL_SHARE: f64 = 0.02;

/// A letter as it first appears.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Letter {
    pub role: Role,
    pub slider: Parameter,
}

/// One for each of the formula's parameters: `by_role`, or else by what its name usually means.
pub fn first_letters(formula: &Formula, by_role: bool) -> Vec<Letter> {
    if by_role {
        return match formula.clock {
            Clock::Constant => letters(formula),
            Clock::Changing(_) => timed::of_changing_rate(formula),
            Clock::Steps { gives, .. } => timed::of_map(formula, gives),
        };
    }
    let by_name = |name: &String| Letter {
        role: Role::of_name(name),
        slider: Parameter::usual(name, formula.form.in_counts),
    };
    formula.parameters.iter().map(by_name).collect()
}

/// The sliders of `formula`: those in `known`, and [`first_letters`] for the rest.
pub fn sliders(formula: &Formula, known: &[Parameter], by_role: bool) -> Vec<Parameter> {
    let given = |name: &String| known.iter().find(|given| given.name == *name).cloned();
    if let Some(all_given) = formula.parameters.iter().map(given).collect() {
        return all_given;
    }
    let letters = first_letters(formula, by_role).into_iter();
    letters
        .map(|letter| given(&letter.slider.name).unwrap_or(letter.slider))
        .collect()
}

fn letters(formula: &Formula) -> Vec<Letter> {
    let mut draft = Draft::new(formula);
    assign_exponents(&mut draft, &formula.body);
    let levels = levels::assign(&mut draft);
    terms::assign(&mut draft);
    // A rate may be part of a level too, as the a of aN/(1 + ahN) is.
    levels.restore(&mut draft);

    let letter = |(index, name): (usize, &String)| {
        let role = draft.roles[index].unwrap_or(Role::Other);
        let slider = slider(name, role, draft.values[index], formula.form.in_counts);
        Letter { role, slider }
    };
    formula.parameters.iter().enumerate().map(letter).collect()
}

fn assign_exponents(draft: &mut Draft, expression: &Expression) {
    if let Expression::Power(base, exponent) = expression
        && base.varies()
        && !exponent.varies()
    {
        for letter in draft.free_letters(exponent) {
            let earlier = draft.roles.iter().flatten().count();
            draft.values[letter] = FIRST_EXPONENT + earlier as f64;
            draft.roles[letter] = Some(Role::Exponent);
        }
    }
    for part in expression.parts() {
        assign_exponents(draft, part);
    }
}

/// That of the role's usual letter, if `value` is that letter's.
fn slider(name: &str, role: Role, value: f64, in_counts: bool) -> Parameter {
    // Anywhere but in a loss, an e may be meant as Euler's number.
    if name == "e" && !role.is_loss() {
        return Parameter::usual(name, in_counts);
    }
    let usual = Parameter::usual(role.usual_letter(), in_counts);
    if usual.value == value {
        return Parameter {
            name: name.into(),
            ..usual
        };
    }
    let mut slider = Parameter::around(name, value);
    match role {
        Role::Capacity | Role::Threshold | Role::SecondThreshold | Role::Saturation => {
            slider.min = LOWEST_LEVEL_SHARE * value;
        }
        // Far enough to pass the point of collapse.
        Role::Loss | Role::Harvest => slider.max *= 2.0,
        _ => {}
    }
    slider
}
