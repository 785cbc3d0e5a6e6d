//! Workers that do not load, die, or sit idle on much memory, and what the user is told of them.

use super::{Heard, POOL, Pool, Recipient, Worker};
use crate::{
    app::job::{Problem, WorkerLane},
    web::{host, prelude::*},
};
use wasm_bindgen::JsValue;

/// Seconds of silence after which a busy worker is taken for dead. A live one speaks many times a second,
/// but on a busy device WebKit can hold it for over ten while it compiles. One that throws is known at once.
const TIMEOUT: u32 = 30;
/// A file is read in one go.
const READER_TIMEOUT: u32 = 120;
/// Seconds with no more of a download before it is begun again, and of loading before it is called slow.
const STALL: u32 = 15;
const SLOW: u32 = 5;
/// A worker that holds more bytes than this is ended once it has been idle for [`IDLE`] seconds.
pub const SMALL_HEAP: f64 = 16e6;
const IDLE: u32 = 8;
/// Each failure to load adds a second to the wait before the next try, up to this many.
const LONGEST_WAIT: u32 = 5;
/// Lost jobs are asked for again until there have been more than [`MOST_DEATHS`] in this many milliseconds.
const DEATHS_REMEMBERED: f64 = 60_000.0;
const MOST_DEATHS: usize = 3;
/// Workers of a pool that die within this many milliseconds have died together.
const TOGETHER: f64 = 1000.0;

const UNLOADED: &str = "Part of Allee Lab could not load, and is being tried again. \
                        Check the connection. If this lasts, reload the page: \
                        your settings are safe in the address.";
/// The one file loads nothing, so only its host's policy can be the cause.
const FORBIDDEN: &str = "Part of Allee Lab could not start. \
                         The host may not let this file run: download it, and open it from your disk.";
const LOADING: &str =
    "Part of Allee Lab is still loading. The connection or the device seems slow.";

#[derive(Default)]
pub struct Health {
    /// When workers died at their work, by [`dom::now`]. Those that die together count once.
    deaths: Vec<f64>,
    outages: Vec<Outage>,
}

/// A lane whose worker would not load.
struct Outage {
    lane: WorkerLane,
    tries: u32,
    /// Seconds until the next.
    wait: u32,
}

/// A worker has died after it had loaded.
struct Death {
    lane: WorkerLane,
    /// Who was waiting for its job, if it had one.
    recipient: Option<Recipient>,
    will_retry: bool,
}

impl Health {
    pub fn is_waiting_to_retry(&self, lane: WorkerLane) -> bool {
        self.outages
            .iter()
            .any(|outage| outage.lane == lane && outage.wait > 0)
    }

    fn record_failure_to_load(&mut self, lane: WorkerLane) {
        let earlier = self.outages.iter().find(|outage| outage.lane == lane);
        let tries = earlier.map_or(0, |outage| outage.tries) + 1;
        self.outages.retain(|outage| outage.lane != lane);
        self.outages.push(Outage {
            lane,
            tries,
            wait: tries.min(LONGEST_WAIT),
        });
    }

    /// A reader's death is put down to its file, and is not counted.
    fn record_death(&mut self, lane: WorkerLane) {
        let now = dom::now();
        self.deaths.retain(|&time| now - time < DEATHS_REMEMBERED);
        let follows_another = self
            .deaths
            .last()
            .is_some_and(|&last| now - last <= TOGETHER);
        let is_counted_already = lane.is_pool() && follows_another;
        if lane != WorkerLane::Reader && !is_counted_already {
            self.deaths.push(now);
        }
    }
}

impl Worker {
    /// It should have spoken by now.
    fn is_overdue(&self) -> bool {
        if !self.is_ready {
            return self.silence > STALL;
        }
        let timeout = match self.lane {
            WorkerLane::Reader => READER_TIMEOUT,
            _ => TIMEOUT,
        };
        self.is_busy() && self.silence > timeout
    }

    fn is_wasting_memory(&self) -> bool {
        self.is_idle() && self.heap > SMALL_HEAP && self.silence > IDLE
    }
}

impl Pool {
    /// A worker has loaded, so its program can be had again.
    pub(super) fn end_outage(&mut self, lane: WorkerLane) {
        self.health.outages.retain(|outage| outage.lane != lane);
        self.update_notices();
    }

    fn update_notices(&self) {
        let is_unloaded = !self.health.outages.is_empty();
        let is_slow = self
            .workers
            .iter()
            .any(|worker| !worker.is_ready && worker.age >= SLOW);
        let cause = if host::is_one_file() {
            FORBIDDEN
        } else {
            UNLOADED
        };
        app().show(cause, is_unloaded);
        app().show(LOADING, is_slow && !is_unloaded);
        if app().is_unloaded.peek() != is_unloaded {
            app().is_unloaded.set(is_unloaded);
        }
    }

    /// Counts a second against every worker, and ends those that hold memory for nothing.
    fn age_workers(&mut self) {
        for worker in &mut self.workers {
            worker.silence += 1;
            worker.age += 1;
        }
        for worker in self
            .workers
            .extract_if(.., |worker| worker.is_wasting_memory())
        {
            worker.handle.terminate();
        }
    }

    /// Counts a second off every outage's wait, and tries again to load where that is over.
    fn retry_outages(&mut self) {
        let mut lanes = Vec::new();
        for outage in &mut self.health.outages {
            outage.wait = outage.wait.saturating_sub(1);
            lanes.push(outage.lane);
        }
        for lane in lanes {
            self.assign(lane);
        }
        // An outage is over, too, once nothing needs that lane.
        let workers = &self.workers;
        self.health.outages.retain(|outage| {
            let is_loading = |worker: &Worker| worker.lane == outage.lane && !worker.is_ready;
            outage.wait > 0 || workers.iter().any(is_loading)
        });
    }

    /// Ends a worker that has failed. If it never loaded, that is no death: its jobs wait for another try.
    fn remove_failed(&mut self, id: u32) -> Option<Death> {
        let place = self.workers.iter().position(|worker| worker.id == id)?;
        let worker = self.workers.remove(place);
        let lane = worker.lane;
        worker.handle.terminate();
        if !worker.is_ready {
            self.health.record_failure_to_load(lane);
            self.update_notices();
            return None;
        }
        self.health.record_death(lane);
        self.assign(lane);
        Some(Death {
            lane,
            recipient: self.recipient(worker.task),
            will_retry: self.health.deaths.len() <= MOST_DEATHS,
        })
    }
}

/// Has the pool looked over every second, for as long as the page is open.
pub fn start_watchdog() {
    let tick = dom::callback(|_: JsValue| watchdog());
    _ = window().set_interval_with_callback_and_timeout_and_arguments_0(&tick, 1000);
}

fn watchdog() {
    let overdue: Vec<u32> = POOL.with_borrow_mut(|pool| {
        pool.age_workers();
        pool.retry_outages();
        pool.update_notices();
        let overdue = pool.workers.iter().filter(|worker| worker.is_overdue());
        overdue.map(|worker| worker.id).collect()
    });
    for id in overdue {
        lose(id);
    }
}

/// A worker has thrown, fallen silent or failed to load.
pub fn lose(id: u32) {
    let Some(death) = POOL.with_borrow_mut(|pool| pool.remove_failed(id)) else {
        return;
    };
    let fail_job = |message: &str| {
        if let Some(recipient) = &death.recipient {
            recipient.tell(Heard::Failed(Problem::new(message)));
        }
    };
    if death.lane == WorkerLane::Reader {
        // The same file would only kill the next reader too.
        fail_job("The file is damaged: the reader stopped on it. Save it again, or as .csv.");
        return;
    }
    fail_job("The worker computing this stopped unexpectedly.");
    if death.will_retry {
        app().tell("A worker stopped unexpectedly and was replaced. Your settings are safe.");
        app().restarts.update(|restarts| *restarts += 1);
    } else {
        app().tell(
            "Workers keep stopping partway, perhaps for lack of memory. \
             Your settings are safe in the address: reload the page, or change them.",
        );
    }
}
