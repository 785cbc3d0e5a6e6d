//! What the test for an Allee effect found, as facts. Here Fit's headline is chosen from them.
//! `words/fit/evidence.rs` says it in English.

use super::{level::Level, seedings::Seedings};
use crate::{
    analysis::fit::{
        circumstances::Source,
        estimate::Fit,
        kind::Kind,
        pattern::{Pattern, WildReading},
        ranking::{Ties, ties},
    },
    maths::Interval,
};
use serde::{Deserialize, Serialize};

/// Below this the rising curve is no likelier to speak of.
const SLIGHT_MARGIN: f64 = 2.0;
/// The fewest values, after each series' first, that the test can be made on.
pub(super) const FEWEST_STEPS: usize = 8;
/// Data that never fall below this share of their highest value cannot rule an effect out.
pub(super) const LOW_ENOUGH: f64 = 0.25;
/// Values up to this many times the lowest say most about growth there.
const NEAR_THE_LOWEST: f64 = 3.0;

/// Something other than an Allee effect, or noise, that would give growth the same shape.
/// The command line's JSON calls it a rival.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Confounder {
    Background,
    Lag,
    /// The population dies away after its peak, which no curve does.
    Dying,
    /// The values are logarithms, and were fitted as they stood.
    Logarithms,
}

/// An Allee effect that the data would have shown: one that takes this `share` of the growth `at` some amount.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct RuledOut {
    pub share: f64,
    pub at: f64,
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
    pub source: Source,
    /// A shape of the series that stands in the way of any answer.
    pub pattern: Option<Pattern>,
    /// The readings that the test left out.
    pub wild: Vec<WildReading>,
    /// Early growth against starting density, if the series start at several.
    pub seedings: Option<Seedings>,
    /// The answer comes from that, and not from the course of each series.
    pub rests_on_seedings: bool,
    /// With [`Level::None`], the least effect that is ruled out.
    pub ruled_out: Option<RuledOut>,
}

/// The one thing that most needs saying of the evidence.
pub enum Conclusion {
    SeriesDiffer,
    Pattern(Pattern),
    Confounder(Confounder),
    StrongEvidence,
    SomeEvidence,
    NoEvidence(RuledOut),
    TooFewPoints {
        needed: usize,
    },
    /// No small population was seen.
    NeverLowEnough,
    /// Growth per individual rises, but by no more than noise often makes it.
    WithinLuck,
    /// It is not seen to rise, but a large rise would not have been seen either.
    TooNoisy,
}

/// The model that ranks first.
pub struct Leader<'a> {
    pub kind: &'a Kind,
    pub ties: Ties<'a>,
    /// It has an Allee effect that the test does not claim.
    pub is_contradicted: bool,
}

impl Evidence {
    /// For values that seem to be logarithms: their growth per individual is not the population's.
    pub fn withdraw_for_logarithms(&mut self) {
        self.level = Level::Unclear;
        self.threshold = None;
        self.pattern = None;
        self.ruled_out = None;
        self.rests_on_seedings = false;
        self.rival = Some(Confounder::Logarithms);
    }

    pub fn is_claim(&self) -> bool {
        self.level.is_claim()
    }

    /// The series have a shape that no curve of growth per individual can make.
    pub fn is_unmodelled(&self) -> bool {
        match self.conclusion() {
            Conclusion::Pattern(pattern) => pattern != Pattern::OnlyFalls,
            Conclusion::Confounder(rival) => rival == Confounder::Dying,
            _ => false,
        }
    }

    /// Early growth against the start says more of these series than a fitted curve does.
    pub fn is_best_shown_by_seedings(&self) -> bool {
        self.seedings.is_some() && (self.rests_on_seedings || self.source != Source::Census)
    }

    /// More values would tell most below this amount.
    pub fn low_enough(&self) -> f64 {
        (NEAR_THE_LOWEST * self.range.low).min(LOW_ENOUGH * self.range.high)
    }

    /// Whether growth per individual seems to rise, within the series or between them.
    pub(super) fn hints_at_a_rise(&self) -> bool {
        self.likelihood_ratio
            .is_some_and(|ratio| ratio >= SLIGHT_MARGIN)
            || self.seedings.as_ref().is_some_and(Seedings::hint_at_a_rise)
    }

    pub(super) fn stays_high(&self) -> bool {
        self.range.low > LOW_ENOUGH * self.range.high
    }

    pub fn conclusion(&self) -> Conclusion {
        if self.series_differ {
            return Conclusion::SeriesDiffer;
        }
        if let Some(pattern) = self.pattern {
            return Conclusion::Pattern(pattern);
        }
        if let Some(rival) = self.rival {
            return Conclusion::Confounder(rival);
        }
        if let Some(ruled_out) = self.ruled_out {
            return Conclusion::NoEvidence(ruled_out);
        }
        match self.level {
            Level::Strong => Conclusion::StrongEvidence,
            Level::Some => Conclusion::SomeEvidence,
            _ if self.likelihood_ratio.is_none() => Conclusion::TooFewPoints {
                needed: FEWEST_STEPS,
            },
            _ if self.stays_high() => Conclusion::NeverLowEnough,
            _ if self.hints_at_a_rise() => Conclusion::WithinLuck,
            _ => Conclusion::TooNoisy,
        }
    }

    /// The first of the ranked `fits`. A ranking means little where series differ, or something else explains them.
    pub fn leader<'a>(&self, fits: &'a [Fit]) -> Option<Leader<'a>> {
        if self.series_differ || self.rival.is_some() || self.is_unmodelled() {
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
