//! A job that follows the scenario, with its latest answer.

use super::{Encoded, Heard, Latest};
use crate::{
    app::{
        job::{Job, Problem, wire},
        lesson::quantity,
    },
    web::{controls::progress, prelude::*},
    words::Verdict,
};

/// An answer that a newer request has overtaken is dropped, unless the picture has
/// stood still for this many milliseconds: a drag must not outrun its own feedback.
const STILLNESS: f64 = 80.0;

/// Milliseconds after which an answer to an older request is no longer passed off as current.
const OVERDUE: i32 = 500;

/// What [`progress`] takes for work whose length is not known.
const UNKNOWN_SHARE: f64 = -1.0;

/// What has been heard of a [`query`]. A view that reads it follows each new reply.
pub struct Answer<Reply> {
    reply: Signal<Option<Rc<Reply>>>,
    pub problem: Signal<Option<Problem>>,
    status: Status,
}

type Show = Box<dyn Fn(&[u8])>;

/// All that is known of a query but its reply.
#[derive(Clone, Copy)]
struct Status {
    problem: Signal<Option<Problem>>,
    is_overdue: Signal<bool>,
    /// The last thing heard was about the job that is now wanted.
    is_answered: Memo<bool>,
    /// When a reply or a problem was last put on show, by [`dom::now`].
    shown_at: Signal<f64>,
    latest: Latest,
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

    /// The reply, only if it is to what is now asked.
    pub fn current(self) -> Option<Rc<Reply>> {
        self.get()
            .filter(|_| self.status.is_answered.get() && !self.has_failed())
    }

    /// The problem, only if it is with what is now asked.
    pub fn current_message(self) -> Option<String> {
        self.message()
            .filter(|_| self.status.is_answered.get() || !self.is_busy())
    }

    /// What `read` finds in the reply to what is now asked, for a lesson to check.
    pub fn value(self, read: impl FnOnce(&Reply) -> Option<f64>) -> quantity::Value {
        match self.current() {
            Some(reply) => read(&reply).into(),
            None if self.current_message().is_some() => quantity::Value::Missing,
            None => quantity::Value::Pending,
        }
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

    pub fn is_busy(self) -> bool {
        self.status.latest.is_running()
    }

    /// The reply on show is not the answer to what is now asked.
    pub fn is_stale(self) -> bool {
        self.has_failed() || self.status.is_overdue.get()
    }

    /// The reply's verdict, which is withdrawn while a newer one is overdue.
    pub fn verdict(self, of: impl FnOnce(&Reply) -> Verdict) -> Verdict {
        if self.status.is_overdue.get() {
            return Verdict::new("Working it out…", "");
        }
        self.get().as_deref().map(of).unwrap_or_default()
    }

    /// A sign of work with a Stop button while it runs.
    pub fn controls(self, label: &str) -> View {
        self.status.controls(label)
    }
}

/// Runs the job that `job` gives, again whenever that changes. With `None` there is nothing to run.
pub fn query<J: Job>(job: impl Fn() -> Option<J> + 'static) -> Answer<J::Reply> {
    let reply = Signal::new(None);
    let wanted = derived(move || job().as_ref().map(Encoded::of));
    let status = Status::following(
        wanted,
        Box::new(move |bytes| reply.set(Some(Rc::new(wire::decode(bytes))))),
    );
    Answer {
        reply,
        problem: status.problem,
        status,
    }
}

impl Status {
    /// `show` is given the bytes of each reply. Not generic, so that it is compiled once.
    #[inline(never)]
    fn following(wanted: Memo<Option<Encoded>>, show: Show) -> Self {
        // The job whose reply or problem is on show.
        let answered = Signal::new(None::<Encoded>);
        let is_answered = derived(move || {
            wanted.with(|wanted| wanted.is_some() && answered.with(|answered| answered == wanted))
        });
        let status = Self {
            problem: Signal::new(None),
            is_overdue: Signal::new(false),
            is_answered,
            shown_at: Signal::new(0.0),
            latest: Latest::new(STILLNESS),
        };
        let show = Signal::new(show);
        status.latest.follow(wanted, move |job| async move {
            let Some(job) = job else {
                status.is_overdue.set(false);
                status.problem.set(None);
                return;
            };
            mark_if_overdue(status.shown_at, status.latest, status.is_overdue);
            let asked = job.clone();
            let hear = move |_, heard| {
                if status.is_worth_showing() {
                    answered.set(Some(asked.clone()));
                    status.take(heard, show);
                }
                status.latest.make_way();
            };
            job.run(hear).await;
        });
        status
    }

    fn is_worth_showing(self) -> bool {
        !self.latest.is_overtaken() || dom::now() - self.shown_at.peek() > STILLNESS
    }

    fn take(self, heard: Heard<Vec<u8>>, show: Signal<Show>) {
        self.shown_at.set(dom::now());
        self.is_overdue.set(false);
        match heard.into_result() {
            Ok(bytes) => {
                self.problem.set(None);
                show.peek_with(|show| show(&bytes));
            }
            Err(problem) => self.problem.set(Some(problem)),
        }
    }

    fn controls(self, label: &str) -> View {
        let stop = move || {
            self.latest.stop();
            self.is_overdue.set(false);
            self.problem.set(Some(Problem::new(
                "Stopped. Change a setting to start again.",
            )));
        };
        let share = derived(move || self.latest.is_running().then_some(UNKNOWN_SHARE));
        progress(label, share, stop)
    }
}

/// Sets `is_overdue` if nothing new is on show in [`OVERDUE`] milliseconds from now, and work is still going on.
fn mark_if_overdue(shown_at: Signal<f64>, latest: Latest, is_overdue: Signal<bool>) {
    let last_shown = shown_at.peek();
    dom::after(OVERDUE, move || {
        if shown_at.is_alive() && shown_at.peek() == last_shown && latest.is_running() {
            is_overdue.set(true);
        }
    });
}
