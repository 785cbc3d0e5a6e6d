//! Fits on this machine's threads, and the forecast that follows from one.

use crate::{
    analysis::{
        fit::{Data, Fit, choice},
        forecast::{self, Fan, Peril},
    },
    app::job::{
        Job, Problem,
        fit::{Assess, DrawFan, Explore, FindPeril, Fitting, Inspect, Ranking, Runner},
        threads::outcomes,
    },
    maths::pause::to_the_end,
};
use std::sync::Arc;

pub struct Forecast {
    pub fit: Fit,
    pub fan: Fan,
    pub peril: Peril,
    pub warnings: Vec<String>,
}

struct Threads;

impl Runner for Threads {
    async fn outcomes<J: Job<Reply: Send> + Clone + Sync>(
        jobs: &[J],
    ) -> Vec<Result<J::Reply, Problem>> {
        outcomes(jobs)
    }
}

impl Fitting {
    pub fn rank(&self) -> Result<Ranking, Problem> {
        if cfg!(target_arch = "wasm32") {
            return to_the_end(self.rank_by::<Threads>(self.evidence::<Threads>()));
        }
        std::thread::scope(|scope| {
            let test = scope.spawn(|| self.test().map(Job::finish).transpose());
            to_the_end(
                self.rank_by::<Threads>(async { test.join().expect("the test does not panic") }),
            )
        })
    }

    /// One that fails does not stop the rest.
    pub fn rank_each(groups: &[Self]) -> Vec<Result<Ranking, Problem>> {
        if groups.len() < 4 {
            groups.iter().map(Self::rank).collect()
        } else {
            outcomes(groups)
        }
    }

    /// Of the series at the place `series`, from the [`choice::preferred`] model.
    pub fn forecast(&self, series: usize, below: f64, horizon: f64) -> Result<Forecast, Problem> {
        forecast::check_horizon(horizon)?;
        let (count, name, evidence) = (
            self.series.len(),
            &self.series[series].name,
            to_the_end(self.evidence::<Threads>())?,
        );
        if count > 1
            && evidence.as_ref().map_or_else(
                || crate::analysis::fit::are_far_apart(&self.series),
                |evidence| evidence.series_differ,
            )
        {
            let mut alone = Self {
                series: Arc::new(vec![self.series[series].clone()]),
                ..self.clone()
            }
            .forecast(0, below, horizon)?;
            alone.warnings.push(format!(
                "The {count} series differ, so “{name}” was fitted and forecast alone."
            ));
            return Ok(alone);
        }
        let (fits, _) = to_the_end(self.ranked::<Threads>(to_the_end(self.method::<Threads>())?))?;
        let preferred = choice::preferred(&fits, evidence.as_ref()).unwrap_or(&fits[0]);
        let asked = self.job(
            &preferred.kind,
            choice::for_forecasts(preferred.method, self.noise),
        );
        let fit = if asked.method == preferred.method {
            preferred.clone()
        } else {
            asked.clone().finish()?
        };
        let mut warnings = Data::new(&self.series, fit.method.is_log)?.warnings;
        warnings
            .extend((count > 1).then(|| {
                format!("{count} series were fitted together, and “{name}” is forecast.")
            }));
        let assessed = Assess(Inspect {
            asked: asked.clone(),
            fit: fit.clone(),
        })
        .finish()?;
        let explored = Explore {
            asked: asked.clone(),
            assessed,
        }
        .finish()?;
        let futures = DrawFan {
            asked,
            explored,
            series,
            horizon,
        };
        let peril = FindPeril {
            futures: futures.clone(),
            below,
        }
        .finish()?;
        Ok(Forecast {
            fit,
            fan: futures.finish()?,
            peril,
            warnings,
        })
    }
}
