//! Sending jobs to Web Workers and hearing back.

mod pool;
mod query;

pub use pool::{Ticket, pool_size};
pub use query::{Answer, query};

use crate::job::{Job, Problem};
use js_sys::Array;
use std::rc::Rc;
use wasm_bindgen::JsValue;

pub enum Heard<Reply> {
    Partial(Reply),
    Done(Reply),
    Failed(Problem),
}

/// Runs `jobs` on as many workers as their lane has; `hear` gets each reply with its job's number.
/// Dropping the ticket stops them, and nothing more is heard.
pub fn submit<J: Job>(
    jobs: impl IntoIterator<Item = J, IntoIter: 'static>,
    hear: impl Fn(usize, Heard<J::Reply>) + 'static,
) -> Ticket {
    let message =
        |job: J| Array::of2(&J::NAME.into(), &serde_wasm_bindgen::to_value(&job).expect("a job is plain data"));
    let decode = move |index: usize, heard: Heard<JsValue>| {
        let reply = |value| serde_wasm_bindgen::from_value(value).expect("the page and its worker are one build");
        hear(
            index,
            match heard {
                Heard::Partial(value) => Heard::Partial(reply(value)),
                Heard::Done(value) => Heard::Done(reply(value)),
                Heard::Failed(problem) => Heard::Failed(problem),
            },
        );
    };
    pool::order(J::LANE, Box::new(jobs.into_iter().map(message).enumerate()), Rc::new(decode))
}
