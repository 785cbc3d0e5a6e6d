//! Keys that work anywhere on the page, except where text is being typed.

use super::presenting;
use crate::web::prelude::*;
use web_sys::{Element, KeyboardEvent};

pub fn listen() {
    dom::listen(&window(), "keydown", |event: KeyboardEvent| {
        let target = event.target().and_then(|target| wasm_bindgen::JsCast::dyn_into::<Element>(target).ok());
        let is_in = |selector: &str| {
            target.as_ref().is_some_and(|target| target.closest(selector).is_ok_and(|found| found.is_some()))
        };
        if event.ctrl_key()
            || event.meta_key()
            || event.alt_key()
            || is_in("input[type=text], textarea, dialog")
            || (is_in("select") && event.key() != "f")
        {
            return;
        }
        let has = |selector: &str| document().query_selector(selector).is_ok_and(|found| found.is_some());
        match event.key().to_ascii_lowercase().as_str() {
            " " if is_in("button, summary, input[type=checkbox], input[type=file]") => return,
            " " | "k" => app().send(Command::Play),
            "s" => app().send(Command::Step),
            "r" => app().send(Command::Reset),
            "n" => app().send(Command::NextPreset),
            "p" => app().send(Command::Pin),
            "f" => presenting::toggle(),
            "escape" if app().is_presenting.peek() && !has(".maximised, .menu[open]") => presenting::toggle(),
            _ => return,
        }
        event.prevent_default();
    });
}
