//! The jobs that plan a study: one made-up study to look at, and batches of them to test.

use crate::{
    analysis::study::{
        Share,
        plan::{Design, Detection, Effort, Planned, Prospect, Subject, Trial},
        shares_by_size,
    },
    app::job::{Job, Problem, Work, done, sliced},
    maths::{Interval, pause::pause},
};
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// The studies that one job tests.
const BATCH: u32 = 25;

/// With no `effort`, one is suggested.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Draft {
    pub subject: Subject,
    pub design: Design,
    pub effort: Option<Effort>,
    pub seed: u32,
}

#[derive(Deserialize, Serialize)]
pub struct Drafted {
    pub asked: Draft,
    pub effort: Effort,
    /// The sizes that the subject has, and those that the study uses.
    pub possible: Interval,
    pub sizes: Vec<f64>,
    /// The first of the studies, and its successes by size if it counts trials.
    pub example: Trial,
    pub shares: Vec<Share>,
    pub true_curve: Vec<(f64, f64)>,
}

impl Job for Draft {
    type Reply = Drafted;

    fn start(self) -> Result<Work<Self::Reply>, Problem> {
        let planned = Planned::new(&self.subject, self.design, self.effort)?;
        let example = planned.trial(self.seed, 0);
        let shares = match &example {
            Trial::Study(study) if study.counts_successes() => {
                shares_by_size(&study.groups[0].rows)
            }
            _ => Vec::new(),
        };
        done(Drafted {
            effort: planned.effort,
            possible: planned.possible,
            sizes: planned.sizes(),
            true_curve: planned.true_curve(),
            example,
            shares,
            asked: self.clone(),
        })
    }
}

/// How many of these studies detect the effect?
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Rehearse {
    pub draft: Draft,
    pub numbers: Range<u32>,
}

impl Job for Rehearse {
    type Reply = u32;

    fn start(self) -> Result<Work<Self::Reply>, Problem> {
        sliced(async move {
            let Draft {
                subject,
                design,
                effort,
                seed,
            } = &self.draft;
            let planned = Planned::new(subject, *design, *effort)?;
            let mut found = 0;
            for number in self.numbers {
                found += u32::from(planned.detects(&planned.trial(*seed, number)).await);
                pause().await;
            }
            Ok(found)
        })
    }
}

impl Drafted {
    /// Those of the effort that was chosen come first, and then those with more and fewer replicates.
    pub fn rehearsals(&self) -> Vec<Rehearse> {
        let design = self.asked.design;
        let mut jobs = Vec::new();
        for replicates in design.replicates_to_try(self.effort.replicates) {
            let draft = Draft {
                effort: Some(Effort {
                    replicates,
                    ..self.effort
                }),
                ..self.asked.clone()
            };
            for first in (0..design.trials()).step_by(BATCH as usize) {
                jobs.push(Rehearse {
                    draft: draft.clone(),
                    numbers: first..first + BATCH,
                });
            }
        }
        jobs
    }

    /// `found` has the reply to each of [`Self::rehearsals`] that is over. An effort is given once all of its are.
    pub fn detections(&self, found: &[Option<u32>]) -> Vec<Detection> {
        let design = self.asked.design;
        let trials = design.trials();
        let efforts = design.replicates_to_try(self.effort.replicates).into_iter();
        let tally = |(replicates, batches): (u32, &[Option<u32>])| {
            let found = batches.iter().copied().sum::<Option<u32>>()?;
            Some(Detection {
                replicates,
                found,
                trials,
            })
        };
        efforts
            .zip(found.chunks((trials / BATCH) as usize))
            .filter_map(tally)
            .collect()
    }

    /// Of the effort that was chosen, and the least greater one that would be likely to do where that is not.
    pub fn chosen_and_enough(
        &self,
        detections: &[Detection],
    ) -> Option<(Detection, Option<Detection>)> {
        let chosen = *detections
            .iter()
            .find(|it| it.replicates == self.effort.replicates)?;
        let is_enough = |it: &&Detection| {
            it.prospect() == Prospect::Likely && it.replicates > chosen.replicates
        };
        let enough = detections
            .iter()
            .filter(is_enough)
            .min_by_key(|it| it.replicates);
        Some((
            chosen,
            enough
                .copied()
                .filter(|_| chosen.prospect() != Prospect::Likely),
        ))
    }
}
