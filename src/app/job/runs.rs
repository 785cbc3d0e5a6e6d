//! One part of an ensemble, as a job. It sends in its tally as it goes, so that the page can draw the mean so far.

use super::{Job, Problem, Step, Work};
use crate::lattice::{Ensemble, Tally};
use serde::{Deserialize, Serialize};
use std::mem::take;

/// The events that are made between two looks at the clock.
const EVENTS_IN_A_SLICE: i64 = 300_000;

#[derive(Deserialize, Serialize)]
pub struct Runs {
    pub ensemble: Ensemble,
    /// The number of the part to be run.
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
            let is_finished = part.work(EVENTS_IN_A_SLICE);
            if is_finished {
                Ok(Step::Done(Progress {
                    tally: take(&mut part.tally),
                    finals: take(&mut part.finals),
                    traces: take(&mut part.traces),
                }))
            } else if is_late {
                Ok(Step::Partial(Progress {
                    tally: take(&mut part.tally),
                    ..Progress::default()
                }))
            } else {
                Ok(Step::Working)
            }
        }))
    }
}
