//! Passing a model to another lab: the buttons that send it, and the card that shows it there.

use crate::{
    app::scenario::{Handed, Lab, Parcel},
    lattice::Shape,
    web::{
        controls::{button, group, row, with_terms},
        prelude::*,
    },
};

/// A button for each other lab that can take the model in `parcel`.
pub fn open_in(parcel: impl Fn() -> Option<Parcel> + 'static) -> View {
    let parcel = derived(parcel);
    let this_lab = app().scenario.peek().lab;
    // Fit takes a model only to plan a study of it, which it can do for its own too. That comes last.
    let is_another = |&lab: &Lab| lab != this_lab && lab != Lab::Fit;
    let buttons = Lab::ALL
        .into_iter()
        .filter(is_another)
        .chain([Lab::Fit])
        .map(|lab| open_button(lab, parcel))
        .collect();
    group("Open this model in", vec![row(buttons)]).hidden(move || parcel.with(Option::is_none))
}

/// It is hidden while `lab` cannot take the model.
fn open_button(lab: Lab, parcel: Memo<Option<Parcel>>) -> View {
    let scenario = app().scenario;
    let scenario_there =
        move || parcel.with(|parcel| scenario.peek().receiving(lab, parcel.as_ref()?));
    let open = move || {
        if let Some(opened) = scenario_there() {
            scenario.set(opened);
        }
    };
    let button = match lab {
        Lab::Fit => button("Plan a study", open),
        _ => button(lab.name(), open).label(&format!("Open in {}", lab.name())),
    };
    button.hidden(move || scenario_there().is_none())
}

/// The model that was handed to this lab, if there is one, with a way to put it down.
pub fn handed_card(handed: Field<Option<Handed>>) -> View {
    dynamic(
        move || handed.get(),
        move |model| all(model.map(|model| card(&model, handed))),
    )
}

fn card(model: &Handed, handed: Field<Option<Handed>>) -> View {
    // There is a rate for each number of neighbours, from none up.
    let neighbours = model.birth.len().saturating_sub(1);
    let origin = match Shape::sensing(neighbours) {
        Shape::Hex => "Handed over from another lab, on its own hexagonal lattice.",
        Shape::Square => "Handed over from another lab, on its own square lattice.",
        Shape::Line => "Handed over from another lab, on its own line.",
    };
    el("div.handed").children([
        el("b").text(&model.name),
        el("p.note").child(with_terms(origin)),
        button("Use this lab's own rates", move || handed.set(None)),
    ])
}
