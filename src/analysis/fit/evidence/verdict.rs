//! The outcome of the test in words.

use super::{Evidence, FEWEST_STEPS, LOW_ENOUGH, Level, Rival};
use crate::{
    analysis::fit::{Fit, ranking::leader_in_words},
    maths::number::{figures, short},
    words::Verdict,
};

impl Evidence {
    /// With a word on the leader of the ranked `fits`, and on why it is not believed if it has an effect that the test denies.
    pub fn verdict(&self, fits: &[Fit]) -> Verdict {
        if self.series_differ {
            let sentence = "They plainly do not share one growth curve, so one fit to them all means little, and nothing is claimed. Fit them apart.";
            return Verdict::new("These series differ", sentence);
        }
        if let Some(rival) = self.rival {
            return rival.verdict(self.series);
        }
        let (low, high) = (short(self.range.low), short(self.range.high));
        let (headline, mut sentence) = match self.level {
            Level::Strong => ("Strong evidence of an Allee effect", self.claim()),
            Level::Some => ("Some evidence of an Allee effect", self.claim()),
            Level::None => (
                "No evidence of an Allee effect",
                format!(
                    "From {low} to {high}, growth per individual rises no more than noise would make it. Smaller populations were not seen."
                ),
            ),
            Level::Unclear if self.lead.is_none() => (
                "Too few points to tell",
                format!(
                    "The test for an Allee effect needs {FEWEST_STEPS} values after the first, from a living population."
                ),
            ),
            Level::Unclear if self.range.low > LOW_ENOUGH * self.range.high => (
                "These data cannot tell",
                format!(
                    "They run only from {low} to {high}, and never go low enough to show an Allee effect or to rule one out."
                ),
            ),
            Level::Unclear => (
                "No clear evidence of an Allee effect",
                "Growth per individual seems to rise with the population, but by no more than luck often makes it."
                    .into(),
            ),
        };
        if let Some(leader) = leader_in_words(fits) {
            let is_contradicted = fits[0].has_allee_effect && !self.is_claim();
            sentence += &format!(
                " {leader}{}.",
                if is_contradicted {
                    ", but a ranking is no test"
                } else {
                    ""
                }
            );
        }
        Verdict::new(headline, sentence)
    }

    fn claim(&self) -> String {
        let threshold = match self.threshold {
            Some(level) => format!(
                "The data support an extinction threshold, near {}.",
                figures(level, 2)
            ),
            None => "The data do not show an extinction threshold.".into(),
        };
        let caveat = if self.series == 1 {
            " In one series, conditions that changed over time would look the same."
        } else {
            " That takes the series to be replicates: a treatment that held the smaller ones back would look the same."
        };
        format!(
            "Growth per individual rises with the population, by more than luck or miscounts explain. {threshold}{caveat}"
        )
    }
}

impl Rival {
    fn verdict(self, series: usize) -> Verdict {
        let (name, cause) = match self {
            Self::Background => ("a background", "A constant background under the readings"),
            Self::Lag => ("a lag", "A lag at the start"),
            Self::Logarithms => {
                let sentence = "The values seem to be logarithms, whose growth is not the population's. Undo the logarithm first.";
                return Verdict::new("These data cannot tell yet", sentence);
            }
            Self::Dying => {
                let sentence = "The culture dies away after its peak, which no model here allows for. Before the peak the test finds no effect.";
                return Verdict::new("No clear evidence of an Allee effect", sentence);
            }
        };
        let more = if series == 1 { "" } else { " more widely" };
        Verdict::new(
            format!("Cannot tell an Allee effect from {name}"),
            format!(
                "{cause} explains the shape about as well or better. Cultures from{more} different starting densities would tell them apart."
            ),
        )
    }
}
