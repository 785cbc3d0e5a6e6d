//! The workers, started as they are needed and replaced when they die. `worker.rs` describes the messages.

use super::Heard;
use crate::job::{Lane, Problem, wire};
use crate::web::prelude::*;
use js_sys::{Array, Uint8Array};
use std::cell::RefCell;
use wasm_bindgen::prelude::*;
use web_sys::{Event, MessageEvent, Worker};

/// Seconds of silence after which a busy worker is taken for dead. A live one speaks many times a second.
const PATIENCE: u32 = 8;

type Listener = Rc<dyn Fn(usize, Heard<Vec<u8>>)>;
type Jobs = Box<dyn Iterator<Item = Vec<u8>>>;

/// The jobs of one ticket.
struct Order {
    id: u32,
    lane: Lane,
    name: &'static str,
    jobs: std::iter::Peekable<std::iter::Enumerate<Jobs>>,
    hear: Listener,
}

struct Hand {
    id: u32,
    lane: Lane,
    worker: Worker,
    is_ready: bool,
    /// The order and job number it is working on.
    task: Option<(u32, usize)>,
    silence: u32,
}

#[derive(Default)]
struct Pool {
    orders: Vec<Order>,
    hands: Vec<Hand>,
    last_id: u32,
    /// When workers died, by [`dom::now`].
    deaths: Vec<f64>,
}

thread_local! {
    static POOL: RefCell<Pool> = {
        _ = window().set_interval_with_callback_and_timeout_and_arguments_0(&dom::callback(|_: JsValue| check_pulses()), 1000);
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
        // The order is dropped after the borrow ends, as its listener may hold tickets of its own.
        let _order = POOL.with_borrow_mut(|pool| {
            let busy = pool.hands.iter().filter(|hand| hand.task.is_some_and(|task| task.0 == self.0));
            busy.for_each(|hand| _ = hand.worker.post_message(&JsValue::NULL));
            pool.orders.iter().position(|order| order.id == self.0).map(|index| pool.orders.remove(index))
        });
    }
}

pub fn order(name: &'static str, lane: Lane, jobs: Jobs, hear: Listener) -> Ticket {
    POOL.with_borrow_mut(|pool| {
        pool.last_id += 1;
        let id = pool.last_id;
        pool.orders.push(Order { id, lane, name, jobs: jobs.enumerate().peekable(), hear });
        pool.assign(lane);
        Ticket(id)
    })
}

impl Pool {
    /// Gives waiting jobs to idle workers, orders taking turns, and starts a worker if some are left.
    fn assign(&mut self, lane: Lane) {
        while let Some(turn) =
            self.orders.iter_mut().position(|order| order.lane == lane && order.jobs.peek().is_some())
        {
            let Some(hand) =
                self.hands.iter_mut().find(|hand| hand.lane == lane && hand.is_ready && hand.task.is_none())
            else {
                let hands = self.hands.iter().filter(|hand| hand.lane == lane);
                let waiting =
                    self.orders.iter().filter(|order| order.lane == lane).map(|order| order.jobs.size_hint().0);
                let wanted = hands.clone().filter(|hand| hand.task.is_some()).count() + waiting.sum::<usize>();
                let limit = if lane.is_pool() { pool_size() } else { 1 };
                return (hands.count()..wanted.min(limit)).for_each(|_| self.hire(lane));
            };
            let mut order = self.orders.remove(turn);
            if let Some((index, message)) = order.jobs.next() {
                (hand.task, hand.silence) = (Some((order.id, index)), 0);
                let bytes = Uint8Array::from(&message[..]);
                _ = hand
                    .worker
                    .post_message_with_transfer(&Array::of2(&order.name.into(), &bytes), &Array::of1(&bytes.buffer()));
            }
            self.orders.push(order);
        }
    }

    fn hire(&mut self, lane: Lane) {
        // The build names this folder after its contents, so a page never meets another build's worker.
        let folder = document()
            .query_selector("meta[name=workers]")
            .ok()
            .flatten()
            .and_then(|meta| meta.get_attribute("content"));
        let Ok(worker) = Worker::new(&format!("{}/{}_loader.js", folder.unwrap_or_default(), lane.program())) else {
            return app().tell("This browser would not start a Web Worker, so nothing can be computed.");
        };
        self.last_id += 1;
        let id = self.last_id;
        worker.set_onmessage(Some(&dom::callback(move |event: MessageEvent| hear(id, event.data().unchecked_into()))));
        worker.set_onerror(Some(&dom::callback(move |_: Event| bury(id))));
        self.hands.push(Hand { id, lane, worker, is_ready: false, task: None, silence: 0 });
    }

    fn listener(&self, task: Option<(u32, usize)>) -> Option<(Listener, usize)> {
        let (id, index) = task?;
        self.orders.iter().find(|order| order.id == id).map(|order| (order.hear.clone(), index))
    }
}

fn hear(id: u32, message: Array) {
    let (status, value) =
        (message.get(0).as_string().unwrap_or_default(), message.get(1).unchecked_into::<Uint8Array>().to_vec());
    let listener = POOL.with_borrow_mut(|pool| {
        let hand = pool.hands.iter_mut().find(|hand| hand.id == id)?;
        (hand.is_ready, hand.silence) = (true, 0);
        let (lane, task) =
            (hand.lane, if matches!(&*status, "working" | "partial") { hand.task } else { hand.task.take() });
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

fn check_pulses() {
    let silent: Vec<u32> = POOL.with_borrow_mut(|pool| {
        pool.hands.iter_mut().filter(|hand| hand.task.is_some() || !hand.is_ready).for_each(|hand| hand.silence += 1);
        // Loading over a bad network may take a long while, and a file is read in one go.
        let is_silent = |hand: &&Hand| {
            hand.silence > if hand.is_ready && hand.lane != Lane::Reader { PATIENCE } else { 15 * PATIENCE }
        };
        pool.hands.iter().filter(is_silent).map(|hand| hand.id).collect()
    });
    silent.into_iter().for_each(bury);
}

/// Replaces a dead worker and has its work asked for again, unless workers keep dying.
fn bury(id: u32) {
    let outcome = POOL.with_borrow_mut(|pool| {
        let hand = pool.hands.remove(pool.hands.iter().position(|hand| hand.id == id)?);
        hand.worker.terminate();
        pool.deaths.retain(|&time| dom::now() - time < 30_000.0);
        pool.deaths.push(dom::now());
        let will_retry = pool.deaths.len() <= 3;
        if will_retry {
            pool.assign(hand.lane);
        }
        Some((pool.listener(hand.task), will_retry, hand.lane))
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
