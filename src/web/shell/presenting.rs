//! The page on a projector: full screen and large type. What is shown there is the view's business, in `app/views`.

use crate::web::{controls::toggle_button, prelude::*};
use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlElement};

/// Begins or ends presenting.
pub fn toggle() {
    let is_presenting = !app().is_presenting.peek();
    app().is_presenting.set(is_presenting);
    // With the focus left on its button, Space would end presenting when it is meant to pause.
    if is_presenting
        && let Some(focused) = document().active_element()
        && focused.tag_name() == "BUTTON"
    {
        _ = focused.unchecked_into::<HtmlElement>().blur();
    }
    if document().fullscreen_element().is_some() {
        document().exit_fullscreen();
    } else if is_presenting
        && document().fullscreen_enabled()
        && let Some(root) = document().document_element()
    {
        _ = root.request_fullscreen();
    }
}

/// Keeps the style sheet in step, and ends presenting when the browser leaves full screen.
pub fn follow() {
    watch(|| dom::mark("presenting", app().is_presenting.get()));
    dom::listen(&document(), "fullscreenchange", |_: Event| {
        let is_full_screen = document().fullscreen_element().is_some();
        app().is_presenting.set(is_full_screen);
    });
}

pub fn button() -> View {
    toggle_button("present", "Present", || app().is_presenting.get(), toggle)
}
