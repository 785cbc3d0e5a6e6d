//! Several models fitted to the same series and ranked, with intervals and the test for an Allee effect.
//!
//! As a job it is one of many groups, and takes its parts in turn. `native` shares one group's parts among threads.

use super::{Assess, Assessed, FitModel, Inspect, ScoreNoise, TestEvidence};
use crate::{
    analysis::fit::{Data, Evidence, Fit, Hint, Kind, Method, NoiseChoice, choice, rank},
    app::job::{Job, Problem, Step, Work, grow::Curve, sliced},
    data::Series,
    maths::pause::pause,
    words::Verdict,
};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Fitting {
    pub series: Arc<Vec<Series>>,
    pub kinds: Vec<Kind>,
    /// `None` is plain least squares.
    pub noise: Option<NoiseChoice>,
    pub is_log: bool,
    pub hints: Vec<Hint>,
}

#[derive(Deserialize, Serialize)]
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
    /// The place among `fits` of the [`choice::preferred`] one, and its curve through each series.
    pub preferred: usize,
    pub curves: Vec<Curve>,
}

/// A way to run several jobs.
pub trait Runner {
    async fn outcomes<J: Job<Reply: Send> + Clone + Sync>(
        jobs: &[J],
    ) -> Vec<Result<J::Reply, Problem>>;
}

struct InTurn;

impl Runner for InTurn {
    async fn outcomes<J: Job<Reply: Send> + Clone + Sync>(
        jobs: &[J],
    ) -> Vec<Result<J::Reply, Problem>> {
        let mut outcomes = Vec::new();
        for job in jobs {
            let finish = async {
                let mut work = job.clone().start()?;
                loop {
                    match work(false)? {
                        Step::Done(reply) => return Ok(reply),
                        _ => pause().await,
                    }
                }
            };
            outcomes.push(finish.await);
        }
        outcomes
    }
}

impl Ranking {
    pub fn verdict(&self) -> Option<Verdict> {
        let fits: Vec<Fit> = self
            .fits
            .iter()
            .map(|assessed| assessed.fit.clone())
            .collect();
        Some(self.evidence.as_ref()?.verdict(&fits))
    }
}

impl Fitting {
    pub async fn method<R: Runner>(&self) -> Result<Method, Problem> {
        if self.noise != Some(NoiseChoice::Auto) {
            return Ok(Method {
                noise: self.noise.and_then(NoiseChoice::noise),
                is_log: self.is_log,
            });
        }
        let kinds = if self.kinds.len() == 1 {
            self.kinds.clone()
        } else {
            choice::panel()
        };
        let scores = R::outcomes(&ScoreNoise::candidates(&self.series, &kinds, &self.hints)).await;
        Ok(choice::choose(
            &self.series,
            &scores.into_iter().collect::<Result<Vec<_>, _>>()?,
        ))
    }

    pub fn job(&self, kind: &Kind, method: Method) -> FitModel {
        FitModel {
            kind: kind.clone(),
            series: self.series.clone(),
            method,
            hints: self.hints.clone(),
        }
    }

    /// The fits, best first, and why the other models have none.
    pub async fn ranked<R: Runner>(
        &self,
        method: Method,
    ) -> Result<(Vec<Fit>, Vec<String>), Problem> {
        let (mut fits, mut failures) = (Vec::new(), Vec::new());
        for outcome in R::outcomes(
            &self
                .kinds
                .iter()
                .map(|kind| self.job(kind, method))
                .collect::<Vec<_>>(),
        )
        .await
        {
            match outcome {
                Ok(fit) => fits.push(fit),
                Err(problem) => failures.push(problem.message),
            }
        }
        if fits.is_empty() {
            return Err(Problem::new(
                failures
                    .first()
                    .map_or("There is no model to fit.", String::as_str),
            ));
        }
        if let Some(stray) = self
            .hints
            .iter()
            .find(|hint| fits.iter().all(|fit| fit.value(&hint.name).is_none()))
        {
            return Err(Problem::new(format!(
                "No fitted model has a parameter called “{}”.",
                stray.name
            )));
        }
        rank(&mut fits);
        Ok((fits, failures))
    }

    /// `None` unless models are compared.
    pub fn test(&self) -> Option<TestEvidence> {
        let is_comparison =
            self.kinds.len() > 1 && self.kinds.iter().any(|kind| kind.key() != "switch");
        is_comparison.then(|| TestEvidence(self.series.clone()))
    }

    pub async fn evidence<R: Runner>(&self) -> Result<Option<Evidence>, Problem> {
        R::outcomes(&Vec::from_iter(self.test()))
            .await
            .pop()
            .transpose()
    }

    /// `evidence` is asked for last, so that it can be worked out meanwhile.
    pub async fn rank_by<R: Runner>(
        &self,
        evidence: impl Future<Output = Result<Option<Evidence>, Problem>>,
    ) -> Result<Ranking, Problem> {
        let method = self.method::<R>().await?;
        let (data, (fits, failures)) = (
            Data::new(&self.series, method.is_log)?,
            self.ranked::<R>(method).await?,
        );
        let assess = |fit: &Fit| {
            Assess(Inspect {
                asked: self.job(&fit.kind, method),
                fit: fit.clone(),
            })
        };
        let assessed = R::outcomes(&fits.iter().map(assess).collect::<Vec<_>>()).await;
        let evidence = evidence.await?;
        let preferred = choice::preferred(&fits, evidence.as_ref())
            .and_then(|best| fits.iter().position(|fit| fit.kind == best.kind))
            .unwrap_or(0);
        let curves = fits[preferred]
            .series(&data, &self.hints)?
            .into_iter()
            .map(|series| series.curve)
            .collect();
        Ok(Ranking {
            fits: assessed.into_iter().collect::<Result<_, _>>()?,
            series: data.tracks.into_iter().map(|track| track.name).collect(),
            warnings: data.warnings,
            failures,
            evidence,
            preferred,
            curves,
        })
    }
}

impl Job for Fitting {
    type Reply = Ranking;

    fn start(self) -> Result<Work<Ranking>, Problem> {
        sliced(async move { self.rank_by::<InTurn>(self.evidence::<InTurn>()).await })
    }
}
