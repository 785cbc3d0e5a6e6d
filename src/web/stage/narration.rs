//! A frame in words.

use super::player::Scene;
use crate::{
    lattice::{Action, Lattice, Shape},
    maths::number::{figures, short},
};

pub fn tell(scene: &Scene) -> String {
    let (frame, lattice) = (&scene.frame, scene.setup.lattice());
    let Some(event) = frame.event else {
        return match frame.counts[0] {
            0 => "No agent is left: the population is extinct.",
            count if frame.is_settled && count == lattice.sites() => {
                "Every site is taken and no agent can die, so nothing more will change."
            }
            _ if frame.is_settled => "Every rate is zero, so nothing will change.",
            _ if scene.is_step => "Nothing of that kind happened, even after a long wait.",
            _ => "",
        }
        .into();
    };
    let company = match event.neighbours {
        0 => "no neighbours".into(),
        1 => "1 neighbour".into(),
        count => format!("{count} neighbours"),
    };
    let obstacle = if event.target.is_some() {
        "the site was taken"
    } else {
        "the edge was in the way"
    };
    let (deed, rates) = match (event.action, event.succeeded) {
        (Action::Move, true) => ("moved to an empty site".into(), scene.setup.motility()),
        (Action::Move, false) => (
            format!("tried to move, but {obstacle}"),
            scene.setup.motility(),
        ),
        (Action::Birth, true) => (
            "gave birth into an empty site".into(),
            scene.setup.rates().birth(),
        ),
        (Action::Birth, false) => (
            format!("tried to give birth, but {obstacle}"),
            scene.setup.rates().birth(),
        ),
        (Action::Death, _) => ("died".into(), scene.setup.rates().death()),
    };
    format!(
        "An agent with {company} {deed} (rate {}).",
        figures(rates[event.neighbours], 3)
    )
}

/// A model in counts is `counted` by a letter, with the count that fills the lattice.
pub fn what_a_site_is(lattice: &Lattice, counted: Option<(String, f64)>) -> String {
    let shape = if lattice.shape() == Shape::Hex {
        "hexagon"
    } else {
        "square"
    };
    match counted
        .map(|(letter, full)| (letter, full / lattice.sites() as f64))
        .filter(|each| each.1 != 1.0)
    {
        Some((letter, each)) => format!(
            "A {shape} is room for one agent, which adds {} to {letter}.",
            short(each)
        ),
        None => format!("A {shape} is room for one individual, or agent."),
    }
}
