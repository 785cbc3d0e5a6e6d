//! What every forecast rests on: a fit, its uncertainty, and the last count of one series.

use super::{error::ForecastError, last_count::last_count};
use crate::{
    analysis::fit::{Data, Fit, Hint, Noise, Region, Stochastic},
    data::Series,
};

/// A fit that has been checked to be good for forecasting one series.
pub struct Forecaster<'a> {
    pub(super) fit: &'a Fit,
    pub(super) data: &'a Data,
    pub(super) hints: &'a [Hint],
    pub(super) model: Stochastic<'a>,
    pub(super) noise: Noise,
    /// The best fit, in the model's coordinates.
    pub(super) best: Vec<f64>,
    /// The 95% confidence region around it.
    pub(super) region: &'a Region,
    pub(super) last_count: f64,
    /// How many of the latest counts in a row fell short of what the model expected.
    pub(super) shortfalls: usize,
    /// The variance of the error in the logarithm of the last count, where it is the same for all parameters.
    pub(super) measurement_variance: Option<f64>,
}

impl<'a> Forecaster<'a> {
    pub fn new(
        fit: &'a Fit,
        region: &'a Region,
        data: &'a Data,
        hints: &'a [Hint],
        series: &Series,
    ) -> Result<Self, ForecastError> {
        let name = series.name.clone();
        let is_fitted = data.tracks.iter().any(|track| track.name == name);
        let last = match last_count(series) {
            Some(last) if is_fitted => last.value,
            _ => return Err(ForecastError::NotFitted(name)),
        };
        if last <= 0.0 {
            return Err(ForecastError::Gone { name, last });
        }
        if fit.aicc.is_none() || region.edge.is_empty() {
            return Err(ForecastError::TooFewPoints(fit.kind.name()));
        }

        let noise = fit.method.noise();
        let model = Stochastic::new(&fit.kind, data, noise, hints)?;
        let best = fit.coordinates(&model.unknowns);
        Ok(Self {
            measurement_variance: measurement_variance(fit, data, last),
            shortfalls: count_shortfalls(&model, &best, data, &name),
            last_count: last,
            fit,
            data,
            hints,
            model,
            noise,
            best,
            region,
        })
    }
}

/// For least squares, the mean squared residual. Off the log scale it is converted by Var(ln N) ≈ Var(N) / N².
fn measurement_variance(fit: &Fit, data: &Data, last_count: f64) -> Option<f64> {
    if fit.method.noise() != Noise::Measurement {
        return None;
    }
    let scale = if data.is_log {
        1.0
    } else {
        last_count * last_count
    };
    Some(fit.sse / data.steps() as f64 / scale)
}

/// The length of the run of negative residuals that ends the series called `name`.
fn count_shortfalls(model: &Stochastic, best: &[f64], data: &Data, name: &str) -> usize {
    let track = data.tracks.iter().rfind(|track| track.name == name);
    let alone = data.with_tracks(track.cloned().into_iter().collect());
    let residuals = model.residuals_on(&alone, best);
    let latest_first = residuals.iter().rev();
    latest_first.take_while(|&&residual| residual < 0.0).count()
}
