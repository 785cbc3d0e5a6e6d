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
    let leaving = element.clone();
    on_leave(move || {
        leaving.close();
        keep_notices_in_front(&leaving);
    });
    watch(move || {
        if is_open.get() {
            _ = element.show_modal();
        } else {
            element.close();
        }
        keep_notices_in_front(&element);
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

/// Whatever is outside an open dialog is dimmed and cannot be pressed, so the page's notices go in and out with it.
fn keep_notices_in_front(dialog: &HtmlDialogElement) {
    if dialog.open() {
        if let Some(notices) = dom::find(".notices") {
            _ = dialog.append_child(&notices);
        }
    } else if let Ok(Some(notices)) = dialog.query_selector(".notices")
        && let Some(holder) = dom::find("dialog[open]").or_else(|| dom::find("body"))
    {
        _ = holder.append_child(&notices);
    }
}
