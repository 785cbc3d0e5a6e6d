//! Several models fitted to the same series and ranked, and what follows from that: intervals, or a forecast.

use crate::{
    Verdict,
    fit::{Data, Evidence, Fit, Hint, Kind, Method, NoiseChoice, choice, rank},
    forecast::{self, Fan, Peril},
    job::{
        Job, Problem,
        fit::{Assess, Assessed, DrawFan, Explore, FindPeril, FitModel, Inspect, ScoreNoise, TestEvidence},
        threads::outcomes,
    },
    table::Series,
};
use std::sync::Arc;

pub struct Fitting {
    pub series: Arc<Vec<Series>>,
    pub kinds: Vec<Kind>,
    /// `None` is plain least squares.
    pub noise: Option<NoiseChoice>,
    pub is_log: bool,
    pub hints: Vec<Hint>,
}

pub struct Ranking {
    /// Best first, and never empty.
    pub fits: Vec<Assessed>,
    /// The names of the series that could be fitted.
    pub series: Vec<String>,
    /// What was left out of the data.
    pub warnings: Vec<String>,
    /// Why each of the other models has no fit.
    pub failures: Vec<String>,
    /// There is a test when a built-in model is compared with others.
    pub evidence: Option<Evidence>,
}

pub struct Forecast {
    pub fit: Fit,
    pub fan: Fan,
    pub peril: Peril,
    pub warnings: Vec<String>,
}

impl Ranking {
    pub fn verdict(&self) -> Option<Verdict> {
        let fits: Vec<Fit> = self.fits.iter().map(|assessed| assessed.fit.clone()).collect();
        Some(self.evidence.as_ref()?.verdict(&fits))
    }
}

impl Fitting {
    fn method(&self) -> Result<Method, Problem> {
        if self.noise != Some(NoiseChoice::Auto) {
            return Ok(Method { noise: self.noise.and_then(NoiseChoice::noise), is_log: self.is_log });
        }
        let kinds = if self.kinds.len() == 1 { self.kinds.clone() } else { choice::panel() };
        let scores: Result<Vec<_>, _> = outcomes(&ScoreNoise::candidates(&self.series, &kinds)).into_iter().collect();
        Ok(choice::choose(&self.series, &scores?))
    }

    fn job(&self, kind: &Kind, method: Method) -> FitModel {
        FitModel { kind: kind.clone(), series: self.series.clone(), method, hints: self.hints.clone() }
    }

    /// The fits, best first, and why the other models have none.
    fn ranked(&self, method: Method) -> Result<(Vec<Fit>, Vec<String>), Problem> {
        let (mut fits, mut failures) = (Vec::new(), Vec::new());
        for outcome in outcomes(&self.kinds.iter().map(|kind| self.job(kind, method)).collect::<Vec<_>>()) {
            match outcome {
                Ok(fit) => fits.push(fit),
                Err(problem) => failures.push(problem.message),
            }
        }
        if fits.is_empty() {
            return Err(Problem::new(failures.first().map_or("There is no model to fit.", String::as_str)));
        }
        if let Some(stray) = self.hints.iter().find(|hint| fits.iter().all(|fit| fit.value(&hint.name).is_none())) {
            return Err(Problem::new(format!("No fitted model has a parameter called “{}”.", stray.name)));
        }
        rank(&mut fits);
        Ok((fits, failures))
    }

    fn evidence(&self) -> Result<Option<Evidence>, Problem> {
        let is_comparison = self.kinds.len() > 1 && self.kinds.iter().any(|kind| kind.key() != "switch");
        is_comparison.then(|| TestEvidence(self.series.clone()).finish()).transpose()
    }

    pub fn rank(&self) -> Result<Ranking, Problem> {
        let method = self.method()?;
        let (data, (fits, failures)) = (Data::new(&self.series, method.is_log)?, self.ranked(method)?);
        let assessments: Vec<_> =
            fits.into_iter().map(|fit| Assess(Inspect { asked: self.job(&fit.kind, method), fit })).collect();
        Ok(Ranking {
            fits: outcomes(&assessments).into_iter().collect::<Result<_, _>>()?,
            series: data.tracks.into_iter().map(|track| track.name).collect(),
            warnings: data.warnings,
            failures,
            evidence: self.evidence()?,
        })
    }

    /// Of the series at the place `series`, from the [`choice::preferred`] model.
    pub fn forecast(&self, series: usize, below: f64, horizon: f64) -> Result<Forecast, Problem> {
        forecast::check_horizon(horizon)?;
        let (fits, _) = self.ranked(self.method()?)?;
        let preferred = choice::preferred(&fits, self.evidence()?.as_ref()).unwrap_or(&fits[0]);
        let asked = self.job(&preferred.kind, choice::for_forecasts(preferred.method, self.noise));
        let fit = if asked.method == preferred.method { preferred.clone() } else { asked.clone().finish()? };
        let data = Data::new(&self.series, fit.method.is_log)?;
        let assessed = Assess(Inspect { asked: asked.clone(), fit: fit.clone() }).finish()?;
        let explored = Explore { asked: asked.clone(), assessed }.finish()?;
        let futures = DrawFan { asked, explored, series, horizon };
        let peril = FindPeril { futures: futures.clone(), below }.finish()?;
        Ok(Forecast { fit, fan: futures.finish()?, peril, warnings: data.warnings })
    }
}
