//! Large things that the browser keeps between visits, in IndexedDB.
//! Where it will not, they are held until the page is closed.

use super::prelude::*;
use js_sys::Promise;
use std::cell::RefCell;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Event, IdbDatabase, IdbKeyRange, IdbObjectStore, IdbRequest, IdbTransactionMode};

const VERSION: u32 = 1;
/// Sorts after every other character, as the browser compares keys.
const LAST_CHARACTER: char = '\u{ffff}';

/// A database that has one object store, with a value under each key.
#[derive(Clone, Copy, PartialEq)]
pub struct Store {
    pub database: &'static str,
    pub name: &'static str,
}

struct Held {
    store: Store,
    key: String,
    value: JsValue,
}

thread_local! {
    /// What has been put during this visit.
    static HELD: RefCell<Vec<Held>> = const { RefCell::new(Vec::new()) };
}

impl Store {
    /// Gives whether the browser stored it.
    pub async fn put(self, key: &str, value: &JsValue) -> bool {
        HELD.with_borrow_mut(|held| {
            held.retain(|held| held.store != self || held.key != key);
            held.push(Held {
                store: self,
                key: key.into(),
                value: value.clone(),
            });
        });
        self.commit(key, value).await.is_some()
    }

    pub async fn get<T: JsCast>(self, key: &str) -> Option<T> {
        let held = HELD.with_borrow(|held| {
            let is_it = |held: &&Held| held.store == self && held.key == key;
            Some(held.iter().find(is_it)?.value.clone())
        });
        let value = match held {
            Some(value) => value,
            None => outcome(&self.open().await?.get(&key.into()).ok()?).await?,
        };
        value.dyn_into().ok()
    }

    /// Removes all whose keys begin with `prefix`.
    pub async fn forget(self, prefix: &str) {
        HELD.with_borrow_mut(|held| {
            held.retain(|held| held.store != self || !held.key.starts_with(prefix))
        });
        let last = format!("{prefix}{LAST_CHARACTER}");
        if let Some(store) = self.open().await
            && let Ok(keys) = IdbKeyRange::bound(&prefix.into(), &last.into())
        {
            _ = store.delete(&keys);
        }
    }

    /// A request succeeds before its transaction does, and it is the transaction that a full disk aborts.
    async fn commit(self, key: &str, value: &JsValue) -> Option<JsValue> {
        let store = self.open().await?;
        store.put_with_key(value, &key.into()).ok()?;
        let settled = Promise::new(&mut |resolve, reject| {
            store.transaction().set_oncomplete(Some(&resolve));
            store.transaction().set_onabort(Some(&reject));
        });
        dom::awaited(settled).await
    }

    /// In a transaction of its own. `None` if the browser has no IndexedDB, or refuses it.
    async fn open(self) -> Option<IdbObjectStore> {
        let factory = window().indexed_db().ok()??;
        let opening = factory.open_with_u32(self.database, VERSION).ok()?;
        opening.set_onupgradeneeded(Some(&dom::callback(move |event| self.create(event))));
        let database: IdbDatabase = outcome(&opening).await?.dyn_into().ok()?;
        let transaction = database
            .transaction_with_str_and_mode(self.name, IdbTransactionMode::Readwrite)
            .ok()?;
        transaction.object_store(self.name).ok()
    }

    fn create(self, upgrade: Event) {
        if let Ok(database) = dom::listener_of::<IdbRequest>(&upgrade).result() {
            let database: IdbDatabase = database.unchecked_into();
            _ = database.create_object_store(self.name);
        }
    }
}

async fn outcome(request: &IdbRequest) -> Option<JsValue> {
    let settled = Promise::new(&mut |resolve, reject| {
        request.set_onsuccess(Some(&resolve));
        request.set_onerror(Some(&reject));
    });
    dom::awaited::<JsValue>(settled).await?;
    request.result().ok()
}
