//! The one definition of an Allee effect: growth per individual rises somewhere.

use crate::maths::evenly;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum AlleeEffect {
    None,
    Weak,
    /// The rarest populations also decline.
    Strong,
}

impl AlleeEffect {
    /// Of a per-capita rate, on the amounts up to `top`.
    pub fn of(per_capita: impl Fn(f64) -> f64, top: f64) -> Self {
        let small = evenly(-14.0, -6.3, 40).map(|log| top * libm::exp(log));
        let rates: Vec<f64> = small
            .chain(evenly(0.002 * top, top, 500))
            .map(per_capita)
            .filter(|rate| rate.is_finite())
            .collect();
        // A rise must be more than rounding, beside the rates where it happens and those of the middle.
        let (mut lowest, typical) = (
            f64::INFINITY,
            rates.get(rates.len() / 2).map_or(0.0, |rate| rate.abs()),
        );
        for &rate in &rates {
            lowest = lowest.min(rate);
            if rate - lowest > 1e-9 * (typical + rates[0].abs().min(1e3 * typical) + lowest.abs()) {
                return if rates[0] < 0.0 {
                    Self::Strong
                } else {
                    Self::Weak
                };
            }
        }
        Self::None
    }
}
