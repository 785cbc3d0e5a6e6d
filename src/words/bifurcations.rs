//! The bifurcations along a letter, for one species or several.

use super::listed;
use crate::{
    analysis::branch::{Bifurcation, BifurcationKind},
    maths::number::figures,
};

const FIGURES: usize = 4;

/// What the levels of a diagram are.
#[derive(Clone, Copy, PartialEq)]
pub enum Levels {
    Equilibria,
    FixedPoints,
    PeriodicSolutions,
}

/// To stand beside its mark.
pub fn label(kind: BifurcationKind) -> &'static str {
    match kind {
        BifurcationKind::Fold => "Fold",
        BifurcationKind::Transcritical => "Exchange",
        BifurcationKind::Hopf => "Hopf",
        BifurcationKind::PeriodDoubling => "Period doubling",
    }
}

/// As in "a fold at H = 100", for a list.
pub fn event(kind: BifurcationKind, letter: &str, at: f64) -> String {
    let kind = match kind {
        BifurcationKind::Fold => "a fold",
        BifurcationKind::Transcritical => "an exchange of stability",
        BifurcationKind::Hopf => "a Hopf point",
        BifurcationKind::PeriodDoubling => "a period doubling",
    };
    format!("{kind} at {letter} = {}", figures(at, FIGURES))
}

/// For one species.
pub fn summary(found: &[Bifurcation], letter: &str, levels: Levels) -> String {
    let mut events = Vec::new();
    let mut doublings = Vec::new();
    let mut sentences = Vec::new();
    for one in found {
        let at = figures(one.at, FIGURES);
        match one.kind {
            BifurcationKind::PeriodDoubling => doublings.push(at),
            BifurcationKind::Fold if levels == Levels::PeriodicSolutions => {
                sentences.push(format!("Two periodic solutions merge at {letter} = {at}."));
            }
            kind => events.push(event(kind, letter, one.at)),
        }
    }
    if !events.is_empty() {
        sentences.push(format!("There is {}.", listed(events)));
    }
    if !doublings.is_empty() {
        sentences.push(format!(
            "The period doubles at {letter} = {}.",
            listed(doublings)
        ));
    }
    if sentences.is_empty() {
        return match levels {
            Levels::Equilibria => {
                format!("No fold or exchange of stability was found along {letter}.")
            }
            Levels::FixedPoints => {
                format!(
                    "No fold, exchange of stability or period doubling was found along {letter}."
                )
            }
            Levels::PeriodicSolutions => {
                format!("No periodic solutions were found to merge along {letter}.")
            }
        };
    }
    sentences.join(" ")
}
