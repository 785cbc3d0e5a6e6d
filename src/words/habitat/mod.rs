//! Whether a population takes hold, from the finding in `analysis/habitat/finding.rs`.
//!
//! This file puts the verdict together: a sentence for each fact that the finding holds.

mod headline;
mod runs;
mod width;

use super::Verdict;
use crate::{
    analysis::habitat::{
        Assessment, Confinement, Doubt, EquationEnd, Fate, HabitatFinding, Outlook, Success,
        WidthNeeded,
    },
    maths::number::{figures, grouped, short},
    model::Caveat,
};
use headline::headline;

pub fn verdict(finding: &HabitatFinding) -> Verdict {
    match finding {
        HabitatFinding::NowhereToLive => Verdict::new(
            "Nowhere to live",
            "Every site is a wall or lethal, so there is no population. Paint some good land.",
        ),
        HabitatFinding::NothingReleased => Verdict::new(
            "Nothing is released",
            "No site that can be lived on is occupied at the start, so nothing can grow. \
             Widen or paint the release.",
        ),
        HabitatFinding::Assessed(assessment) => {
            Verdict::new(headline(assessment.outlook), paragraph(assessment))
        }
    }
}

/// Before there is any finding.
pub fn pending() -> Verdict {
    Verdict::new(headline(Outlook::Pending), "")
}

/// For a question about the critical width alone, with no start to try. `width` is that width, if there is one.
pub fn critical_width(
    width: Option<f64>,
    needed: Option<WidthNeeded>,
    doubt: Option<Doubt>,
) -> Verdict {
    let headline = match (width, needed) {
        (Some(_), _) => "A critical width",
        (None, Some(WidthNeeded::WiderThan(_))) => "No critical width was found",
        (None, _) => "No critical width",
    };
    let mut sentences = Vec::new();
    sentences.extend(needed.map(width::needed));
    sentences.extend(doubt.map(doubt_about_equation));
    Verdict::new(headline, sentences.join(" "))
}

/// The same verdict for a model that another lab handed over, with all that it had to assume.
pub fn with_assumptions(verdict: Verdict, motility: f64, caveats: &[Caveat]) -> Verdict {
    let mut sentences = vec![
        verdict.sentence,
        format!(
            "A motility of {} is assumed, and widths go as its square root.",
            short(motility)
        ),
    ];
    if caveats.contains(&Caveat::AssumedTurnover) {
        sentences.push("The split into births and deaths is assumed too.".into());
    }
    if caveats.contains(&Caveat::AssumedCeiling) {
        sentences.push("A ceiling is assumed that the data do not show.".into());
    }
    Verdict::new(
        format!("{}, at an assumed motility", verdict.headline),
        sentences.join(" "),
    )
}

fn paragraph(assessment: &Assessment) -> String {
    let mut sentences = Vec::new();
    if let Some(needed) = assessment.width_needed {
        sentences.push(width::needed(needed));
    }
    if let Some(equation) = assessment.equation {
        sentences.push(equation_end(equation));
    }
    if let Some(confinement) = assessment.confinement {
        sentences.push(confined(confinement));
    }
    if let Some(finding) = &assessment.runs {
        sentences.push(runs::tally(finding, assessment.end));
        if let Some(remark) = finding.remark {
            sentences.push(runs::remark(remark));
        }
    }
    if let Some(doubt) = assessment.doubt {
        sentences.push(doubt_about_equation(doubt));
    }
    sentences.join(" ")
}

fn equation_end(equation: EquationEnd) -> String {
    let fate = match equation {
        EquationEnd::Decided(fate) => fate,
        EquationEnd::Undecided(time) => {
            let time = figures(time, 2);
            return format!("From this start the equation is still undecided at time {time}.");
        }
    };
    let sentence = match fate {
        Fate::Succeeds(Success::Spreads) => {
            "From this start, on this land, the equation spreads in the end."
        }
        Fate::Succeeds(Success::TakesHold) => {
            "From this start, on this land, the equation takes hold in the end."
        }
        Fate::Succeeds(Success::Lasts) => "From this start, on this land, the equation lasts.",
        Fate::Succeeds(Success::GetsThrough) => {
            "From this start, on this land, the equation gets through in the end."
        }
        Fate::DiesOut => "From this start, on this land, the equation dies out in the end.",
        Fate::StaysPut | Fate::DoesNotSpread => {
            "From this start, on this land, the equation lives on, but never spreads."
        }
        Fate::DoesNotGetThrough => {
            "From this start, on this land, the equation never gets through."
        }
        Fate::BarelyLasts => "On this land, the equation keeps only a few.",
    };
    sentence.into()
}

fn confined(confinement: Confinement) -> String {
    match confinement {
        Confinement::ShutIn { reach, habitable } => format!(
            "It is shut in, and can reach only {} of the {} habitable sites.",
            grouped(reach as u64),
            grouped(habitable as u64)
        ),
        Confinement::SavedByCrowding => String::from(
            "It covers so much of this lattice that it loses fewer agents \
             than it would in open land.",
        ),
    }
}

fn doubt_about_equation(doubt: Doubt) -> String {
    match doubt {
        Doubt::SlowMixing { moves_per_birth } => format!(
            "Agents move only {} times for each birth, too slowly for the equation to hold.",
            figures(moves_per_birth, 2)
        ),
        Doubt::FewAgents { released } => {
            format!("A start of {released} is too few for the equation to hold.")
        }
    }
}
