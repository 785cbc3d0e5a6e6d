//! What the page does with each message from a worker. `web/worker.rs` lists them.

use super::{Compiled, Heard, POOL, Pool, Recipient, Worker, health};
use crate::app::job::wire;
use js_sys::{Array, Uint8Array};
use wasm_bindgen::prelude::*;

/// Acts on `[status, contents]` from the worker numbered `id`.
pub fn hear(id: u32, message: Array) {
    let status = message.get(0).as_string().unwrap_or_default();
    let contents = message.get(1);
    match &*status {
        // These three come from the loader, before the worker's program has started.
        "unloadable" => health::lose(id),
        "loading" => POOL.with_borrow_mut(|pool| pool.note_loading(id)),
        "compiled" => POOL.with_borrow_mut(|pool| pool.keep_compiled(id, contents)),
        _ => pass_on(
            id,
            &status,
            contents.unchecked_into::<Uint8Array>().to_vec(),
        ),
    }
}

/// Passes a reply on to whoever asked for the worker's job.
fn pass_on(id: u32, status: &str, bytes: Vec<u8>) {
    let Some(recipient) = POOL.with_borrow_mut(|pool| pool.note_status(id, status)) else {
        return;
    };
    match status {
        "partial" => recipient.tell(Heard::Partial(bytes)),
        "done" => recipient.tell(Heard::Done(bytes)),
        "problem" => recipient.tell(Heard::Failed(wire::decode(&bytes))),
        _ => {}
    }
}

impl Pool {
    fn worker(&mut self, id: u32) -> Option<&mut Worker> {
        self.workers.iter_mut().find(|worker| worker.id == id)
    }

    fn note_loading(&mut self, id: u32) {
        if let Some(worker) = self.worker(id) {
            worker.silence = 0;
        }
    }

    fn keep_compiled(&mut self, id: u32, module: JsValue) {
        if let Some(worker) = self.worker(id) {
            let program = worker.lane.program();
            self.compiled.push(Compiled { program, module });
        }
    }

    /// Finds the worker its next job if it is now free. Gives who is waiting to hear of the job that it had.
    fn note_status(&mut self, id: u32, status: &str) -> Option<Recipient> {
        let worker = self.worker(id)?;
        worker.is_ready = true;
        worker.silence = 0;
        let lane = worker.lane;
        let task = worker.task;
        let is_still_busy = matches!(status, "working" | "partial");
        if !is_still_busy {
            worker.task = None;
        }
        if status == "ready" {
            self.end_outage(lane);
        }
        self.assign(lane);
        self.end_head_start_if_unused();
        self.recipient(task)
    }
}
