//! The field that a formula is typed in, and typeset mathematics.

use crate::{
    formula::mathml::Math,
    job::Problem,
    web::state::{Field, derived, watch},
};
use leptos::{
    html::{Div, Input},
    prelude::*,
};
use web_sys::Element;

fn build(math: &Math) -> Option<Element> {
    let element = document().create_element_ns(Some("http://www.w3.org/1998/Math/MathML"), &math.tag).ok()?;
    element.set_text_content(Some(&math.text));
    math.children.iter().filter_map(build).for_each(|child| _ = element.append_child(&child));
    Some(element)
}

pub fn math(source: impl Fn() -> Option<Math> + Send + Sync + 'static) -> AnyView {
    let (holder, source) = (NodeRef::<Div>::new(), derived(source));
    watch(move || {
        let Some(holder) = holder.get() else { return };
        holder.set_text_content(None);
        source.get().as_ref().and_then(build).into_iter().for_each(|math| _ = holder.append_child(&math));
    });
    view! { <div class="math" node_ref=holder tabindex="0" role="group" aria-label="The formula as it was read"></div> }
        .into_any()
}

/// A problem is shown under the field, with the characters at fault marked.
pub fn formula_field(label: &'static str, text: Field<String>, problem: Memo<Option<Problem>>) -> AnyView {
    let input = NodeRef::<Input>::new();
    watch(move || {
        // Setting the text that is already there would move the caret.
        if let (text, Some(input)) = (text.get(), input.get())
            && input.value() != text
        {
            input.set_value(&text);
        }
    });
    let excerpt = move |span: std::ops::Range<usize>| {
        let text = text.peek();
        let piece = |from: usize, to: usize| text.chars().take(to).skip(from).collect::<String>();
        let (before, after) = (piece(span.start.saturating_sub(20), span.start), piece(span.end, span.end + 12));
        view! { <code>{before}<mark>{piece(span.start, span.end.min(span.start + 20))}</mark>{after}</code> }
    };
    let explain =
        move |problem: Problem| view! { {problem.span.filter(|span| !span.is_empty()).map(excerpt)}{problem.message} };
    view! {
        <label class="formula">
            <span class="label">{label}</span>
            <input
                type="text"
                node_ref=input
                spellcheck="false"
                autocomplete="off"
                autocapitalize="off"
                aria-invalid=move || problem.with(Option::is_some).to_string()
                on:input=move |event| text.set(event_target_value(&event))
            />
        </label>
        <div class="alert" role="alert">{move || problem.get().map(explain)}</div>
    }
    .into_any()
}
