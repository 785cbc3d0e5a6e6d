//! Growth per individual, f(N), of a model with values for its parameters, in the data's own units.

use crate::{
    maths::formula::Formula,
    model::{AlleeEffect, per_individual},
};

/// The neighbours of a site in the switch model, and so the degree of its polynomial.
pub const NEIGHBOURS: usize = 6;

pub enum GrowthCurve<'a> {
    /// f = rate × (1 + s₁N)(1 + s₂N)(1 + s₃N) for the three slopes, which holds the Allee models.
    /// It is logistic if the last two are zero, and exponential if all are.
    Factored { rate: f64, slopes: [f64; 3] },
    /// f = Σ termₙ Cⁿ(1 − C)⁶⁻ⁿ at the density C = N/`packing`, where n counts occupied neighbours.
    Switch {
        terms: [f64; NEIGHBOURS + 1],
        packing: f64,
    },
    Formula {
        formula: &'a Formula,
        values: Vec<f64>,
    },
    /// f = r ln(K/N)
    Gompertz { rate: f64, capacity: f64 },
    /// f = r(1 − (N/K)^θ)
    ThetaLogistic {
        rate: f64,
        capacity: f64,
        theta: f64,
    },
}

impl GrowthCurve<'_> {
    pub fn exponential(rate: f64) -> Self {
        Self::Factored {
            rate,
            slopes: [0.0; 3],
        }
    }

    #[inline]
    pub fn per_capita(&self, amount: f64) -> f64 {
        match self {
            Self::Factored { rate, slopes } => slopes
                .iter()
                .fold(*rate, |rate, slope| rate * (1.0 + slope * amount)),
            Self::Switch { terms, packing } => {
                let density = (amount / packing).min(1.0);
                // Horner's rule in 1 − C, while `power` keeps Cⁿ.
                let mut sum = 0.0;
                let mut power = 1.0;
                for term in terms {
                    sum = sum * (1.0 - density) + term * power;
                    power *= density;
                }
                sum
            }
            Self::Formula { formula, values } => per_individual(formula, values, amount),
            Self::Gompertz { rate, capacity } => rate * (capacity / amount).ln(),
            Self::ThetaLogistic {
                rate,
                capacity,
                theta,
            } => rate * (1.0 - (amount / capacity).powf(*theta)),
        }
    }

    /// The per-capita rate, if it is the same for every amount.
    pub fn constant(&self) -> Option<f64> {
        match *self {
            Self::Factored { rate, slopes } if slopes == [0.0; 3] => Some(rate),
            _ => None,
        }
    }

    /// Whether growth per individual rises anywhere below `highest`.
    pub fn has_allee_effect(&self, highest: f64) -> bool {
        AlleeEffect::of(|amount| self.per_capita(amount), highest) != AlleeEffect::None
    }
}
