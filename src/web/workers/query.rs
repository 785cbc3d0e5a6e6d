//! A job that follows the scenario, with its latest answer.

use super::{Heard, Ticket, submit};
use crate::{
    job::{Job, Lane, Problem},
    web::{
        dom,
        state::{Value, app, derived, watch},
    },
};
use leptos::prelude::*;
use std::sync::Arc;

/// An answer that a newer request has overtaken is dropped, unless the picture has
/// stood still for this many milliseconds: a drag must not outrun its own feedback.
const STILLNESS: f64 = 80.0;

pub struct Answer<Reply: Send + Sync + 'static> {
    reply: RwSignal<Option<Arc<Reply>>>,
    pub problem: RwSignal<Option<Problem>>,
    pub is_busy: RwSignal<bool>,
    ticket: StoredValue<Option<Ticket>>,
}

impl<Reply: Send + Sync> Clone for Answer<Reply> {
    fn clone(&self) -> Self {
        *self
    }
}
impl<Reply: Send + Sync> Copy for Answer<Reply> {}

impl<Reply: Send + Sync> Answer<Reply> {
    /// The last good reply, which stays while there is a problem.
    pub fn get(self) -> Option<Arc<Reply>> {
        self.reply.get()
    }

    pub fn peek(self) -> Option<Arc<Reply>> {
        self.reply.get_untracked()
    }

    pub fn has_failed(self) -> bool {
        self.problem.with(Option::is_some)
    }

    pub fn message(self) -> Option<String> {
        self.problem.get().map(|problem| problem.message)
    }

    pub fn stop(self) {
        self.ticket.set_value(None);
        self.is_busy.set(false);
    }
}

/// Runs the job that `job` gives, again whenever that changes. With `None` there is nothing to run.
pub fn query<J: Job + Value>(job: impl Fn() -> Option<J> + Send + Sync + 'static) -> Answer<J::Reply> {
    let answer = Answer {
        reply: RwSignal::new(None),
        problem: RwSignal::new(None),
        is_busy: RwSignal::new(false),
        ticket: StoredValue::new(None),
    };
    let (job, is_overtaken, drawn_at, retry) =
        (derived(job), StoredValue::new(false), StoredValue::new(0.0), Trigger::new());
    let hear = move |_, heard: Heard<J::Reply>| {
        let is_over = !matches!(heard, Heard::Partial(_));
        if !is_overtaken.get_value() || dom::now() - drawn_at.get_value() > STILLNESS {
            drawn_at.set_value(dom::now());
            match heard {
                Heard::Failed(problem) => answer.problem.set(Some(problem)),
                Heard::Partial(reply) | Heard::Done(reply) => {
                    answer.problem.set(None);
                    answer.reply.set(Some(Arc::new(reply)));
                }
            }
        }
        if is_over {
            answer.stop();
        }
        if is_overtaken.get_value() {
            answer.stop();
            retry.notify();
        }
    };
    watch(move || {
        app().restarts.track();
        retry.track();
        let Some(job) = job.get() else {
            answer.problem.set(None);
            return answer.stop();
        };
        // A running job is within one slice of its next word, and the newer one waits for that.
        is_overtaken.set_value(J::LANE == Lane::Quick && answer.is_busy.get_untracked());
        if !is_overtaken.get_value() {
            answer.is_busy.set(true);
            answer.ticket.set_value(Some(submit([job], hear)));
        }
    });
    answer
}
