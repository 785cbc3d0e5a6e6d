//! A whole ensemble, run on the machine's threads, beside its ODE. For the command line and the library.

use crate::{
    analysis::runs::Gap,
    app::job::{
        Problem,
        grow::{SolvedSeasons, expected_of_runs},
        runs::Runs,
        threads,
    },
    lattice::{Ensemble, SAMPLES, Summary, Tally},
    model::trajectory,
    words::{self, Verdict},
};
use std::num::NonZeroUsize;

/// Amounts are densities, at [`Ensemble::times`].
pub struct Simulated {
    pub summary: Summary,
    pub ode: Vec<f64>,
    /// The last population of each run.
    pub final_counts: Vec<u32>,
    /// A sentence on how far the mean is from the ODE, and why.
    pub gap: String,
}

pub fn simulate(ensemble: &Ensemble, threads: Option<NonZeroUsize>) -> Result<Simulated, Problem> {
    let setup = ensemble.setup();
    let start = setup.start().density(setup.lattice());
    let ode = trajectory(setup.rates().per_capita_fn(), start, &ensemble.times())?;

    run_beside(ensemble, ode, threads)
}

/// The same under rates that change, with the verdict. `scale` is the amount that fills the lattice.
pub fn simulate_seasons(
    solved: &SolvedSeasons,
    scale: f64,
    ensemble: &Ensemble,
    threads: Option<NonZeroUsize>,
) -> Result<(Simulated, Verdict), Problem> {
    let setup = ensemble.setup();
    let start = scale * setup.start().density(setup.lattice());
    let (course, finding) = solved.follow(&solved.timeline()?, start, SAMPLES)?;
    let expected = expected_of_runs(&course, &finding, scale);
    let simulated = run_beside(ensemble, expected.densities.clone(), threads)?;
    let beside = expected.beside(setup, &simulated.summary.mean, &simulated.final_counts);
    let verdict = words::seasons::with_runs(&words::seasons::verdict(&finding), &beside, scale);
    Ok((simulated, verdict))
}

fn run_beside(
    ensemble: &Ensemble,
    ode: Vec<f64>,
    threads: Option<NonZeroUsize>,
) -> Result<Simulated, Problem> {
    let setup = ensemble.setup();
    // Parts may finish in any order, so each has a place of its own for its runs' counts.
    let mut counts_by_part = vec![Ok(Vec::new()); ensemble.parts()];
    let mut tally = Tally::default();
    let job = |part| Runs {
        ensemble: ensemble.clone(),
        part,
    };
    threads::run_all(ensemble.parts(), threads, job, |part, outcome| {
        if let Ok(progress) = &outcome {
            tally.add(&progress.tally);
        }
        counts_by_part[part] = outcome.map(|progress| progress.finals);
    });
    let mut final_counts = Vec::with_capacity(ensemble.runs());
    for counts in counts_by_part {
        final_counts.extend(counts?);
    }

    let summary = tally.summary(setup.lattice().sites());
    let gap = Gap::between(setup, &summary.mean, &ode);
    Ok(Simulated {
        summary,
        ode,
        final_counts,
        gap: words::runs::gap(gap, 1.0),
    })
}
