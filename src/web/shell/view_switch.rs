//! The choice between the simple view and the full one, which this browser remembers.

use crate::{
    app::scenario::view::ViewChoice,
    web::{
        controls::{icon_button, segments},
        prelude::*,
        storage,
    },
};

/// Holds "full" once the user has chosen that view, until they choose the simple one.
const STORED: &str = "allee-lab.view";
const FULL: &str = "full";

/// The view that a lab's bare address opens.
pub fn usual() -> ViewChoice {
    match storage::local().and_then(|storage| storage.get_item(STORED).ok()?) {
        Some(stored) if stored == FULL => ViewChoice::Full,
        _ => ViewChoice::Simple,
    }
}

/// Only a press of the switch is remembered. A link that opens in another view says nothing of what the user likes.
fn choose(choice: ViewChoice) {
    if let Some(storage) = storage::local() {
        _ = match choice {
            ViewChoice::Full => storage.set_item(STORED, FULL),
            _ => storage.remove_item(STORED),
        };
    }
    app().view.set(choice);
}

/// In a teacher's own view, neither side is pressed.
pub fn switch() -> View {
    let chosen = Field::new(|| app().view.get(), choose);
    let choices = [("Simple", ViewChoice::Simple), ("Full", ViewChoice::Full)];
    el("div.views").child(segments("How much to show", chosen, &choices))
}

/// Opens the list of panels to tick. A student's screens do without it.
pub fn panels_button() -> View {
    let is_for_student = || app().is_plain.get() && !app().is_presenting.get();
    icon_button("panels", "Panels", "", || app().is_choosing_parts.set(true)).hidden(is_for_student)
}
