//! A short piece of free text.

use crate::web::prelude::*;
use web_sys::{Event, HtmlInputElement};

/// A labelled box whose text is taken when it is entered.
pub fn text_field(label: &str, field: Field<String>) -> View {
    let commit = move |event: Event| {
        let text = dom::listener_of::<HtmlInputElement>(&event).value();
        field.set(text.trim().into());
    };
    let input = el("input.number")
        .attr("type", "text")
        .attr("maxlength", "30")
        .on("change", commit);
    let element: HtmlInputElement = input.element();
    watch(move || element.set_value(&field.get()));
    let line = el("label").child(el("span.label").text(label)).child(input);
    el("div.control").child(line)
}
