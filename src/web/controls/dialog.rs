//! A window over the page.

use super::icon_button;
use crate::web::prelude::*;
use web_sys::{Event, HtmlDialogElement};

/// Its contents are built each time it opens. Escape, its button or a press outside closes it.
pub fn dialog(title: &str, is_open: Signal<bool>, contents: impl Fn() -> View + 'static) -> View {
    let close = move || is_open.set(false);
    let header = el("header")
        .child(el("h2").text(title))
        .child(icon_button("close", "Close", "", close));
    let body = el("div")
        .child(header)
        .child(when(move || is_open.get(), contents));
    let frame = el("dialog").label(title).child(body);

    let element: HtmlDialogElement = frame.element();
    watch(move || {
        if is_open.get() {
            _ = element.show_modal();
        } else {
            element.close();
        }
    });
    frame
        .on("close", move |_: Event| close())
        .on("click", move |event: Event| {
            // The body fills the dialog, so only a click on the backdrop has the dialog itself as its target.
            if event.target() == event.current_target() {
                close();
            }
        })
}
