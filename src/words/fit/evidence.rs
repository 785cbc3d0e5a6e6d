//! The outcome of the test for an Allee effect, from the finding in `analysis/fit/evidence/finding.rs`.

use super::{TIME_FIGURES, patterns, remedies};
use crate::{
    analysis::fit::{
        Conclusion, Confounder, Evidence, Fit, Leader, RuledOut, Seedings, Source, Ties,
    },
    maths::number::{figures, short},
    words::Verdict,
};

/// A study that is no time series has these headlines too.
pub const STRONG_EVIDENCE: &str = "Strong evidence of an Allee effect";
pub const SOME_EVIDENCE: &str = "Some evidence of an Allee effect";
pub const NO_EVIDENCE: &str = "No evidence of an Allee effect";
pub const CANNOT_TELL: &str = "These data cannot tell";
pub const TOO_FEW_POINTS: &str = "Too few points to tell";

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
    let mut verdict = without_wild_readings(evidence);
    let left_out = match evidence.wild.as_slice() {
        [] => return verdict,
        [one] => format!(
            " One wild reading, at time {}, was left out of the test.",
            figures(one.time, TIME_FIGURES)
        ),
        several => format!(
            " {} wild readings were left out of the test.",
            several.len()
        ),
    };
    verdict.sentence += &left_out;
    verdict
}

fn without_wild_readings(evidence: &Evidence) -> Verdict {
    let low = short(evidence.range.low);
    let high = short(evidence.range.high);
    match evidence.conclusion() {
        Conclusion::SeriesDiffer => Verdict::new(
            "These series differ",
            "They plainly do not share one growth curve, so one fit to them all means little, \
             and nothing is claimed. Fit them apart.",
        ),
        Conclusion::Pattern(pattern) => patterns::verdict(pattern, evidence),
        Conclusion::Confounder(rival) => other_explanation(rival, evidence),
        Conclusion::StrongEvidence => Verdict::new(STRONG_EVIDENCE, claim(evidence)),
        Conclusion::SomeEvidence => Verdict::new(SOME_EVIDENCE, claim(evidence)),
        Conclusion::NoEvidence(ruled_out) => Verdict::new(NO_EVIDENCE, would_have_shown(ruled_out)),
        Conclusion::TooFewPoints { needed } => Verdict::new(
            TOO_FEW_POINTS,
            format!(
                "The test for an Allee effect needs {needed} values after the first, \
                 from a living population."
            ),
        ),
        Conclusion::NeverLowEnough => Verdict::new(
            CANNOT_TELL,
            format!(
                "They run only from {low} to {high}, and never go low enough to show an \
                 Allee effect or to rule one out. {}",
                remedies::lower_values(evidence)
            ),
        ),
        Conclusion::WithinLuck => Verdict::new(
            CANNOT_TELL,
            format!(
                "Growth per individual seems to rise with the population, \
                 but by no more than luck often makes it. {}",
                remedies::more_values(evidence)
            ),
        ),
        Conclusion::TooNoisy => Verdict::new(
            CANNOT_TELL,
            format!(
                "They show no Allee effect, but could have missed one that halves \
                 growth per individual at {low}. {}",
                remedies::more_values(evidence)
            ),
        ),
    }
}

fn would_have_shown(RuledOut { share, at }: RuledOut) -> String {
    let at = figures(at, 2);
    format!(
        "These data would have shown one that cuts growth per individual at {at} by {:.0}% or more. \
         A weaker one, or one that acts only below {at}, is not ruled out.",
        100.0 * share
    )
}

fn claim(evidence: &Evidence) -> String {
    let rise = match evidence.source {
        _ if !evidence.rests_on_seedings => {
            "At some sizes, growth per individual rises with the population, \
             by more than luck or miscounts explain."
        }
        Source::Readings => {
            "Series that start denser grow faster per individual, \
             by more than luck or a background explains."
        }
        _ => "Series that start larger grow faster per individual, by more than luck explains.",
    };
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
    format!("{rise} {threshold} {caveat}")
}

fn other_explanation(rival: Confounder, evidence: &Evidence) -> Verdict {
    let remedy = remedies::other_starts(evidence);
    match rival {
        Confounder::Background => Verdict::new(
            "Cannot tell an Allee effect from a background",
            if evidence.rests_on_seedings {
                "Series that start denser grow faster per individual, but a constant background \
                 under the readings could do that too. Subtracting blanks, or seeding lower \
                 still, would tell them apart."
                    .into()
            } else {
                format!(
                    "A constant background under the readings explains the shape \
                     about as well or better. {remedy}"
                )
            },
        ),
        Confounder::Lag if evidence.source == Source::Census => Verdict::new(
            "Cannot tell an Allee effect from a slow start",
            format!(
                "A poor spell at the start explains the shape about as well or better. {remedy}"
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
            "It grows, and then dies away",
            "No model here does both, so nothing is claimed of an Allee effect. \
             End the window at the peak to test the growth alone.",
        ),
    }
}

/// What goes under the picture of early growth against the start.
pub fn early_growth(seedings: &Seedings, time_unit: &str) -> String {
    let duration = format!("{} {time_unit}", figures(seedings.duration, 2));
    let mut caption = format!(
        "Each series over its first {}. The chance of so steep a rise by luck is {}",
        duration.trim_end(),
        p_value(seedings.p_value)
    );
    let over_background = p_value(seedings.p_value_over_background);
    if over_background != p_value(seedings.p_value) {
        caption += &format!(", or {over_background} over the worst background");
    }
    caption + "."
}

fn p_value(chance: f64) -> String {
    const LEAST: f64 = 0.001;
    if chance < LEAST {
        format!("under {LEAST}")
    } else {
        figures(chance, 1)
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
