//! The page's pool of workers, started as they are needed, within a budget of memory.
//! Jobs wait here until a worker of their lane is idle. `web/worker.rs` describes the messages.

mod early;
mod head_start;
mod health;
mod messages;

use super::Heard;
use crate::{
    app::job::{Program, WorkerLane},
    web::{host, prelude::*},
};
use js_sys::{Array, Uint8Array};
use std::{
    cell::RefCell,
    iter::{Enumerate, Peekable},
};
use wasm_bindgen::prelude::*;
use web_sys::{Event, MessageEvent};

/// Bytes that the jobs of one lane may hold between them, for each GB that the device owns to.
/// One that does not say, as an iPhone does not, is taken to have [`USUAL_GB`].
const BUDGET_PER_GB: f64 = 100e6;
const USUAL_GB: f64 = 2.5;
const MOST_GB: f64 = 8.0;
/// A machine with more cores than this keeps one for the page.
const FEW_CORES: usize = 4;
const MOST_WORKERS: usize = 12;

/// Takes a job's number, and what has been heard of that job.
type Listener = Rc<dyn Fn(usize, Heard<Vec<u8>>)>;
/// Each is encoded only when its turn is near.
type Jobs = Box<dyn Iterator<Item = Vec<u8>>>;

/// The jobs of one ticket.
struct Request {
    id: u32,
    lane: WorkerLane,
    name: &'static str,
    /// What each job holds while it runs.
    bytes: f64,
    /// Those that no worker has been given yet.
    jobs: Peekable<Enumerate<Jobs>>,
    hear: Listener,
}

/// The page's record of one Web Worker.
struct Worker {
    id: u32,
    lane: WorkerLane,
    handle: web_sys::Worker,
    /// Its program has loaded.
    is_ready: bool,
    task: Option<Task>,
    /// Seconds since its last message.
    silence: u32,
    /// Seconds since it was started.
    age: u32,
    /// The most that any of its jobs has held. WebAssembly never gives memory back.
    heap: f64,
}

impl Worker {
    fn is_busy(&self) -> bool {
        self.task.is_some()
    }

    fn is_idle(&self) -> bool {
        self.is_ready && !self.is_busy()
    }

    /// Sends it the next job of `request`.
    fn begin(&mut self, request: &mut Request) {
        self.heap = self.heap.max(request.bytes);
        let Some((index, job)) = request.jobs.next() else {
            return;
        };
        self.task = Some(Task {
            request: request.id,
            index,
        });
        self.silence = 0;
        let bytes = Uint8Array::from(&job[..]);
        let message = Array::of2(&request.name.into(), &bytes);
        let transferred = Array::of1(&bytes.buffer());
        _ = self
            .handle
            .post_message_with_transfer(&message, &transferred);
    }
}

/// One job of a request.
#[derive(Clone, Copy)]
struct Task {
    request: u32,
    index: usize,
}

/// Who is waiting to hear of a task. It is called only once the pool is no longer borrowed, as it may ask for more.
struct Recipient {
    hear: Listener,
    index: usize,
}

impl Recipient {
    fn tell(&self, heard: Heard<Vec<u8>>) {
        (self.hear)(self.index, heard);
    }
}

/// A program as its first worker compiled it. Later workers share that, and whatever the browser has
/// optimised since: WebKit halts every worker for each function that it compiles.
struct Compiled {
    program: Program,
    module: JsValue,
}

#[derive(Default)]
struct Pool {
    /// In the order of their turns.
    requests: Vec<Request>,
    workers: Vec<Worker>,
    compiled: Vec<Compiled>,
    /// Requests and workers are numbered from one count.
    last_id: u32,
    /// The quick request that long jobs are waiting for.
    head_start: Option<u32>,
    health: health::Health,
}

thread_local! {
    static POOL: RefCell<Pool> = {
        health::start_watchdog();
        RefCell::default()
    };
}

/// The number of workers for long jobs.
pub fn pool_size() -> usize {
    let cores = window().navigator().hardware_concurrency() as usize;
    let spared = if cores > FEW_CORES { cores - 1 } else { cores };
    spared.clamp(1, MOST_WORKERS)
}

/// The bytes that the jobs of one lane may hold between them.
fn budget() -> f64 {
    let gigabytes = dom::property(&window().navigator(), "deviceMemory").as_f64();
    BUDGET_PER_GB * gigabytes.unwrap_or(USUAL_GB).min(MOST_GB)
}

#[must_use = "dropping a ticket stops its jobs"]
pub struct Ticket {
    request: u32,
}

impl Drop for Ticket {
    fn drop(&mut self) {
        // The request is dropped after the borrow ends, as its listener may hold tickets of its own.
        let _request = POOL.with_borrow_mut(|pool| pool.cancel(self.request));
    }
}

/// Queues `jobs` of the kind called `name`, each of which holds so many `bytes` while it runs.
pub fn enqueue(
    name: &'static str,
    lane: WorkerLane,
    bytes: f64,
    jobs: Jobs,
    hear: Listener,
) -> Ticket {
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
        Ticket { request: id }
    })
}

impl Pool {
    fn workers_in(&self, lane: WorkerLane) -> impl Iterator<Item = &Worker> {
        self.workers
            .iter()
            .filter(move |worker| worker.lane == lane)
    }

    /// Tells the workers that are busy with a request to stop, and takes it out of the queue.
    fn cancel(&mut self, id: u32) -> Option<Request> {
        for worker in &self.workers {
            if worker.task.is_some_and(|task| task.request == id) {
                _ = worker.handle.post_message(&JsValue::NULL);
            }
        }
        let place = self.requests.iter().position(|request| request.id == id)?;
        Some(self.requests.remove(place))
    }

    /// Gives waiting jobs to idle workers, requests taking turns, and starts a worker if some are left.
    fn assign(&mut self, lane: WorkerLane) {
        if self.must_wait(lane) {
            return;
        }
        while let Some(turn) = self.next_turn(lane) {
            let bytes = self.requests[turn].bytes;
            let Some(place) = self.idle_for(lane, bytes) else {
                self.start_workers(lane, bytes);
                return;
            };
            // Having had its turn, the request goes to the back of the queue.
            let mut request = self.requests.remove(turn);
            self.workers[place].begin(&mut request);
            self.give_head_start(lane, request.id);
            self.requests.push(request);
        }
    }

    /// The place of the lane's first request that has a job waiting.
    fn next_turn(&mut self, lane: WorkerLane) -> Option<usize> {
        self.requests
            .iter_mut()
            .position(|request| request.lane == lane && request.jobs.peek().is_some())
    }

    /// The place of the idle worker that has grown most already, unless it would pass the budget while others work.
    fn idle_for(&self, lane: WorkerLane, bytes: f64) -> Option<usize> {
        let (place, worker) = self
            .workers
            .iter()
            .enumerate()
            .filter(|(_, worker)| worker.lane == lane && worker.is_idle())
            .max_by(|(_, one), (_, other)| one.heap.total_cmp(&other.heap))?;
        let is_alone = !self.workers_in(lane).any(Worker::is_busy);
        let has_room = bytes <= worker.heap.max(health::SMALL_HEAP);
        let held: f64 = self.workers_in(lane).map(|worker| worker.heap).sum();
        let may_run = is_alone || has_room || held + bytes - worker.heap <= budget();
        may_run.then_some(place)
    }

    /// Starts as many workers as the waiting jobs can use.
    fn start_workers(&mut self, lane: WorkerLane, bytes: f64) {
        if self.health.is_waiting_to_retry(lane) {
            return;
        }
        let busy = self
            .workers_in(lane)
            .filter(|worker| worker.is_busy())
            .count();
        let mut waiting = 0;
        for request in self.requests.iter().filter(|request| request.lane == lane) {
            let (at_least, _) = request.jobs.size_hint();
            waiting += at_least;
        }
        let wanted = (busy + waiting).min(self.most_workers(lane, bytes));
        for _ in self.workers_in(lane).count()..wanted {
            self.spawn(lane);
        }
    }

    /// Until one worker has loaded the lane's program, there is no use in starting more.
    fn most_workers(&self, lane: WorkerLane, bytes: f64) -> usize {
        let has_loaded = self
            .workers
            .iter()
            .any(|worker| worker.is_ready && worker.lane.program() == lane.program());
        if lane.is_pool() && has_loaded {
            let affordable = (budget() / bytes) as usize;
            pool_size().min(affordable).max(1)
        } else {
            1
        }
    }

    fn spawn(&mut self, lane: WorkerLane) {
        let program = lane.program();
        let early = early::take(program);
        let started = early.as_ref().map(|early| early.handle.clone());
        let Some(handle) = started.or_else(|| host::start_worker(program.name()).ok()) else {
            app().tell("This browser would not start a Web Worker, so nothing can be computed.");
            return;
        };
        self.last_id += 1;
        let id = self.last_id;
        let on_message =
            move |event: MessageEvent| messages::hear(id, event.data().unchecked_into());
        handle.set_onmessage(Some(&dom::callback(on_message)));
        handle.set_onerror(Some(&dom::callback(move |_: Event| health::lose(id))));

        let compiled = self
            .compiled
            .iter()
            .find(|compiled| compiled.program == program);
        match early {
            Some(early) => early.replay(id),
            None => {
                _ = handle
                    .post_message(compiled.map_or(&JsValue::NULL, |compiled| &compiled.module))
            }
        }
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

    /// `None` if there is no task, or its ticket has been dropped.
    fn recipient(&self, task: Option<Task>) -> Option<Recipient> {
        let task = task?;
        let request = self
            .requests
            .iter()
            .find(|request| request.id == task.request)?;
        Some(Recipient {
            hear: request.hear.clone(),
            index: task.index,
        })
    }
}
