//! The one definition of an Allee effect: growth per individual rises somewhere.
//!
//! On a lattice, the headline "Strong Allee effect" does not come from here but from the equilibria, in `regime.rs`.
//! This judges fits and equations with no lattice, and tells a weak effect from growth that only falls.

use crate::maths::evenly;
use serde::{Deserialize, Serialize};

/// The rarest populations are tried at even steps of the logarithm, from e^−14 of the top amount (a millionth)
/// to e^−6.3, which is just under [`COMMON_FROM`].
const RAREST_LOG: f64 = -14.0;
const RARE_LOG: f64 = -6.3;
const RARE_SAMPLES: usize = 40;
/// From this share of the top amount upwards, the steps are even in the amount itself.
const COMMON_FROM: f64 = 0.002;
const COMMON_SAMPLES: usize = 500;
/// A rise must be more than this share of the rates around it, or it may be rounding.
const ROUNDING: f64 = 1e-9;
/// A rate with no limit at zero would drown every rise, so it counts as at most this many typical rates.
const MOST_WEIGHT_OF_RAREST: f64 = 1e3;

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum AlleeEffect {
    None,
    /// Growth per individual rises somewhere, but the rarest populations do not decline.
    Weak,
    /// The rarest populations also decline.
    Strong,
}

impl AlleeEffect {
    /// Of a per-capita rate, on the amounts up to `top`.
    pub fn of(per_capita: impl Fn(f64) -> f64, top: f64) -> Self {
        let rare = evenly(RAREST_LOG, RARE_LOG, RARE_SAMPLES).map(|log| top * libm::exp(log));
        let common = evenly(COMMON_FROM * top, top, COMMON_SAMPLES);
        let rates: Vec<f64> = rare
            .chain(common)
            .map(per_capita)
            .filter(|rate| rate.is_finite())
            .collect();
        let Some(&when_rarest) = rates.first() else {
            return Self::None;
        };
        let typical = rates[rates.len() / 2].abs();
        let size = typical + when_rarest.abs().min(MOST_WEIGHT_OF_RAREST * typical);

        let mut lowest_so_far = f64::INFINITY;
        for &rate in &rates {
            lowest_so_far = lowest_so_far.min(rate);
            let rise = rate - lowest_so_far;
            if rise > ROUNDING * (size + lowest_so_far.abs()) {
                return if when_rarest < 0.0 {
                    Self::Strong
                } else {
                    Self::Weak
                };
            }
        }
        Self::None
    }
}
