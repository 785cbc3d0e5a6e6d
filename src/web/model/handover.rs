//! Passing a model to another lab.

use crate::{
    app::scenario::{Handed, Lab, Parcel},
    lattice::Shape,
    web::{
        controls::{button, group, row},
        prelude::*,
    },
};

/// A button for each other lab that can take the model in `parcel`.
pub fn open_in(parcel: impl Fn() -> Option<Parcel> + 'static) -> View {
    let (parcel, scenario) = (derived(parcel), app().scenario);
    let offer = |lab: Lab| {
        let opened = move || parcel.with(|parcel| scenario.peek().receiving(lab, parcel.as_ref()?));
        let open = move || {
            if let Some(opened) = opened() {
                scenario.set(opened);
            }
        };
        button(lab.name(), open)
            .label(&format!("Open in {}", lab.name()))
            .hidden(move || opened().is_none())
    };
    let here = scenario.peek().lab;
    group(
        "Open this model in",
        vec![row(Lab::ALL
            .into_iter()
            .filter(|&lab| lab != here)
            .map(offer)
            .collect())],
    )
    .hidden(move || parcel.with(Option::is_none))
}

/// The model that was handed to this lab, with a way to put it down; without one, the lab's `own` controls.
pub fn handed_card(handed: Field<Option<Handed>>, own: impl Fn() -> View + 'static) -> View {
    let card = move |model: Handed| {
        let lattice = match Shape::sensing(model.birth.len().saturating_sub(1)) {
            Shape::Hex => "hexagonal lattice",
            Shape::Square => "square lattice",
            Shape::Line => "line",
        };
        el("div.handed").children([
            el("b").text(&model.name),
            el("p.note").text(&format!(
                "Handed over from another lab, on its own {lattice}."
            )),
            button("Use this lab's own rates", move || handed.set(None)),
        ])
    };
    dynamic(
        move || handed.get(),
        move |model| model.map_or_else(&own, card),
    )
}
