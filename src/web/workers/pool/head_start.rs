//! A quick job gets the cores to itself for a moment.
//!
//! One move of a slider asks for an equation and for many runs. If both began at once on a machine with few cores, the
//! equation would take three times as long, and it is what the user is watching.

use super::{POOL, Pool};
use crate::{app::job::WorkerLane, web::prelude::*};

/// Long jobs wait at most this many milliseconds.
const HEAD_START: i32 = 50;
const QUICK_LANES: [WorkerLane; 2] = [WorkerLane::Quick, WorkerLane::Study];
const LONG_LANES: [WorkerLane; 3] = [
    WorkerLane::Pool,
    WorkerLane::StudyPool,
    WorkerLane::StudyLive,
];

impl Pool {
    /// Call it when the `request` so numbered has begun in `lane`. A head start is never extended, so that long jobs
    /// get their turn under a fast drag too.
    pub(super) fn give_head_start(&mut self, lane: WorkerLane, request: u32) {
        if !QUICK_LANES.contains(&lane) || self.head_start.is_some() {
            return;
        }
        self.head_start = Some(request);
        end_after(HEAD_START, request);
    }

    pub(super) fn must_wait(&self, lane: WorkerLane) -> bool {
        self.head_start.is_some() && LONG_LANES.contains(&lane)
    }

    pub(super) fn end_head_start_if_unused(&mut self) {
        let is_used = self
            .workers
            .iter()
            .any(|worker| worker.is_busy() && QUICK_LANES.contains(&worker.lane));
        // Not at once, since the page has yet to draw the answer.
        if let Some(request) = self.head_start.filter(|_| !is_used) {
            end_after(0, request);
        }
    }

    fn end_head_start(&mut self) {
        self.head_start = None;
        for lane in LONG_LANES {
            self.assign(lane);
        }
    }
}

/// Ends the head start of this `request` in so many `milliseconds`, unless it is over by then.
fn end_after(milliseconds: i32, request: u32) {
    dom::after(milliseconds, move || {
        POOL.with_borrow_mut(|pool| {
            if pool.head_start == Some(request) {
                pool.end_head_start();
            }
        })
    });
}
