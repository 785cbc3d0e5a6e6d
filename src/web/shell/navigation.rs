//! The list of labs: a row on a wide screen, and a menu on a narrow one.

use super::view_switch;
use crate::{
    app::{scenario::Lab, views::simple},
    web::{controls::icon, prelude::*},
};
use web_sys::{Event, KeyboardEvent};

pub fn view(open_lab: Memo<Lab>) -> View {
    let is_dropped = Signal::new(false);
    dom::listen(&window(), "pointerdown", move |event: Event| {
        if !dom::is_within(&event, ".labs") {
            is_dropped.set(false);
        }
    });
    let opener = el("button.with-icon")
        .live_attr("aria-label", move || {
            Some(format!("{}, choose another lab", open_lab.get().name()))
        })
        .state("aria-expanded", move || is_dropped.get())
        .live_text(move || open_lab.get().name().into())
        .child(icon("next"))
        .on_click(move || is_dropped.set(!is_dropped.peek()));
    let opener_element: web_sys::HtmlElement = opener.element();
    let close = move || {
        // The list is about to go, and would take the keyboard's focus with it.
        if is_dropped.peek() {
            _ = opener_element.focus();
        }
        is_dropped.set(false);
    };
    let list = el("nav")
        .label("Labs")
        .children(Lab::ALL.map(|lab| entry(lab, open_lab)))
        .on_click(close.clone());
    el("div.labs")
        .children([opener, list])
        .on("keydown", move |event: KeyboardEvent| {
            if event.key() == "Escape" {
                close();
            }
        })
}

/// The style sheet writes the question under the name in the menu.
fn entry(lab: Lab, open_lab: Memo<Lab>) -> View {
    let open = move || {
        app()
            .scenario
            .update(|scenario| scenario.open(lab, view_switch::usual()))
    };
    el("button")
        .label(lab.name())
        .attr("title", simple::question(lab))
        .live_attr("aria-current", move || {
            (open_lab.get() == lab).then(|| "page".into())
        })
        .text(lab.name())
        .on_click(open)
}
