//! The page's side of the Web Workers: sending them jobs and hearing back. All of this runs in the page.
//! What runs inside a worker is in `web/worker.rs`.
//!
//! A view mostly wants [`query`], for one job that follows the scenario, or a [`JobSet`] of several. Both use
//! [`Latest`] to drop work that is no longer wanted, and [`submit`] to reach the pool of workers.

mod batch;
mod latest;
mod pool;
mod query;

pub use batch::JobSet;
pub use latest::Latest;
pub use pool::{Ticket, pool_size};
pub use query::{Answer, query};

use crate::app::job::{Job, Problem, WorkerLane, wire};
use serde::de::DeserializeOwned;
use std::{
    cell::Cell,
    rc::Rc,
    task::{Context, Poll, Waker},
};

/// What a worker has said of a job.
pub enum Heard<Reply> {
    Partial(Reply),
    Done(Reply),
    Failed(Problem),
}

impl<Reply> Heard<Reply> {
    pub fn into_result(self) -> Result<Reply, Problem> {
        match self {
            Self::Partial(reply) | Self::Done(reply) => Ok(reply),
            Self::Failed(problem) => Err(problem),
        }
    }
}

/// Runs `jobs` on as many workers as their lane has; `hear` gets each reply with its job's number.
/// Dropping the ticket stops them, and nothing more is heard.
pub fn submit<J: Job>(
    jobs: impl IntoIterator<Item = J, IntoIter: 'static>,
    hear: impl Fn(usize, Heard<J::Reply>) + 'static,
) -> Ticket {
    let mut jobs = jobs.into_iter().peekable();
    let bytes_held = jobs.peek().map_or(0.0, Job::bytes);
    let encoded = Box::new(jobs.map(|job| wire::encode(&job)));
    let listener = Rc::new(move |index, heard| hear(index, decoded(heard)));
    pool::enqueue(J::NAME, J::LANE, bytes_held, encoded, listener)
}

#[inline(never)]
fn decoded<Reply: DeserializeOwned>(heard: Heard<Vec<u8>>) -> Heard<Reply> {
    match heard {
        Heard::Partial(bytes) => Heard::Partial(wire::decode(&bytes)),
        Heard::Done(bytes) => Heard::Done(wire::decode(&bytes)),
        Heard::Failed(problem) => Heard::Failed(problem),
    }
}

/// Counts the jobs that are not over, and wakes the future that waits for them.
struct Countdown {
    left: Cell<usize>,
    waker: Cell<Option<Waker>>,
}

impl Countdown {
    fn count_one(&self) {
        self.left.set(self.left.get() - 1);
        if let Some(waker) = self.waker.take() {
            waker.wake();
        }
    }

    fn poll(&self, context: &Context) -> Poll<()> {
        self.waker.set(Some(context.waker().clone()));
        if self.left.get() == 0 {
            Poll::Ready(())
        } else {
            Poll::Pending
        }
    }
}

/// As [`submit`], until every job is over. Dropping the future stops them.
pub async fn run_all<J: Job>(
    jobs: impl IntoIterator<Item = J, IntoIter: ExactSizeIterator + 'static>,
    hear: impl Fn(usize, Heard<J::Reply>) + 'static,
) {
    let jobs = jobs.into_iter();
    let count = jobs.len();
    until_over(count, hear, |hear| submit(jobs, hear)).await;
}

/// A job as the bytes that are sent. Two are the same request if their bytes are.
#[derive(Clone, PartialEq)]
struct Encoded {
    name: &'static str,
    lane: WorkerLane,
    bytes_held: f64,
    bytes: Rc<Vec<u8>>,
}

impl Encoded {
    fn of<J: Job>(job: &J) -> Self {
        Self {
            name: J::NAME,
            lane: J::LANE,
            bytes_held: job.bytes(),
            bytes: Rc::new(wire::encode(job)),
        }
    }

    /// As [`run_all`], for this one job.
    async fn run(self, hear: impl Fn(usize, Heard<Vec<u8>>) + 'static) {
        let jobs = Box::new(std::iter::once(self.bytes.to_vec()));
        until_over(1, hear, |hear| {
            pool::enqueue(self.name, self.lane, self.bytes_held, jobs, Rc::new(hear))
        })
        .await;
    }
}

/// `begin` submits so many jobs, with the listener that it is given.
async fn until_over<Reply: 'static>(
    count: usize,
    hear: impl Fn(usize, Heard<Reply>) + 'static,
    begin: impl FnOnce(Box<dyn Fn(usize, Heard<Reply>)>) -> Ticket,
) {
    let countdown = Rc::new(Countdown {
        left: Cell::new(count),
        waker: Cell::new(None),
    });
    let counter = countdown.clone();
    let _ticket = begin(Box::new(move |index, heard| {
        if !matches!(heard, Heard::Partial(_)) {
            counter.count_one();
        }
        hear(index, heard);
    }));
    std::future::poll_fn(|context| countdown.poll(context)).await;
}

/// Runs one job. Dropping the future stops it.
pub async fn ask<J: Job>(job: J) -> Result<J::Reply, Problem> {
    let outcome = Rc::new(Cell::new(None));
    let sender = outcome.clone();
    run_all([job], move |_, heard| sender.set(Some(heard.into_result()))).await;
    outcome
        .take()
        .expect("a job that is over has been heard from")
}
