//! What an agent of a layered lattice stands for, and what it has just done.

use super::names::Names;
use crate::words::listed;
use crate::{
    analysis::interact::Populace,
    lattice::{Action, layers::LayerEvent},
    maths::number::{figures, short},
};

pub const NOTHING_HAPPENED: &str = "Nothing of that kind happened, even after a long wait.";
pub const NONE_LEFT: &str = "No individual is left.";

/// Nothing if each agent is one of the equations' units.
pub fn worth(populace: &Populace, names: &Names) -> Option<String> {
    let worth = populace.worth();
    let is_same_for_all = worth[..names.count()].iter().all(|&own| own == worth[0]);
    if is_same_for_all {
        return (worth[0] != 1.0)
            .then(|| format!("One individual adds {} to its species.", short(worth[0])));
    }
    let of_species = |i: usize| format!("{} to {}", short(worth[i]), names.the(i));
    Some(format!(
        "One individual adds {}.",
        listed((0..names.count()).map(of_species).collect())
    ))
}

/// Nothing if the rates are exact.
pub fn approximation(populace: &Populace, names: &Names) -> Option<String> {
    let errors = &populace.individuals.errors;
    let inexact = (0..names.count()).filter(|&i| errors[i] > 0.0);
    let each: Vec<String> = inexact
        .map(|i| format!("{} for {}", figures(errors[i], 2), names.the(i)))
        .collect();
    (!each.is_empty()).then(|| {
        format!(
            "On the lattice, growth per individual is off by at most {}.",
            listed(each)
        )
    })
}

pub fn what_happened(done: &LayerEvent, names: &Names) -> String {
    let is_walled = done.event.target.is_none();
    let deed = match done.event.action {
        Action::Death => "died",
        Action::Move if done.event.succeeded => "moved",
        Action::Birth if done.event.succeeded => "gave birth",
        Action::Move if is_walled => "tried to move, but the edge was in the way",
        Action::Birth if is_walled => "tried to give birth, but the edge was in the way",
        Action::Move => "tried to move, but one of its kind was there",
        Action::Birth => "tried to give birth, but one of its kind was there",
    };
    let beside = (0..names.count()).map(|i| format!("{} of {}", done.neighbours[i], names.the(i)));
    format!(
        "One of {} {deed} (rate {}). Beside it were {}.",
        names.the(done.species),
        figures(done.rate, 3),
        listed(beside.collect())
    )
}
