//! Many runs of several species on the machine's threads, beside the equations. For the command line and the library.

use crate::{
    analysis::interact::{LayerRuns, Populace, Situation},
    app::job::{
        Problem,
        interact::{RunLayerPart, Verdicts, compare},
        threads,
    },
    lattice::layers::{LayerEnsemble, LayerTally},
    words::interact::Names,
};
use std::num::NonZeroUsize;

pub struct SimulatedLayers {
    pub runs: LayerRuns,
    /// For each run, the last count of each species.
    pub final_counts: Vec<Vec<u32>>,
    pub verdicts: Verdicts,
}

pub fn simulate_layers(
    situation: &Situation,
    populace: &Populace,
    ensemble: &LayerEnsemble,
    threads: Option<NonZeroUsize>,
) -> Result<SimulatedLayers, Problem> {
    // Parts may finish in any order, so each has a place of its own for its runs' counts.
    let mut counts_by_part = vec![Ok(Vec::new()); ensemble.parts()];
    let mut tally = LayerTally::default();
    let job = |part| RunLayerPart {
        ensemble: ensemble.clone(),
        part,
    };
    threads::run_all(ensemble.parts(), threads, job, |part, outcome| {
        counts_by_part[part] = outcome.map(|mut own| {
            let finals = std::mem::take(&mut own.finals);
            tally.add(own);
            finals
        });
    });
    for counts in counts_by_part {
        tally.finals.extend(counts?);
    }

    let names = Names::of_variables(&situation.system.formula.variables);
    let (runs, verdicts) = compare(situation, &names, populace, &tally);
    Ok(SimulatedLayers {
        runs,
        final_counts: tally
            .finals
            .iter()
            .map(|run| run[..names.count()].into())
            .collect(),
        verdicts,
    })
}
