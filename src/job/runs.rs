//! One part of an ensemble.

use super::{Job, Lane, Problem, Step, Work};
use crate::lattice::{Ensemble, Tally};
use serde::{Deserialize, Serialize};

#[derive(Deserialize, Serialize)]
pub struct Runs {
    pub ensemble: Ensemble,
    pub part: usize,
}

impl Job for Runs {
    const NAME: &'static str = "runs";
    const LANE: Lane = Lane::Pool;
    /// What has been tallied since the last reply.
    type Reply = Tally;

    fn start(self) -> Result<Work<Tally>, Problem> {
        let mut part = self.ensemble.part(self.part);
        Ok(Box::new(move |is_late| {
            Ok(match part.work(300_000) {
                true => Step::Done(std::mem::take(&mut part.tally)),
                false if is_late => Step::Partial(std::mem::take(&mut part.tally)),
                false => Step::Working,
            })
        }))
    }
}
