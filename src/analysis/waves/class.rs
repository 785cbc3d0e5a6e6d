//! The 22 classes of the paper's Table 1.

use super::Medium;
use crate::words;
use crate::{maths::Interval, model::Regime};
use serde::{Deserialize, Serialize};

/// F(C) between 0 and the carrying capacity, in the order of the paper's sub-cases.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub enum Diffusivity {
    Constant,
    Positive,
    ZeroWhenEmpty,
    NegativeBetween,
    NegativeUpToZeroAtCapacity,
    NegativeAtCapacity,
}

impl Diffusivity {
    pub fn name(self) -> &'static str {
        match self {
            Self::Constant => "constant",
            Self::Positive => "strictly positive",
            Self::ZeroWhenEmpty => "extinction-degenerate",
            Self::NegativeBetween => "positive-negative-positive",
            Self::NegativeUpToZeroAtCapacity => "capacity-degenerate",
            Self::NegativeAtCapacity => "positive-negative",
        }
    }

    pub fn is_ever_negative(self) -> bool {
        self as u8 >= Self::NegativeBetween as u8
    }
}

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct Class {
    case: u8,
    pub diffusivity: Diffusivity,
    pub regime: Regime,
    /// The paper's "reverse Allee effect": growth that is positive, but held back at high density.
    is_held_back: bool,
    /// Growth is not logistic, yet growth per individual never rises.
    has_no_effect: bool,
}

/// The ratio D_g/D_i below which F is negative at `density`.
pub fn negative_below(density: f64) -> f64 {
    1.0 - 1.0 / (density * (4.0 - 3.0 * density))
}

impl Class {
    pub fn of(medium: &Medium) -> Self {
        let (rate, capacity) = (
            medium.rates.per_capita_rate(),
            medium.capacity().unwrap_or(1.0),
        );
        let diffusivity = match (medium.motility, medium.negative_interval()) {
            ([isolated, grouped], _) if isolated == grouped => Diffusivity::Constant,
            ([0.0, _], _) => Diffusivity::ZeroWhenEmpty,
            (_, Some(Interval { high: end, .. })) if (capacity - end).abs() < 1e-6 => {
                Diffusivity::NegativeUpToZeroAtCapacity
            }
            (_, Some(Interval { high: end, .. })) if capacity > end => Diffusivity::NegativeBetween,
            (_, Some(Interval { low: start, .. })) if capacity > start => {
                Diffusivity::NegativeAtCapacity
            }
            _ => Diffusivity::Positive,
        };
        let kinds = [
            !rate.is_linear(),
            rate.at(1.0) < 0.0,
            diffusivity != Diffusivity::Constant,
        ]
        .map(u8::from);
        let (regime, is_convex) = (
            medium.portrait().regime,
            rate.derivative().derivative().at(0.5) > 0.0,
        );
        let is_held_back = regime == Regime::Weak && is_convex && medium.rates.neighbours() == 2;
        Self {
            case: 1 + 4 * kinds[0] + 2 * kinds[1] + kinds[2],
            diffusivity,
            regime,
            is_held_back,
            has_no_effect: medium.portrait().is_weak_in_name_only(),
        }
    }

    /// As in the paper: "5" or "6.1".
    pub fn number(&self) -> String {
        match self.diffusivity {
            Diffusivity::Constant => self.case.to_string(),
            sub_case => format!("{}.{}", self.case, sub_case as u8),
        }
    }

    pub fn in_words(&self) -> String {
        format!(
            "Class {}. {}, with {} diffusivity.",
            self.number(),
            self.kinetics(),
            self.diffusivity.name()
        )
    }

    fn kinetics(&self) -> &'static str {
        match self.regime {
            Regime::Logistic => "Fisher (logistic) growth",
            _ if self.is_held_back => {
                "Reverse Allee effect (here: growth held back when crowded, but still positive)"
            }
            _ if self.has_no_effect => "Growth with no Allee effect",
            regime => words::growth::regime_name(regime),
        }
    }
}
