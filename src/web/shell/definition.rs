//! The card that defines a term, which opens beside it on a click, a tap, Enter or Space.

use crate::{web::prelude::*, words::glossary};
use web_sys::{Element, Event, KeyboardEvent};

/// In CSS pixels: the card's width, and its distance from its term and from the edges of the window.
const WIDTH: f64 = 320.0;
const GAP: f64 = 8.0;
/// A term lower than this share of the window has its card above it.
const LOW_ON_SCREEN: f64 = 0.6;

/// The term that is being defined.
#[derive(Clone, PartialEq)]
struct Asked {
    button: Element,
    /// Its place in the glossary.
    term: usize,
}

pub fn card() -> View {
    let asked = Signal::new(None::<Asked>);
    dom::listen(&window(), "click", move |event: Event| {
        toggle(asked, &event)
    });
    dom::listen(
        &window(),
        "keydown",
        move |event: KeyboardEvent| match event.key().as_str() {
            "Enter" | " " => toggle(asked, &event),
            "Escape" | "Tab" => asked.set(None),
            _ => {}
        },
    );
    dom::listen(&window(), "pointerdown", move |event: Event| {
        if !dom::is_within(&event, ".term, .definition") {
            asked.set(None);
        }
    });
    // It is on the page while it is empty, so that a screen reader says what is put in it.
    el("div").attr("aria-live", "polite").child(dynamic(
        move || asked.get(),
        |asked| all(asked.map(contents)),
    ))
}

/// Opens the definition of the term that `event` happened to, or closes it if it is open.
fn toggle(asked: Signal<Option<Asked>>, event: &Event) {
    let Some(pressed) = pressed_term(event) else {
        return;
    };
    // A term inside a label must not put the focus in that label's field.
    event.prevent_default();
    let was_open = asked.peek().as_ref() == Some(&pressed);
    asked.set((!was_open).then_some(pressed));
}

fn pressed_term(event: &Event) -> Option<Asked> {
    let button = dom::around(&dom::target_of(event)?, ".term")?;
    let term = button.get_attribute("data-term")?.parse().ok()?;
    Some(Asked { button, term })
}

fn contents(Asked { button, term }: Asked) -> View {
    let term = &glossary::terms()[term];
    _ = button.set_attribute("aria-expanded", "true");
    let opener = button.clone();
    on_leave(move || _ = opener.remove_attribute("aria-expanded"));

    let card = el("p.definition")
        .child(el("b").text(term.name))
        .text(term.meaning);
    let element: web_sys::HtmlElement = card.element();
    place(&element, &button);
    // The term moves when the page is scrolled, or when the sentence that it is in changes.
    dom::every_frame(move |_| place(&element, &button));
    card
}

/// If its term has left the page, the card stays where it is, to be read to the end.
fn place(card: &web_sys::HtmlElement, button: &Element) {
    let Some(screen) = document()
        .document_element()
        .filter(|_| button.is_connected())
    else {
        return;
    };
    let term = button.get_bounding_client_rect();
    let screen_width = f64::from(screen.client_width());
    let width = WIDTH.min(screen_width - 2.0 * GAP);
    let left = term.left().min(screen_width - width - GAP).max(GAP);
    let is_above = term.top() > LOW_ON_SCREEN * f64::from(screen.client_height());
    let top = if is_above {
        term.top() - GAP
    } else {
        term.bottom() + GAP
    };
    _ = card.class_list().toggle_with_force("above", is_above);
    for (name, pixels) in [("width", width), ("left", left), ("top", top)] {
        _ = card
            .style()
            .set_property(name, &format!("{}px", pixels as i32));
    }
}
