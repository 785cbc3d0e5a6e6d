//! Short texts that the browser keeps between visits, in `localStorage`.
//! Where it will not, as in some course pages, they are held until the page is closed.

use super::prelude::*;
use crate::maths::order::Order;
use std::cell::RefCell;
use web_sys::{Event, Storage};

/// Written and removed again, to learn whether anything can be.
const PROBE: &str = "allee-lab.probe";

struct Held {
    key: String,
    text: String,
}

thread_local! {
    /// What the browser has refused to store, or has not been asked to.
    static HELD: RefCell<Vec<Held>> = const { RefCell::new(Vec::new()) };
}

/// `None` where the browser blocks it.
pub fn local() -> Option<Storage> {
    window().local_storage().ok()?
}

/// Has readers hear of what other tabs store.
pub fn follow() {
    dom::listen(&window(), "storage", |_: Event| {
        app().storage_changes.set(())
    });
}

pub fn is_blocked() -> bool {
    let probe = |storage: Storage| storage.set_item(PROBE, "").and(storage.remove_item(PROBE));
    local().is_none_or(|storage| probe(storage).is_err())
}

/// A reader is run again when anything stored changes. So it is with the next two.
pub fn get(key: &str) -> Option<String> {
    held(key).or_else(|| local()?.get_item(key).ok()?)
}

/// Whether the browser has refused the last text for `key`, perhaps for lack of space.
pub fn is_refused(key: &str) -> bool {
    held(key).is_some()
}

/// In the order of the alphabet.
pub fn keys_starting(prefix: &str) -> Vec<String> {
    app().storage_changes.track();
    let mut keys: Vec<String> =
        HELD.with_borrow(|held| held.iter().map(|held| held.key.clone()).collect());
    if let Some(storage) = local() {
        let count = storage.length().unwrap_or(0);
        keys.extend((0..count).filter_map(|place| storage.key(place).ok()?));
    }
    keys.retain(|key| key.starts_with(prefix));
    keys.order_by(Ord::cmp);
    keys.dedup();
    keys
}

fn held(key: &str) -> Option<String> {
    app().storage_changes.track();
    HELD.with_borrow(|held| Some(held.iter().find(|held| held.key == key)?.text.clone()))
}

pub fn set(key: &str, text: &str) {
    if local().is_some_and(|storage| storage.set_item(key, text).is_ok()) {
        release(key);
    } else {
        hold(key, text);
    }
}

/// Keeps it only until the page is closed.
pub fn hold(key: &str, text: &str) {
    release(key);
    let key = key.into();
    let text = text.into();
    HELD.with_borrow_mut(|held| held.push(Held { key, text }));
}

pub fn remove(key: &str) {
    if let Some(storage) = local() {
        _ = storage.remove_item(key);
    }
    release(key);
}

fn release(key: &str) {
    HELD.with_borrow_mut(|held| held.retain(|held| held.key != key));
    app().storage_changes.set(());
}
