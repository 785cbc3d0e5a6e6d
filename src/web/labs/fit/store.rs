//! The bytes of the user's files, kept in this browser so that they survive a reload.
//!
//! They are in the IndexedDB database "allee-lab", version 1, store "files": a `Uint8Array` under each key.

use crate::web::prelude::*;
use js_sys::{Promise, Uint8Array};
use std::cell::RefCell;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Event, IdbDatabase, IdbObjectStore, IdbRequest, IdbTransactionMode};

thread_local! {
    /// The files of this visit, which are usable even where the browser will not store them.
    static HELD: RefCell<Vec<(String, Uint8Array)>> = const { RefCell::new(Vec::new()) };
}

async fn outcome<T: JsCast>(request: &IdbRequest) -> Option<T> {
    let settled = Promise::new(&mut |resolve, reject| {
        request.set_onsuccess(Some(&resolve));
        request.set_onerror(Some(&reject));
    });
    dom::awaited::<JsValue>(settled).await?;
    request.result().ok()?.dyn_into().ok()
}

async fn files() -> Option<IdbObjectStore> {
    let opening = window()
        .indexed_db()
        .ok()??
        .open_with_u32("allee-lab", 1)
        .ok()?;
    opening.set_onupgradeneeded(Some(&dom::callback(|event: Event| {
        if let Ok(base) = dom::listener_of::<IdbRequest>(&event).result() {
            _ = base
                .unchecked_into::<IdbDatabase>()
                .create_object_store("files");
        }
    })));
    let base: IdbDatabase = outcome(&opening).await?;
    base.transaction_with_str_and_mode("files", IdbTransactionMode::Readwrite)
        .ok()?
        .object_store("files")
        .ok()
}

/// A request succeeds before its transaction does, and it is the transaction that a full disk aborts.
async fn commit(bytes: &Uint8Array, key: &str) -> Option<JsValue> {
    let store = files().await?;
    store.put_with_key(bytes, &key.into()).ok()?;
    dom::awaited(Promise::new(&mut |resolve, reject| {
        store.transaction().set_oncomplete(Some(&resolve));
        store.transaction().set_onabort(Some(&reject));
    }))
    .await
}

/// Gives the key to find `bytes` by. It is random, so that a link tells nothing of the contents.
pub async fn keep(bytes: &Uint8Array) -> String {
    let key = format!("{:x}", getrandom::u64().unwrap_or(dom::now().to_bits()));
    HELD.with_borrow_mut(|held| held.push((key.clone(), bytes.clone())));
    if commit(bytes, &key).await.is_none() {
        app().tell("This browser would not store the file, perhaps for lack of space. It can be used now, but will have to be opened again after a reload.");
    }
    key
}

pub async fn fetch(key: &str) -> Option<Vec<u8>> {
    match HELD.with_borrow(|held| Some(held.iter().find(|file| file.0 == key)?.1.to_vec())) {
        None => Some(
            outcome::<Uint8Array>(&files().await?.get(&key.into()).ok()?)
                .await?
                .to_vec(),
        ),
        held => held,
    }
}

pub async fn forget_all() {
    HELD.take();
    if let Some(files) = files().await {
        _ = files.clear();
    }
}
