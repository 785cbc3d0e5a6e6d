//! The letters of a formula while their roles and first values are being worked out.

use crate::maths::{
    formula::{Expression, Formula},
    number::round,
};
use serde::{Deserialize, Serialize};

/// The capacity of a formula whose own numbers suggest none: in counts, and as a density.
const USUAL_COUNT: f64 = 800.0;
const USUAL_DENSITY: f64 = 0.8;
/// Enough for 1/800.
const FIGURES: usize = 3;

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub enum Role {
    Rate,
    Capacity,
    Threshold,
    SecondThreshold,
    /// The amount at which some effect is at about half its strength.
    Saturation,
    /// It stops growth at the capacity, and is larger where that is smaller.
    Crowding,
    Loss,
    /// A loss of a set size.
    Harvest,
    Exponent,
    Other,
}

impl Role {
    /// What a letter means by custom.
    pub fn of_name(name: &str) -> Self {
        match name {
            "r" => Self::Rate,
            "K" => Self::Capacity,
            "A" => Self::Threshold,
            "B" => Self::SecondThreshold,
            "H" => Self::Harvest,
            _ => Self::Other,
        }
    }

    pub fn is_loss(self) -> bool {
        matches!(self, Self::Loss | Self::Harvest)
    }

    pub(super) fn usual_letter(self) -> &'static str {
        match self {
            Self::Rate => "r",
            Self::Capacity => "K",
            Self::Threshold | Self::Saturation => "A",
            Self::SecondThreshold => "B",
            Self::Loss => "d",
            Self::Harvest => "H",
            Self::Exponent => "theta",
            Self::Crowding | Self::Other => "",
        }
    }
}

pub struct Draft<'a> {
    pub formula: &'a Formula,
    /// Each is 1 until its letter has a role.
    pub values: Vec<f64>,
    pub roles: Vec<Option<Role>>,
    /// The amount at which growth should stop.
    pub capacity: f64,
}

impl<'a> Draft<'a> {
    pub fn new(formula: &'a Formula) -> Self {
        let letters = formula.parameters.len();
        let mut draft = Self {
            formula,
            values: vec![1.0; letters],
            roles: vec![None; letters],
            capacity: 0.0,
        };
        draft.capacity = draft.usual_capacity();
        draft
    }

    pub fn usual_capacity(&self) -> f64 {
        if self.formula.form.in_counts {
            USUAL_COUNT
        } else {
            USUAL_DENSITY
        }
    }

    pub fn value(&self, expression: &Expression, amount: f64) -> f64 {
        expression.value(amount, &self.values)
    }

    /// Those of its letters that have no role yet, once each.
    pub fn free_letters(&self, expression: &Expression) -> Vec<usize> {
        let mut free = Vec::new();
        for letter in expression.letters() {
            if self.roles[letter].is_none() && !free.contains(&letter) {
                free.push(letter);
            }
        }
        free
    }

    /// Of `letters`, the one that appears least in the formula, and so disturbs least. The last wins a tie.
    pub fn most_particular(&self, letters: &[usize]) -> Option<usize> {
        let all = self.formula.body.letters();
        let appearances = |letter: &usize| all.iter().filter(|other| *other == letter).count();
        letters.iter().rev().copied().min_by_key(appearances)
    }

    /// The power of `letter` that `quantity` goes as.
    pub fn power_in(&mut self, letter: usize, quantity: impl Fn(&Self) -> f64) -> f64 {
        let before = quantity(self);
        self.values[letter] *= 2.0;
        let doubled = quantity(self);
        self.values[letter] /= 2.0;
        libm::log2(doubled / before)
    }

    /// Changes `letter` so that something that goes as this `power` of it is multiplied by `factor`.
    /// It stays as it is if that cannot be done.
    pub fn scale(&mut self, letter: usize, power: f64, factor: f64) {
        let value = self.values[letter] * libm::pow(factor, power.recip());
        if value.is_normal() && value > 0.0 {
            self.values[letter] = round(value, FIGURES);
        }
    }
}
