//! What formulas and bounds say of a front's speed, as given by Johnston, Baker, McElwain and Simpson (2017).
//! F is the diffusivity, g the growth per individual, and R = C g the growth.

use super::{
    class::{Class, Diffusivity},
    medium::{ByGrouping, Medium, extremes, negative_below},
};
use crate::{maths::bernstein::Bernstein, model::Regime};
use serde::{Deserialize, Serialize};

/// Two bounds within this share of each other differ only by rounding.
const ROUNDING: f64 = 1e-9;

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub enum Theory {
    Exactly(f64),
    Between {
        low: f64,
        high: f64,
    },
    AtLeast(f64),
    /// Whether ∫ F R dC is positive, which tells an advance from a retreat.
    Advances(bool),
    Silent,
}

impl Theory {
    /// A front that its tail pulls has the linear speed 2 √(F(0) g(0)). With no Allee threshold and no negative F,
    /// a front is no slower than that, and no faster than 2 √(max F g).
    pub fn of(medium: &Medium) -> Self {
        let Some(capacity) = medium.capacity() else {
            return Self::Silent;
        };
        let class = Class::of(medium);
        let per_capita_rate = medium.rates.per_capita_rate();
        let diffusivity = medium.diffusivity();
        let ByGrouping { isolated, grouped } = medium.diffusivities();
        let rate_when_rare = per_capita_rate.at(0.0);
        let pulled = 2.0 * (isolated * rate_when_rare).sqrt();

        if class.diffusivity == Diffusivity::Constant
            && let [_, linear, quadratic] = per_capita_rate.powers()[..]
            && quadratic < 0.0
        {
            // g = r (A₁ − C)(C − A₂), where A₁ is the capacity. Unless A₂ ≤ −A₁/2, the front is pushed from behind, at
            // the speed √(2 r D) (A₁/2 − A₂).
            let other_root = -linear / quadratic - capacity;
            let pushed = (-2.0 * quadratic * isolated).sqrt() * (0.5 * capacity - other_root);
            let is_pushed = other_root > -0.5 * capacity;
            return Self::Exactly(if is_pushed { pushed } else { pulled });
        }

        let lower_bound_only = if rate_when_rare > 0.0 {
            Self::AtLeast(pulled)
        } else {
            Self::Silent
        };
        if class.diffusivity.is_ever_negative() {
            return lower_bound_only;
        }
        match class.regime {
            Regime::Logistic if 2.0 * isolated >= grouped => Self::Exactly(pulled),
            Regime::Logistic | Regime::Weak => {
                let products = extremes(capacity, |density| {
                    diffusivity.at(density) * per_capita_rate.at(density)
                });
                let upper_bound = 2.0 * products.high.sqrt();
                if upper_bound <= pulled * (1.0 + ROUNDING) {
                    Self::Exactly(pulled)
                } else {
                    Self::Between {
                        low: pulled,
                        high: upper_bound,
                    }
                }
            }
            Regime::Strong => {
                let integral = diffusivity.times(&medium.growth()).integral(capacity);
                Self::Advances(integral > 0.0)
            }
            _ => lower_bound_only,
        }
    }

    pub fn exact_speed(self) -> Option<f64> {
        match self {
            Self::Exactly(speed) => Some(speed),
            _ => None,
        }
    }

    pub fn lower_bound(self) -> Option<f64> {
        match self {
            Self::AtLeast(low) | Self::Between { low, .. } => Some(low),
            _ => None,
        }
    }

    pub fn upper_bound(self) -> Option<f64> {
        match self {
            Self::Between { high, .. } => Some(high),
            _ => None,
        }
    }
}

/// The Allee threshold A₂ above which a front retreats, for a carrying capacity A₁.
/// It is the one that makes ∫ F R dC zero, from 0 to the capacity.
pub fn persistence_threshold(diffusivity: &Bernstein, capacity: f64) -> f64 {
    let room = Bernstein::line(capacity, capacity - 1.0);
    balancing_threshold(diffusivity, &room, capacity)
}

/// For a capacity of 1 and an F that turns negative at the density `turn`, the Allee threshold below which
/// ∫ F R dC up to there is positive. A smooth advance needs that (Kuzmin and Ruggerini; the paper's condition 59).
pub fn smooth_advance_below(turn: f64) -> f64 {
    // The answer does not depend on the size of F, so D_i is 1.
    let grouped = negative_below(turn);
    let diffusivity = Bernstein::new(vec![1.0, 2.0 * grouped - 1.0, grouped]);
    let room = Bernstein::line(1.0, 0.0);
    balancing_threshold(&diffusivity, &room, turn)
}

/// With R = r C (A₁ − C)(C − A₂), the integral of F R up to `top` is zero when A₂ is the mean of C under the weight
/// F C (A₁ − C). `room` is A₁ − C.
fn balancing_threshold(diffusivity: &Bernstein, room: &Bernstein, top: f64) -> f64 {
    let density = Bernstein::line(0.0, 1.0);
    let weight = diffusivity.times(&density).times(room);
    weight.times(&density).integral(top) / weight.integral(top)
}
