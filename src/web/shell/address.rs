//! Keeps the scenario in the address bar, with one history entry for each gesture.
//!
//! A gesture is one drag, click or run of keys. Its first change adds an entry to the history and the rest replace that
//! entry, so that Back undoes the whole gesture.

use super::{
    lessons::{kept, library},
    links, view_switch,
};
use crate::{
    app::scenario::{
        Lab, Scenario,
        link::{self, LinkError},
    },
    web::{host, prelude::*},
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
    /// A write that was held back, or that the browser would not take, is waiting to be tried again.
    static IS_RETRYING: Cell<bool> = const { Cell::new(false) };
    /// The scenario that the present history entry stands for.
    static WRITTEN: RefCell<Option<Scenario>> = const { RefCell::new(None) };
    static WRITTEN_AT: Cell<f64> = const { Cell::new(0.0) };
    /// The next write adds an entry to the history.
    static IS_NEW_GESTURE: Cell<bool> = const { Cell::new(false) };
    /// A press has begun a gesture, and the focus that it brings is part of that one.
    static IS_PRESSING: Cell<bool> = const { Cell::new(false) };
    /// A change is waiting for the [`PACE`] to allow its write.
    static IS_DUE: Cell<bool> = const { Cell::new(false) };
}

/// Opens the scenario in the address. From then on, a change to either is made to the other.
pub fn follow() {
    // This stays if the address cannot be read.
    let first_visit = Scenario::opening(Lab::default(), view_switch::usual());
    app().scenario.set(first_visit);
    read();
    dom::listen(&window(), "popstate", |_: Event| read());
    watch(|| {
        // Read only so that this runs on every change.
        app().scenario.with(|_| ());
        if IS_NEW_GESTURE.get() || since_written() > PACE.into() {
            write();
        } else if !IS_DUE.replace(true) {
            dom::after(PACE, write);
        }
    });
    for name in ["pointerdown", "focusin", "drop", "paste", "keydown"] {
        dom::listen(&window(), name, move |_: Event| begin_gesture(name));
    }
    for name in ["pointerup", "keyup", "change", "click"] {
        dom::listen(&window(), name, |_: Event| end_gesture());
    }
}

/// Milliseconds since the address was last written.
fn since_written() -> f64 {
    dom::now() - WRITTEN_AT.get()
}

/// Closes the last gesture's entry, unless the `event` so named only carries that gesture on.
fn begin_gesture(event: &str) {
    let is_new = match event {
        "keydown" => !IS_DUE.get() && since_written() > PAUSE,
        "focusin" => !IS_PRESSING.get(),
        _ => true,
    };
    IS_PRESSING.set(event == "pointerdown");
    if is_new {
        write();
        IS_NEW_GESTURE.set(true);
    }
}

fn end_gesture() {
    IS_PRESSING.set(false);
    // Not at once, since the control has yet to hear the event.
    dom::after(0, write);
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
    let scenario = app().scenario.peek();
    let now = dom::now();
    IS_DUE.set(false);
    if WRITTEN.with_borrow(|written| written.as_ref() == Some(&scenario)) {
        return;
    }
    let is_burst_spent = PAID_AT.get() - now > BURST * REFILL;
    if is_burst_spent {
        write_later();
        return;
    }
    match links::fragment(&scenario) {
        Ok(fragment) => {
            PAID_AT.set(PAID_AT.get().max(now) + REFILL);
            if offer_to_browser(&fragment) {
                IS_NEW_GESTURE.set(false);
            } else if fragment.len() > link::LONGEST {
                // Refused for its length, so asking again would not help.
                tell_unwritten(LinkError::TooLong);
            } else {
                write_later();
                return;
            }
        }
        Err(error) => tell_unwritten(error),
    }
    WRITTEN.set(Some(scenario));
    WRITTEN_AT.set(now);
}

fn tell_unwritten(error: LinkError) {
    app().tell(&format!("The address cannot hold this scenario. {error}"));
}

/// Gives whether the browser took the address.
fn offer_to_browser(fragment: &str) -> bool {
    // In full, since a frame that is given its page as text resolves a bare fragment against the page around it.
    let present = window().location().href().unwrap_or_default();
    let page = present.split('#').next().unwrap_or_default();
    let address = format!("{page}#{fragment}");
    let Ok(history) = window().history() else {
        return false;
    };
    // A frame shares its history with the page around it, whose Back button is not ours to fill.
    let outcome = if IS_NEW_GESTURE.get() && !host::is_framed() {
        history.push_state_with_url(&JsValue::NULL, "", Some(&address))
    } else {
        history.replace_state_with_url(&JsValue::NULL, "", Some(&address))
    };
    // Chromium drops a write that it will not take without a word.
    outcome.is_ok() && window().location().href() == Ok(address)
}

/// Opens the scenario that the address holds.
fn read() {
    let hash = window().location().hash().unwrap_or_default();
    let received = hash.trim_start_matches('#');
    let fragment = link::tidied(received);
    // A lab's name alone is written out in full, and what came with a link is dropped, in the same entry.
    let mut is_to_be_rewritten = fragment != received;
    if let Some(lab) = link::bare_lab(&fragment) {
        app().begin(Scenario::opening(lab, view_switch::usual()));
        is_to_be_rewritten = true;
    } else if let Err(reason) = open(&fragment) {
        app().tell(&format!(
            "This link could not be opened. {reason} \
             It stays in the address bar until you change something."
        ));
        is_to_be_rewritten = false;
    }
    is_to_be_rewritten |= receive_answers();
    WRITTEN.set((!is_to_be_rewritten).then(|| app().scenario.peek()));
    IS_NEW_GESTURE.set(!is_to_be_rewritten);
    write();
}

/// Moves any answers that the link carried out of the scenario, so that they are not shared with it.
/// Gives whether there were any.
fn receive_answers() -> bool {
    let mut scenario = app().scenario.peek();
    let carrying = scenario.lesson.as_mut();
    let Some(place) = carrying.filter(|place| !place.answers.is_empty()) else {
        return false;
    };
    let answers = std::mem::take(&mut place.answers);
    untrack(|| kept::receive(&library::identity_at(place), &answers));
    app().scenario.set(scenario);
    true
}

fn open(fragment: &str) -> Result<(), String> {
    let scenario = links::scenario_in(fragment);
    let Some(parts) = link::in_lesson(fragment) else {
        app().begin(scenario.map_err(|error| error.to_string())?);
        return Ok(());
    };
    let lesson = library::unpack(parts.lesson)?;
    match scenario {
        Ok(scenario) => app().begin(scenario),
        Err(LinkError::WholeLesson) => lesson.go_to(0),
        Err(error) => {
            app().tell(&format!(
                "The lesson opens at its first step, since the end of its link could not be read. {error}"
            ));
            lesson.go_to(0);
        }
    }
    Ok(())
}
