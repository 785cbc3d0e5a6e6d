//! The worker that `www/start/main.js` starts before the page can. It has been told to download its program already.

use super::messages;
use crate::{app::job::Program, web::prelude::*};
use js_sys::{Array, Reflect};
use wasm_bindgen::prelude::*;

const NAME: &str = "earlyWorker";

pub struct Early {
    pub handle: web_sys::Worker,
    /// The messages that it sent before it was taken.
    heard: Array,
}

/// It can be taken once, and only for the first view's program.
pub fn take(program: Program) -> Option<Early> {
    let early = dom::property(&window(), NAME);
    if program != Program::Worker || early.is_undefined() {
        return None;
    }
    _ = Reflect::delete_property(&window(), &NAME.into());
    Some(Early {
        handle: dom::property(&early, "handle").unchecked_into(),
        heard: dom::property(&early, "heard").unchecked_into(),
    })
}

impl Early {
    /// Has its messages heard as from the worker numbered `id`: once the pool is free, but before any new one.
    pub fn replay(self, id: u32) {
        dom::spawn(async move {
            for message in self.heard {
                messages::hear(id, message.unchecked_into());
            }
        });
    }
}
