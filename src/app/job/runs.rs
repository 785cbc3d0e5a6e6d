//! One part of an ensemble.

use super::{Job, Problem, Step, Work};
use crate::lattice::{Ensemble, Tally};
use serde::{Deserialize, Serialize};
use std::mem::take;

#[derive(Deserialize, Serialize)]
pub struct Runs {
    pub ensemble: Ensemble,
    pub part: usize,
}

/// What has come in since the last reply.
#[derive(Default, Deserialize, Serialize)]
pub struct Progress {
    pub tally: Tally,
    /// The last population of each of the part's runs, once they are all over.
    pub finals: Vec<u32>,
    /// Likewise, the whole course of the ensemble's first few runs.
    pub traces: Vec<Vec<u32>>,
}

impl Job for Runs {
    type Reply = Progress;

    fn bytes(&self) -> f64 {
        self.ensemble.bytes_for_a_part()
    }

    fn start(self) -> Result<Work<Progress>, Problem> {
        let mut part = self.ensemble.part(self.part);
        Ok(Box::new(move |is_late| {
            Ok(match part.work(300_000) {
                true => Step::Done(Progress {
                    tally: take(&mut part.tally),
                    finals: take(&mut part.finals),
                    traces: take(&mut part.traces),
                }),
                false if is_late => Step::Partial(Progress {
                    tally: take(&mut part.tally),
                    ..Progress::default()
                }),
                false => Step::Working,
            })
        }))
    }
}
