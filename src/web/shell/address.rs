//! Keeps the scenario in the address bar, with one history entry for each gesture.

use crate::{
    scenario::{Scenario, link},
    web::{
        dom,
        state::{app, watch},
    },
};
use leptos::prelude::*;
use wasm_bindgen::JsValue;
use web_sys::Event;

/// Browsers refuse very frequent changes of address, so within a gesture they are this many milliseconds apart.
const PACE: u64 = 300;
/// A key pressed after this many milliseconds without a change begins a new gesture.
const PAUSE: f64 = 800.0;

#[derive(Default)]
struct Book {
    /// The scenario that the present history entry stands for.
    written: Option<Scenario>,
    written_at: f64,
    is_new_gesture: bool,
    is_due: bool,
}

pub fn follow() {
    let book = StoredValue::new(Book::default());
    let write = move || {
        let (scenario, mut book) = (app().scenario.peek(), book.write_value());
        book.is_due = false;
        if book.written.as_ref() == Some(&scenario) {
            return;
        }
        match (link::write(&scenario), window().history()) {
            (Ok(fragment), Ok(history)) => {
                let address = Some(format!("#{fragment}"));
                _ = match std::mem::take(&mut book.is_new_gesture) {
                    true => history.push_state_with_url(&JsValue::NULL, "", address.as_deref()),
                    false => history.replace_state_with_url(&JsValue::NULL, "", address.as_deref()),
                };
            }
            (Err(error), _) => app().tell(format!("The address cannot hold this scenario. {error}")),
            _ => {}
        }
        (book.written, book.written_at) = (Some(scenario), dom::now());
    };
    let read = move || {
        let hash = window().location().hash().unwrap_or_default();
        let outcome = link::read(hash.trim_start_matches('#'));
        match &outcome {
            Ok(scenario) => app().scenario.set(scenario.clone()),
            Err(error) => app().tell(format!(
                "This link could not be opened. {error} It stays in the address bar until you change something."
            )),
        }
        let is_short = outcome.is_ok() && !hash.contains('/');
        let written = (!is_short).then(|| app().scenario.peek());
        book.set_value(Book { written, is_new_gesture: !is_short, ..Book::default() });
        write();
    };
    read();
    dom::listen(&window(), "popstate", move |_: Event| read());
    watch(move || {
        app().scenario.with(|_| ());
        if book.with_value(|book| book.is_new_gesture || dom::now() - book.written_at > PACE as f64) {
            write();
        } else if !std::mem::replace(&mut book.write_value().is_due, true) {
            dom::after(PACE, write);
        }
    });
    for name in ["pointerdown", "focusin", "drop", "keydown"] {
        dom::listen(&window(), name, move |_: Event| {
            if name != "keydown" || book.with_value(|book| !book.is_due && dom::now() - book.written_at > PAUSE) {
                write();
                book.write_value().is_new_gesture = true;
            }
        });
    }
    for name in ["pointerup", "keyup", "change", "click"] {
        dom::listen(&window(), name, move |_: Event| dom::after(0, write));
    }
}
