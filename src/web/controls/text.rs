//! Free text.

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

/// A box under its label, for up to `longest` characters, which are taken as they are typed.
pub fn line_of_text(label: &str, field: Field<String>, longest: usize) -> View {
    writing(label, el("input").attr("type", "text"), field, longest)
}

/// The same, for several lines.
pub fn lines_of_text(label: &str, field: Field<String>, longest: usize) -> View {
    writing(label, el("textarea").attr("rows", "2"), field, longest)
}

fn writing(label: &str, input: View, field: Field<String>, longest: usize) -> View {
    // A text area has the same `value` as an input.
    let element: HtmlInputElement = input.element();
    watch(move || {
        // Setting it afresh would move the caret.
        if field.with(|text| *text != element.value()) {
            element.set_value(&field.get());
        }
    });
    let input = input
        .label(label)
        .attr("maxlength", &longest.to_string())
        .attr("autocomplete", "off")
        .on("input", move |event: Event| {
            field.set(dom::listener_of::<HtmlInputElement>(&event).value())
        });
    el("label.writing")
        .child(el("span.label").text(label))
        .child(input)
}
