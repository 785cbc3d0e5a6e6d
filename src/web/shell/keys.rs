//! Keys that work anywhere on the page, except where text is being typed.

use super::presenting;
use crate::web::{controls::checkbox, prelude::*, storage};
use web_sys::KeyboardEvent;

const TEXT_BOXES: &str = "input[type=text], textarea";
/// Space already presses these.
const PRESSABLE: &str = "button, .term, summary, input[type=checkbox], input[type=file]";
/// Escape already closes these.
const CLOSABLE: &str = ".maximised, .menu[open], .definition";
/// Holds "off" while single keys are to do nothing, as someone who dictates may need (WCAG 2.1.4).
const STORED: &str = "allee-lab.keys";

fn are_on() -> bool {
    storage::get(STORED).is_none()
}

/// The box that turns single keys on and off.
pub fn switch() -> View {
    let turn = |is_on| {
        if is_on {
            storage::remove(STORED);
        } else {
            storage::set(STORED, "off");
        }
    };
    checkbox("Use single-key shortcuts", Field::new(are_on, turn))
}

/// For the top bar, while presenting.
pub fn reminder() -> View {
    let text = "Space play · S step · R reset · N next preset · P pin";
    when(are_on, || el("p.keys.hint").text(text))
}

pub fn listen() {
    dom::listen(&window(), "keydown", |event: KeyboardEvent| {
        if is_undo_or_redo(&event) {
            event.prevent_default();
            if event.shift_key() {
                redo();
            } else {
                undo();
            }
        } else if !is_meant_for_something_else(&event) {
            act_on(&event);
        }
    });
}

fn is_undo_or_redo(event: &KeyboardEvent) -> bool {
    (event.ctrl_key() || event.meta_key())
        && event.key().eq_ignore_ascii_case("z")
        && !dom::is_within(event, TEXT_BOXES)
}

fn is_meant_for_something_else(event: &KeyboardEvent) -> bool {
    let has_modifier = event.ctrl_key() || event.meta_key() || event.alt_key();
    let is_choosing = dom::is_within(event, "select") && event.key() != "f";
    has_modifier
        || is_choosing
        || dom::is_within(event, TEXT_BOXES)
        || dom::is_within(event, "dialog")
}

/// A key that does nothing here is left to the browser.
fn act_on(event: &KeyboardEvent) {
    match event.key().to_ascii_lowercase().as_str() {
        "escape" if app().is_presenting.peek() && dom::find(CLOSABLE).is_none() => {
            presenting::toggle()
        }
        _ if !untrack(are_on) => return,
        " " if dom::is_within(event, PRESSABLE) => return,
        " " | "k" => app().send(Command::Play),
        "s" => app().send(Command::Step),
        "r" => app().send(Command::Reset),
        "n" => app().send(Command::NextPreset),
        "p" => app().send(Command::Pin),
        "f" => presenting::toggle(),
        _ => return,
    }
    event.prevent_default();
}

/// Each gesture is an entry in the history, so undo is Back and redo is Forward.
fn undo() {
    if stays_on_site("canGoBack") {
        _ = window().history().and_then(|history| history.back());
    }
}

fn redo() {
    if stays_on_site("canGoForward") {
        _ = window().history().and_then(|history| history.forward());
    }
}

/// Asks the Navigation API a `question`. In a browser without it, the answer is no.
fn stays_on_site(question: &str) -> bool {
    let navigation = dom::property(&window(), "navigation");
    dom::property(&navigation, question).is_truthy()
}
