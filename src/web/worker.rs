//! The inside of one Web Worker. None of this runs in the page, whose side of the conversation is in `workers/`.
//! A worker runs one job at a time, in slices, so that a message to stop is heard at once.
//!
//! The page posts `[name, bytes]`, or `null` to stop. The worker posts `[status, bytes]`: "ready" once,
//! then for each job any number of "working" and "partial", and one of "done", "problem" or "stopped".
//! Before that, the page gives `www/loader.js` the compiled program, or `null` to have it downloaded. The loader
//! then posts "loading" as the download goes on, and "compiled" with the program, or else "unloadable".

use crate::app::job::{Program, Started, Step, WorkerLane, start_named, wire};
use js_sys::{Array, Date, Uint8Array};
use std::cell::{Cell, RefCell};
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageChannel, MessageEvent};

/// Milliseconds of work between looks at the messages. The live view has to answer well inside a frame, and a job that
/// has been stopped must soon leave its core to the next.
const SLICE: f64 = 6.0;
/// Milliseconds between the reports of any other job.
const BETWEEN_REPORTS: f64 = 25.0;

thread_local! {
    /// The job in progress, between its slices.
    static TASK: RefCell<Option<Started>> = const { RefCell::new(None) };
    /// When the job was begun or last reported on.
    static REPORTED_AT: Cell<f64> = const { Cell::new(0.0) };
    /// Posting to oneself lets waiting messages in, without a timer's 4 ms delay.
    static YIELD: MessageChannel = MessageChannel::new().unwrap_throw();
}

/// Serves the jobs that every lab needs.
pub fn main() {
    serve::<{ Program::Worker as u8 }>();
}

/// Serves the analyses.
pub fn analyst() {
    serve::<{ Program::Analyst as u8 }>();
}

/// Reads data files.
pub fn reader() {
    serve::<{ Program::Reader as u8 }>();
}

fn serve<const PROGRAM: u8>() {
    std::panic::set_hook(Box::new(|panic| {
        web_sys::console::error_1(&panic.to_string().into())
    }));
    let on_message = Closure::<dyn Fn(MessageEvent)>::new(hear::<PROGRAM>).into_js_value();
    let on_yield = Closure::<dyn Fn()>::new(resume).into_js_value();
    let port = YIELD.with(MessageChannel::port1);
    port.set_onmessage(Some(on_yield.unchecked_ref()));
    scope().set_onmessage(Some(on_message.unchecked_ref()));
    post("ready", &[]);
}

/// Starts the job that the page has sent, or stops the one in progress.
fn hear<const PROGRAM: u8>(event: MessageEvent) {
    let Ok(message) = event.data().dyn_into::<Array>() else {
        if TASK.take().is_some() {
            post("stopped", &[]);
        }
        return;
    };
    let name = message.get(0).as_string().unwrap_or_default();
    // The job's bytes may be a whole file, so they are let go before the work begins.
    let started = {
        let bytes = message.get(1).unchecked_into::<Uint8Array>().to_vec();
        start_named::<PROGRAM>(&name, &bytes)
    };
    match started {
        Ok(task) => TASK.set(Some(task)),
        Err(problem) => post("problem", &wire::encode(&problem)),
    }
    REPORTED_AT.set(Date::now());
    resume();
}

/// Works for one slice, and reports if that is due. A job that is not over is resumed after any messages that are waiting.
fn resume() {
    let Some(mut task) = TASK.take() else { return };
    let slice_end = Date::now() + SLICE;
    let report_due = match task.lane {
        WorkerLane::Live | WorkerLane::StudyLive => slice_end,
        _ => REPORTED_AT.get() + BETWEEN_REPORTS,
    };
    let report = |status: &str, reply: &[u8]| {
        post(status, reply);
        REPORTED_AT.set(Date::now());
    };
    loop {
        let now = Date::now();
        let is_late = now >= report_due;
        match (task.work)(is_late) {
            Ok(Step::Working) if is_late => break report("working", &[]),
            Ok(Step::Working) if now >= slice_end => break,
            Ok(Step::Working) => {}
            Ok(Step::Partial(reply)) => break report("partial", &reply),
            Ok(Step::Done(reply)) => return post("done", &reply),
            Err(problem) => return post("problem", &wire::encode(&problem)),
        }
    }
    TASK.set(Some(task));
    let port = YIELD.with(MessageChannel::port2);
    port.post_message(&JsValue::NULL).unwrap_throw();
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn post(status: &str, bytes: &[u8]) {
    let bytes = Uint8Array::from(bytes);
    let message = Array::of2(&status.into(), &bytes);
    let transferred = Array::of1(&bytes.buffer());
    scope()
        .post_message_with_transfer(&message, &transferred)
        .unwrap_throw();
}
