//! The models that one parameter runs through, while the others stay as they are.

use crate::{
    analysis::switch::{Switch, SwitchParameter},
    maths::Interval,
    model::{Law, ModelSpec, Parameter, Rule},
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

    /// The growth law, or `None` where the model is not valid.
    pub(super) fn member(&self, share: f64) -> Option<Law> {
        let value = self.value(share);
        let spec = match &self.varied {
            Varied::Switch(switch, parameter) => switch.with(*parameter, value).model().ok()?,
            Varied::Formula(spec, name) => {
                let mut spec = spec.clone();
                if let Rule::Formula { parameters, .. } = &mut spec.rule {
                    // At the front, it hides any other value of the same letter.
                    parameters.insert(0, Parameter::around(name, value));
                }
                spec
            }
        };
        Some(spec.curve(0.0).ok()?.law)
    }
}
