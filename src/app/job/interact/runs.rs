//! Many runs of several species: all in one job for the page, which draws their mean as it grows, or a part at a time
//! for a machine's threads.

use crate::{
    analysis::interact::{LayerRuns, Populace, Situation, SystemFinding},
    app::{
        job::{Job, Problem, Step, Work},
        scenario::interact::Community,
    },
    lattice::{
        EngineChoice,
        layers::{LayerEnsemble, LayerTally},
    },
    maths::flow::Vector,
    words::{
        Verdict,
        interact::{Names, runs},
    },
};
use serde::{Deserialize, Serialize};
use std::mem::take;

/// Runs from a painted start are made one at a time, so the page makes no more than these.
const MOST_UNBATCHED: usize = 8;

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct RunLayers {
    pub community: Community,
    pub runs: usize,
    pub seed: u32,
}

#[derive(Deserialize, Serialize)]
pub struct LayersRun {
    pub runs: usize,
    /// At each of so many even times as have been reached, of [`crate::lattice::SAMPLES`] in all.
    pub mean: Vec<Vector>,
    pub end: f64,
    /// `None` until the runs are over.
    pub verdicts: Option<Verdicts>,
}

#[derive(Deserialize, Serialize)]
pub struct Verdicts {
    /// Of the equations and the runs together.
    pub verdict: Verdict,
    /// For each species, the runs in which none is left at the end.
    pub lost: [usize; 3],
    /// The same in words.
    pub losses: String,
}

/// The runs beside the equations, once the `tally` is complete.
pub fn compare(
    situation: &Situation,
    names: &Names,
    populace: &Populace,
    tally: &LayerTally,
) -> (LayerRuns, Verdicts) {
    let finding = SystemFinding::of(situation);
    let (_, equations) = situation.sampled();
    let compared = LayerRuns::new(populace, &finding, &equations, tally);
    let verdicts = Verdicts {
        verdict: runs::verdict(&finding, &compared, names),
        lost: compared.lost,
        losses: runs::losses(&finding, &compared, names),
    };
    (compared, verdicts)
}

impl Job for RunLayers {
    type Reply = LayersRun;

    fn start(self) -> Result<Work<LayersRun>, Problem> {
        let (situation, names) = self.community.situation()?;
        let populace = self.community.populace(&situation)?;
        let end = situation.end;
        let of_runs = |runs| {
            LayerEnsemble::new(
                populace.setup.clone(),
                end,
                runs,
                self.seed.into(),
                EngineChoice::Auto,
            )
        };
        let mut ensemble = of_runs(self.runs)?;
        if !ensemble.is_batched() {
            ensemble = of_runs(self.runs.min(MOST_UNBATCHED))?;
        }

        let mut tally = LayerTally::default();
        let mut parts_done = 0;
        let mut part = ensemble.part(0);
        Ok(Box::new(move |is_late| {
            let reply = |sums: &[[u64; 3]], runs: usize, verdicts| LayersRun {
                runs,
                mean: LayerRuns::mean_of(sums, runs, &populace.worth()),
                end,
                verdicts,
            };
            if part.work() {
                tally.add(take(&mut part.tally));
                parts_done += 1;
                if parts_done == ensemble.parts() {
                    let (compared, verdicts) = compare(&situation, &names, &populace, &tally);
                    return Ok(Step::Done(reply(
                        &tally.sums,
                        compared.runs,
                        Some(verdicts),
                    )));
                }
                part = ensemble.part(parts_done);
            }
            Ok(match parts_done {
                _ if !is_late => Step::Working,
                0 => Step::Partial(reply(&part.tally.sums, part.runs(), None)),
                _ => Step::Partial(reply(&tally.sums, tally.finals.len(), None)),
            })
        }))
    }
}

#[derive(Deserialize, Serialize)]
pub struct RunLayerPart {
    pub ensemble: LayerEnsemble,
    pub part: usize,
}

impl Job for RunLayerPart {
    type Reply = LayerTally;

    fn bytes(&self) -> f64 {
        self.ensemble.bytes_for_a_part()
    }

    fn start(self) -> Result<Work<LayerTally>, Problem> {
        let mut part = self.ensemble.part(self.part);
        Ok(Box::new(move |_| match part.work() {
            true => Ok(Step::Done(take(&mut part.tally))),
            false => Ok(Step::Working),
        }))
    }
}
