//! Keeps the scenario in the address bar, with one history entry for each gesture.

use super::json;
use crate::{
    scenario::{
        Scenario,
        link::{self, LinkError},
    },
    web::prelude::*,
};
use std::cell::{Cell, RefCell};
use wasm_bindgen::JsValue;
use web_sys::Event;

/// Browsers refuse very frequent changes of address, so within a gesture they are this many milliseconds apart.
const PACE: i32 = 300;
/// A key pressed after this many milliseconds without a change begins a new gesture.
const PAUSE: f64 = 800.0;

thread_local! {
    /// The scenario that the present history entry stands for.
    static WRITTEN: RefCell<Option<Scenario>> = const { RefCell::new(None) };
    static WRITTEN_AT: Cell<f64> = const { Cell::new(0.0) };
    static IS_NEW_GESTURE: Cell<bool> = const { Cell::new(false) };
    static IS_DUE: Cell<bool> = const { Cell::new(false) };
}

pub fn fragment(scenario: &Scenario) -> Result<String, LinkError> {
    link::write(scenario.lab, &json::write(&scenario.written()))
}

pub fn scenario_in(fragment: &str) -> Result<Scenario, LinkError> {
    json::read(&link::read(fragment)?)
}

fn write() {
    let scenario = app().scenario.peek();
    IS_DUE.set(false);
    if WRITTEN.replace(Some(scenario.clone())).as_ref() == Some(&scenario) {
        return;
    }
    WRITTEN_AT.set(dom::now());
    match (fragment(&scenario), window().history()) {
        (Ok(fragment), Ok(history)) => {
            let address = Some(format!("#{fragment}"));
            // A frame shares its history with the page around it, whose Back button is not ours to fill.
            _ = match IS_NEW_GESTURE.take() && !super::appearance::is_embedded() {
                true => history.push_state_with_url(&JsValue::NULL, "", address.as_deref()),
                false => history.replace_state_with_url(&JsValue::NULL, "", address.as_deref()),
            };
        }
        (Err(error), _) => app().tell(&format!("The address cannot hold this scenario. {error}")),
        _ => {}
    }
}

fn read() {
    let hash = window().location().hash().unwrap_or_default();
    let outcome = scenario_in(hash.trim_start_matches('#'));
    // A lab's name alone is written out in full.
    let is_short = outcome.is_ok() && !hash.contains('/');
    match outcome {
        Ok(scenario) => app().begin(scenario),
        Err(error) => {
            app().tell(&format!(
                "This link could not be opened. {error} It stays in the address bar until you change something."
            ));
        }
    }
    WRITTEN.set((!is_short).then(|| app().scenario.peek()));
    IS_NEW_GESTURE.set(!is_short);
    write();
}

pub fn follow() {
    let since_written = || dom::now() - WRITTEN_AT.get();
    read();
    dom::listen(&window(), "popstate", |_: Event| read());
    watch(move || {
        app().scenario.with(|_| ());
        if IS_NEW_GESTURE.get() || since_written() > PACE.into() {
            write();
        } else if !IS_DUE.replace(true) {
            dom::after(PACE, write);
        }
    });
    for name in ["pointerdown", "focusin", "drop", "paste", "keydown"] {
        dom::listen(&window(), name, move |_: Event| {
            if name != "keydown" || (!IS_DUE.get() && since_written() > PAUSE) {
                write();
                IS_NEW_GESTURE.set(true);
            }
        });
    }
    for name in ["pointerup", "keyup", "change", "click"] {
        dom::listen(&window(), name, |_: Event| dom::after(0, write));
    }
}
