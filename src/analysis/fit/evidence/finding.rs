//! What the test for an Allee effect found, as facts. Here the likelihood ratio becomes a level of evidence, and
//! Fit's headline is chosen. Before that, `mod.rs` withdraws a claim if the series differ or a confounder explains it.
//! `words/fit/evidence.rs` says it in English.

use crate::{
    analysis::fit::{
        estimate::Fit,
        kind::Kind,
        ranking::{Ties, ties},
    },
    maths::Interval,
};
use serde::{Deserialize, Serialize};

/// The margins that the corrected likelihood ratio must reach for some and for strong evidence.
/// They were set on simulated series: see "Calibration" in `docs/fitting.md`.
pub(super) const SOME_MARGIN: f64 = 6.0;
pub(super) const STRONG_MARGIN: f64 = 12.0;
/// Below this the rising curve is no likelier to speak of.
const SLIGHT_MARGIN: f64 = 2.0;
/// The fewest values, after each series' first, that the test can be made on.
pub(super) const FEWEST_STEPS: usize = 8;
/// Data that never fall below this share of their highest value cannot rule an effect out.
const LOW_ENOUGH: f64 = 0.25;

/// The strength of the evidence.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Level {
    Strong,
    Some,
    Unclear,
    None,
}

/// Something other than an Allee effect, or noise, that would give growth the same shape.
/// The command line's JSON calls it a rival.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Confounder {
    Background,
    Lag,
    /// The culture dies away after its peak, and there is no effect before it.
    Dying,
    /// The values are logarithms, and were fitted as they stood.
    Logarithms,
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Evidence {
    pub level: Level,
    /// Twice the log-likelihood ratio, after its corrections. `None` if there are too few points for the test.
    pub likelihood_ratio: Option<f64>,
    /// The level below which the population declines, if the data support one.
    pub threshold: Option<f64>,
    /// What stands in the way of a claim, other than noise.
    pub rival: Option<Confounder>,
    /// The series plainly do not follow one growth curve, so nothing is claimed of them together.
    pub series_differ: bool,
    /// The smallest and largest positive values.
    pub range: Interval,
    pub series_count: usize,
}

/// The one thing that most needs saying of the evidence.
pub enum Conclusion {
    SeriesDiffer,
    Confounder(Confounder),
    StrongEvidence,
    SomeEvidence,
    NoEvidence,
    TooFewPoints {
        needed: usize,
    },
    /// No small population was seen.
    NeverLowEnough,
    /// Growth per individual rises, but by no more than noise often makes it.
    WithinLuck,
}

/// The model that ranks first.
pub struct Leader<'a> {
    pub kind: &'a Kind,
    pub ties: Ties<'a>,
    /// It has an Allee effect that the test does not claim.
    pub is_contradicted: bool,
}

impl Level {
    /// From the corrected likelihood ratio, and the `range` of the values that gave it.
    pub(super) fn of(likelihood_ratio: f64, range: Interval) -> Self {
        if likelihood_ratio >= STRONG_MARGIN {
            Self::Strong
        } else if likelihood_ratio >= SOME_MARGIN {
            Self::Some
        } else if likelihood_ratio >= SLIGHT_MARGIN || stays_high(range) {
            Self::Unclear
        } else {
            Self::None
        }
    }
}

impl Evidence {
    /// For values that seem to be logarithms: their growth per individual is not the population's.
    pub fn withdraw_for_logarithms(&mut self) {
        self.level = Level::Unclear;
        self.threshold = None;
        self.rival = Some(Confounder::Logarithms);
    }

    pub fn is_claim(&self) -> bool {
        matches!(self.level, Level::Strong | Level::Some)
    }

    pub fn conclusion(&self) -> Conclusion {
        if self.series_differ {
            return Conclusion::SeriesDiffer;
        }
        if let Some(rival) = self.rival {
            return Conclusion::Confounder(rival);
        }
        match self.level {
            Level::Strong => Conclusion::StrongEvidence,
            Level::Some => Conclusion::SomeEvidence,
            Level::None => Conclusion::NoEvidence,
            Level::Unclear if self.likelihood_ratio.is_none() => Conclusion::TooFewPoints {
                needed: FEWEST_STEPS,
            },
            Level::Unclear if stays_high(self.range) => Conclusion::NeverLowEnough,
            Level::Unclear => Conclusion::WithinLuck,
        }
    }

    /// The first of the ranked `fits`. A ranking means little where series differ or there is a rival.
    pub fn leader<'a>(&self, fits: &'a [Fit]) -> Option<Leader<'a>> {
        if self.series_differ || self.rival.is_some() {
            return None;
        }
        let first = fits.first()?;
        Some(Leader {
            kind: &first.kind,
            ties: ties(fits)?,
            is_contradicted: first.has_allee_effect && !self.is_claim(),
        })
    }
}

fn stays_high(range: Interval) -> bool {
    range.low > LOW_ENOUGH * range.high
}
