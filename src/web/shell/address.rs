//! Keeps the scenario in the address bar, with one history entry for each gesture.

use super::json;
use crate::{
    app::scenario::{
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

/// WebKit throws after 100 writes in 10 seconds, or in 30 before 2023. A burst of this many, and then one in so many
/// milliseconds, stays under both.
const BURST: f64 = 35.0;
const REFILL: f64 = 500.0;

thread_local! {
    /// When every write so far will have been paid for, at one each [`REFILL`].
    static PAID_AT: Cell<f64> = const { Cell::new(0.0) };
    static IS_RETRYING: Cell<bool> = const { Cell::new(false) };
    /// The scenario that the present history entry stands for.
    static WRITTEN: RefCell<Option<Scenario>> = const { RefCell::new(None) };
    static WRITTEN_AT: Cell<f64> = const { Cell::new(0.0) };
    static IS_NEW_GESTURE: Cell<bool> = const { Cell::new(false) };
    /// A press has begun a gesture, and the focus that it brings is part of that one.
    static IS_PRESSING: Cell<bool> = const { Cell::new(false) };
    static IS_DUE: Cell<bool> = const { Cell::new(false) };
}

pub fn fragment(scenario: &Scenario) -> Result<String, LinkError> {
    link::write(scenario.lab, &json::write(&scenario.written()))
}

pub fn scenario_in(fragment: &str) -> Result<Scenario, LinkError> {
    json::read(&link::read(fragment)?)
}

fn write_later() {
    if !IS_RETRYING.replace(true) {
        dom::after(REFILL as i32, || {
            IS_RETRYING.set(false);
            write();
        });
    }
}

/// A scenario counts as written only once the browser has taken it.
fn write() {
    let (scenario, now) = (app().scenario.peek(), dom::now());
    IS_DUE.set(false);
    if WRITTEN.with_borrow(|written| written.as_ref() == Some(&scenario)) {
        return;
    }
    if PAID_AT.get() - now > BURST * REFILL {
        return write_later();
    }
    match fragment(&scenario) {
        Ok(fragment) => {
            PAID_AT.set(PAID_AT.get().max(now) + REFILL);
            // A frame shares its history with the page around it, whose Back button is not ours to fill.
            let (address, is_new) = (
                format!("#{fragment}"),
                IS_NEW_GESTURE.get() && !super::appearance::is_embedded(),
            );
            let outcome = window().history().and_then(|history| match is_new {
                true => history.push_state_with_url(&JsValue::NULL, "", Some(&address)),
                false => history.replace_state_with_url(&JsValue::NULL, "", Some(&address)),
            });
            // Chromium drops a write that it will not take without a word.
            if outcome.is_err() || window().location().hash() != Ok(address) {
                return write_later();
            }
            IS_NEW_GESTURE.set(false);
        }
        Err(error) => app().tell(&format!("The address cannot hold this scenario. {error}")),
    }
    WRITTEN.set(Some(scenario));
    WRITTEN_AT.set(now);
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
            let begins_gesture = match name {
                "keydown" => !IS_DUE.get() && since_written() > PAUSE,
                "focusin" => !IS_PRESSING.get(),
                _ => true,
            };
            IS_PRESSING.set(name == "pointerdown");
            if begins_gesture {
                write();
                IS_NEW_GESTURE.set(true);
            }
        });
    }
    for name in ["pointerup", "keyup", "change", "click"] {
        dom::listen(&window(), name, |_: Event| {
            IS_PRESSING.set(false);
            dom::after(0, write);
        });
    }
}
