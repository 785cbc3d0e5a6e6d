//! Sending jobs to Web Workers and hearing back.

mod batch;
mod latest;
mod pool;
mod query;

pub use batch::Batch;
pub use latest::Latest;
pub use pool::{Ticket, pool_size};
pub use query::{Answer, query};

use crate::app::job::{Job, Problem, wire};
use serde::de::DeserializeOwned;
use std::{
    cell::Cell,
    rc::Rc,
    task::{Poll, Waker},
};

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
    #[inline(never)]
    fn decoded<Reply: DeserializeOwned>(heard: Heard<Vec<u8>>) -> Heard<Reply> {
        let (bytes, wrap): (_, fn(Reply) -> Heard<Reply>) = match heard {
            Heard::Partial(bytes) => (bytes, Heard::Partial),
            Heard::Done(bytes) => (bytes, Heard::Done),
            Heard::Failed(problem) => return Heard::Failed(problem),
        };
        wrap(wire::decode(&bytes))
    }
    let decode = move |index, heard| hear(index, decoded(heard));
    let mut jobs = jobs.into_iter().peekable();
    pool::enqueue(
        J::NAME,
        J::LANE,
        jobs.peek().map_or(0.0, Job::bytes),
        Box::new(jobs.map(|job| wire::encode(&job))),
        Rc::new(decode),
    )
}

/// As [`submit`], until every job is over. Dropping the future stops them.
pub async fn run_all<J: Job>(
    jobs: impl IntoIterator<Item = J, IntoIter: ExactSizeIterator + 'static>,
    hear: impl Fn(usize, Heard<J::Reply>) + 'static,
) {
    let jobs = jobs.into_iter();
    let (left, waker) = (
        Rc::new(Cell::new(jobs.len())),
        Rc::new(Cell::new(None::<Waker>)),
    );
    let (countdown, alarm) = (left.clone(), waker.clone());
    let _ticket = submit(jobs, move |index, heard| {
        if !matches!(heard, Heard::Partial(_)) {
            countdown.set(countdown.get() - 1);
            if let Some(waker) = alarm.take() {
                waker.wake();
            }
        }
        hear(index, heard);
    });
    std::future::poll_fn(|context| {
        waker.set(Some(context.waker().clone()));
        if left.get() == 0 {
            Poll::Ready(())
        } else {
            Poll::Pending
        }
    })
    .await;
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
