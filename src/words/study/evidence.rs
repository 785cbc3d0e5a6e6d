//! A study's headline, from `analysis/study/finding.rs`. Its bold words are those of a time series.

use super::names::tested;
use crate::{
    analysis::{
        fit::{Level, RuledOut},
        study::{Answer, Estimate, Finding, Landmark, Obstacle, Separation},
    },
    data::study::{Rate, StudyKind},
    maths::number::{figures, percent, short},
    words::{
        Verdict,
        fit::{CANNOT_TELL, NO_EVIDENCE, SOME_EVIDENCE, STRONG_EVIDENCE, TOO_FEW_POINTS},
    },
};

/// Among this many groups, one may show some evidence by luck.
const MANY_GROUPS: usize = 5;
const MOST_NAMED: usize = 4;

pub fn verdict(finding: &Finding) -> Verdict {
    let tested = tested(finding.kind, finding.rate);
    let (headline, sentence) = match finding.answer {
        Answer::Obstacle(obstacle) => return obstructed(obstacle, finding),
        Answer::StrongEvidence => (STRONG_EVIDENCE, claim(finding)),
        Answer::SomeEvidence => (SOME_EVIDENCE, claim(finding)),
        Answer::NoEvidence(RuledOut { share, at }) => (
            NO_EVIDENCE,
            format!(
                "These data would have shown one that cuts {tested} at {at} by {:.0}% or more. \
                 A weaker one, or one that acts only below {at}, is not ruled out.",
                100.0 * share,
                at = short(at)
            ),
        ),
        Answer::WithinLuck => (
            CANNOT_TELL,
            format!(
                "They suggest that {tested} rises with numbers, but by no more than {} often makes it. {}",
                luck(finding),
                remedy(finding)
            ),
        ),
        Answer::NeverLowEnough => (CANNOT_TELL, never_low_enough(finding)),
        Answer::SitesDiffer => (
            CANNOT_TELL,
            "Larger releases gain less than independent founders would, as happens where places differ. \
             That could hide an Allee effect. Releases in places that are alike would tell."
                .into(),
        ),
        Answer::NoGain => (
            CANNOT_TELL,
            "Larger releases did no better than small ones, so something other than their size decided which \
             established. Releases in places that are alike would tell."
                .into(),
        ),
        Answer::ZerosLeftOut => (
            CANNOT_TELL,
            "The years that can be fitted give no firm sign of an Allee effect.".into(),
        ),
        Answer::TooNoisy => (
            CANNOT_TELL,
            format!(
                "They show no Allee effect, but could have missed one that halves {tested} at {}. {}",
                short(finding.range.low),
                remedy(finding)
            ),
        ),
    };
    let sentences: Vec<String> = [sentence].into_iter().chain(asides(finding)).collect();
    Verdict::new(headline, sentences.join(" "))
}

fn luck(finding: &Finding) -> &'static str {
    match finding.kind {
        StudyKind::Recruits if finding.is_discounted => "a streak of good or bad years",
        StudyKind::Founders | StudyKind::Rates if finding.is_discounted => {
            "the scatter between batches"
        }
        _ => "luck",
    }
}

fn remedy(finding: &Finding) -> &'static str {
    match finding.kind {
        StudyKind::Founders => "More releases, at sizes where many fail, would tell.",
        StudyKind::Recruits => "Only more years with few spawners would tell.",
        StudyKind::Rates => "More replicates at the lowest densities would tell.",
    }
}

fn claim(finding: &Finding) -> String {
    match finding.kind {
        StudyKind::Founders => {
            "Small releases fail more often than independent founders would, by more than luck explains. \
             That holds only if the larger ones had no better places or care."
                .into()
        }
        StudyKind::Recruits => {
            "Each spawner leaves fewer recruits when the stock is low, by more than streaks of bad years explain. \
             That is a component effect, and conditions that changed with the stock would look the same."
                .into()
        }
        StudyKind::Rates => claim_of_rates(finding),
    }
}

fn claim_of_rates(finding: &Finding) -> String {
    let subject = match finding.rate {
        Rate::Growth | Rate::Multiplication => "Growth per individual",
        Rate::Survival => "Survival",
        Rate::Offspring => "Breeding per individual",
    };
    let peak = finding
        .landmark(Landmark::Peak)
        .filter(Estimate::is_determined);
    let rise = match peak.and_then(|peak| peak.value) {
        Some(peak) => format!(
            "{subject} rises with density, to a peak near {}.",
            figures(peak, 2)
        ),
        None => format!("{subject} rises with density, by more than luck explains."),
    };
    let meaning = if finding.is_of_a_component() {
        "That is a component effect: it need not make growth rise too.".into()
    } else if let Some(threshold) = finding.threshold() {
        format!(
            "That is a demographic effect, and the data support an extinction threshold, near {}.",
            figures(threshold, 2)
        )
    } else {
        "That is a demographic effect. The data do not show an extinction threshold.".into()
    };
    format!("{rise} {meaning} It holds only if the denser places were no better in other ways.")
}

fn never_low_enough(finding: &Finding) -> String {
    let low = short(finding.range.low);
    match finding.kind {
        StudyKind::Founders => format!(
            "Even releases of {low} mostly do as well as large ones, so an effect would act below them. \
             Smaller releases would tell."
        ),
        StudyKind::Recruits => {
            "With no years of few spawners, they can neither show an Allee effect nor rule one out."
                .into()
        }
        StudyKind::Rates => format!(
            "They run only from {low} to {}, and never go low enough to show an Allee effect or to rule one out. \
             Lower densities would tell.",
            short(finding.range.high)
        ),
    }
}

/// What must be said whatever the answer is.
fn asides(finding: &Finding) -> Vec<String> {
    let mut sentences = Vec::new();
    if let Some(Separation {
        largest_failure,
        smallest_success,
    }) = finding.separation
    {
        let failed = short(largest_failure);
        let established = short(smallest_success);
        let pattern = if largest_failure < smallest_success {
            format!(
                "Every release of up to {failed} failed, and every one of {established} or more established"
            )
        } else if smallest_success > finding.range.low {
            format!("Only releases of {failed} both failed and established")
        } else {
            format!("Only releases of {failed} ever failed")
        };
        sentences.push(format!("{pattern}, so the curve's steepness is not known."));
    }
    if let Some(ceiling) = finding.ceiling {
        sentences.push(format!(
            "Some releases fail however large: the chance levels off near {}.",
            percent(ceiling)
        ));
    }
    match finding.zeros {
        0 => {}
        1 => sentences.push("One year had zero recruits. No curve here can fit that, and it may be the very effect.".into()),
        years => sentences.push(format!(
            "{years} years had zero recruits. No curve here can fit those, and they may be the very effect."
        )),
    }
    if finding.kind == StudyKind::Recruits {
        sentences.push(format!(
            "The stock has been seen down to {} of its largest size.",
            percent(finding.depth())
        ));
    }
    if finding.kind == StudyKind::Rates && !finding.level().is_claim() {
        sentences.push(match finding.is_of_a_component() {
            true => "Only one component of growth was tested.".into(),
            false => "The test was for a demographic effect.".into(),
        });
    }
    sentences
}

fn obstructed(obstacle: Obstacle, finding: &Finding) -> Verdict {
    let count = figures(finding.count, 1);
    let low = short(finding.range.low);
    let high = short(finding.range.high);
    let is_of_founders = finding.kind == StudyKind::Founders;
    let sentence = match obstacle {
        Obstacle::NoRows => "No rows are left to fit.".into(),
        Obstacle::AllSucceeded if is_of_founders => format!(
            "Every release established, all {count}, even of {low}. Smaller releases would tell."
        ),
        Obstacle::AllFailed if is_of_founders => format!(
            "Every release failed, all {count}, even of {high}. Larger releases, or better places, would tell."
        ),
        Obstacle::AllSucceeded => format!("All {count} survived, at every density."),
        Obstacle::AllFailed => format!("None of the {count} survived, at any density."),
        Obstacle::OneSize if is_of_founders => format!(
            "Only one size was tried: releases of {low}, of which {} established. The test needs several sizes.",
            percent(finding.mean_outcome)
        ),
        Obstacle::OneSize => format!("Only one size was seen, {low}. The test needs several sizes."),
        Obstacle::TooFewSizes { needed } => format!("The test needs {needed} different sizes or more."),
        Obstacle::TooFewRows { needed } => {
            let sentence = match finding.kind {
                StudyKind::Recruits if finding.zeros > 0 => format!(
                    "The test for an Allee effect needs {needed} years with more than zero recruits."
                ),
                StudyKind::Recruits => format!("The test for an Allee effect needs {needed} years."),
                _ => format!("The test for an Allee effect needs {needed} values."),
            };
            return Verdict::new(TOO_FEW_POINTS, sentence);
        }
        Obstacle::NoRecruits => "Every year had zero recruits, so there is no curve to fit.".into(),
        Obstacle::NoVariation => "Every outcome that can be fitted is the same, so there is no scatter to judge a curve by.".into(),
        Obstacle::SeveralStocks => "The same years come round again, as those of several stocks do. \
            One curve through them all would mean little. Group them by stock."
            .into(),
    };
    Verdict::new(CANNOT_TELL, sentence)
}

/// For groups side by side, each with its name.
pub fn of_groups(groups: &[(&str, &Finding)]) -> Verdict {
    let at = |level: Level| -> Vec<&str> {
        let matching = groups
            .iter()
            .filter(|(_, finding)| finding.level() == level);
        matching.map(|&(name, _)| name).collect()
    };
    let total = groups.len();
    let mut sentences = Vec::new();
    for (level, lead) in [
        (Level::Strong, "Strong evidence in"),
        (Level::Some, "Some evidence in"),
        (Level::None, "No evidence in"),
        (Level::Unclear, "The data cannot tell in"),
    ] {
        let names = at(level);
        if names.len() == total {
            sentences.push(format!("{lead} each of the {total} groups."));
        } else if !names.is_empty() {
            sentences.push(format!("{lead} {}.", listed(&names)));
        }
    }
    let claims = at(Level::Strong).len() + at(Level::Some).len();
    if claims > 0
        && groups
            .iter()
            .all(|(_, finding)| finding.is_of_a_component())
    {
        sentences.push("The effect is on one component of growth.".into());
    }
    if total >= MANY_GROUPS && !at(Level::Some).is_empty() {
        sentences.push(
            "Each was tested alone, and one group in fifty can show some evidence by luck.".into(),
        );
    }
    let headline = if claims > 0 {
        format!("Evidence of an Allee effect in {claims} of {total} groups")
    } else if at(Level::None).len() == total {
        NO_EVIDENCE.into()
    } else if at(Level::None).is_empty() {
        CANNOT_TELL.into()
    } else {
        "No group shows an Allee effect, but some cannot tell".into()
    };
    Verdict::new(headline, sentences.join(" "))
}

fn listed(names: &[&str]) -> String {
    if names.len() > MOST_NAMED {
        return format!("{} groups", names.len());
    }
    crate::words::listed(names.iter().map(|name| format!("“{name}”")).collect())
}
