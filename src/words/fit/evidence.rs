//! The outcome of the test for an Allee effect, from the finding in `analysis/fit/evidence/finding.rs`.

use crate::{
    analysis::fit::{Conclusion, Confounder, Evidence, Fit, Leader, Ties},
    maths::number::{figures, short},
    words::Verdict,
};

/// What the test found, with a word on the first of the ranked `fits`.
pub fn verdict(evidence: &Evidence, fits: &[Fit]) -> Verdict {
    let mut verdict = conclusion(evidence);
    if let Some(leader) = evidence.leader(fits) {
        verdict.sentence += " ";
        verdict.sentence += &ranks_first(&leader);
    }
    verdict
}

/// What the test found, for a view that has no ranking.
pub fn conclusion(evidence: &Evidence) -> Verdict {
    let low = short(evidence.range.low);
    let high = short(evidence.range.high);
    match evidence.conclusion() {
        Conclusion::SeriesDiffer => Verdict::new(
            "These series differ",
            "They plainly do not share one growth curve, so one fit to them all means little, \
             and nothing is claimed. Fit them apart.",
        ),
        Conclusion::Confounder(rival) => other_explanation(rival, evidence.series_count),
        Conclusion::StrongEvidence => {
            Verdict::new("Strong evidence of an Allee effect", claim(evidence))
        }
        Conclusion::SomeEvidence => {
            Verdict::new("Some evidence of an Allee effect", claim(evidence))
        }
        Conclusion::NoEvidence => Verdict::new(
            "No evidence of an Allee effect",
            format!(
                "From {low} to {high}, growth per individual rises no more than noise would \
                 make it. Smaller populations were not seen."
            ),
        ),
        Conclusion::TooFewPoints { needed } => Verdict::new(
            "Too few points to tell",
            format!(
                "The test for an Allee effect needs {needed} values after the first, \
                 from a living population."
            ),
        ),
        Conclusion::NeverLowEnough => Verdict::new(
            "These data cannot tell",
            format!(
                "They run only from {low} to {high}, and never go low enough to show an \
                 Allee effect or to rule one out."
            ),
        ),
        Conclusion::WithinLuck => Verdict::new(
            "No clear evidence of an Allee effect",
            "Growth per individual seems to rise with the population, \
             but by no more than luck often makes it.",
        ),
    }
}

fn claim(evidence: &Evidence) -> String {
    let threshold = match evidence.threshold {
        Some(level) => format!(
            "The data support an extinction threshold, near {}.",
            figures(level, 2)
        ),
        None => "The data do not show an extinction threshold.".into(),
    };
    let caveat = if evidence.series_count == 1 {
        "In one series, conditions that changed over time would look the same."
    } else {
        "That holds only if the series are replicates, all living under the same conditions."
    };
    format!(
        "At some sizes, growth per individual rises with the population, \
         by more than luck or miscounts explain. {threshold} {caveat}"
    )
}

fn other_explanation(rival: Confounder, series_count: usize) -> Verdict {
    let remedy = if series_count == 1 {
        "Cultures from different starting densities would tell them apart."
    } else {
        "Cultures from more widely different starting densities would tell them apart."
    };
    match rival {
        Confounder::Background => Verdict::new(
            "Cannot tell an Allee effect from a background",
            format!(
                "A constant background under the readings explains the shape \
                 about as well or better. {remedy}"
            ),
        ),
        Confounder::Lag => Verdict::new(
            "Cannot tell an Allee effect from a lag",
            format!("A lag at the start explains the shape about as well or better. {remedy}"),
        ),
        Confounder::Logarithms => Verdict::new(
            "These data cannot tell yet",
            "The values seem to be logarithms, whose growth is not the population's. \
             Undo the logarithm first.",
        ),
        Confounder::Dying => Verdict::new(
            "No clear evidence of an Allee effect",
            "The culture dies away after its peak, which no model here allows for. \
             Before the peak the test finds no effect.",
        ),
    }
}

fn ranks_first(leader: &Leader) -> String {
    let name = leader.kind.name();
    match leader.ties {
        Ties::None if leader.is_contradicted => {
            format!("“{name}” ranks first, but a ranking is no test.")
        }
        Ties::None => format!("“{name}” ranks first."),
        Ties::One(other) if leader.is_contradicted => format!(
            "“{name}” ranks first, with “{}” as good, but a ranking is no test.",
            other.name()
        ),
        Ties::One(other) => format!("“{name}” ranks first, with “{}” as good.", other.name()),
        Ties::Several(count) if leader.is_contradicted => {
            format!("“{name}” ranks first, with {count} others as good, but a ranking is no test.")
        }
        Ties::Several(count) => format!("“{name}” ranks first, with {count} others as good."),
    }
}
