//! Fits on this machine's threads, and the forecast that follows from one.

use crate::{
    analysis::{
        fit::{Data, Evidence, Fit, are_far_apart, choice},
        forecast::{self, Fan, Risk},
    },
    app::job::{
        Job, Problem,
        fit::{Assess, DrawFan, Explore, FindRisk, Fitting, Inspect, Ranking, Runner},
        threads::outcomes,
    },
    maths::pause::to_the_end,
    words,
};
use std::sync::Arc;

/// From this many groups on, the threads share out the groups. With fewer, they share out each group's models.
const MANY_GROUPS: usize = 4;

pub struct Forecast {
    /// The fit that it rests on.
    pub fit: Fit,
    pub fan: Fan,
    pub risk: Risk,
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
    /// Where there are threads, the test for an Allee effect runs beside the fits.
    pub fn rank(&self) -> Result<Ranking, Problem> {
        if cfg!(target_arch = "wasm32") {
            return to_the_end(self.rank_by::<Threads>(self.evidence::<Threads>()));
        }
        std::thread::scope(|scope| {
            let test = scope.spawn(|| self.test().map(Job::finish).transpose());
            let evidence = async { test.join().expect("the test does not panic") };
            to_the_end(self.rank_by::<Threads>(evidence))
        })
    }

    /// One that fails does not stop the rest.
    pub fn rank_each(groups: &[Self]) -> Vec<Result<Ranking, Problem>> {
        if groups.len() < MANY_GROUPS {
            groups.iter().map(Self::rank).collect()
        } else {
            outcomes(groups)
        }
    }

    /// Of the series at `place`, from the [`choice::preferred`] model.
    pub fn forecast(&self, place: usize, below: f64, horizon: f64) -> Result<Forecast, Problem> {
        forecast::check_horizon(horizon)?;
        let series_count = self.series.len();
        let name = &self.series[place].name;
        let evidence = to_the_end(self.evidence::<Threads>())?;
        if series_count > 1 && self.series_differ(evidence.as_ref()) {
            let mut alone = self.of_one_series(place).forecast(0, below, horizon)?;
            let warning = words::forecast::fitted_alone(series_count, name);
            alone.warnings.push(warning);
            return Ok(alone);
        }

        let subject = self.in_pieces().fit_for_forecast(evidence.as_ref())?;
        let fit = subject.fit.clone();
        let asked = subject.asked.clone();
        let data = Data::new(&asked.series, fit.method.is_log)?;
        let mut warnings = words::fit::omissions(&data);
        if series_count > 1 {
            warnings.push(words::forecast::fitted_together(series_count, name));
        }

        let explore = Explore {
            asked: asked.clone(),
            assessed: Assess(subject).finish()?,
        };
        let draw_fan = DrawFan {
            series: asked.place_of(name).unwrap_or(place),
            asked,
            explored: explore.finish()?,
            horizon,
        };
        let find_risk = FindRisk {
            futures: draw_fan.clone(),
            below,
        };
        Ok(Forecast {
            fit,
            risk: find_risk.finish()?,
            fan: draw_fan.finish()?,
            warnings,
        })
    }

    /// Whether the series plainly do not share one growth curve. The test says, if there was one.
    pub fn series_differ(&self, evidence: Option<&Evidence>) -> bool {
        match evidence {
            Some(evidence) => evidence.series_differ,
            None => are_far_apart(&self.series),
        }
    }

    fn of_one_series(&self, place: usize) -> Self {
        Self {
            series: Arc::new(vec![self.series[place].clone()]),
            ..self.clone()
        }
    }

    /// The preferred model, fitted again if its noise will not do for a forecast.
    fn fit_for_forecast(&self, evidence: Option<&Evidence>) -> Result<Inspect, Problem> {
        let method = to_the_end(self.method::<Threads>())?;
        let fits = to_the_end(self.ranked_fits::<Threads>(method))?.fits;
        let preferred = choice::preferred(&fits, evidence).unwrap_or(&fits[0]);

        let forecast_method = choice::for_forecasts(preferred.method, self.noise);
        let asked = self.job(&preferred.kind, forecast_method);
        let fit = if forecast_method == preferred.method {
            preferred.clone()
        } else {
            asked.clone().finish()?
        };
        Ok(Inspect { asked, fit })
    }
}
