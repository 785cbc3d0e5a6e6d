//! A newer request replaces an older one. Everything that follows the scenario goes through here.

use crate::web::prelude::*;
use std::{cell::Cell, pin::Pin, task::Poll};

type Work = Pin<Box<dyn Future<Output = ()>>>;

/// Work in progress. Dropping it drops the future, and so stops the jobs that the future is waiting for.
struct Task {
    work: Rc<Cell<Option<Work>>>,
    began: f64,
}

impl Task {
    fn spawn(work: Work) -> Self {
        let work = Rc::new(Cell::new(Some(work)));
        // The spawned future holds the work only weakly, so that the task is its one owner.
        let weak = Rc::downgrade(&work);
        dom::spawn(std::future::poll_fn(move |context| {
            let Some(slot) = weak.upgrade() else {
                return Poll::Ready(());
            };
            let Some(mut work) = slot.take() else {
                return Poll::Ready(());
            };
            let outcome = work.as_mut().poll(context);
            slot.set(Some(work));
            outcome
        }));
        Self {
            work,
            began: dom::now(),
        }
    }
}

impl Drop for Task {
    fn drop(&mut self) {
        self.work.take();
    }
}

/// Runs one piece of work at a time: that for the latest request.
#[derive(Clone, Copy)]
pub struct Latest {
    task: Signal<Option<Task>>,
    /// A newer request is waiting for the task.
    is_overtaken: Signal<bool>,
    /// Set to begin the work afresh, even though the request has not changed.
    again: Signal<()>,
    grace: f64,
}

impl Latest {
    /// Work that began less than `grace` milliseconds ago may be nearly done, so a newer request waits that
    /// long for it. Otherwise a fast drag would outrun its own feedback.
    pub fn new(grace: f64) -> Self {
        Self {
            task: Signal::new(None),
            is_overtaken: Signal::new(false),
            again: Signal::new(()),
            grace,
        }
    }

    /// Does the `work` for what is `wanted`, again whenever that changes or a worker is replaced.
    pub fn follow<Request: Value, F: Future<Output = ()> + 'static>(
        self,
        wanted: Memo<Request>,
        work: impl Fn(Request) -> F + 'static,
    ) {
        self.follow_boxed(
            Box::new(move || wanted.with(|_| ())),
            Box::new(move || Box::pin(work(wanted.peek()))),
        );
    }

    /// Not generic, so that it is compiled once. `listen` reads the request, and `begin` makes the work for it.
    fn follow_boxed(self, listen: Box<dyn Fn()>, begin: Box<dyn Fn() -> Work>) {
        watch(move || {
            app().restarts.track();
            self.again.track();
            listen();
            if self.is_in_grace() {
                self.wait_out_grace();
            } else {
                self.stop();
                self.start(untrack(&begin));
            }
        });
    }

    /// Has the newer request begin when the grace is over, unless the task makes way for it sooner.
    fn wait_out_grace(self) {
        self.is_overtaken.set(true);
        dom::after(self.grace as i32, move || {
            if self.again.is_alive() && self.is_overtaken() {
                self.again.set(());
            }
        });
    }

    fn start(self, work: Work) {
        let task = Task::spawn(Box::pin(async move {
            work.await;
            self.make_way();
            self.stop();
        }));
        self.task.set(Some(task));
    }

    pub fn is_running(self) -> bool {
        self.task.with(Option::is_some)
    }

    pub fn is_in_grace(self) -> bool {
        self.task.peek_with(|task| {
            task.as_ref()
                .is_some_and(|task| dom::now() - task.began < self.grace)
        })
    }

    pub fn is_overtaken(self) -> bool {
        self.is_overtaken.peek()
    }

    /// Lets a request that is waiting begin.
    pub fn make_way(self) {
        if self.is_overtaken() {
            self.restart();
        }
    }

    pub fn restart(self) {
        self.stop();
        self.again.set(());
    }

    pub fn stop(self) {
        self.task.set(None);
        self.is_overtaken.set(false);
    }
}
