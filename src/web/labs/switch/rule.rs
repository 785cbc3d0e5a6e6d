//! Sliders for the five parameters, and a picture of which neighbour counts fall on which side of the switch.

use crate::{
    analysis::switch::{Switch, SwitchParameter},
    maths::number::short,
    web::{
        controls::{Number, group},
        prelude::*,
    },
};

/// In the order of their sliders.
pub const PARAMETERS: [SwitchParameter; 5] = [
    SwitchParameter::Threshold,
    SwitchParameter::SparseBirth,
    SwitchParameter::SparseRatio,
    SwitchParameter::CrowdedBirth,
    SwitchParameter::CrowdedRatio,
];

pub fn name(parameter: SwitchParameter) -> &'static str {
    match parameter {
        SwitchParameter::SparseBirth => "Sparse birth rate r",
        SwitchParameter::CrowdedBirth => "Crowded birth rate R",
        SwitchParameter::SparseRatio => "Sparse death ratio α",
        SwitchParameter::CrowdedRatio => "Crowded death ratio β",
        SwitchParameter::Threshold => "Threshold M",
    }
}

pub fn controls(rule: Field<Switch>) -> View {
    let mut views = vec![picture(rule)];
    for parameter in PARAMETERS {
        views.push(slider(rule, parameter));
    }
    group("Rule", views)
}

fn slider(rule: Field<Switch>, parameter: SwitchParameter) -> View {
    let label = name(parameter);
    let field = Field::new(
        move || rule.get().get(parameter),
        move |value| rule.set(rule.peek().with(parameter, value)),
    );
    let number = match parameter {
        SwitchParameter::SparseBirth | SwitchParameter::CrowdedBirth => {
            Number::new(label, field, 0.0, 1e9)
                .sliding(|| (0.01, 1000.0))
                .log()
        }
        SwitchParameter::SparseRatio | SwitchParameter::CrowdedRatio => {
            Number::new(label, field, 0.0, 1.0)
        }
        SwitchParameter::Threshold => Number::new(label, field, 0.0, Switch::MAX_THRESHOLD).whole(),
    };
    number.slider()
}

fn picture(rule: Field<Switch>) -> View {
    el("div.rule")
        .role("group", "Neighbour counts on each side of the switch")
        .children([side(rule, true), side(rule, false)])
}

/// The neighbour counts on one side of the switch, and their rates.
fn side(rule: Field<Switch>, is_sparse: bool) -> View {
    let title = el("b").text(if is_sparse { "Sparse" } else { "Crowded" });
    let agents = (0..=Switch::NEIGHBOURS).map(|occupied| {
        agent(occupied).hidden(move || rule.get().is_sparse(occupied) != is_sparse)
    });
    el("div")
        .child(title)
        .child(el("div.legend").children(agents))
        .child(el("p").live_text(move || rates(rule.get(), is_sparse)))
}

/// A hexagon in the colour that the lattice gives an agent with this many neighbours.
fn agent(occupied: usize) -> View {
    let colour = move || Ink::neighbours(occupied, Switch::NEIGHBOURS).css();
    let hexagon = el("i").style("background", colour);
    el("span").child(hexagon).text(&occupied.to_string())
}

fn rates(rule: Switch, is_sparse: bool) -> String {
    // Whatever the threshold, an isolated agent is sparse and a surrounded one is crowded.
    let occupied = if is_sparse { 0 } else { Switch::NEIGHBOURS };
    let birth = short(rule.birth_rates()[occupied]);
    let death = short(rule.death_rates()[occupied]);
    format!("birth {birth}\ndeath {death}")
}
