//! The models that one parameter runs through, while the others stay as they are.

use crate::{
    analysis::switch::{Switch, SwitchParameter},
    maths::{Interval, formula::Clock},
    model::{Law, ModelSpec},
};
use serde::{Deserialize, Serialize};

/// A model, and which of its parameters is varied.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub enum Varied {
    Switch(Switch, SwitchParameter),
    /// The parameter is named by its letter in the formula.
    Formula(ModelSpec, String),
}

/// A member is named by its share of the way along the range, from 0 to 1.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Family {
    pub varied: Varied,
    pub range: Interval,
    /// Shares are measured on a logarithmic scale.
    pub is_log: bool,
}

impl Family {
    /// A threshold is a whole number, so its branches are points.
    pub fn is_discrete(&self) -> bool {
        matches!(self.varied, Varied::Switch(_, SwitchParameter::Threshold))
    }

    /// The parameter's value.
    pub(super) fn value(&self, share: f64) -> f64 {
        let Interval { low, high } = self.range;
        if self.is_log {
            low * (high / low).powf(share)
        } else {
            low + share * (high - low)
        }
    }

    /// `None` where a switch is not valid.
    pub(super) fn model(&self, share: f64) -> Option<ModelSpec> {
        let value = self.value(share);
        match &self.varied {
            Varied::Switch(switch, parameter) => switch.with(*parameter, value).model().ok(),
            Varied::Formula(spec, name) => Some(spec.with_letter(name, value)),
        }
    }

    /// The growth law, or `None` where the model is not valid.
    pub(super) fn member(&self, share: f64) -> Option<Law> {
        Some(self.model(share)?.curve(0.0).ok()?.law)
    }

    fn clock(&self) -> Option<Clock> {
        Some(self.model(0.0)?.parse_any()?.ok()?.clock)
    }

    pub(super) fn is_of_maps(&self) -> bool {
        matches!(self.clock(), Some(Clock::Steps { .. }))
    }

    pub(super) fn is_seasonal(&self) -> bool {
        matches!(self.clock(), Some(Clock::Changing(_)))
    }
}
