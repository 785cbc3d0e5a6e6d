//! All of the Habitat lab's jobs for one start, and what they come to.

use super::outcomes;
use crate::{
    analysis::habitat::{
        Critical, Foresight, HabitatFinding, Outcomes, Question, RunsSoFar, Situation,
    },
    app::{
        job::{Job, Problem, habitat::Tried},
        scenario::habitat::Settings,
    },
};

/// Where a release is to live after the horizon.
#[derive(Clone, Copy, PartialEq)]
pub enum Surroundings {
    /// The lattice of the settings, as on the page. Tests of the page's headlines ask for it.
    #[cfg(all(test, not(target_arch = "wasm32")))]
    Lattice,
    /// Open land, of which the lattice holds only as much as is reached by the horizon.
    OpenLand,
}

pub struct Trial {
    pub situation: Situation,
    pub critical: Critical,
    pub runs: Outcomes,
    pub finding: HabitatFinding,
}

pub fn try_habitat(settings: &Settings, surroundings: Surroundings) -> Result<Trial, Problem> {
    let situation = settings.plan().finish()?.situation;
    let critical = settings.critical().finish()?;
    let batches: Vec<Tried> = outcomes(&settings.trials())
        .into_iter()
        .collect::<Result<_, _>>()?;
    let runs = RunsSoFar {
        outcomes: batches.iter().map(|batch| batch.outcomes).sum(),
        mean: &Tried::summary(&batches).mean,
    };
    let equation = settings.equation().finish()?;

    // The critical width was found by following this very release in open land.
    let is_told_by_width = surroundings == Surroundings::OpenLand
        && settings.question == Question::Release
        && critical != Critical::Never;
    let foresight = match situation.ending_by_width(critical) {
        _ if equation.foresight.ending.is_some() => equation.foresight,
        ending @ Some(_) if is_told_by_width => Foresight {
            ending,
            ..equation.foresight
        },
        _ => settings.ending().finish()?,
    };
    Ok(Trial {
        finding: HabitatFinding::new(
            &situation,
            critical,
            Some(foresight),
            Some(&equation),
            Some(runs),
        ),
        runs: runs.outcomes,
        situation,
        critical,
    })
}
