//! What a system's branch diagram shows.

use super::names::listed;
use crate::{
    analysis::interact::{BifurcationKind, Branches},
    maths::number::figures,
};

const FIGURES: usize = 4;

/// To stand beside its mark.
pub fn label(kind: BifurcationKind) -> &'static str {
    match kind {
        BifurcationKind::Fold => "Fold",
        BifurcationKind::Transcritical => "Exchange",
        BifurcationKind::Hopf => "Hopf",
    }
}

pub fn summary(branches: &Branches, letter: &str) -> String {
    let mut events: Vec<String> = Vec::new();
    for found in branches.distinct_bifurcations() {
        let kind = match found.kind {
            BifurcationKind::Fold => "a fold",
            BifurcationKind::Transcritical => "an exchange of stability",
            BifurcationKind::Hopf => "a Hopf point",
        };
        events.push(format!(
            "{kind} at {letter} = {}",
            figures(found.at, FIGURES)
        ));
    }
    let mut sentences = vec![if events.is_empty() {
        format!("No fold, exchange of stability or Hopf point was found along {letter}.")
    } else {
        format!("There is {}.", listed(events))
    }];
    for &end in &branches.cycle_ends {
        sentences.push(format!(
            "A large cycle ends at {letter} = {}.",
            figures(end, FIGURES)
        ));
    }
    if branches.has_line {
        sentences.push("A line of equilibria is not drawn.".into());
    }
    sentences.join(" ")
}
