//! Keys that work anywhere on the page, except where text is being typed.

use super::presenting;
use crate::web::prelude::*;
use wasm_bindgen::JsValue;
use web_sys::{Element, KeyboardEvent};

/// Back or Forward, where the browser can say that this stays on the site.
fn retrace(is_forward: bool) {
    let get = |of: &JsValue, name: &str| js_sys::Reflect::get(of, &name.into()).unwrap_or_default();
    if get(
        &get(&window(), "navigation"),
        if is_forward {
            "canGoForward"
        } else {
            "canGoBack"
        },
    )
    .is_truthy()
    {
        _ = window().history().and_then(|history| {
            if is_forward {
                history.forward()
            } else {
                history.back()
            }
        });
    }
}

pub fn listen() {
    dom::listen(&window(), "keydown", |event: KeyboardEvent| {
        let target = event
            .target()
            .and_then(|target| wasm_bindgen::JsCast::dyn_into::<Element>(target).ok());
        let is_in = |selector: &str| {
            target
                .as_ref()
                .is_some_and(|target| target.closest(selector).is_ok_and(|found| found.is_some()))
        };
        if (event.ctrl_key() || event.meta_key())
            && event.key().eq_ignore_ascii_case("z")
            && !is_in("input[type=text], textarea")
        {
            event.prevent_default();
            return retrace(event.shift_key());
        }
        if event.ctrl_key()
            || event.meta_key()
            || event.alt_key()
            || is_in("input[type=text], textarea, dialog")
            || (is_in("select") && event.key() != "f")
        {
            return;
        }
        let has = |selector: &str| {
            document()
                .query_selector(selector)
                .is_ok_and(|found| found.is_some())
        };
        match event.key().to_ascii_lowercase().as_str() {
            " " if is_in("button, summary, input[type=checkbox], input[type=file]") => return,
            " " | "k" => app().send(Command::Play),
            "s" => app().send(Command::Step),
            "r" => app().send(Command::Reset),
            "n" => app().send(Command::NextPreset),
            "p" => app().send(Command::Pin),
            "f" => presenting::toggle(),
            "escape" if app().is_presenting.peek() && !has(".maximised, .menu[open]") => {
                presenting::toggle()
            }
            _ => return,
        }
        event.prevent_default();
    });
}
