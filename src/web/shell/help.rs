//! What each lab is for, the keys, and whose mathematics this is.

use crate::web::{
    controls::{dialog, icon_button},
    prelude::*,
};

const LABS: [(&str, &str); crate::app::scenario::Lab::ALL.len()] = [
    (
        "Grow",
        "Which individual rules produce this growth curve, and what do these rules produce?",
    ),
    (
        "Switch",
        "Which Allee effect does one threshold in crowding give?",
    ),
    ("Fit", "Which model explains my data, and how sure is that?"),
    (
        "Extinction",
        "How likely is a small population to die out, and when?",
    ),
    (
        "Waves",
        "Does an invasion advance or retreat, and how fast?",
    ),
    ("Habitat", "Where can a population take hold?"),
];

const KEYS: [(&str, &str); 7] = [
    ("Space or K", "Play or pause"),
    ("S", "Step"),
    ("R", "Reset"),
    ("N", "Next preset"),
    ("P", "Pin the curves, to compare. Press twice to unpin"),
    ("F", "Present, in full screen"),
    (
        "Back, Forward",
        "Undo, redo. In recent browsers, also Ctrl+Z and Ctrl+Shift+Z",
    ),
];

const SOURCES: &str = "The models are those of Fadai, Johnston and Simpson (Grow), Fadai and Simpson (Switch), \
                       Johnston, Simpson and Crampin (Extinction), and Johnston, Baker, McElwain and Simpson (Waves, which Habitat takes into the plane). \
                       Figure and table numbers refer to their papers.";

pub fn menu() -> View {
    let is_open = Signal::new(false);
    let list = |rows: &[(&str, &str)]| {
        el("dl").children(
            rows.iter()
                .map(|row| all([el("dt").text(row.0), el("dd").text(row.1)])),
        )
    };
    let contents = move || {
        let opening = "In an Allee effect, individuals do worse when they are few. Six labs look at one model of that: \
                       agents on a lattice who move, breed and die at rates set by their number of neighbours.";
        all([
            el("p").text(opening),
            list(&LABS),
            el("h3").text("Keys"),
            list(&KEYS),
            el("p.note").text(SOURCES),
        ])
    };
    all([
        icon_button("help", "Help", "", move || is_open.set(true)),
        dialog("About Allee Lab", is_open, contents),
    ])
}
