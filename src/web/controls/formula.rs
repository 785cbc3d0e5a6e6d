//! The field that a formula is typed in, and typeset mathematics.

use super::{button, with_terms};
use crate::{
    app::job::Problem,
    maths::formula::mathml::Math,
    web::{prelude::*, view::foreign},
};
use std::ops::Range;
use web_sys::{Event, HtmlTextAreaElement, KeyboardEvent};

const MATHML: &str = "http://www.w3.org/1998/Math/MathML";

/// About as many characters of mathematics as the narrowest column of controls holds.
const LINE_LENGTH: usize = 24;
/// The most characters that an excerpt shows before a fault, of the fault, and after it.
const BEFORE_FAULT: usize = 20;
const LONGEST_FAULT: usize = 20;
const AFTER_FAULT: usize = 12;

fn typeset(math: &Math) -> View {
    let element = foreign(MATHML, &math.tag);
    if math.children.is_empty() {
        element.text(&math.text)
    } else {
        element.children(math.children.iter().map(typeset))
    }
}

pub fn math(source: impl Fn() -> Option<Math> + 'static) -> View {
    let formula = dynamic(source, |math| match math {
        Some(math) => all(math.wrapped(LINE_LENGTH).iter().map(typeset)),
        None => nothing(),
    });
    el("div.math")
        .role("group", "The formula as it was read")
        .child(formula)
}

/// It grows to hold a long formula. A problem is shown under it, with the characters at fault marked.
pub fn formula_field(label: &str, field: Field<String>, problem: Memo<Option<Problem>>) -> View {
    field_of_lines(label, field, problem, false)
}

/// The same for several equations, which may each have a line.
pub fn equations_field(label: &str, field: Field<String>, problem: Memo<Option<Problem>>) -> View {
    field_of_lines(label, field, problem, true)
}

fn field_of_lines(
    label: &str,
    field: Field<String>,
    problem: Memo<Option<Problem>>,
    takes_lines: bool,
) -> View {
    let input = el("textarea")
        .attr("rows", "1")
        .attr("autocorrect", "off")
        .attr("spellcheck", "false")
        .attr("autocomplete", "off")
        .attr("autocapitalize", "off")
        .label(label)
        .state("aria-invalid", move || problem.with(Option::is_some))
        .on("input", move |event: Event| {
            let text = dom::listener_of::<HtmlTextAreaElement>(&event).value();
            // A formula is one line, however it wraps and however it was pasted.
            field.set(if takes_lines {
                text
            } else {
                text.replace('\n', " ")
            });
        })
        .on("keydown", move |event: KeyboardEvent| {
            if event.key() == "Enter" && !takes_lines {
                event.prevent_default();
            }
        });
    let element: HtmlTextAreaElement = input.element();
    watch(move || {
        let text = field.get();
        // Setting the text that is already there would move the caret.
        if element.value() != text {
            element.set_value(&text);
        }
    });
    let message = dynamic(
        move || Some((problem.get()?, field.get())),
        move |fault| match fault {
            Some((problem, text)) => explanation(problem, &text, field),
            None => nothing(),
        },
    );
    // The style sheet sets an unseen copy of the text behind the field, which takes that copy's height.
    let sizer = el("span.sizer").live_attr("data-text", move || Some(field.get()));
    all([
        el("label.formula")
            .child(el("span.label").child(with_terms(label)))
            .child(sizer.child(input)),
        el("div.alert").attr("role", "alert").child(message),
    ])
}

/// Where the problem is in `text`, what it is, and a button for each thing that may have been meant.
fn explanation(problem: Problem, text: &str, field: Field<String>) -> View {
    let mut view = match problem.span {
        Some(fault) if !fault.is_empty() => all([excerpt(text, fault)]),
        _ => nothing(),
    };
    view = view.text(&problem.message);
    for reading in problem.readings {
        let label = format!("Use {reading}");
        view = view.child(button(&label, move || field.set(reading.clone())));
    }
    view
}

/// The characters at fault, marked, between some of their neighbours.
fn excerpt(text: &str, fault: Range<usize>) -> View {
    let Range { start, end } = fault;
    let piece = |from: usize, to: usize| text.chars().take(to).skip(from).collect::<String>();
    let before = piece(start.saturating_sub(BEFORE_FAULT), start);
    let marked = piece(start, end.min(start + LONGEST_FAULT));
    let after = piece(end, end + AFTER_FAULT);
    el("code")
        .text(&before)
        .child(el("mark").text(&marked))
        .text(&after)
}
