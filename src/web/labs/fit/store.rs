//! The bytes of the user's files, kept in this browser so that they survive a reload.

use crate::web::{database::Store, host, prelude::*};
use js_sys::Uint8Array;

/// What is said of a file that cannot be fetched.
pub const NOT_HERE: &str =
    "It is not in this browser, and the link does not include its data. Open the file here.";

/// It has a `Uint8Array` under each key.
const FILES: Store = Store {
    database: "allee-lab",
    name: "files",
};

/// Gives the key to find `bytes` by. It is random, so that a link tells nothing of the contents.
pub async fn keep(bytes: &Uint8Array) -> String {
    let key = format!("{:x}", getrandom::u64().unwrap_or(dom::now().to_bits()));
    if FILES.put(&key, bytes).await {
        host::protect_work();
    } else {
        app().tell(
            "This browser would not store the file, perhaps for lack of space. \
             It can be used now, but will have to be opened again after a reload.",
        );
    }
    key
}

pub async fn fetch(key: &str) -> Option<Vec<u8>> {
    Some(FILES.get::<Uint8Array>(key).await?.to_vec())
}

pub async fn forget_all() {
    FILES.forget("").await;
}
