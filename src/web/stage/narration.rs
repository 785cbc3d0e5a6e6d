//! The captions of the live lattice: what just happened in it, and what a site stands for.

use super::player::Scene;
use crate::{
    lattice::{Action, Event, Lattice, Setup, Shape},
    maths::number::{figures, short},
};

pub const PAINTING: &str = "Paused while you paint. Press Play to start from your picture.";

/// The units of a model in counts.
#[derive(Clone, PartialEq)]
pub struct Counted {
    /// Its variable, such as N.
    pub letter: String,
    /// The count that fills the lattice.
    pub full: f64,
}

/// The event of a step, or why there is none. Empty while the run is simply playing.
pub fn tell(scene: &Scene) -> String {
    match scene.frame.event {
        Some(event) => what_happened(&event, &scene.setup.frozen_at(scene.frame.time)),
        None => why_nothing_happened(scene).into(),
    }
}

fn why_nothing_happened(scene: &Scene) -> &'static str {
    let count = scene.first_count();
    if count == 0 {
        "No agent is left: the population is extinct."
    } else if scene.frame.is_settled && count == scene.setup.lattice().sites() {
        "Every site is taken and no agent can die, so nothing more will change."
    } else if scene.frame.is_settled && scene.setup.schedule().is_some() {
        "The time span is over."
    } else if scene.frame.is_settled {
        "Every rate is zero, so nothing will change."
    } else if scene.is_step {
        "Nothing of that kind happened, even after a long wait."
    } else {
        ""
    }
}

fn what_happened(event: &Event, setup: &Setup) -> String {
    let neighbours = match event.neighbours {
        0 => "no neighbours".into(),
        1 => "1 neighbour".into(),
        count => format!("{count} neighbours"),
    };
    let rate = figures(setup.rates_of(event.action)[event.neighbours], 3);
    let faced_edge = event.target.is_none();
    match event.action {
        Action::Move if event.succeeded => {
            format!("An agent with {neighbours} moved to an empty site (rate {rate}).")
        }
        Action::Move if faced_edge => format!(
            "An agent with {neighbours} tried to move, but the edge was in the way (rate {rate})."
        ),
        Action::Move => format!(
            "An agent with {neighbours} tried to move, but the site was taken (rate {rate})."
        ),
        Action::Birth if event.succeeded => {
            format!("An agent with {neighbours} gave birth into an empty site (rate {rate}).")
        }
        Action::Birth if faced_edge => format!(
            "An agent with {neighbours} tried to give birth, \
             but the edge was in the way (rate {rate})."
        ),
        Action::Birth => format!(
            "An agent with {neighbours} tried to give birth, but the site was taken (rate {rate})."
        ),
        Action::Death => format!("An agent with {neighbours} died (rate {rate})."),
    }
}

pub fn what_a_site_is(lattice: &Lattice, counted: Option<Counted>, is_plain: bool) -> String {
    let shape = match lattice.shape() {
        Shape::Hex => "hexagon",
        Shape::Square | Shape::Line => "square",
    };
    if let Some(Counted { letter, full }) = counted {
        let worth_of_an_agent = full / lattice.sites() as f64;
        if worth_of_an_agent != 1.0 {
            let worth = short(worth_of_an_agent);
            return format!("A {shape} is room for one agent, which adds {worth} to {letter}.");
        }
    }
    if is_plain {
        format!("Each coloured {shape} is one individual.")
    } else {
        format!("A {shape} is room for one individual, or agent.")
    }
}
