//! Workers that do not load, die, or sit idle on much memory, and what the user is told of them.

use super::{Heard, POOL, Pool, Worker};
use crate::{
    app::job::{Lane, Problem},
    web::prelude::*,
};

/// Seconds of silence after which a busy worker is taken for dead. A live one speaks many times a second,
/// but on a busy device WebKit can hold it for over ten while it compiles. One that throws is known at once.
const TIMEOUT: u32 = 30;
/// A file is read in one go.
const READER_TIMEOUT: u32 = 120;
/// Seconds with no more of a download before it is begun again, and of loading before it is called slow.
const STALL: u32 = 15;
const SLOW: u32 = 5;
/// A worker that holds more bytes than this is ended once it has been idle for [`IDLE`] seconds.
pub const SMALL: f64 = 16e6;
const IDLE: u32 = 8;

const UNLOADED: &str = "Part of Allee Lab could not load, and is being tried again. Check the connection. If this lasts, \
                        reload the page: your settings are safe in the address.";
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
    lane: Lane,
    tries: u32,
    /// Seconds until the next.
    wait: u32,
}

impl Health {
    pub fn is_waiting_to_retry(&self, lane: Lane) -> bool {
        self.outages
            .iter()
            .any(|outage| outage.lane == lane && outage.wait > 0)
    }
}

impl Pool {
    /// A worker has loaded, so its program can be had again.
    pub(super) fn welcome(&mut self, lane: Lane) {
        self.health.outages.retain(|outage| outage.lane != lane);
        self.report();
    }

    fn report(&self) {
        let is_unloaded = !self.health.outages.is_empty();
        let is_slow = !is_unloaded
            && self
                .workers
                .iter()
                .any(|worker| !worker.is_ready && worker.age >= SLOW);
        app().show(UNLOADED, is_unloaded);
        app().show(LOADING, is_slow);
        if app().is_unloaded.peek() != is_unloaded {
            app().is_unloaded.set(is_unloaded);
        }
    }
}

fn is_overdue(worker: &Worker) -> bool {
    let patience = match (worker.is_ready, worker.lane) {
        (false, _) => STALL,
        (true, Lane::Reader) => READER_TIMEOUT,
        _ => TIMEOUT,
    };
    (worker.task.is_some() || !worker.is_ready) && worker.silence > patience
}

/// Runs every second.
pub fn watchdog() {
    let overdue: Vec<u32> = POOL.with_borrow_mut(|pool| {
        pool.workers
            .iter_mut()
            .for_each(|worker| (worker.silence, worker.age) = (worker.silence + 1, worker.age + 1));
        let is_wasteful = |worker: &mut Worker| {
            worker.is_ready && worker.task.is_none() && worker.heap > SMALL && worker.silence > IDLE
        };
        pool.workers
            .extract_if(.., is_wasteful)
            .for_each(|worker| worker.handle.terminate());
        pool.health
            .outages
            .iter_mut()
            .for_each(|outage| outage.wait = outage.wait.saturating_sub(1));
        for lane in pool
            .health
            .outages
            .iter()
            .map(|outage| outage.lane)
            .collect::<Vec<_>>()
        {
            pool.assign(lane);
        }
        // An outage is over, too, once nothing needs that lane.
        let is_needed = |outage: &Outage| {
            outage.wait > 0
                || pool
                    .workers
                    .iter()
                    .any(|worker| worker.lane == outage.lane && !worker.is_ready)
        };
        pool.health.outages.retain(is_needed);
        pool.report();
        pool.workers
            .iter()
            .filter(|worker| is_overdue(worker))
            .map(|worker| worker.id)
            .collect()
    });
    overdue.into_iter().for_each(lose);
}

/// A worker has failed. If it never loaded, its jobs wait for another try.
pub fn lose(id: u32) {
    let death = POOL.with_borrow_mut(|pool| {
        let worker = pool
            .workers
            .remove(pool.workers.iter().position(|worker| worker.id == id)?);
        let (lane, Health { deaths, outages }, now) = (worker.lane, &mut pool.health, dom::now());
        worker.handle.terminate();
        if !worker.is_ready {
            let tries = outages
                .extract_if(.., |outage| outage.lane == lane)
                .map(|outage| outage.tries)
                .sum::<u32>()
                + 1;
            outages.push(Outage {
                lane,
                tries,
                wait: tries.min(5),
            });
            pool.report();
            return None;
        }
        deaths.retain(|&time| now - time < 60_000.0);
        if lane != Lane::Reader
            && deaths
                .last()
                .is_none_or(|&last| now - last > 1000.0 || !lane.is_pool())
        {
            deaths.push(now);
        }
        let will_retry = deaths.len() <= 3;
        pool.assign(lane);
        Some((pool.listener(worker.task), will_retry, lane))
    });
    let Some((listener, will_retry, lane)) = death else {
        return;
    };
    let fail = |message: &str| {
        listener
            .iter()
            .for_each(|(hear, index)| hear(*index, Heard::Failed(Problem::new(message))))
    };
    if lane == Lane::Reader {
        // The same file would only kill the next reader too.
        return fail("The file is damaged: the reader stopped on it. Save it again, or as .csv.");
    }
    fail("The worker computing this stopped unexpectedly.");
    if will_retry {
        app().tell("A worker stopped unexpectedly and was replaced. Your settings are safe.");
        app().restarts.update(|restarts| *restarts += 1);
    } else {
        app().tell("Workers keep stopping partway, perhaps for lack of memory. Your settings are safe in the address: reload the page, or change them.");
    }
}
