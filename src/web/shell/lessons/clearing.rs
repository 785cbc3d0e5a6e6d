//! The button that clears answers. It asks first, since they cannot be had back.

use crate::web::{controls::button, prelude::*};
use web_sys::{HtmlElement, MouseEvent};

pub fn asking_first(label: &'static str, clear: impl Fn() + 'static) -> View {
    let is_asking = Signal::new(false);
    let ask = button(label, move || is_asking.set(true)).hidden(move || is_asking.get());
    let refuse = button("Keep them", move || is_asking.set(false));

    // The button that had the keyboard's focus is about to be hidden.
    let asker: HtmlElement = ask.element();
    let refuser: HtmlElement = refuse.element();
    let focus_soon = |element: HtmlElement| {
        move || {
            let element = element.clone();
            dom::after(0, move || _ = element.focus());
        }
    };
    let confirm = move |event: MouseEvent| {
        // It may have appeared under the second half of a double click.
        if event.detail() < 2 {
            is_asking.set(false);
            clear();
        }
    };
    let question = el("span.row").hidden(move || !is_asking.get()).children([
        el("span").text("There is no undo."),
        el("button.danger").text("Clear them").on("click", confirm),
        refuse.on_click(focus_soon(asker)),
    ]);
    all([ask.on_click(focus_soon(refuser)), question])
}
