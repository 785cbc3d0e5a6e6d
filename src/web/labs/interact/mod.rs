//! The Interact lab: what happens when species compete, cooperate or eat each other?
//!
//! One quick job solves the typed system. Its basins, its branch diagram, its runs and its fit each follow in their own.

mod branches;
mod controls;
mod data;
mod equilibria;
mod letters;
mod measures;
mod over_time;
mod plane;
mod state;

use crate::{
    app::{job::interact::LayerFrame, scenario::interact::Settings},
    lattice::Pattern,
    web::{
        controls::{LabLayout, Part, chosen_picture},
        prelude::*,
        stage::layers::layers_panel,
    },
    words::Verdict,
};
use data::Data;
use state::InteractLab;

/// By the ids of their parts, and whether each is the lattice.
const PICTURES: [(&str, bool); 2] = [("phase-plane", false), ("lattice", true)];

pub fn view() -> View {
    let lab = InteractLab::new();
    let data = Data::new(lab);
    let settings = lab.settings;
    LabLayout {
        parts: [panels(lab, data), controls::parts(lab, data)].concat(),
        picture: chosen_picture(part!(settings.shows_lattice), &PICTURES),
        verdict: derived(move || data.verdict().unwrap_or_else(|| verdict(lab))),
        facts: derived(move || match lab.solved.get() {
            Some(solved) => settings.with(|settings| {
                settings.facts(&solved.letters, &solved.start[..solved.names.count()])
            }),
            None => Vec::new(),
        }),
        measures: derived(move || measures::of(lab)),
        is_stale: derived(move || lab.solved.is_stale()),
    }
    .view()
}

/// That of the equations, until the runs have had their say.
fn verdict(lab: InteractLab) -> Verdict {
    let of_runs = lab
        .runs
        .current()
        .and_then(|runs| Some(runs.verdicts.as_ref()?.verdict.clone()));
    of_runs.unwrap_or_else(|| lab.solved.verdict(|solved| solved.verdict.clone()))
}

/// Of the phase plane and the lattice, the one that is not the main picture is among the charts.
/// It is folded away for a branch diagram or a fit.
fn panels(lab: InteractLab, data: Data) -> Vec<Part> {
    let has_lattice = lab.has_lattice;
    let is_lattice_main = app().shows("lattice");
    let is_lattice_beside = derived(move || has_lattice.get() && !is_lattice_main.get());
    let has_branches = derived(move || branches::varied(lab).is_some());
    let has_room = derived(move || !has_branches.get() && !data.is_open.get());
    vec![
        Part::picture("phase-plane", "Phase plane", move || {
            plane::chart(lab, data, true).view()
        }),
        Part::picture("lattice", "Agents", move || lattice(lab)).only_if(has_lattice),
        Part::chart("over-time", "Populations over time", move || {
            over_time::chart(lab, data).wide().view()
        }),
        Part::chart("fit", "Fitted values", move || data.panel()).only_if(data.is_open),
        Part::chart("branches", "Branches", move || {
            branches::chart(lab).wide().view()
        })
        .only_if(has_branches),
        Part::chart("small-plane", "Phase plane", move || {
            plane::chart(lab, data, false).wide().view()
        })
        .only_if(is_lattice_main)
        .secondary_without(has_room),
        Part::chart("small-lattice", "Lattice", move || lattice(lab))
            .only_if(is_lattice_beside)
            .secondary_without(has_room),
        Part::chart("equilibria", "Equilibria", move || {
            equilibria::panel_of(lab.solved)
        })
        .secondary(),
    ]
}

fn lattice(lab: InteractLab) -> View {
    let settings = lab.settings;
    let hint = derived(move || {
        let worth = lab
            .solved
            .get()?
            .stock
            .as_ref()
            .ok()?
            .worth_in_words
            .clone();
        Some(worth.unwrap_or(
            "Each mark is one individual. A hexagon has room for one of each kind.".into(),
        ))
    });
    let painted =
        move |frame: &LayerFrame| settings.update(|settings| start_from(frame, lab, settings));
    layers_panel(lab.player, part!(settings.speed), lab.labels, hint, painted)
}

/// Makes a painted picture the start. Rooms are kept, since the picture's amounts depend on them.
fn start_from(frame: &LayerFrame, lab: InteractLab, settings: &mut Settings) {
    let Some(solved) = lab.solved.peek() else {
        return;
    };
    let Ok(stock) = &solved.stock else { return };
    for (place, variable) in solved.names.variables.iter().enumerate() {
        let layer: Vec<u8> = frame.cells.iter().map(|cell| cell >> place & 1).collect();
        let species = settings.community.entry(variable);
        species.painted = Some(Pattern::of(&frame.lattice, &layer));
        species.start = Some(frame.amounts[place].min(stock.rooms[place]));
        species.room = Some(stock.rooms[place]);
    }
}
