//! Several jobs that follow the scenario together, spread over the pool. An outcome is kept while its job is wanted.

use super::{Latest, run_all};
use crate::{
    app::job::{Job, Problem},
    web::prelude::*,
};

type Outcome<J> = Result<<J as Job>::Reply, Problem>;

pub struct Batch<J: Job> {
    jobs: Memo<Vec<J>>,
    outcomes: Signal<Vec<(J, Outcome<J>)>>,
    latest: Latest,
}

impl<J: Job> Clone for Batch<J> {
    fn clone(&self) -> Self {
        *self
    }
}
impl<J: Job> Copy for Batch<J> {}

impl<J: Job<Reply: Clone> + Value> Batch<J> {
    pub fn new(jobs: impl Fn() -> Vec<J> + 'static) -> Self {
        let batch = Self {
            jobs: derived(jobs),
            outcomes: Signal::default(),
            latest: Latest::new(0.0),
        };
        batch.latest.follow(batch.jobs, move |mut waiting| {
            batch.outcomes.update(|outcomes| {
                outcomes.retain(|(job, outcome)| outcome.is_ok() && waiting.contains(job));
                waiting.retain(|wanted| outcomes.iter().all(|(job, _)| job != wanted));
            });
            run_all(waiting.clone(), move |index, heard| {
                batch.outcomes.update(|outcomes| {
                    outcomes.push((waiting[index].clone(), heard.into_result()))
                });
            })
        });
        batch
    }

    pub fn jobs(self) -> Vec<J> {
        self.jobs.get()
    }

    /// One for each job, which is `None` until that is over.
    pub fn outcomes(self) -> Vec<Option<Outcome<J>>> {
        let of = |wanted: &J| {
            self.outcomes
                .with(|all| Some(all.iter().find(|(job, _)| job == wanted)?.1.clone()))
        };
        self.jobs.with(|jobs| jobs.iter().map(of).collect())
    }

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
