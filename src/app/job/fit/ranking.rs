//! Several models fitted to the same series and ranked, with intervals and the test for an Allee effect.
//!
//! As a job it is one of many groups, and takes its parts in turn. `native` shares one group's parts among threads.

use super::{
    inspect::{Assess, Assessed, Inspect},
    models::{FitModel, ScoreNoise, TestEvidence},
};
use crate::{
    analysis::{
        fit::{
            Circumstances, Data, Evidence, Fit, Hint, Kind, Method, NoiseChoice, choice,
            preparation::{Preparation, in_pieces},
            rank,
        },
        survey::GroupFit,
    },
    app::job::{Job, Problem, Step, Work, grow::Curve, sliced},
    data::Series,
    maths::pause::pause,
    words::{self, Verdict},
};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// The question: which of these models explains these series best?
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Fitting {
    pub series: Arc<Vec<Series>>,
    pub kinds: Vec<Kind>,
    /// `None` is plain least squares.
    pub noise: Option<NoiseChoice>,
    pub is_log: bool,
    pub hints: Vec<Hint>,
    pub circumstances: Circumstances,
    /// Series that were diluted or harvested again and again are not cut into pieces.
    pub is_whole: bool,
}

/// The answer to a [`Fitting`].
#[derive(Deserialize, Serialize)]
pub struct Ranking {
    /// Best first, and never empty.
    pub fits: Vec<Assessed>,
    /// The names of the series that could be fitted. One that is fitted in pieces is named for each.
    pub series: Vec<String>,
    /// What was left out of the data.
    pub warnings: Vec<String>,
    /// Why each of the other models has no fit.
    pub failures: Vec<String>,
    /// There is a test when a built-in model is compared with others.
    pub evidence: Option<Evidence>,
    /// The place among `fits` of the [`choice::preferred`] one.
    pub preferred: usize,
    /// That fit's curve through each series.
    pub curves: Vec<Curve>,
}

/// The fits of a [`Fitting`], before their uncertainty is known.
pub struct RankedFits {
    /// Best first, and never empty.
    pub fits: Vec<Fit>,
    /// Why each of the other models has no fit.
    pub failures: Vec<String>,
}

/// A way to run several jobs.
pub trait Runner {
    async fn outcomes<J: Job<Reply: Send> + Clone + Sync>(
        jobs: &[J],
    ) -> Vec<Result<J::Reply, Problem>>;
}

/// Runs one job after another, with a pause after each slice of work.
struct InTurn;

impl Runner for InTurn {
    async fn outcomes<J: Job<Reply: Send> + Clone + Sync>(
        jobs: &[J],
    ) -> Vec<Result<J::Reply, Problem>> {
        let mut outcomes = Vec::new();
        for job in jobs {
            outcomes.push(finish_with_pauses(job.clone()).await);
        }
        outcomes
    }
}

async fn finish_with_pauses<J: Job>(job: J) -> Result<J::Reply, Problem> {
    let mut work = job.start()?;
    loop {
        match work(false)? {
            Step::Done(reply) => return Ok(reply),
            _ => pause().await,
        }
    }
}

impl Ranking {
    /// The preferred fit.
    pub fn shown(&self) -> &Assessed {
        &self.fits[self.preferred]
    }

    /// What a survey of many groups takes from this one.
    pub fn as_group(&self) -> GroupFit<'_> {
        let Assessed { fit, assessment } = self.shown();
        GroupFit {
            fit,
            assessment,
            curves: &self.curves,
            evidence: self.evidence.as_ref(),
        }
    }

    /// `None` if there was no test for an Allee effect.
    pub fn verdict(&self) -> Option<Verdict> {
        let evidence = self.evidence.as_ref()?;
        let fits: Vec<Fit> = self
            .fits
            .iter()
            .map(|assessed| assessed.fit.clone())
            .collect();
        Some(words::fit::verdict(evidence, &fits))
    }

    /// The evidence of an Allee effect in one word, or nothing if there was no test.
    pub fn evidence_level(&self) -> &'static str {
        match &self.evidence {
            Some(evidence) => words::survey::evidence_level(evidence.level),
            None => "",
        }
    }
}

impl Fitting {
    /// Of `kinds` to the `series` of a group, by plain least squares. `time_unit` may be empty.
    pub fn new(
        series: &[Series],
        kinds: Vec<Kind>,
        preparation: &Preparation,
        time_unit: &str,
    ) -> Self {
        Self {
            series: Arc::new(series.iter().map(|one| preparation.windowed(one)).collect()),
            kinds,
            noise: None,
            is_log: preparation.logarithm.is_some(),
            hints: preparation.hints(),
            circumstances: Circumstances::new(time_unit, preparation),
            is_whole: preparation.whole,
        }
    }

    /// With the series as the models are fitted to them. The test for an Allee effect takes them whole.
    pub fn in_pieces(&self) -> Self {
        let series = if self.is_whole {
            self.series.clone()
        } else {
            in_pieces(&self.series)
        };
        Self {
            series,
            ..self.clone()
        }
    }

    /// The noise and scale that were asked for, or else those that suit the data best.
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
        let candidates = ScoreNoise::candidates(&self.series, &kinds, &self.hints);
        let mut scores = Vec::new();
        for outcome in R::outcomes(&candidates).await {
            scores.push(outcome?);
        }
        Ok(choice::choose(&self.series, &scores))
    }

    /// The job that fits one model.
    pub fn job(&self, kind: &Kind, method: Method) -> FitModel {
        FitModel {
            kind: kind.clone(),
            series: self.series.clone(),
            method,
            hints: self.hints.clone(),
        }
    }

    /// Fails if no model can be fitted, or if a hint is for a parameter that none has.
    pub async fn ranked_fits<R: Runner>(&self, method: Method) -> Result<RankedFits, Problem> {
        let jobs: Vec<FitModel> = self
            .kinds
            .iter()
            .map(|kind| self.job(kind, method))
            .collect();
        let mut fits = Vec::new();
        let mut failures = Vec::new();
        for outcome in R::outcomes(&jobs).await {
            match outcome {
                Ok(fit) => fits.push(fit),
                Err(problem) => failures.push(problem.message),
            }
        }

        if fits.is_empty() {
            let reason = failures.first().map(String::as_str);
            return Err(Problem::new(reason.unwrap_or("There is no model to fit.")));
        }
        for Hint { name, .. } in &self.hints {
            if fits.iter().all(|fit| fit.value(name).is_none()) {
                let message = format!("No fitted model has a parameter called “{name}”.");
                return Err(Problem::new(message));
            }
        }
        rank(&mut fits);
        Ok(RankedFits { fits, failures })
    }

    /// The job that tests for an Allee effect. `None` unless models are compared.
    pub fn test(&self) -> Option<TestEvidence> {
        let only_switches = self.kinds.iter().all(|kind| kind.key() == "switch");
        let is_comparison = self.kinds.len() > 1 && !only_switches;
        is_comparison.then(|| TestEvidence {
            series: self.series.clone(),
            circumstances: self.circumstances.clone(),
        })
    }

    pub async fn evidence<R: Runner>(&self) -> Result<Option<Evidence>, Problem> {
        let tests = Vec::from_iter(self.test());
        R::outcomes(&tests).await.pop().transpose()
    }

    /// The whole answer. `evidence` is asked for last, so that it can be worked out meanwhile.
    pub async fn rank_by<R: Runner>(
        &self,
        evidence: impl Future<Output = Result<Option<Evidence>, Problem>>,
    ) -> Result<Ranking, Problem> {
        let fitting = self.in_pieces();
        let method = fitting.method::<R>().await?;
        let data = Data::new(&fitting.series, method.is_log)?;
        let RankedFits { fits, failures } = fitting.ranked_fits::<R>(method).await?;

        let mut assessments = Vec::new();
        for fit in &fits {
            assessments.push(Assess(Inspect {
                asked: fitting.job(&fit.kind, method),
                fit: fit.clone(),
            }));
        }
        let assessed = R::outcomes(&assessments).await;

        let evidence = evidence.await?;
        let preferred = choice::preferred(&fits, evidence.as_ref())
            .and_then(|best| fits.iter().position(|fit| fit.kind == best.kind))
            .unwrap_or(0);
        let fitted_series = fits[preferred].series(&data, &self.hints)?;
        Ok(Ranking {
            fits: assessed.into_iter().collect::<Result<_, _>>()?,
            warnings: words::fit::omissions(&data),
            series: data.tracks.into_iter().map(|track| track.name).collect(),
            failures,
            evidence,
            preferred,
            curves: fitted_series
                .into_iter()
                .map(|series| series.curve)
                .collect(),
        })
    }
}

impl Job for Fitting {
    type Reply = Ranking;

    fn start(self) -> Result<Work<Ranking>, Problem> {
        sliced(async move { self.rank_by::<InTurn>(self.evidence::<InTurn>()).await })
    }
}
