//! Passing a model to another lab.

use crate::{
    scenario::{Lab, Parcel},
    web::{
        controls::{button, group, row},
        prelude::*,
    },
};

/// A button for each other lab that can take the model in `parcel`.
pub fn open_in(parcel: impl Fn() -> Option<Parcel> + 'static) -> View {
    let (parcel, scenario) = (derived(parcel), app().scenario);
    let offer = |lab: Lab| {
        let open = move || {
            parcel.peek().into_iter().for_each(|parcel| scenario.update(|scenario| scenario.receive(lab, parcel)))
        };
        button(lab.name(), open)
            .label(&format!("Open in {}", lab.name()))
            .hidden(move || parcel.with(|parcel| parcel.as_ref().is_none_or(|parcel| !parcel.suits(lab))))
    };
    let here = scenario.peek().lab;
    group("Open this model in", vec![row(Lab::ALL.into_iter().filter(|&lab| lab != here).map(offer).collect())])
}
