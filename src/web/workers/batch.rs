//! Several jobs that follow the scenario together, spread over the pool. An outcome is kept while its job is wanted.

use super::{Latest, run_all};
use crate::{
    app::job::{Job, Problem},
    web::prelude::*,
};

type Outcome<J> = Result<<J as Job>::Reply, Problem>;

/// A job that has been heard from.
struct Answered<J: Job> {
    job: J,
    outcome: Outcome<J>,
}

pub struct JobSet<J: Job> {
    jobs: Memo<Vec<J>>,
    answered: Signal<Vec<Answered<J>>>,
    latest: Latest,
}

impl<J: Job> Clone for JobSet<J> {
    fn clone(&self) -> Self {
        *self
    }
}
impl<J: Job> Copy for JobSet<J> {}

impl<J: Job<Reply: Clone> + Value> JobSet<J> {
    pub fn new(jobs: impl Fn() -> Vec<J> + 'static) -> Self {
        let batch = Self {
            jobs: derived(jobs),
            answered: Signal::default(),
            latest: Latest::new(0.0),
        };
        batch
            .latest
            .follow(batch.jobs, move |wanted| batch.run_missing(wanted));
        batch
    }

    /// Forgets failures and jobs that are no longer `wanted`, and runs those of the wanted that are left unanswered.
    fn run_missing(self, mut wanted: Vec<J>) -> impl Future<Output = ()> {
        self.answered.update(|answered| {
            answered.retain(|old| old.outcome.is_ok() && wanted.contains(&old.job));
            wanted.retain(|job| answered.iter().all(|old| old.job != *job));
        });
        run_all(wanted.clone(), move |index, heard| {
            let new = Answered {
                job: wanted[index].clone(),
                outcome: heard.into_result(),
            };
            self.answered.update(|answered| answered.push(new));
        })
    }

    pub fn jobs(self) -> Vec<J> {
        self.jobs.get()
    }

    /// One for each job, which is `None` until that is over.
    pub fn outcomes(self) -> Vec<Option<Outcome<J>>> {
        self.jobs
            .with(|jobs| jobs.iter().map(|job| self.outcome_of(job)).collect())
    }

    fn outcome_of(self, job: &J) -> Option<Outcome<J>> {
        self.answered.with(|answered| {
            let found = answered.iter().find(|answered| answered.job == *job)?;
            Some(found.outcome.clone())
        })
    }

    /// How many jobs are not yet over.
    pub fn waiting(self) -> usize {
        self.outcomes()
            .iter()
            .filter(|outcome| outcome.is_none())
            .count()
    }

    pub fn latest(self) -> Latest {
        self.latest
    }
}
