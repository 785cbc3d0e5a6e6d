//! The strength of the evidence, and the margins that it takes.

use serde::{Deserialize, Serialize};

/// The margins that the corrected likelihood ratio must reach for some and for strong evidence.
/// They were set on simulated series: see "Calibration" in `docs/fitting.md`.
pub(super) const SOME_MARGIN: f64 = 6.0;
pub(super) const STRONG_MARGIN: f64 = 12.0;

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Level {
    Strong,
    Some,
    /// The data cannot tell.
    Unclear,
    /// There is no sign of an effect, and one would have shown.
    None,
}

impl Level {
    /// From the corrected likelihood ratio alone, which can never rule an effect out.
    pub fn of(likelihood_ratio: f64) -> Self {
        if likelihood_ratio >= STRONG_MARGIN {
            Self::Strong
        } else if likelihood_ratio >= SOME_MARGIN {
            Self::Some
        } else {
            Self::Unclear
        }
    }

    pub fn is_claim(self) -> bool {
        matches!(self, Self::Strong | Self::Some)
    }
}
