//! What formulas and bounds say of a front's speed.

use super::{Class, Diffusivity, Medium};
use crate::{
    maths::{bernstein::Bernstein, number::short},
    model::Regime,
};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub enum Theory {
    Exactly(f64),
    Between(f64, f64),
    AtLeast(f64),
    /// Whether ∫ F R dC is positive, which tells an advance from a retreat.
    Advances(bool),
    Silent,
}

impl Theory {
    pub fn of(medium: &Medium) -> Self {
        let (class, rate, diffusivity) = (
            Class::of(medium),
            medium.rates.per_capita_rate(),
            medium.diffusivity(),
        );
        let Some(capacity) = medium.capacity() else {
            return Self::Silent;
        };
        let ([isolated, grouped], when_rare) = (medium.diffusivities(), rate.at(0.0));
        let pulled = 2.0 * (isolated * when_rare).sqrt();
        if let (Diffusivity::Constant, &[_, slope, bend]) = (class.diffusivity, &rate.powers()[..])
            && bend < 0.0
        {
            // The rate is r (A₁ − C)(C − A₂), whose front is pushed from behind unless A₂ ≤ −A₁/2.
            let other_root = -slope / bend - capacity;
            let pushed = (-2.0 * bend * isolated).sqrt() * (0.5 * capacity - other_root);
            return Self::Exactly(if other_root > -0.5 * capacity {
                pushed
            } else {
                pulled
            });
        }
        let upper = 2.0
            * Medium::extremes(capacity, |c| diffusivity.at(c) * rate.at(c))
                .high
                .sqrt();
        match class.regime {
            _ if class.diffusivity.is_ever_negative() => {
                if when_rare > 0.0 {
                    Self::AtLeast(pulled)
                } else {
                    Self::Silent
                }
            }
            Regime::Logistic if 2.0 * isolated >= grouped => Self::Exactly(pulled),
            Regime::Logistic | Regime::Weak if upper <= pulled * (1.0 + 1e-9) => {
                Self::Exactly(pulled)
            }
            Regime::Logistic | Regime::Weak => Self::Between(pulled, upper),
            Regime::Strong => {
                Self::Advances(diffusivity.times(&medium.growth()).integral(capacity) > 0.0)
            }
            _ if when_rare > 0.0 => Self::AtLeast(pulled),
            _ => Self::Silent,
        }
    }

    pub fn in_words(self) -> Option<String> {
        match self {
            Self::Exactly(speed) => Some(short(speed)),
            Self::Between(low, high) => Some(format!("between {} and {}", short(low), short(high))),
            Self::AtLeast(speed) => Some(format!("at least {}", short(speed))),
            Self::Advances(advances) => {
                Some((if advances { "an advance" } else { "a retreat" }).into())
            }
            Self::Silent => None,
        }
    }
}

/// The Allee threshold A₂ above which a front retreats, for a carrying capacity A₁: the one that makes ∫ F R dC zero.
pub fn persistence_threshold(diffusivity: &Bernstein, capacity: f64) -> f64 {
    let density = Bernstein::line(0.0, 1.0);
    let weight = diffusivity
        .times(&density)
        .times(&Bernstein::line(capacity, capacity - 1.0));
    weight.times(&density).integral(capacity) / weight.integral(capacity)
}

/// For a capacity of 1 and an F that turns negative at the density `turn`, the Allee threshold below which
/// ∫ F R dC up to there is positive. A smooth advance needs that (Kuzmin and Ruggerini; the paper's condition 59).
pub fn smooth_advance_below(turn: f64) -> f64 {
    let (grouped, density) = (super::negative_below(turn), Bernstein::line(0.0, 1.0));
    let weight = Bernstein::new(vec![1.0, 2.0 * grouped - 1.0, grouped])
        .times(&density)
        .times(&Bernstein::line(1.0, 0.0));
    weight.times(&density).integral(turn) / weight.integral(turn)
}
