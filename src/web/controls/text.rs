//! A short piece of free text.

use crate::web::prelude::*;
use web_sys::{Event, HtmlInputElement};

/// A labelled box whose text is taken when it is entered.
pub fn text_field(label: &str, field: Field<String>) -> View {
    let commit = move |event: Event| {
        field.set(
            dom::listener_of::<HtmlInputElement>(&event)
                .value()
                .trim()
                .into(),
        )
    };
    let input = el("input.number")
        .attr("type", "text")
        .attr("maxlength", "30")
        .on("change", commit);
    let element: HtmlInputElement = input.element();
    watch(move || element.set_value(&field.get()));
    el("div.control").child(el("label").child(el("span.label").text(label)).child(input))
}
