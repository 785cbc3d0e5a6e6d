//! The bytes of the user's files, kept in this browser so that they survive a reload.
//!
//! They are in the IndexedDB database "allee-lab", version 1, store "files": a `Uint8Array` under each key.

use crate::web::prelude::*;
use js_sys::{Promise, Uint8Array};
use std::cell::RefCell;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Event, IdbDatabase, IdbObjectStore, IdbRequest, IdbTransactionMode};

const DATABASE: &str = "allee-lab";
const VERSION: u32 = 1;
const STORE: &str = "files";

struct HeldFile {
    key: String,
    bytes: Uint8Array,
}

thread_local! {
    /// The files of this visit, which are usable even where the browser will not store them.
    static HELD: RefCell<Vec<HeldFile>> = const { RefCell::new(Vec::new()) };
}

/// Gives the key to find `bytes` by. It is random, so that a link tells nothing of the contents.
pub async fn keep(bytes: &Uint8Array) -> String {
    let key = format!("{:x}", getrandom::u64().unwrap_or(dom::now().to_bits()));
    let file = HeldFile {
        key: key.clone(),
        bytes: bytes.clone(),
    };
    HELD.with_borrow_mut(|held| held.push(file));
    if commit(bytes, &key).await.is_none() {
        app().tell(
            "This browser would not store the file, perhaps for lack of space. \
             It can be used now, but will have to be opened again after a reload.",
        );
    }
    key
}

pub async fn fetch(key: &str) -> Option<Vec<u8>> {
    let held = HELD.with_borrow(|held| {
        let file = held.iter().find(|file| file.key == key)?;
        Some(file.bytes.to_vec())
    });
    if held.is_some() {
        return held;
    }
    let request = open_store().await?.get(&key.into()).ok()?;
    let stored: Uint8Array = outcome(&request).await?;
    Some(stored.to_vec())
}

pub async fn forget_all() {
    HELD.take();
    if let Some(store) = open_store().await {
        _ = store.clear();
    }
}

/// A request succeeds before its transaction does, and it is the transaction that a full disk aborts.
async fn commit(bytes: &Uint8Array, key: &str) -> Option<JsValue> {
    let store = open_store().await?;
    store.put_with_key(bytes, &key.into()).ok()?;
    let settled = Promise::new(&mut |resolve, reject| {
        store.transaction().set_oncomplete(Some(&resolve));
        store.transaction().set_onabort(Some(&reject));
    });
    dom::awaited(settled).await
}

/// In a transaction of its own. `None` if the browser has no IndexedDB, or refuses it.
async fn open_store() -> Option<IdbObjectStore> {
    let factory = window().indexed_db().ok()??;
    let opening = factory.open_with_u32(DATABASE, VERSION).ok()?;
    opening.set_onupgradeneeded(Some(&dom::callback(create_store)));
    let database: IdbDatabase = outcome(&opening).await?;
    let transaction = database
        .transaction_with_str_and_mode(STORE, IdbTransactionMode::Readwrite)
        .ok()?;
    transaction.object_store(STORE).ok()
}

fn create_store(upgrade: Event) {
    if let Ok(database) = dom::listener_of::<IdbRequest>(&upgrade).result() {
        let database: IdbDatabase = database.unchecked_into();
        _ = database.create_object_store(STORE);
    }
}

async fn outcome<T: JsCast>(request: &IdbRequest) -> Option<T> {
    let settled = Promise::new(&mut |resolve, reject| {
        request.set_onsuccess(Some(&resolve));
        request.set_onerror(Some(&reject));
    });
    dom::awaited::<JsValue>(settled).await?;
    request.result().ok()?.dyn_into().ok()
}
