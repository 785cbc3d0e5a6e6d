//! The 22 classes of the paper's Table 1: eight cases, of which those with a varying F have sub-cases by its sign.

use super::medium::{ByGrouping, Medium};
use crate::model::Regime;
use serde::{Deserialize, Serialize};

/// A zero of F this near the capacity counts as being at it.
const AT_CAPACITY: f64 = 1e-6;

/// F(C) between 0 and the carrying capacity. Each has the number of the paper's sub-case.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub enum Diffusivity {
    Constant = 0,
    Positive = 1,
    ZeroWhenEmpty = 2,
    NegativeBetween = 3,
    NegativeUpToZeroAtCapacity = 4,
    NegativeAtCapacity = 5,
}

impl Diffusivity {
    fn of(medium: &Medium) -> Self {
        let ByGrouping { isolated, grouped } = medium.motility;
        if isolated == grouped {
            return Self::Constant;
        }
        if isolated == 0.0 {
            return Self::ZeroWhenEmpty;
        }
        let Some(negative) = medium.negative_interval() else {
            return Self::Positive;
        };
        let capacity = medium.capacity().unwrap_or(1.0);
        if (capacity - negative.high).abs() < AT_CAPACITY {
            Self::NegativeUpToZeroAtCapacity
        } else if capacity > negative.high {
            Self::NegativeBetween
        } else if capacity > negative.low {
            Self::NegativeAtCapacity
        } else {
            Self::Positive
        }
    }

    pub fn is_ever_negative(self) -> bool {
        self == Self::NegativeBetween || self.is_negative_up_to_capacity()
    }

    pub fn is_negative_up_to_capacity(self) -> bool {
        matches!(
            self,
            Self::NegativeUpToZeroAtCapacity | Self::NegativeAtCapacity
        )
    }
}

/// The kind of growth, as this paper tells them apart.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub enum Kinetics {
    Fisher,
    /// The paper's "reverse Allee effect": growth that is positive, but held back at high density.
    HeldBack,
    /// Growth is not logistic, yet growth per individual never rises.
    NoAlleeEffect,
    Other(Regime),
}

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct Class {
    /// From 1 to 8.
    case: u8,
    pub diffusivity: Diffusivity,
    pub regime: Regime,
    pub kinetics: Kinetics,
}

impl Class {
    /// The class comes from the equation, so unequal rates that add up to logistic growth count as Fisher.
    pub fn of(medium: &Medium) -> Self {
        let per_capita_rate = medium.rates.per_capita_rate();
        let diffusivity = Diffusivity::of(medium);
        let mut case = 1;
        if diffusivity != Diffusivity::Constant {
            case += 1;
        }
        let has_deaths_when_full = per_capita_rate.at(1.0) < 0.0;
        if has_deaths_when_full {
            case += 2;
        }
        if !per_capita_rate.is_linear() {
            case += 4;
        }

        let portrait = medium.portrait();
        let regime = portrait.regime;
        let is_convex = per_capita_rate.derivative().derivative().at(0.5) > 0.0;
        let kinetics = if regime == Regime::Logistic {
            Kinetics::Fisher
        } else if regime == Regime::Weak && is_convex && medium.rates.neighbours() == 2 {
            Kinetics::HeldBack
        } else if portrait.is_weak_in_name_only() {
            Kinetics::NoAlleeEffect
        } else {
            Kinetics::Other(regime)
        };
        Self {
            case,
            diffusivity,
            regime,
            kinetics,
        }
    }

    /// As in the paper: "5" or "6.1".
    pub fn number(&self) -> String {
        match self.diffusivity {
            Diffusivity::Constant => self.case.to_string(),
            sub_case => format!("{}.{}", self.case, sub_case as u8),
        }
    }
}
