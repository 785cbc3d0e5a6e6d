//! Inside a Web Worker: runs one job at a time, in slices, so that a message to stop is heard at once.
//!
//! The page posts `[name, bytes]`, or `null` to stop. The worker posts `[status, bytes]`: "ready" once,
//! then for each job any number of "working" and "partial", and one of "done", "problem" or "stopped".

use crate::job::{self, Job, Lane, Problem, Step, wire};
use js_sys::{Array, Date, Uint8Array};
use std::cell::RefCell;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageChannel, MessageEvent};

/// A job's work with its replies encoded, and the milliseconds in one of its slices.
type Task = (job::Work<Vec<u8>>, f64);
type Begin = fn(&[u8]) -> Result<Task, Problem>;

thread_local! {
    static TASK: RefCell<Option<Task>> = const { RefCell::new(None) };
    /// Posting to oneself lets waiting messages in, without a timer's 4 ms delay.
    static BREATH: MessageChannel = MessageChannel::new().unwrap_throw();
}

macro_rules! jobs {
    ($($job:ty),*) => { &[$((<$job>::NAME, begin::<$job>)),*] };
}

/// The worker that every lab needs.
pub fn main() {
    use job::{growth, live, runs};
    serve(jobs![growth::Typeset, growth::Analyse, live::Live, runs::Runs]);
}

/// The worker for the analyses, which the first view does not have to download.
pub fn analyst() {
    use job::{bifurcation, fitting, fronts, qr, risk};
    serve(jobs![
        bifurcation::MapRegimes,
        bifurcation::TraceBranches,
        bifurcation::Fan,
        fitting::Simulate,
        fitting::FitModel,
        fitting::Inspect,
        fitting::Assess,
        risk::Forecast,
        risk::Plan,
        risk::BySize,
        risk::MapRisk,
        fronts::Describe,
        fronts::Travel,
        fronts::Speeds,
        fronts::Compare,
        qr::QrCode
    ]);
}

pub fn reader() {
    serve(jobs![job::fitting::ReadFile]);
}

fn serve(jobs: &'static [(&str, Begin)]) {
    std::panic::set_hook(Box::new(|panic| web_sys::console::error_1(&panic.to_string().into())));
    let on_message = Closure::<dyn Fn(MessageEvent)>::new(move |event: MessageEvent| {
        let Ok(message) = event.data().dyn_into::<Array>() else {
            return TASK.take().into_iter().for_each(|_| post("stopped", &[]));
        };
        let begin = jobs.iter().find(|job| message.get(0) == job.0).expect("a job goes to a worker that knows it").1;
        match begin(&message.get(1).unchecked_into::<Uint8Array>().to_vec()) {
            Ok(task) => TASK.set(Some(task)),
            Err(problem) => post("problem", &wire::encode(&problem)),
        }
        resume();
    });
    let on_breath = Closure::<dyn Fn()>::new(resume);
    BREATH.with(|channel| channel.port1().set_onmessage(Some(on_breath.into_js_value().unchecked_ref())));
    scope().set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
    post("ready", &[]);
}

fn begin<J: Job>(bytes: &[u8]) -> Result<Task, Problem> {
    let mut work = wire::decode::<J>(bytes).start()?;
    let encoded = move |is_late| {
        Ok(match work(is_late)? {
            Step::Working => Step::Working,
            Step::Partial(reply) => Step::Partial(wire::encode(&reply)),
            Step::Done(reply) => Step::Done(wire::encode(&reply)),
        })
    };
    // The live view has to answer well inside a frame.
    Ok((Box::new(encoded), if J::LANE == Lane::Live { 6.0 } else { 25.0 }))
}

/// Works for one slice and posts the outcome.
fn resume() {
    let Some((mut work, milliseconds)) = TASK.take() else { return };
    let deadline = Date::now() + milliseconds;
    loop {
        let is_late = Date::now() >= deadline;
        match work(is_late) {
            Ok(Step::Working) if !is_late => {}
            Ok(Step::Working) => break post("working", &[]),
            Ok(Step::Partial(reply)) => break post("partial", &reply),
            Ok(Step::Done(reply)) => return post("done", &reply),
            Err(problem) => return post("problem", &wire::encode(&problem)),
        }
    }
    TASK.set(Some((work, milliseconds)));
    BREATH.with(|channel| channel.port2().post_message(&JsValue::NULL)).unwrap_throw();
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn post(status: &str, bytes: &[u8]) {
    let bytes = Uint8Array::from(bytes);
    scope()
        .post_message_with_transfer(&Array::of2(&status.into(), &bytes), &Array::of1(&bytes.buffer()))
        .unwrap_throw();
}
