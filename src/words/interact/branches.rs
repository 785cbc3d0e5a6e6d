//! What a system's branch diagram shows.

use crate::{
    analysis::interact::Branches,
    maths::number::figures,
    words::{bifurcations::event, listed},
};

const FIGURES: usize = 4;

pub fn summary(branches: &Branches, letter: &str) -> String {
    let found = branches.distinct_bifurcations().into_iter();
    let events: Vec<String> = found.map(|one| event(one.kind, letter, one.at)).collect();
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
