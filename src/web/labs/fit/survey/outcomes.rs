//! Runs the job of each group, and keeps what comes back.
//!
//! A plate may have hundreds of wells. Its pictures are redrawn a few times a second, and not for every answer.

use crate::{
    app::job::{
        Problem,
        fit::{Fitting, Ranking},
    },
    web::{
        prelude::*,
        workers::{Latest, run_all},
    },
};
use std::cell::Cell;

/// The milliseconds between two showings of what has come in. With more jobs than this, it is one for each job.
const LEAST_PAUSE: f64 = 250.0;

pub type Outcome = Result<Rc<Ranking>, Problem>;

#[derive(Clone, Copy)]
pub struct Outcomes {
    /// The jobs that `by_group` answers.
    jobs: Signal<Vec<Fitting>>,
    /// `None` until that group's job is over. Nothing listens to this.
    by_group: Signal<Vec<Option<Outcome>>>,
    /// Readers listen to this instead. It rises whenever `by_group` is worth showing again.
    edition: Signal<u32>,
    pub latest: Latest,
}

impl Outcomes {
    /// Runs the `jobs` while they are wanted.
    pub fn new(jobs: Memo<Vec<Fitting>>, is_wanted: Memo<bool>) -> Self {
        let outcomes = Self {
            jobs: Signal::default(),
            by_group: Signal::default(),
            edition: Signal::new(0),
            latest: Latest::new(0.0),
        };
        outcomes.latest.follow(
            derived(move || (jobs.get(), is_wanted.get())),
            move |(jobs, is_wanted)| outcomes.start(jobs, is_wanted),
        );
        outcomes
    }

    pub fn with<T>(self, read: impl FnOnce(&Vec<Option<Outcome>>) -> T) -> T {
        self.edition.track();
        self.by_group.peek_with(read)
    }

    pub fn of_group(self, place: usize) -> Option<Outcome> {
        self.with(|outcomes| outcomes.get(place).cloned().flatten())
    }

    /// Starts those of the `jobs` that have no outcome yet. The future ends when they all have one.
    fn start(self, jobs: Vec<Fitting>, is_wanted: bool) -> impl Future<Output = ()> {
        if self.jobs.peek_with(|earlier| *earlier != jobs) {
            self.by_group.set(vec![None; jobs.len()]);
            self.jobs.set(jobs.clone());
            self.publish();
        }
        let waiting = if is_wanted {
            self.unanswered()
        } else {
            Vec::new()
        };
        let asked: Vec<Fitting> = waiting.iter().map(|&place| jobs[place].clone()).collect();

        let pause = LEAST_PAUSE.max(waiting.len() as f64);
        let shown_at = Cell::new(0.0);
        let work = run_all(asked, move |index, heard| {
            let outcome = heard.into_result().map(Rc::new);
            self.by_group
                .update(|outcomes| outcomes[waiting[index]] = Some(outcome));
            if dom::now() - shown_at.get() > pause {
                shown_at.set(dom::now());
                self.publish();
            }
        });
        async move {
            work.await;
            self.publish();
        }
    }

    /// The places of the groups with no outcome.
    fn unanswered(self) -> Vec<usize> {
        self.by_group.peek_with(|outcomes| {
            let places = 0..outcomes.len();
            places.filter(|&place| outcomes[place].is_none()).collect()
        })
    }

    fn publish(self) {
        self.edition.update(|edition| *edition += 1);
    }
}
