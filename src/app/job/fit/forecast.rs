//! Forecasting from one fit. The fan and the risk are separate jobs, so that dragging the level redoes only the risk.

use super::{inspect::Explored, models::FitModel};
use crate::{
    analysis::{
        fit::{Data, FitError},
        forecast::{self, Fan, Forecaster, Risk},
    },
    app::job::{Job, Problem, Work, sliced},
};
use serde::{Deserialize, Serialize};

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
    fn forecaster<'a>(&'a self, data: &'a Data) -> Result<Forecaster<'a>, Problem> {
        let Explored { fit, region, .. } = &self.explored;
        if fit.background() != 0.0 {
            return Err(FitError::OffsetsNeedSmoothness.into());
        }
        let hints = &self.asked.hints;
        let series = &self.asked.series[self.series];
        Ok(Forecaster::new(fit, region, data, hints, series)?)
    }
}

impl Job for DrawFan {
    type Reply = Fan;

    fn start(self) -> Result<Work<Fan>, Problem> {
        forecast::check_horizon(self.horizon)?;
        sliced(async move {
            let data = self.asked.data()?;
            let forecaster = self.forecaster(&data)?;
            Ok(forecast::fan(&forecaster, self.horizon).await)
        })
    }
}

/// The chance that those futures fall to a level.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct FindRisk {
    pub futures: DrawFan,
    pub below: f64,
}

impl Job for FindRisk {
    type Reply = Risk;

    fn start(self) -> Result<Work<Risk>, Problem> {
        let Self { futures, below } = self;
        sliced(async move {
            let data = futures.asked.data()?;
            let forecaster = futures.forecaster(&data)?;
            Ok(forecaster.risk(below, futures.horizon).await?)
        })
    }
}
