//! The dialog in which a teacher makes a view, by ticking panels and controls.

use super::{part::Part, shelf::Shelf};
use crate::{
    app::{
        scenario::view::{PartList, TOOLS, ViewChoice},
        views::Place,
    },
    web::{
        controls::{checkbox, dialog},
        prelude::*,
    },
};

const SECTIONS: [(&str, Place); 3] = [
    ("Main picture", Place::Picture),
    ("Charts", Place::Chart),
    ("Controls", Place::Control),
];

pub fn view(shelf: Shelf) -> View {
    dialog("Panels and controls", app().is_choosing_parts, move || {
        all([
            el("p.note").text("What you tick goes with a link, an embed or a saved file."),
            boxes(shelf),
        ])
    })
}

pub fn boxes(shelf: Shelf) -> View {
    let sections = SECTIONS.map(|(title, place)| section(shelf, title, place));
    let tools = ticked(shelf, Place::Control, vec![TOOLS]);
    all([
        el("div.ticks").children(sections),
        checkbox("Tools, downloads and the field's names", tools),
    ])
}

/// A box for each part that can be shown now, under one for them all.
fn section(shelf: Shelf, title: &str, place: Place) -> View {
    let mut parts = shelf.parts_in(place);
    let every_id = parts.iter().map(|part| part.id).collect();
    parts.retain(|part| part.offer().is_available);
    let tick_box = |part: &Part| checkbox(part.name, ticked(shelf, place, vec![part.id]));
    el("section")
        .child(checkbox(title, ticked(shelf, place, every_id)))
        .child(el("div").children(parts.iter().map(tick_box)))
}

/// Whether any of these parts is in the view. Setting it puts them all in, or takes them all out.
fn ticked(shelf: Shelf, place: Place, ids: Vec<&'static str>) -> Field<bool> {
    let ids = Signal::new(ids);
    let is_ours = move |id: &String| ids.with(|ids| ids.contains(&id.as_str()));
    let read = move || listed_in(&mut shelf.list(), place).iter().any(is_ours);
    let write = move |is_ticked| {
        let mut list = shelf.list();
        let listed = listed_in(&mut list, place);
        listed.retain(|id| !is_ours(id));
        if is_ticked {
            listed.extend(ids.get().into_iter().map(String::from));
        }
        app()
            .view
            .set(ViewChoice::Own(in_order_of_lab(list, shelf)));
    };
    Field::new(read, write)
}

fn listed_in(list: &mut PartList, place: Place) -> &mut Vec<String> {
    match place {
        Place::Control => &mut list.controls,
        Place::Picture | Place::Chart => &mut list.panels,
    }
}

/// So that a control that is cleared and ticked again goes back among its group.
fn in_order_of_lab(mut list: PartList, shelf: Shelf) -> PartList {
    let lab_ids = shelf
        .parts_in(Place::Control)
        .into_iter()
        .map(|part| part.id);
    list.controls = lab_ids
        .chain([TOOLS])
        .map(String::from)
        .filter(|id| list.controls.contains(id))
        .collect();
    list
}
