//! Inside a Web Worker: runs one job at a time, in slices, so that a message to stop is heard at once.
//!
//! The page posts `[name, job]`, or `null` to stop. The worker posts `[status, value]`: "ready" once,
//! then for each job any number of "working" and "partial", and one of "done", "problem" or "stopped".

use crate::job::{self, Job, Lane, Problem, Step};
use js_sys::{Array, Date, Reflect, Uint8Array};
use std::cell::RefCell;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageChannel, MessageEvent};

/// Works for one slice, posts the outcome, and gives whether there is more to do.
type Task = Box<dyn FnMut() -> bool>;

thread_local! {
    static TASK: RefCell<Option<Task>> = const { RefCell::new(None) };
    /// Posting to oneself lets waiting messages in, without a timer's 4 ms delay.
    static BREATH: MessageChannel = MessageChannel::new().unwrap_throw();
}

pub fn main() {
    use job::{growth, live, runs};
    macro_rules! jobs {
        ($($job:ty),*) => { [$((<$job>::NAME, begin::<$job> as Begin)),*] };
    }
    serve(jobs![growth::Typeset, growth::Analyse, live::Live, runs::Runs].into());
}

type Begin = fn(JsValue) -> Result<Task, Problem>;

fn serve(jobs: Vec<(&'static str, Begin)>) {
    std::panic::set_hook(Box::new(|panic| web_sys::console::error_1(&panic.to_string().into())));
    let on_message = Closure::<dyn Fn(MessageEvent)>::new(move |event: MessageEvent| {
        let Ok(message) = event.data().dyn_into::<Array>() else {
            if TASK.take().is_some() {
                post("stopped", &JsValue::NULL);
            }
            return;
        };
        let begin = jobs.iter().find(|job| message.get(0) == job.0).expect("the page and its worker are one build").1;
        match begin(message.get(1)) {
            Ok(task) => TASK.set(Some(task)),
            Err(problem) => post("problem", &encoded(&problem)),
        }
        resume();
    });
    let on_breath = Closure::<dyn Fn()>::new(resume);
    BREATH.with(|channel| channel.port1().set_onmessage(Some(on_breath.into_js_value().unchecked_ref())));
    scope().set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
    post("ready", &JsValue::NULL);
}

fn resume() {
    if let Some(mut task) = TASK.take()
        && task()
    {
        TASK.set(Some(task));
        BREATH.with(|channel| channel.port2().post_message(&JsValue::NULL)).unwrap_throw();
    }
}

fn begin<J: Job>(body: JsValue) -> Result<Task, Problem> {
    let mut work = serde_wasm_bindgen::from_value::<J>(body).map_err(Problem::new)?.start()?;
    // The live view has to answer well inside a frame.
    let milliseconds = if J::LANE == Lane::Live { 6.0 } else { 25.0 };
    Ok(Box::new(move || {
        let deadline = Date::now() + milliseconds;
        let (status, value) = loop {
            let is_late = Date::now() >= deadline;
            match work(is_late) {
                Ok(Step::Working) if !is_late => {}
                Ok(Step::Working) => break ("working", JsValue::NULL),
                Ok(Step::Partial(reply)) => break ("partial", encoded(&reply)),
                Ok(Step::Done(reply)) => break ("done", encoded(&reply)),
                Err(problem) => break ("problem", encoded(&problem)),
            }
        };
        post(status, &value);
        matches!(status, "working" | "partial")
    }))
}

fn encoded(value: &impl serde::Serialize) -> JsValue {
    serde_wasm_bindgen::to_value(value).expect("a reply is plain data")
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn post(status: &str, value: &JsValue) {
    let bulk =
        value.is_object().then(|| Reflect::get(value, &"bulk".into()).ok()?.dyn_into::<Uint8Array>().ok()).flatten();
    let transfers: Array = bulk.iter().map(Uint8Array::buffer).collect();
    scope().post_message_with_transfer(&Array::of2(&status.into(), value), &transfers).unwrap_throw();
}
