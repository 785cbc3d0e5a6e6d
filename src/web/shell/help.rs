//! What each lab is for, the keys, the glossary, use with no network, and whose mathematics this is.

use super::{keys, site};
use crate::{
    app::{scenario::Lab, views::simple},
    web::{
        controls::{dialog, fold, icon_button},
        prelude::*,
    },
    words::glossary,
};

const OPENING: &str = "In an Allee effect, individuals do worse when they are few. \
                       The labs look at one model of that: agents on a lattice who move, \
                       breed and die at rates set by their number of neighbours.";

/// Each key, and what it does.
const KEYS: [(&str, &str); 8] = [
    ("Space or K", "Play or pause"),
    ("S", "Step"),
    ("R", "Reset"),
    ("N", "Next preset"),
    ("P", "Pin the curves, to compare. Press twice to unpin"),
    ("F", "Present, in full screen"),
    ("Ctrl+scroll", "Zoom the lattice"),
    (
        "Back, Forward",
        "Undo, redo. In recent browsers, also Ctrl+Z and Ctrl+Shift+Z",
    ),
];

const SOURCES: &str = "The models are those of Fadai, Johnston and Simpson (Grow), \
                       Fadai and Simpson (Switch), Johnston, Simpson and Crampin (Extinction), \
                       and Johnston, Baker, McElwain and Simpson \
                       (Waves, which Habitat takes into the plane). \
                       Figure and table numbers refer to their papers.";

pub fn menu() -> View {
    let is_open = Signal::new(false);
    all([
        icon_button("help", "Help", "", move || is_open.set(true)),
        dialog("About Allee Lab", is_open, contents),
    ])
}

fn contents() -> View {
    let labs = Lab::ALL.map(|lab| (lab.name(), simple::question(lab)));
    let terms = glossary::terms().iter();
    let terms: Vec<_> = terms.map(|term| (term.name, term.meaning)).collect();
    all([
        el("p").text(OPENING),
        definitions(&labs),
        el("h3").text("Keys"),
        definitions(&KEYS),
        keys::switch(),
        fold("Glossary", vec![definitions(&terms)]),
        fold("With no network", vec![site::offline_use()]),
        el("p.note").text(SOURCES),
    ])
}

fn definitions(rows: &[(&str, &str)]) -> View {
    let mut list = el("dl");
    for (term, meaning) in rows {
        list = list.children([el("dt").text(term), el("dd").text(meaning)]);
    }
    list
}
