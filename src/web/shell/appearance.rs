//! Light or dark, and whether the page is in another site's frame.

use crate::web::{host::is_embedded, prelude::*, storage};

const DARK: &str = "(prefers-color-scheme: dark)";
/// Holds "light" or "dark" while the user wants the opposite of the system's theme.
const STORED: &str = "allee-lab.theme";

/// The style sheet changes first, since canvases read their colours from it.
fn set_theme(is_dark: bool) {
    dom::mark("dark", is_dark);
    app().is_dark.set(is_dark);
}

/// Sets the page's appearance, and follows the system's theme from then on.
pub fn follow() {
    dom::mark("embedded", is_embedded());
    set_theme(prefers_dark());
    if let Ok(Some(system)) = window().match_media(DARK) {
        dom::listen(&system, "change", |_: web_sys::Event| {
            set_theme(prefers_dark())
        });
    }
}

/// The user's choice if there is one, or else the system's.
fn prefers_dark() -> bool {
    match storage::local().and_then(|storage| storage.get_item(STORED).ok()?) {
        Some(theme) => theme == "dark",
        None => dom::media_matches(DARK),
    }
}

pub fn toggle_theme() {
    let is_dark = !app().is_dark.peek();
    set_theme(is_dark);
    let Some(storage) = storage::local() else {
        return;
    };
    if is_dark == dom::media_matches(DARK) {
        _ = storage.remove_item(STORED);
    } else {
        _ = storage.set_item(STORED, if is_dark { "dark" } else { "light" });
    }
}
