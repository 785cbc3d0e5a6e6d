//! Several models fitted to the same series, ranked and assessed.

use crate::{
    Verdict,
    fit::{Data, Hint, Kind, evidence, rank},
    job::{
        Problem,
        fit::{Assess, Assessed, FitModel, Inspect},
        threads::outcomes,
    },
    table::Series,
};
use std::sync::Arc;

pub struct Ranking {
    /// Best first, and never empty.
    pub fits: Vec<Assessed>,
    /// The names of the series that could be fitted.
    pub series: Vec<String>,
    /// What was left out of the data.
    pub warnings: Vec<String>,
    /// Why each of the other models has no fit.
    pub failures: Vec<String>,
    /// There is one when logistic growth is compared with others.
    pub verdict: Option<Verdict>,
}

pub fn rank_models(
    series: &Arc<Vec<Series>>,
    kinds: &[Kind],
    is_log: bool,
    hints: &[Hint],
) -> Result<Ranking, Problem> {
    let data = Data::new(series, is_log)?;
    let job = |kind: &Kind| FitModel { kind: kind.clone(), series: series.clone(), is_log, hints: hints.into() };
    let (mut fits, mut failures) = (Vec::new(), Vec::new());
    for outcome in outcomes(&kinds.iter().map(job).collect::<Vec<_>>()) {
        match outcome {
            Ok(fit) => fits.push(fit),
            Err(problem) => failures.push(problem.message),
        }
    }
    if fits.is_empty() {
        return Err(Problem::new(failures.first().map_or("There is no model to fit.", String::as_str)));
    }
    if let Some(stray) = hints.iter().find(|hint| fits.iter().all(|fit| fit.value(&hint.name).is_none())) {
        return Err(Problem::new(format!("No fitted model has a parameter called “{}”.", stray.name)));
    }
    rank(&mut fits);
    let verdict = (kinds.len() > 1 && kinds.contains(&Kind::Logistic)).then(|| evidence(&fits));
    let assessments: Vec<_> = fits.into_iter().map(|fit| Assess(Inspect { asked: job(&fit.kind), fit })).collect();
    Ok(Ranking {
        fits: outcomes(&assessments).into_iter().collect::<Result<_, _>>()?,
        series: data.tracks.into_iter().map(|track| track.name).collect(),
        warnings: data.warnings,
        failures,
        verdict,
    })
}
