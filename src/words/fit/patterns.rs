//! Shapes of a series that stand in the way of the test for an Allee effect, from `analysis/fit/pattern`.

use super::{TIME_FIGURES, remedies};
use crate::{
    analysis::fit::{Evidence, Source, pattern::Pattern},
    maths::number::figures,
    words::Verdict,
};

pub fn verdict(pattern: Pattern, evidence: &Evidence) -> Verdict {
    match pattern {
        Pattern::Dilutions { falls } => Verdict::new(
            "Repeated dilutions or harvests",
            format!(
                "The population falls abruptly {falls} times, and grows back. No one curve \
                 describes that, so nothing is claimed of an Allee effect. To test for one, \
                 set the window to a single stretch of growth.{}",
                if evidence.source == Source::Readings {
                    " The rates are too low unless any background is subtracted or fitted."
                } else {
                    ""
                }
            ),
        ),
        Pattern::Cycle { period } => Verdict::new(
            "A lasting cycle",
            format!(
                "The population rises and falls with a period of about {}. No model here describes \
                 that, so nothing is claimed of an Allee effect. That would take counts of what \
                 drives the cycle too, such as a predator, a food or a season.",
                figures(period, 2)
            ),
        ),
        Pattern::TwoPhases { pause } => Verdict::new(
            "Two phases of growth",
            format!(
                "Growth slows near time {}, and then picks up again. No model here describes \
                 that, so nothing is claimed of an Allee effect. Set the window to one phase at a time.",
                figures(pause, TIME_FIGURES)
            ),
        ),
        Pattern::OnlyFalls => Verdict::new(
            "A decline alone cannot tell",
            format!(
                "Here fewer always means later, so an Allee effect cannot be told from \
                 conditions that changed over time. {}",
                remedies::other_starts(evidence)
            ),
        ),
        Pattern::Misfit => Verdict::new(
            "No model here describes these data",
            "Even the best curve misses them by more than their scatter, so nothing is claimed \
             of an Allee effect. Something besides their numbers may have changed. \
             Try a window in which conditions stayed the same.",
        ),
    }
}
