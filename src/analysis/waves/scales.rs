//! The length and the time on which a medium's fronts change, and the grid spacing that suits them.

use super::{
    class::{Class, Diffusivity},
    medium::{Medium, extremes},
};
use crate::{maths::number::round, model::Regime};

/// The cells to a length, for a smooth front and for one that may be sharp or a shock.
const CELLS_IF_SMOOTH: f64 = 4.0;
const CELLS_IF_STEEP: f64 = 8.0;
/// Where F < 0, the finest ripple of a grid grows at 4 |F| / dx². This has a tenth more, as a margin.
const RIPPLE_GROWTH: f64 = 4.4;
/// The widest spacing that is chosen to damp ripples, in lengths.
const COARSEST: f64 = 0.6;
/// Keeps the damping of ripples from being zero or of the wrong sign.
const LEAST_DAMPING: f64 = 1e-300;
/// What the fastest decline counts for in the time scale, beside the fastest growth.
const DECLINE_WEIGHT: f64 = 0.3;

pub struct Scales {
    /// √(max F / max |R′|), which is about the width of a front.
    pub length: f64,
    /// About the time in which a population grows by a factor of e.
    pub time: f64,
    pub dx: f64,
}

impl Scales {
    /// For densities from 0 to `top`.
    pub fn of(medium: &Medium, class: &Class, top: f64) -> Self {
        let diffusivity = medium.diffusivity();
        let per_capita_rate = medium.rates.per_capita_rate();
        let growth_slope = medium.growth().derivative();
        let diffusivities = extremes(top, |density| diffusivity.at(density));
        let rates = extremes(top, |density| per_capita_rate.at(density));
        let steepest_growth = extremes(top, |density| growth_slope.at(density).abs()).high;

        // With no movement or no growth there is no natural scale. These stand in, and no growth gives two sites.
        let most_diffusivity = if diffusivities.high > 0.0 {
            diffusivities.high
        } else {
            1.0
        };
        let reaction_rate = if steepest_growth > 0.0 {
            steepest_growth
        } else {
            0.25 * most_diffusivity
        };
        let length = (most_diffusivity / reaction_rate).sqrt();

        let dx = match class.diffusivity {
            Diffusivity::Constant | Diffusivity::Positive => length / CELLS_IF_SMOOTH,
            Diffusivity::ZeroWhenEmpty => length / CELLS_IF_STEEP,
            _ if matches!(class.regime, Regime::Logistic | Regime::Weak) => {
                // Where F < 0 the finest ripples grow fastest. A grid this coarse has none that outgrow the
                // population's own damping.
                let damping = growth_slope.at(top).min(-LEAST_DAMPING);
                let damped_spacing = (RIPPLE_GROWTH * diffusivities.low / damping).sqrt();
                damped_spacing.clamp(length / CELLS_IF_SMOOTH, COARSEST * length)
            }
            _ => length / CELLS_IF_STEEP,
        };

        let fastest_rate = rates.high.max(-DECLINE_WEIGHT * rates.low);
        let time = if fastest_rate > 0.0 {
            1.0 / fastest_rate
        } else {
            length * length / most_diffusivity
        };
        Self {
            length,
            time,
            dx: round(dx, 2),
        }
    }

    /// The speed against which others are called slow.
    pub fn speed(&self) -> f64 {
        self.length / self.time
    }
}
