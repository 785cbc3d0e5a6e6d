//! What a verdict must own up to when its model was handed over from another lab.

use super::Verdict;
use crate::{
    analysis::{
        extinction::{Outlook, RiskAssumptions, Standing},
        waves::WaveAssumptions,
    },
    maths::number::{grouped, short},
};

/// The `verdict` on an `outlook` for extinction, with all that it rests on.
pub fn qualified_risk(
    verdict: Verdict,
    outlook: Outlook,
    assumptions: &RiskAssumptions,
) -> Verdict {
    let mut sentences: Vec<String> = Vec::new();
    let headline = match assumptions.standing(outlook) {
        Standing::Firm => verdict.headline,
        Standing::OnAssumptions => format!("{}, on assumptions", verdict.headline),
        Standing::CannotTell => {
            sentences.push("With no turnover, the last individual never dies.".into());
            "Cannot tell without a death rate".into()
        }
    };
    sentences.push(verdict.sentence);
    let assumed = assumed_numbers(assumptions);
    if !assumed.is_empty() {
        sentences.push(format!("Assumed: {}.", assumed.join("; ")));
    }
    if assumptions.is_turnover_measured {
        sentences.push("Turnover was estimated from the counts.".into());
    }
    if assumptions.is_matched_to_releases {
        sentences.push(
            "The rates were chosen to match which releases established. \
             The times, the room and all that follows establishing are assumed."
                .into(),
        );
    }
    if assumptions.omits_bad_years {
        sentences.push(
            "This leaves out the good and bad years in the data, \
             which Fit's forecast includes."
                .into(),
        );
    }
    Verdict::new(headline, sentences.join(" "))
}

/// The `verdict` on a wave, with all that its speed rests on.
pub fn qualified_wave(verdict: Verdict, assumptions: &WaveAssumptions) -> Verdict {
    let motility = short(assumptions.motility);
    let mut sentences = vec![
        verdict.sentence,
        format!(
            "Movement was not measured, so a motility of {motility} is assumed. \
             The speed goes as its square root; the direction does not depend on it."
        ),
    ];
    if let Some(ceiling) = assumptions.ceiling {
        sentences.push(format!("Also assumed: {}.", assumed_ceiling(ceiling)));
    }
    let headline = format!("{}, at an assumed motility", verdict.headline);
    Verdict::new(headline, sentences.join(" "))
}

/// The items of a list.
fn assumed_numbers(assumptions: &RiskAssumptions) -> Vec<String> {
    let mut items = Vec::new();
    if let Some(turnover) = assumptions.turnover {
        let turnover = short(turnover);
        items.push(format!(
            "a turnover of {turnover}, since a growth curve does not measure deaths"
        ));
    }
    if let Some(sites) = assumptions.sites {
        items.push(format!("room for {} individuals", grouped(sites.into())));
    }
    if let Some(ceiling) = assumptions.ceiling {
        items.push(assumed_ceiling(ceiling));
    }
    items
}

fn assumed_ceiling(ceiling: f64) -> String {
    format!("a ceiling of {} that the data do not show", short(ceiling))
}
