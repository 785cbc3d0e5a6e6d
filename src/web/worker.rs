//! Inside a Web Worker: runs one job at a time, in slices, so that a message to stop is heard at once.
//!
//! The page posts `[name, bytes]`, or `null` to stop. The worker posts `[status, bytes]`: "ready" once,
//! then for each job any number of "working" and "partial", and one of "done", "problem" or "stopped".
//! Before that, the page gives `www/loader.js` the compiled program, or `null` to have it downloaded. The loader
//! then posts "loading" as the download goes on, and "compiled" with the program, or else "unloadable".

use crate::app::job::{Lane, Program, Started, Step, start_named, wire};
use js_sys::{Array, Date, Uint8Array};
use std::cell::RefCell;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageChannel, MessageEvent};

thread_local! {
    static TASK: RefCell<Option<Started>> = const { RefCell::new(None) };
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
    let on_message = Closure::<dyn Fn(MessageEvent)>::new(move |event: MessageEvent| {
        let Ok(message) = event.data().dyn_into::<Array>() else {
            if TASK.take().is_some() {
                post("stopped", &[]);
            }
            return;
        };
        let name = message.get(0).as_string().unwrap_or_default();
        match start_named::<PROGRAM>(
            &name,
            &message.get(1).unchecked_into::<Uint8Array>().to_vec(),
        ) {
            Ok(task) => TASK.set(Some(task)),
            Err(problem) => post("problem", &wire::encode(&problem)),
        }
        resume();
    });
    let on_yield = Closure::<dyn Fn()>::new(resume);
    YIELD.with(|channel| {
        channel
            .port1()
            .set_onmessage(Some(on_yield.into_js_value().unchecked_ref()))
    });
    scope().set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
    post("ready", &[]);
}

/// Works for one slice and posts the outcome.
fn resume() {
    let Some(mut task) = TASK.take() else { return };
    // The live view has to answer well inside a frame.
    let deadline = Date::now() + if task.lane == Lane::Live { 6.0 } else { 25.0 };
    loop {
        let is_late = Date::now() >= deadline;
        match (task.work)(is_late) {
            Ok(Step::Working) if !is_late => {}
            Ok(Step::Working) => break post("working", &[]),
            Ok(Step::Partial(reply)) => break post("partial", &reply),
            Ok(Step::Done(reply)) => return post("done", &reply),
            Err(problem) => return post("problem", &wire::encode(&problem)),
        }
    }
    TASK.set(Some(task));
    YIELD
        .with(|channel| channel.port2().post_message(&JsValue::NULL))
        .unwrap_throw();
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn post(status: &str, bytes: &[u8]) {
    let bytes = Uint8Array::from(bytes);
    scope()
        .post_message_with_transfer(
            &Array::of2(&status.into(), &bytes),
            &Array::of1(&bytes.buffer()),
        )
        .unwrap_throw();
}
