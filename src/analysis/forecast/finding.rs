//! What a forecast comes to, as facts. This is where its headline is decided; `words/forecast.rs` says it in English.
//!
//! The whole 95% interval of the risk is judged, since the best estimate alone often promises too much.

use super::risk::Risk;
use crate::analysis::fit::Noise;

/// A chance below this is called unlikely.
const UNLIKELY: f64 = 0.05;
/// A chance of this or more is called likely.
const LIKELY: f64 = 0.5;
/// So many negative residuals in a row come by chance one time in 256.
const SUSPICIOUS_SHORTFALLS: usize = 8;

#[derive(Clone, Copy)]
pub enum ForecastFinding {
    /// With measurement error alone the future is a smooth curve, which gives no measure of risk.
    Curve(CurveOutlook),
    Chance(RiskLevel),
    /// The model does not find a fall likely, but the latest counts have all been lower than it expected.
    MayBeUnderstated,
}

/// How many of the plausible curves reach the level.
#[derive(Clone, Copy)]
pub enum CurveOutlook {
    NoneFalls,
    /// None does within the horizon, but the best one is on its way there.
    NoneFallsYet,
    AllFall,
    SomeFall,
}

/// Where the 95% interval of the risk lies.
#[derive(Clone, Copy)]
pub enum RiskLevel {
    /// Wholly below [`UNLIKELY`].
    Unlikely,
    /// The same, but by the best fit the population is on its way there.
    Declining,
    /// The same, but by the best fit a fall is not unlikely within [`Risk::HORIZONS`] horizons.
    UnlikelyYet,
    /// Wholly at [`LIKELY`] or above.
    Likely,
    /// Wholly at [`UNLIKELY`] or above.
    AtRisk,
    /// On both sides of [`UNLIKELY`], but below [`LIKELY`].
    NotRuledOut,
    /// All the way from unlikely to likely.
    Undetermined,
}

impl ForecastFinding {
    pub fn of(risk: &Risk, noise: Noise) -> Self {
        if noise == Noise::Measurement {
            Self::Curve(CurveOutlook::of(risk))
        } else if risk.shortfalls >= SUSPICIOUS_SHORTFALLS && risk.interval.low < LIKELY {
            Self::MayBeUnderstated
        } else {
            Self::Chance(RiskLevel::of(risk))
        }
    }
}

impl CurveOutlook {
    fn of(risk: &Risk) -> Self {
        let chance = risk.interval;
        if chance.high == 0.0 && (risk.is_declining || risk.later_probability > 0.0) {
            Self::NoneFallsYet
        } else if chance.high == 0.0 {
            Self::NoneFalls
        } else if chance.low == 1.0 {
            Self::AllFall
        } else {
            Self::SomeFall
        }
    }
}

impl RiskLevel {
    fn of(risk: &Risk) -> Self {
        let chance = risk.interval;
        if chance.high < UNLIKELY && risk.is_declining {
            Self::Declining
        } else if chance.high < UNLIKELY && risk.later_probability >= UNLIKELY {
            Self::UnlikelyYet
        } else if chance.high < UNLIKELY {
            Self::Unlikely
        } else if chance.low >= LIKELY {
            Self::Likely
        } else if chance.low >= UNLIKELY {
            Self::AtRisk
        } else if chance.high < LIKELY {
            Self::NotRuledOut
        } else {
            Self::Undetermined
        }
    }
}
