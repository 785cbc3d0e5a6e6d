//! A close look at one fit, in three jobs: its curves, its intervals, and its confidence region.
//!
//! A worker remembers nothing between jobs, so each carries what was `asked` and what has been found so far.

use super::models::FitModel;
use crate::{
    analysis::fit::{self, Assessment, Band, Fit, FittedSeries, Mechanism, Region},
    app::job::{Job, Problem, Work, done, grow::Curve, sliced},
    maths::Interval,
    words,
};
use serde::{Deserialize, Serialize};

/// The curves and the mechanism of a fit, which take no time.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Inspect {
    pub asked: FitModel,
    pub fit: Fit,
}

#[derive(Deserialize, Serialize)]
pub struct Inspection {
    pub fit: Fit,
    pub series: Vec<FittedSeries>,
    pub per_capita: Curve,
    /// The smallest and largest positive values observed.
    pub range: Interval,
    pub warnings: Vec<String>,
    /// `None` if the model cannot be put on a lattice.
    pub mechanism: Option<Mechanism>,
}

impl Job for Inspect {
    type Reply = Inspection;

    fn start(self) -> Result<Work<Inspection>, Problem> {
        let Self { asked, fit } = self;
        let data = asked.data()?;
        let population = data.less(fit.background());
        done(Inspection {
            mechanism: fit.mechanism(&population, &asked.hints),
            series: fit.series(&data, &asked.hints)?,
            per_capita: fit.per_capita(&population, &asked.hints)?,
            range: population.range,
            warnings: words::fit::omissions(&data),
            fit,
        })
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

    fn start(self) -> Result<Work<Assessed>, Problem> {
        let Self(Inspect { asked, fit }) = self;
        sliced(async move {
            let data = asked.data()?;
            let assessment = fit::assess(&fit, &data, &asked.hints).await?;
            Ok(Assessed { fit, assessment })
        })
    }
}

/// The region of parameters that fit about as well as the best.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Explore {
    pub asked: FitModel,
    pub assessed: Assessed,
}

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Explored {
    pub fit: Fit,
    pub region: Region,
    /// Around the fitted per-capita rate.
    pub band: Vec<Band>,
}

impl Job for Explore {
    type Reply = Explored;

    fn start(self) -> Result<Work<Explored>, Problem> {
        let Self { asked, assessed } = self;
        let Assessed { fit, assessment } = assessed;
        sliced(async move {
            let data = asked.data()?;
            let region = fit::explore(&fit, &assessment, &data, &asked.hints).await?;
            let band = fit.band(&region, &data, &asked.hints)?;
            Ok(Explored { fit, region, band })
        })
    }
}
