//! The field that a formula is typed in, and typeset mathematics.

use crate::{
    app::job::Problem,
    maths::formula::mathml::Math,
    web::{prelude::*, view::foreign},
};
use web_sys::{Event, HtmlInputElement};

fn typeset(math: &Math) -> View {
    let element = foreign("http://www.w3.org/1998/Math/MathML", &math.tag);
    if math.children.is_empty() {
        element.text(&math.text)
    } else {
        element.children(math.children.iter().map(typeset))
    }
}

pub fn math(source: impl Fn() -> Option<Math> + 'static) -> View {
    let formula = dynamic(source, |math| all(math.iter().map(typeset)));
    el("div.math")
        .attr("tabindex", "0")
        .role("group", "The formula as it was read")
        .child(formula)
}

/// A problem is shown under the field, with the characters at fault marked.
pub fn formula_field(label: &str, text: Field<String>, problem: Memo<Option<Problem>>) -> View {
    let input = [
        ("type", "text"),
        ("spellcheck", "false"),
        ("autocomplete", "off"),
        ("autocapitalize", "off"),
    ]
    .into_iter()
    .fold(el("input"), |input, (name, value)| input.attr(name, value))
    .label(label)
    .state("aria-invalid", move || problem.with(Option::is_some))
    .on("input", move |event: Event| {
        text.set(dom::listener_of::<HtmlInputElement>(&event).value())
    });
    let element: HtmlInputElement = input.element();
    watch(move || {
        // Setting the text that is already there would move the caret.
        if element.value() != text.get() {
            element.set_value(&text.get());
        }
    });
    let field = text;
    let explain = move |(problem, text): (Problem, String)| {
        let piece = |from: usize, to: usize| text.chars().take(to).skip(from).collect::<String>();
        let excerpt = problem.span.filter(|span| !span.is_empty()).map(|span| {
            let fault = el("mark").text(&piece(span.start, span.end.min(span.start + 20)));
            el("code")
                .text(&piece(span.start.saturating_sub(20), span.start))
                .child(fault)
                .text(&piece(span.end, span.end + 12))
        });
        let offer = |reading: &String| {
            let reading = reading.clone();
            super::button(&format!("Use {reading}"), move || {
                field.set(reading.clone())
            })
        };
        all(excerpt)
            .text(&problem.message)
            .children(problem.readings.iter().map(offer))
    };
    let message = dynamic(
        move || Some((problem.get()?, text.get())),
        move |fault| all(fault.map(explain)),
    );
    all([
        el("label.formula")
            .child(el("span.label").text(label))
            .child(input),
        el("div.alert").attr("role", "alert").child(message),
    ])
}
