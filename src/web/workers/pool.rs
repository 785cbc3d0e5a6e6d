//! The workers, started as they are needed and replaced when they die. `worker.rs` describes the messages.

use super::Heard;
use crate::job::{Lane, Problem, wire};
use crate::web::prelude::*;
use js_sys::{Array, Uint8Array};
use std::cell::RefCell;
use wasm_bindgen::prelude::*;
use web_sys::{Event, MessageEvent};

/// Seconds of silence after which a busy worker is taken for dead. A live one speaks many times a second.
const TIMEOUT: u32 = 8;

type Listener = Rc<dyn Fn(usize, Heard<Vec<u8>>)>;
type Jobs = Box<dyn Iterator<Item = Vec<u8>>>;

/// The jobs of one ticket.
struct Request {
    id: u32,
    lane: Lane,
    name: &'static str,
    jobs: std::iter::Peekable<std::iter::Enumerate<Jobs>>,
    hear: Listener,
}

struct Worker {
    id: u32,
    lane: Lane,
    handle: web_sys::Worker,
    is_ready: bool,
    task: Option<Task>,
    /// Seconds since its last message.
    silence: u32,
}

/// One job of a request.
#[derive(Clone, Copy)]
struct Task {
    request: u32,
    index: usize,
}

#[derive(Default)]
struct Pool {
    requests: Vec<Request>,
    workers: Vec<Worker>,
    last_id: u32,
    /// When workers died, by [`dom::now`].
    deaths: Vec<f64>,
}

thread_local! {
    static POOL: RefCell<Pool> = {
        _ = window().set_interval_with_callback_and_timeout_and_arguments_0(&dom::callback(|_: JsValue| watchdog()), 1000);
        RefCell::default()
    };
}

/// The number of workers for long jobs. A large machine keeps a core for the page.
pub fn pool_size() -> usize {
    let cores = window().navigator().hardware_concurrency() as usize;
    (if cores > 4 { cores - 1 } else { cores }).clamp(1, 12)
}

#[must_use = "dropping a ticket stops its jobs"]
pub struct Ticket(u32);

impl Drop for Ticket {
    fn drop(&mut self) {
        // The request is dropped after the borrow ends, as its listener may hold tickets of its own.
        let _order = POOL.with_borrow_mut(|pool| {
            let busy = pool.workers.iter().filter(|worker| worker.task.is_some_and(|task| task.request == self.0));
            for worker in busy {
                _ = worker.handle.post_message(&JsValue::NULL);
            }
            pool.requests.iter().position(|request| request.id == self.0).map(|index| pool.requests.remove(index))
        });
    }
}

pub fn enqueue(name: &'static str, lane: Lane, jobs: Jobs, hear: Listener) -> Ticket {
    POOL.with_borrow_mut(|pool| {
        pool.last_id += 1;
        let id = pool.last_id;
        pool.requests.push(Request { id, lane, name, jobs: jobs.enumerate().peekable(), hear });
        pool.assign(lane);
        Ticket(id)
    })
}

impl Pool {
    /// Gives waiting jobs to idle workers, requests taking turns, and starts a worker if some are left.
    fn assign(&mut self, lane: Lane) {
        while let Some(turn) =
            self.requests.iter_mut().position(|request| request.lane == lane && request.jobs.peek().is_some())
        {
            let Some(worker) =
                self.workers.iter_mut().find(|worker| worker.lane == lane && worker.is_ready && worker.task.is_none())
            else {
                let workers = self.workers.iter().filter(|worker| worker.lane == lane);
                let waiting = self
                    .requests
                    .iter()
                    .filter(|request| request.lane == lane)
                    .map(|request| request.jobs.size_hint().0);
                let wanted = workers.clone().filter(|worker| worker.task.is_some()).count() + waiting.sum::<usize>();
                let limit = if lane.is_pool() { pool_size() } else { 1 };
                for _ in workers.count()..wanted.min(limit) {
                    self.spawn(lane);
                }
                return;
            };
            let mut request = self.requests.remove(turn);
            if let Some((index, message)) = request.jobs.next() {
                (worker.task, worker.silence) = (Some(Task { request: request.id, index }), 0);
                let bytes = Uint8Array::from(&message[..]);
                _ = worker.handle.post_message_with_transfer(
                    &Array::of2(&request.name.into(), &bytes),
                    &Array::of1(&bytes.buffer()),
                );
            }
            self.requests.push(request);
        }
    }

    fn spawn(&mut self, lane: Lane) {
        // The build names this folder after its contents, so a page never meets another build's worker.
        let folder = document()
            .query_selector("meta[name=workers]")
            .ok()
            .flatten()
            .and_then(|meta| meta.get_attribute("content"));
        let Ok(handle) =
            web_sys::Worker::new(&format!("{}/{}_loader.js", folder.unwrap_or_default(), lane.program().name()))
        else {
            return app().tell("This browser would not start a Web Worker, so nothing can be computed.");
        };
        self.last_id += 1;
        let id = self.last_id;
        handle.set_onmessage(Some(&dom::callback(move |event: MessageEvent| hear(id, event.data().unchecked_into()))));
        handle.set_onerror(Some(&dom::callback(move |_: Event| replace_dead(id))));
        self.workers.push(Worker { id, lane, handle, is_ready: false, task: None, silence: 0 });
    }

    fn listener(&self, task: Option<Task>) -> Option<(Listener, usize)> {
        let Task { request: id, index } = task?;
        self.requests.iter().find(|request| request.id == id).map(|request| (request.hear.clone(), index))
    }
}

fn hear(id: u32, message: Array) {
    let (status, value) =
        (message.get(0).as_string().unwrap_or_default(), message.get(1).unchecked_into::<Uint8Array>().to_vec());
    let listener = POOL.with_borrow_mut(|pool| {
        let worker = pool.workers.iter_mut().find(|worker| worker.id == id)?;
        (worker.is_ready, worker.silence) = (true, 0);
        let (lane, task) = (worker.lane, worker.task);
        if !matches!(&*status, "working" | "partial") {
            worker.task = None;
        }
        pool.assign(lane);
        pool.listener(task)
    });
    let Some((listener, index)) = listener else { return };
    match &*status {
        "partial" => listener(index, Heard::Partial(value)),
        "done" => listener(index, Heard::Done(value)),
        "problem" => listener(index, Heard::Failed(wire::decode(&value))),
        _ => {}
    }
}

fn watchdog() {
    let silent: Vec<u32> = POOL.with_borrow_mut(|pool| {
        pool.workers
            .iter_mut()
            .filter(|worker| worker.task.is_some() || !worker.is_ready)
            .for_each(|worker| worker.silence += 1);
        // Loading over a bad network may take a long while, and a file is read in one go.
        let is_silent = |worker: &&Worker| {
            worker.silence > if worker.is_ready && worker.lane != Lane::Reader { TIMEOUT } else { 15 * TIMEOUT }
        };
        pool.workers.iter().filter(is_silent).map(|worker| worker.id).collect()
    });
    silent.into_iter().for_each(replace_dead);
}

/// Replaces a dead worker and has its work asked for again, unless workers keep dying.
fn replace_dead(id: u32) {
    let outcome = POOL.with_borrow_mut(|pool| {
        let worker = pool.workers.remove(pool.workers.iter().position(|worker| worker.id == id)?);
        worker.handle.terminate();
        pool.deaths.retain(|&time| dom::now() - time < 30_000.0);
        pool.deaths.push(dom::now());
        let will_retry = pool.deaths.len() <= 3;
        if will_retry {
            pool.assign(worker.lane);
        }
        Some((pool.listener(worker.task), will_retry, worker.lane))
    });
    let Some((listener, will_retry, lane)) = outcome else { return };
    if let Some((listener, index)) = listener {
        // The same file would only kill the next reader too.
        if lane == Lane::Reader {
            return listener(
                index,
                Heard::Failed(Problem::new(
                    "The file is damaged: the reader stopped on it. Save it again, or as .csv.",
                )),
            );
        }
        listener(index, Heard::Failed(Problem::new("The worker computing this stopped unexpectedly.")));
    }
    if will_retry {
        app().tell("A worker stopped unexpectedly and was replaced. Your settings are safe.");
        app().restarts.update(|restarts| *restarts += 1);
    } else {
        app().tell(
            "Workers keep stopping. Your settings are safe in the address: try smaller ones, or reload the page.",
        );
    }
}
