//! The jobs that start from the series alone: scoring a noise, fitting a model, and the test for an Allee effect.

use crate::{
    analysis::fit::{self, Circumstances, Data, Evidence, Fit, Hint, Kind, Method, choice},
    app::job::{Job, Problem, Work, sliced},
    data::Series,
};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// How well one noise can do, with the best of these models.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct ScoreNoise {
    pub series: Arc<Vec<Series>>,
    pub kinds: Vec<Kind>,
    pub method: Method,
    /// The hints that add a background or a lag.
    pub offsets: Vec<Hint>,
}

impl ScoreNoise {
    /// One for each of [`choice::CANDIDATES`].
    pub fn candidates(series: &Arc<Vec<Series>>, kinds: &[Kind], hints: &[Hint]) -> Vec<Self> {
        let offsets: Vec<Hint> = hints
            .iter()
            .filter(|hint| hint.name == fit::BACKGROUND || hint.name == fit::LAG)
            .cloned()
            .collect();
        let mut jobs = Vec::new();
        for method in choice::CANDIDATES {
            jobs.push(Self {
                series: series.clone(),
                kinds: kinds.into(),
                method,
                offsets: offsets.clone(),
            });
        }
        jobs
    }
}

impl Job for ScoreNoise {
    type Reply = Option<f64>;

    fn start(self) -> Result<Work<Self::Reply>, Problem> {
        sliced(async move {
            Ok(choice::score(&self.series, &self.kinds, self.method, &self.offsets).await)
        })
    }
}

/// One model, fitted to all the series together.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct FitModel {
    pub kind: Kind,
    pub series: Arc<Vec<Series>>,
    pub method: Method,
    pub hints: Vec<Hint>,
}

impl FitModel {
    /// The place of the series called `name`, or of its last piece.
    pub fn place_of(&self, name: &str) -> Option<usize> {
        self.series.iter().rposition(|series| series.name == name)
    }

    pub(super) fn data(&self) -> Result<Data, Problem> {
        Ok(Data::new(&self.series, self.method.is_log)?)
    }
}

impl Job for FitModel {
    type Reply = Fit;

    fn start(self) -> Result<Work<Fit>, Problem> {
        sliced(async move {
            let data = self.data()?;
            Ok(fit::fit(&self.kind, &data, self.method, &self.hints).await?)
        })
    }
}

/// The test for an Allee effect.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct TestEvidence {
    pub series: Arc<Vec<Series>>,
    pub circumstances: Circumstances,
}

impl Job for TestEvidence {
    type Reply = Evidence;

    fn start(self) -> Result<Work<Evidence>, Problem> {
        sliced(
            async move { Ok(fit::test_for_allee_effect(&self.series, &self.circumstances).await?) },
        )
    }
}
