//! The models that can be fitted: their parameters, and the per-capita rate in the data's own units.

use super::{Data, Fit, FitError, Hint};
use crate::{
    formula::Formula,
    lattice::Random,
    model::{ModelSpec, Parameter, Rule, per_individual},
    number::round,
    numerics::{Interval, binomial},
    switch::Switch,
};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    Logistic,
    Weak,
    Strong,
    Hyper,
    Switch(i32),
    Formula(String),
}

impl Kind {
    /// The ten that are always tried, simplest first.
    pub fn standard() -> Vec<Self> {
        [Self::Logistic, Self::Weak, Self::Strong, Self::Hyper].into_iter().chain((0..=5).map(Self::Switch)).collect()
    }

    /// The name on the command line, which every threshold of the switch shares.
    pub fn key(&self) -> &'static str {
        match self {
            Self::Logistic => "logistic",
            Self::Weak => "weak",
            Self::Strong => "strong",
            Self::Hyper => "hyper",
            Self::Switch(_) => "switch",
            Self::Formula(_) => "formula",
        }
    }

    pub fn name(&self) -> String {
        match self {
            Self::Logistic => "Logistic".into(),
            Self::Weak => "Weak Allee".into(),
            Self::Strong => "Strong Allee".into(),
            Self::Hyper => "Hyper-Allee".into(),
            Self::Switch(threshold) => format!("Switch, M = {threshold}"),
            Self::Formula(_) => "Your formula".into(),
        }
    }

    /// The per-capita rate as a formula; the switch has none.
    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Logistic => Some("r(1-C/K)"),
            Self::Weak => Some("r(1-C/K)(C/A+1)"),
            Self::Strong => Some("r(1-C/K)(C/A-1)"),
            Self::Hyper => Some("r(1-C/K)(C/A-1)(C/B-1)"),
            Self::Switch(_) => None,
            Self::Formula(text) => Some(text),
        }
    }
}

/// How a parameter is turned into a coordinate in which a step of 1 is a large but sane change.
#[derive(Clone, Copy, PartialEq)]
pub enum Scale {
    Log,
    /// From 0 to 1, as it is.
    Ratio,
    /// Either sign: linear up to about this size, and logarithmic beyond.
    Signed(f64),
}

#[derive(Clone)]
pub struct Unknown {
    pub name: String,
    pub scale: Scale,
    /// Coordinates. They are equal for a fixed parameter.
    pub bounds: Interval,
    /// The coordinates that first guesses are drawn from.
    likely: (f64, f64),
    pub guess: Option<f64>,
}

impl Unknown {
    pub fn is_free(&self) -> bool {
        self.bounds.low < self.bounds.high
    }

    pub fn is_at_bound(&self, coordinate: f64) -> bool {
        coordinate <= self.bounds.low + 1e-12 || coordinate >= self.bounds.high - 1e-12
    }

    pub fn value(&self, coordinate: f64) -> f64 {
        match self.scale {
            Scale::Log => coordinate.exp(),
            Scale::Ratio => coordinate,
            Scale::Signed(size) => size * coordinate.sinh(),
        }
    }

    pub fn coordinate(&self, value: f64) -> f64 {
        match self.scale {
            Scale::Log => value.ln(),
            Scale::Ratio => value,
            Scale::Signed(size) => (value / size).asinh(),
        }
    }

    pub fn draw(&self, random: &mut Random) -> f64 {
        // A letter of unknown size is often best begun small, where its effect is still linear.
        let is_signed = matches!(self.scale, Scale::Signed(_));
        let sign = if is_signed && random.uniform() < 0.12 { -1.0 } else { 1.0 };
        let share = if is_signed && random.uniform() < 0.3 { 0.0 } else { random.uniform() };
        (sign * (self.likely.0 + share * (self.likely.1 - self.likely.0))).clamp(self.bounds.low, self.bounds.high)
    }

    fn take(&mut self, hint: &Hint) -> Result<(), FitError> {
        let coordinate = self.coordinate(hint.value);
        let (is_valid, range) = match self.scale {
            Scale::Log if hint.fixed && ["r", "R"].contains(&&*self.name) => (hint.value >= 0.0, "0 or more"),
            Scale::Log => (hint.value > 0.0, "above 0"),
            Scale::Ratio => ((0.0..=1.0).contains(&hint.value), "between 0 and 1"),
            Scale::Signed(_) => (coordinate.is_finite(), "a finite number"),
        };
        if !is_valid {
            return Err(FitError::BadHint { name: self.name.clone(), range, value: hint.value });
        }
        let Interval { low, high } = if hint.fixed { Interval::new(coordinate, coordinate) } else { self.bounds };
        (self.bounds, self.guess) = (Interval::around([low, high, coordinate]), Some(coordinate));
        Ok(())
    }
}

#[derive(Clone)]
pub struct Family {
    pub kind: Kind,
    pub unknowns: Vec<Unknown>,
    formula: Option<Formula>,
}

/// A model with values for its parameters.
pub enum Member<'a> {
    /// A rate times 1 + slope × amount for each slope. It is logistic if the last two are zero.
    Product(f64, [f64; 3]),
    /// The terms of the switch's polynomial, and the amount that fills the lattice.
    Switch([f64; 7], f64),
    Formula(&'a Formula, Vec<f64>),
}

impl Member<'_> {
    #[inline]
    pub fn per_capita(&self, amount: f64) -> f64 {
        match self {
            Self::Product(rate, slopes) => slopes.iter().fold(*rate, |rate, slope| rate * (1.0 + slope * amount)),
            Self::Switch(terms, packing) => {
                let density = (amount / packing).min(1.0);
                terms
                    .iter()
                    .fold((0.0, 1.0), |(sum, power), term| (sum * (1.0 - density) + term * power, power * density))
                    .0
            }
            Self::Formula(formula, values) => per_individual(formula, values, amount),
        }
    }
}

impl Family {
    /// Hints for parameters that the model lacks are passed over.
    pub fn new(kind: &Kind, data: &Data, hints: &[Hint]) -> Result<Self, FitError> {
        let (pace, top) = (data.pace, data.range.high);
        let positive = |name: &str, unit: f64, bounds: (f64, f64), likely: (f64, f64)| {
            let [bounds, likely] = [bounds, likely].map(|(low, high)| ((unit * low).ln(), (unit * high).ln()));
            Unknown {
                name: name.into(),
                scale: Scale::Log,
                bounds: Interval::new(bounds.0, bounds.1),
                likely,
                guess: None,
            }
        };
        let rate = |name: &str, lowest: f64| positive(name, pace, (1e-8, 1e5), (lowest, 10.0));
        let level = |name: &str, lowest: f64| positive(name, top, (1e-7, 1e7), (lowest, 3.0));
        let ratio = |name: &str| Unknown {
            name: name.into(),
            scale: Scale::Ratio,
            bounds: Interval::new(0.0, 1.0),
            likely: (-0.2, 0.9),
            guess: None,
        };
        let formula = if let Kind::Formula(text) = kind { Some(Formula::parse(text)?) } else { None };
        let letter = |name: &String| {
            let (low, high) = match name.as_str() {
                "r" | "R" => (0.1 * pace, 10.0 * pace),
                "K" | "A" | "B" => (0.05 * top, 3.0 * top),
                _ => (0.1 * pace.min(top).min(pace / top).min(pace / top / top).min(1.0), 3.0 * pace.max(top).max(1.0)),
            };
            let (size, likely) = (0.1 * low, (10f64.asinh(), (10.0 * high / low).asinh()));
            Unknown {
                name: name.clone(),
                scale: Scale::Signed(size),
                bounds: Interval::new(-likely.1 - 14.0, likely.1 + 14.0),
                likely,
                guess: None,
            }
        };
        let mut unknowns = match kind {
            Kind::Logistic => vec![rate("r", 0.2), level("K", 0.3)],
            Kind::Weak | Kind::Strong => vec![rate("r", 0.02), level("K", 0.4), level("A", 0.01)],
            Kind::Hyper => vec![rate("r", 0.1), level("K", 0.4), level("A", 0.05), level("B", 0.1)],
            Kind::Switch(_) => {
                // Values that never pass 1 are taken as densities already.
                let packing = if top <= 1.0 {
                    positive("packing", 1.0, (1.0, 1.0), (1.0, 1.0))
                } else {
                    positive("packing", top, (1.0, 1e5), (1.0, 3.0))
                };
                vec![rate("r", 0.2), rate("R", 0.2), ratio("alpha"), ratio("beta"), packing]
            }
            Kind::Formula(_) => formula.iter().flat_map(|formula| &formula.parameters).map(letter).collect(),
        };
        if unknowns.len() > 12 {
            return Err(FitError::TooManyLetters);
        }
        for hint in hints {
            unknowns
                .iter_mut()
                .filter(|unknown| unknown.name == hint.name)
                .try_for_each(|unknown| unknown.take(hint))?;
        }
        Ok(Self { kind: kind.clone(), unknowns, formula })
    }

    /// The levels that can trade places without changing the model, from the one that is called lowest.
    pub fn interchangeable(&self) -> Vec<usize> {
        let order: &[usize] = match self.kind {
            Kind::Strong => &[2, 1],
            Kind::Hyper => &[2, 3, 1],
            _ => &[],
        };
        order.iter().copied().filter(|&index| self.unknowns[index].is_free()).collect()
    }

    pub fn member(&self, coordinates: &[f64]) -> Member<'_> {
        let v: Vec<f64> = self.unknowns.iter().zip(coordinates).map(|(unknown, &x)| unknown.value(x)).collect();
        match (&self.kind, &self.formula) {
            (_, Some(formula)) => Member::Formula(formula, v),
            (Kind::Weak, _) => Member::Product(v[0], [-1.0 / v[1], 1.0 / v[2], 0.0]),
            (Kind::Strong, _) => Member::Product(-v[0], [-1.0 / v[1], -1.0 / v[2], 0.0]),
            (Kind::Hyper, _) => Member::Product(v[0], [-1.0 / v[1], -1.0 / v[2], -1.0 / v[3]]),
            (Kind::Switch(threshold), _) => {
                let [birth, death] = Switch::new(v[0], v[1], v[2], v[3], *threshold).rates();
                Member::Switch(
                    std::array::from_fn(|n| binomial(6, n) * (birth[n] * (6 - n) as f64 / 6.0 - death[n])),
                    v[4],
                )
            }
            _ => Member::Product(v[0], [-1.0 / v[1], 0.0, 0.0]),
        }
    }
}

impl Fit {
    /// The fitted rule, if the model is a switch.
    pub fn switch(&self) -> Option<Switch> {
        let Kind::Switch(threshold) = self.kind else { return None };
        let rounded = |name| self.value(name).map(|value| round(value, 5));
        Some(Switch::new(rounded("r")?, rounded("R")?, rounded("alpha")?, rounded("beta")?, threshold))
    }

    /// The fitted model for the other labs, on a lattice that has room for `top`, the largest value observed.
    pub fn model(&self, top: f64) -> Option<ModelSpec> {
        if let Some(switch) = self.switch() {
            let mut model = switch.model().ok()?;
            model.units.full = self.value("packing").filter(|&packing| packing != 1.0);
            return Some(model);
        }
        let parameters: Vec<Parameter> =
            self.parameters.iter().map(|p| Parameter::around(&p.name, round(p.value, 5))).collect();
        let with = |text: String| ModelSpec::new(Rule::Formula { text, parameters: parameters.clone() }, 6);
        let as_written = with(self.kind.text()?.into());
        if top <= 1.0 && as_written.law(0.0).is_ok_and(|law| law.full.is_none()) {
            return Some(as_written);
        }
        let mut in_counts = with(crate::formula::in_counts(self.kind.text()?)?);
        in_counts.units.full = Some(top);
        Some(in_counts)
    }
}
