//! A whole ensemble, beside its ODE.

use crate::{
    app::job::{Problem, runs::Runs, threads},
    lattice::{Ensemble, Summary, Tally, gap_in_words},
    model::trajectory,
};
use std::num::NonZeroUsize;

/// Amounts are densities, at [`Ensemble::times`].
pub struct Simulated {
    pub summary: Summary,
    pub ode: Vec<f64>,
    pub final_counts: Vec<u32>,
    pub gap: String,
}

pub fn simulate(ensemble: &Ensemble, threads: Option<NonZeroUsize>) -> Result<Simulated, Problem> {
    let setup = ensemble.setup();
    let ode = trajectory(
        setup.rates().per_capita_fn(),
        setup.start().density(setup.lattice()),
        &ensemble.times(),
    )?;
    let (mut tally, mut finals) = (Tally::default(), vec![Ok(Vec::new()); ensemble.parts()]);
    let job = |part| Runs {
        ensemble: ensemble.clone(),
        part,
    };
    threads::run_all(ensemble.parts(), threads, job, |part, outcome| {
        if let Ok(progress) = &outcome {
            tally.add(&progress.tally);
        }
        finals[part] = outcome.map(|progress| progress.finals);
    });
    let final_counts = finals.into_iter().collect::<Result<Vec<_>, _>>()?.concat();
    let summary = tally.summary(setup.lattice().sites());
    let gap = gap_in_words(setup, &summary.mean, ode.iter().copied(), 1.0);
    Ok(Simulated {
        summary,
        ode,
        final_counts,
        gap,
    })
}
