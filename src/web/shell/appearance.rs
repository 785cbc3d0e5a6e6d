//! Light or dark, and whether the page is in another site's frame.

use crate::web::prelude::*;

const DARK: &str = "(prefers-color-scheme: dark)";
/// Holds "light" or "dark" while the user wants the opposite of the system's theme.
const STORED: &str = "allee-lab.theme";

fn storage() -> Option<web_sys::Storage> {
    window().local_storage().ok()?
}

/// The style sheet changes first, since canvases read their colours from it.
fn set_theme(is_dark: bool) {
    dom::mark("dark", is_dark);
    app().is_dark.set(is_dark);
}

/// Whether the page is the compact view that another site shows in a frame.
pub fn is_embedded() -> bool {
    window()
        .location()
        .search()
        .is_ok_and(|query| query == "?embed")
}

pub fn follow() {
    dom::mark("embedded", is_embedded());
    let apply = || {
        let stored = storage().and_then(|storage| storage.get_item(STORED).ok()?);
        set_theme(stored.map_or_else(|| dom::media_matches(DARK), |theme| theme == "dark"));
    };
    apply();
    if let Ok(Some(system)) = window().match_media(DARK) {
        dom::listen(&system, "change", move |_: web_sys::Event| apply());
    }
}

pub fn toggle_theme() {
    let is_dark = !app().is_dark.peek();
    set_theme(is_dark);
    _ = storage().map(|storage| match is_dark == dom::media_matches(DARK) {
        true => storage.remove_item(STORED),
        false => storage.set_item(STORED, if is_dark { "dark" } else { "light" }),
    });
}
