//! The workers, started as they are needed, within a budget of memory. `worker.rs` describes the messages.

mod health;

use super::Heard;
use crate::app::job::{Lane, Program, wire};
use crate::web::prelude::*;
use js_sys::{Array, Uint8Array};
use std::cell::RefCell;
use wasm_bindgen::prelude::*;
use web_sys::{Event, MessageEvent};

/// Bytes that the jobs of one lane may hold between them, for each GB that the device owns to.
/// One that does not say, as an iPhone does not, is taken to have [`USUAL_GB`].
const BUDGET_PER_GB: f64 = 100e6;
const USUAL_GB: f64 = 2.5;

type Listener = Rc<dyn Fn(usize, Heard<Vec<u8>>)>;
type Jobs = Box<dyn Iterator<Item = Vec<u8>>>;

/// The jobs of one ticket.
struct Request {
    id: u32,
    lane: Lane,
    name: &'static str,
    /// What each job holds while it runs.
    bytes: f64,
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
    /// Seconds since it was started.
    age: u32,
    /// The most that any of its jobs has held. WebAssembly never gives memory back.
    heap: f64,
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
    /// Each program as its first worker compiled it. Later workers share that, and whatever the browser has
    /// optimised since: WebKit halts every worker for each function that it compiles.
    compiled: Vec<(Program, JsValue)>,
    last_id: u32,
    health: health::Health,
}

thread_local! {
    static POOL: RefCell<Pool> = {
        _ = window().set_interval_with_callback_and_timeout_and_arguments_0(&dom::callback(|_: JsValue| health::watchdog()), 1000);
        RefCell::default()
    };
}

/// The number of workers for long jobs. A large machine keeps a core for the page.
pub fn pool_size() -> usize {
    let cores = window().navigator().hardware_concurrency() as usize;
    (if cores > 4 { cores - 1 } else { cores }).clamp(1, 12)
}

fn budget() -> f64 {
    let gigabytes = js_sys::Reflect::get(&window().navigator(), &"deviceMemory".into())
        .ok()
        .and_then(|told| told.as_f64());
    BUDGET_PER_GB * gigabytes.unwrap_or(USUAL_GB).min(8.0)
}

#[must_use = "dropping a ticket stops its jobs"]
pub struct Ticket(u32);

impl Drop for Ticket {
    fn drop(&mut self) {
        // The request is dropped after the borrow ends, as its listener may hold tickets of its own.
        let _order = POOL.with_borrow_mut(|pool| {
            let busy = pool
                .workers
                .iter()
                .filter(|worker| worker.task.is_some_and(|task| task.request == self.0));
            for worker in busy {
                _ = worker.handle.post_message(&JsValue::NULL);
            }
            pool.requests
                .iter()
                .position(|request| request.id == self.0)
                .map(|index| pool.requests.remove(index))
        });
    }
}

pub fn enqueue(name: &'static str, lane: Lane, bytes: f64, jobs: Jobs, hear: Listener) -> Ticket {
    POOL.with_borrow_mut(|pool| {
        pool.last_id += 1;
        let id = pool.last_id;
        pool.requests.push(Request {
            id,
            lane,
            name,
            bytes,
            jobs: jobs.enumerate().peekable(),
            hear,
        });
        pool.assign(lane);
        Ticket(id)
    })
}

impl Pool {
    /// Gives waiting jobs to idle workers, requests taking turns, and starts a worker if some are left.
    fn assign(&mut self, lane: Lane) {
        while let Some(turn) = self
            .requests
            .iter_mut()
            .position(|request| request.lane == lane && request.jobs.peek().is_some())
        {
            let bytes = self.requests[turn].bytes;
            let Some(place) = self.idle_for(lane, bytes) else {
                return self.staff(lane, bytes);
            };
            let worker = &mut self.workers[place];
            worker.heap = worker.heap.max(bytes);
            let mut request = self.requests.remove(turn);
            if let Some((index, message)) = request.jobs.next() {
                (worker.task, worker.silence) = (
                    Some(Task {
                        request: request.id,
                        index,
                    }),
                    0,
                );
                let bytes = Uint8Array::from(&message[..]);
                _ = worker.handle.post_message_with_transfer(
                    &Array::of2(&request.name.into(), &bytes),
                    &Array::of1(&bytes.buffer()),
                );
            }
            self.requests.push(request);
        }
    }

    /// The idle worker that has grown most already, unless it would pass the budget while others work.
    fn idle_for(&self, lane: Lane, bytes: f64) -> Option<usize> {
        let workers = || {
            self.workers
                .iter()
                .enumerate()
                .filter(|(_, worker)| worker.lane == lane)
        };
        let idle = workers().filter(|(_, worker)| worker.is_ready && worker.task.is_none());
        let (place, worker) = idle.max_by(|a, b| a.1.heap.total_cmp(&b.1.heap))?;
        let held: f64 = workers().map(|(_, worker)| worker.heap).sum();
        let is_alone = workers().all(|(_, worker)| worker.task.is_none());
        (is_alone
            || bytes <= worker.heap.max(health::SMALL)
            || held + bytes - worker.heap <= budget())
        .then_some(place)
    }

    /// Starts as many workers as the waiting jobs can use. Until one has loaded, there is no use in starting more.
    fn staff(&mut self, lane: Lane, bytes: f64) {
        let workers = self.workers.iter().filter(|worker| worker.lane == lane);
        let waiting = self
            .requests
            .iter()
            .filter(|request| request.lane == lane)
            .map(|request| request.jobs.size_hint().0);
        let wanted = workers
            .clone()
            .filter(|worker| worker.task.is_some())
            .count()
            + waiting.sum::<usize>();
        let has_loaded = self
            .workers
            .iter()
            .any(|worker| worker.is_ready && worker.lane.program() == lane.program());
        let limit = if lane.is_pool() && has_loaded {
            pool_size().min((budget() / bytes) as usize).max(1)
        } else {
            1
        };
        if !self.health.is_waiting_to_retry(lane) {
            (workers.count()..wanted.min(limit)).for_each(|_| self.spawn(lane));
        }
    }

    fn spawn(&mut self, lane: Lane) {
        // The build names this folder after its contents, so a page never meets another build's worker.
        let folder = document()
            .query_selector("meta[name=workers]")
            .ok()
            .flatten()
            .and_then(|meta| meta.get_attribute("content"));
        let Ok(handle) = web_sys::Worker::new(&format!(
            "{}/{}_loader.js",
            folder.unwrap_or_default(),
            lane.program().name()
        )) else {
            return app()
                .tell("This browser would not start a Web Worker, so nothing can be computed.");
        };
        self.last_id += 1;
        let id = self.last_id;
        handle.set_onmessage(Some(&dom::callback(move |event: MessageEvent| {
            hear(id, event.data().unchecked_into())
        })));
        handle.set_onerror(Some(&dom::callback(move |_: Event| health::lose(id))));
        let compiled = self
            .compiled
            .iter()
            .find(|(program, _)| *program == lane.program());
        _ = handle.post_message(compiled.map_or(&JsValue::NULL, |(_, module)| module));
        self.workers.push(Worker {
            id,
            lane,
            handle,
            is_ready: false,
            task: None,
            silence: 0,
            age: 0,
            heap: 0.0,
        });
    }

    fn listener(&self, task: Option<Task>) -> Option<(Listener, usize)> {
        let Task { request: id, index } = task?;
        self.requests
            .iter()
            .find(|request| request.id == id)
            .map(|request| (request.hear.clone(), index))
    }
}

fn hear(id: u32, message: Array) {
    let status = message.get(0).as_string().unwrap_or_default();
    match &*status {
        "unloadable" => return health::lose(id),
        "loading" => {
            return POOL.with_borrow_mut(|pool| {
                pool.workers
                    .iter_mut()
                    .filter(|worker| worker.id == id)
                    .for_each(|worker| worker.silence = 0)
            });
        }
        "compiled" => {
            return POOL.with_borrow_mut(|pool| {
                let sender = pool.workers.iter().find(|worker| worker.id == id);
                pool.compiled
                    .extend(sender.map(|worker| (worker.lane.program(), message.get(1))));
            });
        }
        _ => {}
    }
    let value = message.get(1).unchecked_into::<Uint8Array>().to_vec();
    let listener = POOL.with_borrow_mut(|pool| {
        let worker = pool.workers.iter_mut().find(|worker| worker.id == id)?;
        (worker.is_ready, worker.silence) = (true, 0);
        let (lane, task) = (worker.lane, worker.task);
        if !matches!(&*status, "working" | "partial") {
            worker.task = None;
        }
        if status == "ready" {
            pool.welcome(lane);
        }
        pool.assign(lane);
        pool.listener(task)
    });
    let Some((listener, index)) = listener else {
        return;
    };
    match &*status {
        "partial" => listener(index, Heard::Partial(value)),
        "done" => listener(index, Heard::Done(value)),
        "problem" => listener(index, Heard::Failed(wire::decode(&value))),
        _ => {}
    }
}
