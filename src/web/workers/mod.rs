//! Sending jobs to Web Workers and hearing back.

mod pool;
mod query;

pub use pool::{Ticket, pool_size};
pub use query::{Answer, query};

use crate::job::{Job, Problem, wire};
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
    pool::order(J::NAME, J::LANE, Box::new(jobs.into_iter().map(|job| wire::encode(&job))), Rc::new(decode))
}

/// Runs one job. Dropping the future stops it.
pub async fn ask<J: Job>(job: J) -> Result<J::Reply, Problem> {
    let mailbox = Rc::new((Cell::new(None), Cell::new(None::<Waker>)));
    let sender = mailbox.clone();
    let _ticket = submit([job], move |_, heard| {
        sender.0.set(match heard {
            Heard::Partial(_) => None,
            Heard::Done(reply) => Some(Ok(reply)),
            Heard::Failed(problem) => Some(Err(problem)),
        });
        sender.1.take().into_iter().for_each(Waker::wake);
    });
    std::future::poll_fn(|context| {
        mailbox.1.set(Some(context.waker().clone()));
        mailbox.0.take().map_or(Poll::Pending, Poll::Ready)
    })
    .await
}
