//! The five parameters, and a picture of which neighbour counts fall on which side of the switch.

use crate::{
    analysis::switch::{Dial, Switch},
    maths::number::short,
    web::{
        controls::{Number, group},
        prelude::*,
    },
};

pub const DIALS: [Dial; 5] = [
    Dial::Threshold,
    Dial::SparseBirth,
    Dial::SparseRatio,
    Dial::CrowdedBirth,
    Dial::CrowdedRatio,
];

pub fn name(dial: Dial) -> &'static str {
    match dial {
        Dial::SparseBirth => "Sparse birth rate r",
        Dial::CrowdedBirth => "Crowded birth rate R",
        Dial::SparseRatio => "Sparse death ratio α",
        Dial::CrowdedRatio => "Crowded death ratio β",
        Dial::Threshold => "Threshold M",
    }
}

pub fn controls(rule: Field<Switch>) -> View {
    let slider = move |dial: Dial| {
        let field = Field::new(
            move || rule.get().get(dial),
            move |value| rule.set(rule.peek().with(dial, value)),
        );
        match dial {
            Dial::SparseBirth | Dial::CrowdedBirth => Number::new(name(dial), field, 0.0, 1e9)
                .sliding(|| (0.01, 1000.0))
                .log(),
            Dial::Threshold => Number::new(name(dial), field, 0.0, 5.0).whole(),
            _ => Number::new(name(dial), field, 0.0, 1.0),
        }
        .slider()
    };
    group(
        "Rule",
        [picture(rule)]
            .into_iter()
            .chain(DIALS.map(slider))
            .collect(),
    )
}

fn picture(rule: Field<Switch>) -> View {
    let side = move |is_sparse: bool| {
        let agent = move |n: usize| {
            let hexagon = el("i").style("background", move || Ink::neighbours(n, 6).css());
            el("span")
                .child(hexagon)
                .text(&n.to_string())
                .hidden(move || (n as i32 <= rule.get().threshold) != is_sparse)
        };
        let rates = move || {
            let [birth, death] = rule
                .get()
                .rates()
                .map(|rates| short(rates[if is_sparse { 0 } else { 6 }]));
            format!("birth {birth}\ndeath {death}")
        };
        let title = el("b").text(if is_sparse { "Sparse" } else { "Crowded" });
        el("div")
            .child(title)
            .child(el("div.legend").children((0..=6).map(agent)))
            .child(el("p").live_text(rates))
    };
    el("div.rule")
        .role("group", "Neighbour counts on each side of the switch")
        .children([side(true), side(false)])
}
