//! Sliders for the five parameters, and a picture of which neighbour counts fall on which side of the switch.

use crate::{
    analysis::switch::{Switch, SwitchParameter},
    maths::number::{round, short},
    web::{
        controls::{Number, Part, with_terms},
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

fn id(parameter: SwitchParameter) -> &'static str {
    match parameter {
        SwitchParameter::SparseBirth => "sparse-birth",
        SwitchParameter::CrowdedBirth => "crowded-birth",
        SwitchParameter::SparseRatio => "sparse-death",
        SwitchParameter::CrowdedRatio => "crowded-death",
        SwitchParameter::Threshold => "threshold",
    }
}

pub fn sliders(rule: Field<Switch>) -> [Part; 5] {
    PARAMETERS.map(|parameter| {
        Part::control(id(parameter), parameter.name(), move || {
            slider(rule, parameter)
        })
    })
}

fn slider(rule: Field<Switch>, parameter: SwitchParameter) -> View {
    let label = match parameter {
        _ if !app().is_plain.get() => parameter.name(),
        SwitchParameter::Threshold => return company_slider(rule),
        SwitchParameter::SparseRatio => return sparse_death_slider(rule),
        SwitchParameter::SparseBirth => "Birth rate, few neighbours",
        SwitchParameter::CrowdedBirth => "Birth rate, in company",
        SwitchParameter::CrowdedRatio => "Deaths per birth, in company",
    };
    let field = Field::new(
        move || rule.get().get(parameter),
        move |value| rule.set(rule.peek().with(parameter, value)),
    );
    let number = match parameter {
        SwitchParameter::SparseBirth | SwitchParameter::CrowdedBirth => {
            Number::new(label, field, 0.0, 1e9)
                .sliding(|| app().wording((0.1, 30.0), (0.01, 1000.0)))
                .log()
        }
        SwitchParameter::SparseRatio | SwitchParameter::CrowdedRatio => {
            Number::new(label, field, 0.0, 1.0)
        }
        SwitchParameter::Threshold => Number::new(label, field, 0.0, Switch::MAX_THRESHOLD).whole(),
    };
    number.slider()
}

/// The fewest neighbours that count as crowded, which is M + 1.
fn company_slider(rule: Field<Switch>) -> View {
    let fewest = rule.part(
        |rule| rule.get(SwitchParameter::Threshold) + 1.0,
        |rule, fewest| *rule = rule.with(SwitchParameter::Threshold, fewest - 1.0),
    );
    let most = Switch::MAX_THRESHOLD + 1.0;
    Number::new("Neighbours needed", fewest, 1.0, most)
        .whole()
        .slider()
}

/// The rate rα, which the picture of the rule shows too. It can be no more than the birth rate r.
fn sparse_death_slider(rule: Field<Switch>) -> View {
    let death = rule.part(
        |rule| round(rule.sparse_birth * rule.sparse_ratio, 12),
        |rule, death| {
            if rule.sparse_birth > 0.0 {
                rule.sparse_ratio = death / rule.sparse_birth;
            }
        },
    );
    dynamic(
        move || rule.get().sparse_birth,
        move |birth| Number::new("Death rate, few neighbours", death, 0.0, birth).slider(),
    )
}

/// Two colours show the rule on the lattice, where seven would hide it.
pub fn colour_by_side_while_plain(rule: Field<Switch>) {
    let crowded_from = app().crowded_from;
    let fewest = derived(move || {
        let fewest = rule.get().get(SwitchParameter::Threshold) as usize + 1;
        app().is_plain.get().then_some(fewest)
    });
    watch(move || crowded_from.set(fewest.get()));
    on_leave(move || crowded_from.set(None));
}

pub fn picture(rule: Field<Switch>) -> View {
    el("div.rule")
        .role("group", "Neighbour counts on each side of the switch")
        .children([side(rule, true), side(rule, false)])
}

/// The neighbour counts on one side of the switch, and their rates.
fn side(rule: Field<Switch>, is_sparse: bool) -> View {
    let title = el("b").child(with_terms(match (is_sparse, app().is_plain.get()) {
        (true, true) => "Few neighbours",
        (false, true) => "In company",
        (true, false) => "Sparse",
        (false, false) => "Crowded",
    }));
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
