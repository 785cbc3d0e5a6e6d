//! Reading files, fitting models, testing for an Allee effect, and forecasting from one fit.

mod ranking;
mod survey;

pub use ranking::{Fitting, Ranking, Runner};
pub use survey::Survey;

use super::{Job, Problem, Work, done, grow::Curve, sliced};
use crate::{
    analysis::{
        fit::{
            self, Assessment, Band, Data, Evidence, Fit, FittedSeries, Hint, Kind, Mechanism,
            Method, Region, choice, examples::Example,
        },
        forecast::{self, Basis, Fan, Peril},
    },
    data::{Choices, Key, Reading, Series},
    maths::Interval,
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
        return done(crate::data::read(&self.bytes, &self.choices)?);
        #[cfg(not(feature = "files"))]
        Err(Problem::new(
            "This build cannot read files. It needs the feature `files`.",
        ))
    }
}

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Simulate(pub Example);

impl Job for Simulate {
    type Reply = (Vec<Series>, Vec<Key>);

    fn start(self) -> Result<Work<Self::Reply>, Problem> {
        done((self.0.series(), self.0.keys()))
    }
}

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
            .filter(|hint| [fit::BACKGROUND, fit::LAG].contains(&&*hint.name))
            .cloned()
            .collect();
        choice::CANDIDATES
            .map(|method| Self {
                series: series.clone(),
                kinds: kinds.into(),
                method,
                offsets: offsets.clone(),
            })
            .into()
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

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct TestEvidence(pub Arc<Vec<Series>>);

impl Job for TestEvidence {
    type Reply = Evidence;

    fn start(self) -> Result<Work<Evidence>, Problem> {
        sliced(async move { Ok(fit::test(&self.0).await?) })
    }
}

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct FitModel {
    pub kind: Kind,
    pub series: Arc<Vec<Series>>,
    pub method: Method,
    pub hints: Vec<Hint>,
}

impl FitModel {
    fn data(&self) -> Result<Data, Problem> {
        Ok(Data::new(&self.series, self.method.is_log)?)
    }
}

impl Job for FitModel {
    type Reply = Fit;

    fn start(self) -> Result<Work<Fit>, Problem> {
        sliced(
            async move { Ok(fit::fit(&self.kind, &self.data()?, self.method, &self.hints).await?) },
        )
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
    pub fit: Fit,
    pub series: Vec<FittedSeries>,
    pub per_capita: Curve,
    /// The smallest and largest positive values observed.
    pub range: Interval,
    pub warnings: Vec<String>,
    /// `None` if the model cannot be put on a lattice.
    pub mechanism: Option<Mechanism>,
}

impl Inspection {
    /// How the fit was put on a lattice, and what was assumed in doing so.
    pub fn mechanism_in_words(&self) -> String {
        self.mechanism.as_ref().map_or(
            "This formula cannot be put on a lattice.".into(),
            Mechanism::in_words,
        )
    }
}

impl Job for Inspect {
    type Reply = Inspection;

    fn start(self) -> Result<Work<Inspection>, Problem> {
        let (
            data,
            Self {
                asked: FitModel { hints, .. },
                fit,
            },
        ) = (self.asked.data()?, self);
        let population = data.less(fit.background());
        let mechanism = fit.mechanism(&population, &hints);
        done(Inspection {
            series: fit.series(&data, &hints)?,
            per_capita: fit.per_capita(&population, &hints)?,
            range: population.range,
            warnings: data.warnings,

            mechanism,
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
        let Inspect { asked, fit } = self.0;
        sliced(async move {
            Ok(Assessed {
                assessment: fit::assess(&fit, &asked.data()?, &asked.hints).await?,
                fit,
            })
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
        let Self {
            asked,
            assessed: Assessed { fit, assessment },
        } = self;
        sliced(async move {
            let data = asked.data()?;
            let region = fit::explore(&fit, &assessment, &data, &asked.hints).await?;
            Ok(Explored {
                band: fit.band(&region, &data, &asked.hints)?,
                fit,
                region,
            })
        })
    }
}

/// The futures of one of the series that were fitted.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct DrawFan {
    pub asked: FitModel,
    pub explored: Explored,
    /// Its place among the series that were asked for.
    pub series: usize,
    pub horizon: f64,
}

impl DrawFan {
    fn basis<'a>(&'a self, data: &'a Data) -> Result<Basis<'a>, Problem> {
        let Explored { fit, region, .. } = &self.explored;
        if fit.background() != 0.0 {
            return Err(fit::FitError::OffsetsNeedSmoothness.into());
        }
        Ok(Basis::new(
            fit,
            region,
            data,
            &self.asked.hints,
            &self.asked.series[self.series],
        )?)
    }
}

impl Job for DrawFan {
    type Reply = Fan;

    fn start(self) -> Result<Work<Fan>, Problem> {
        forecast::check_horizon(self.horizon)?;
        sliced(
            async move { Ok(forecast::fan(&self.basis(&self.asked.data()?)?, self.horizon).await) },
        )
    }
}

/// The chance that those futures fall to a level.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct FindPeril {
    pub futures: DrawFan,
    pub below: f64,
}

impl Job for FindPeril {
    type Reply = Peril;

    fn start(self) -> Result<Work<Peril>, Problem> {
        let Self { futures, below } = self;
        sliced(async move {
            Ok(futures
                .basis(&futures.asked.data()?)?
                .peril(below, futures.horizon)
                .await?)
        })
    }
}
