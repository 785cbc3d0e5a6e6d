//! `allee forecast`

use super::{
    fit::params,
    models::{Loaded, Models},
    report::{self, Report},
};
use crate::{
    analysis::fit::{NoiseChoice, preparation::Grouping},
    app::job::Problem,
};
use serde_json::json;

#[derive(clap::Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "With several series, the first that is named is forecast."
)]
pub struct Forecast {
    /// The level that the population may fall to
    #[arg(long, value_name = "X")]
    below: f64,
    /// The time horizon, counted from the last count
    #[arg(long, value_name = "T")]
    t_end: f64,
    #[command(flatten)]
    models: Models,
}

impl Forecast {
    pub fn run(mut self) -> Result<Report, Problem> {
        let models = &mut self.models;
        models.noise = models.noise.or(Some(NoiseChoice::Auto));
        if models.model.is_none() && models.formula.is_none() {
            models.model = Some("all".into());
        }
        let Loaded {
            files,
            fittings,
            doubts,
            ..
        } = models.load(&Grouping::Together)?;
        let fitting = &fittings[0];
        let place = files
            .collection
            .place_in(&fitting.series, models.series.first());
        let (forecast, name) = (
            fitting.forecast(place, self.below, self.t_end)?,
            &fitting.series[place].name,
        );
        let (fit, fan, peril) = (&forecast.fit, &forecast.fan, &forecast.peril);
        let verdict = peril.verdict(fit, &files.time_unit).to_string();
        let warnings = [doubts, forecast.warnings].concat();
        let mut lines = [
            vec![verdict.clone()],
            warnings.clone(),
            vec![report::row(["time", "low", "median", "high"])],
        ]
        .concat();
        lines.extend(
            (0..fan.times.len())
                .step_by(10)
                .map(|i| report::numbers([fan.times[i], fan.low[i], fan.median[i], fan.high[i]])),
        );
        let json = json!({
            "risk": peril.risk,
            "risk_interval": [peril.interval.low, peril.interval.high],
            "t": fan.times,
            "median": fan.median,
            "low": fan.low,
            "high": fan.high,
            "series": name,
            "last_count": peril.from,
            "model": fit.kind.key(),
            "noise": fit.method.noise(),
            "params": params(fit),
            "headline": verdict,
            "warnings": warnings,
        });
        Ok(Report { lines, json })
    }
}
