//! A job that follows the scenario, with its latest answer.

use super::{Heard, Ticket, submit};
use crate::job::{Job, Problem};
use crate::web::{controls::progress, prelude::*};

/// An answer that a newer request has overtaken is dropped, unless the picture has
/// stood still for this many milliseconds: a drag must not outrun its own feedback.
const STILLNESS: f64 = 80.0;

/// Milliseconds after which an answer to an older request is no longer passed off as current.
const OVERDUE: i32 = 500;

pub struct Answer<Reply> {
    reply: Signal<Option<Rc<Reply>>>,
    pub problem: Signal<Option<Problem>>,
    pub is_busy: Signal<bool>,
    pub is_overdue: Signal<bool>,
    ticket: Signal<Option<Ticket>>,
}

impl<Reply> Clone for Answer<Reply> {
    fn clone(&self) -> Self {
        *self
    }
}
impl<Reply> Copy for Answer<Reply> {}

impl<Reply: 'static> Answer<Reply> {
    /// The last good reply, which stays while there is a problem.
    pub fn get(self) -> Option<Rc<Reply>> {
        self.reply.get()
    }

    pub fn peek(self) -> Option<Rc<Reply>> {
        self.reply.peek()
    }

    pub fn has_failed(self) -> bool {
        self.problem.with(Option::is_some)
    }

    pub fn message(self) -> Option<String> {
        self.problem.get().map(|problem| problem.message)
    }

    /// A sign of work with a Stop button while it runs.
    pub fn controls(self, label: &str) -> View {
        let stop = move || {
            self.stop();
            self.problem.set(Some(Problem::new("Stopped. Change a setting to start again.")));
        };
        progress(label, derived(move || self.is_busy.get().then_some(-1.0)), stop)
    }

    fn stop(self) {
        self.ticket.set(None);
        self.is_busy.set(false);
        self.is_overdue.set(false);
    }
}

/// Runs the job that `job` gives, again whenever that changes. With `None` there is nothing to run.
pub fn query<J: Job + Value>(job: impl Fn() -> Option<J> + 'static) -> Answer<J::Reply> {
    let answer = Answer {
        reply: Signal::new(None),
        problem: Signal::new(None),
        is_busy: Signal::new(false),
        is_overdue: Signal::new(false),
        ticket: Signal::new(None),
    };
    let (job, is_overtaken, drawn_at, retry) = (derived(job), Signal::new(false), Signal::new(0.0), Signal::new(()));
    let asked_at = Signal::new(0.0);
    let hear = move |_, heard: Heard<J::Reply>| {
        let is_over = !matches!(heard, Heard::Partial(_));
        if !is_overtaken.peek() || dom::now() - drawn_at.peek() > STILLNESS {
            drawn_at.set(dom::now());
            answer.is_overdue.set(false);
            match heard {
                Heard::Failed(problem) => answer.problem.set(Some(problem)),
                Heard::Partial(reply) | Heard::Done(reply) => {
                    answer.problem.set(None);
                    answer.reply.set(Some(Rc::new(reply)));
                }
            }
        }
        if is_over {
            answer.stop();
        }
        if is_overtaken.peek() {
            answer.stop();
            retry.set(());
        }
    };
    watch(move || {
        app().restarts.track();
        retry.track();
        let Some(job) = job.get() else {
            answer.problem.set(None);
            return answer.stop();
        };
        // A job that has only just begun may be nearly done, so the newer one waits a moment for it.
        is_overtaken.set(answer.is_busy.peek() && dom::now() - asked_at.peek() < STILLNESS);
        if is_overtaken.peek() {
            dom::after(STILLNESS as i32, move || {
                _ = (is_overtaken.change(|is| *is) == Some(true)).then(|| retry.set(()))
            });
        } else {
            asked_at.set(dom::now());
            answer.is_busy.set(true);
            mark_if_overdue(drawn_at, answer.is_busy, answer.is_overdue);
            answer.ticket.set(Some(submit([job], hear)));
        }
    });
    answer
}

fn mark_if_overdue(drawn_at: Signal<f64>, is_busy: Signal<bool>, is_overdue: Signal<bool>) {
    let last_drawn = drawn_at.peek();
    dom::after(OVERDUE, move || {
        if drawn_at.change(|at| *at) == Some(last_drawn) && is_busy.peek() {
            is_overdue.set(true);
        }
    });
}
