//! Reading files, fitting models, and looking closely at one fit.

use super::{Job, Problem, Work, done, grow::Curve, sliced};
use crate::{
    fit::{self, Assessment, Data, Fit, FittedSeries, Hint, Kind, examples::Example},
    model::{ModelSpec, Rates},
    numerics::Interval,
    table::{Choices, Reading, Series},
};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Deserialize, Serialize)]
pub struct ReadFile {
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
    pub choices: Choices,
}

impl Job for ReadFile {
    type Reply = Reading;

    fn start(self) -> Result<Work<Reading>, Problem> {
        #[cfg(feature = "files")]
        return done(crate::table::read(&self.bytes, &self.choices)?);
        #[cfg(not(feature = "files"))]
        Err(Problem::new("This build cannot read files. It needs the feature `files`."))
    }
}

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Simulate(pub Example);

impl Job for Simulate {
    type Reply = Vec<Series>;

    fn start(self) -> Result<Work<Vec<Series>>, Problem> {
        done(self.0.series())
    }
}

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct FitModel {
    pub kind: Kind,
    pub series: Arc<Vec<Series>>,
    pub is_log: bool,
    pub hints: Vec<Hint>,
}

impl Job for FitModel {
    type Reply = Fit;

    fn start(self) -> Result<Work<Fit>, Problem> {
        let data = Data::new(&self.series, self.is_log)?;
        sliced(async move { Ok(fit::fit(&self.kind, &data, &self.hints).await?) })
    }
}

/// The curves and the mechanism of a fit, which take no time.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Inspect {
    pub asked: FitModel,
    pub fit: Fit,
}

#[derive(Deserialize, Serialize)]
pub struct Inspection {
    pub series: Vec<FittedSeries>,
    pub per_capita: Curve,
    /// The smallest and largest positive values observed.
    pub range: Interval,
    pub warnings: Vec<String>,
    pub mechanism: Result<Mechanism, Problem>,
}

/// A fitted model on a lattice.
#[derive(Deserialize, Serialize)]
pub struct Mechanism {
    pub model: ModelSpec,
    pub rates: Rates,
    pub gamma: Vec<f64>,
    pub full: Option<f64>,
}

impl Job for Inspect {
    type Reply = Inspection;

    fn start(self) -> Result<Work<Inspection>, Problem> {
        let (Self { asked, fit }, no_lattice) = (self, || Problem::new("This formula cannot be put on a lattice."));
        let data = Data::new(&asked.series, asked.is_log)?;
        let mechanism = fit.model(data.range.high).ok_or_else(no_lattice).and_then(|model| {
            let solved = model.solve(0.0)?;
            Ok(Mechanism { model, gamma: solved.rates.gamma(), rates: solved.rates, full: solved.full })
        });
        // The whole lattice is shown, unless the data see only a corner of it.
        let full = mechanism.as_ref().map_or(0.0, |mechanism| mechanism.full.unwrap_or(1.0));
        let per_capita = fit.per_capita(&data, &asked.hints, full.clamp(data.range.high, 4.0 * data.range.high))?;
        let series = fit.series(&data, &asked.hints)?;
        done(Inspection { series, per_capita, range: data.range, warnings: data.warnings, mechanism })
    }
}

/// The uncertainty of a fit, which takes about as long as the fit did.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Assess(pub Inspect);

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Assessed {
    pub fit: Fit,
    pub assessment: Assessment,
}

impl Job for Assess {
    type Reply = Assessed;

    fn start(self) -> Result<Work<Self::Reply>, Problem> {
        let Inspect { asked, fit } = self.0;
        let data = Data::new(&asked.series, asked.is_log)?;
        sliced(async move {
            let assessment = fit::assess(&fit, &data, &asked.hints).await?;
            Ok(Assessed { fit, assessment })
        })
    }
}
