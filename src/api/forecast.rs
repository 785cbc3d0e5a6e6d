//! The future of a census.

use super::{Data, Error, FitOptions, error};
use crate::words::{self, Verdict};

/// What becomes of a series after its last count.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Forecast {
    /// The chance of falling to the level within the horizon, under the best fit.
    pub risk: f64,
    /// Its 95% interval, which includes the uncertainty of the parameters.
    pub risk_interval: [f64; 2],
    /// 101 evenly spaced times, counted from the last count.
    pub times: Vec<f64>,
    /// The median future at each time.
    pub median: Vec<f64>,
    /// 95 futures in 100 lie between this and `high`.
    pub low: Vec<f64>,
    /// See `low`.
    pub high: Vec<f64>,
    /// The risk in words, with the model and the noise that it rests on.
    pub verdict: Verdict,
}

impl Data {
    /// Forecasts the first series that `options` names, or else the first of all, from the best model that the
    /// data support, and finds its chance of falling to `below` within `horizon`.
    ///
    /// ```
    /// # use allee_lab::{Data, FitOptions};
    /// let counts = [300, 270, 281, 230, 236, 190, 170, 181, 140, 131, 135, 102].map(f64::from);
    /// let years: Vec<f64> = (2010..2022).map(f64::from).collect();
    /// let census = Data::from_values(&years, &counts)?;
    /// let forecast = census.forecast(&FitOptions::default(), 50.0, 20.0)?;
    /// assert!(forecast.risk > 0.9 && forecast.median[100] < 50.0);
    /// # Ok::<(), allee_lab::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Data::fit`], and if there are too few points or the level is not below the last count.
    pub fn forecast(
        &self,
        options: &FitOptions,
        below: f64,
        horizon: f64,
    ) -> Result<Forecast, Error> {
        let fitting = self.fitting(options)?;
        let collection = &self.files.collection;
        let place = collection.place_in(&fitting.series, options.series.first());
        let forecast = fitting.forecast(place, below, horizon).map_err(error)?;
        let risk = forecast.risk;
        let fan = forecast.fan;
        Ok(Forecast {
            risk: risk.probability,
            risk_interval: [risk.interval.low, risk.interval.high],
            times: fan.times,
            median: fan.median,
            low: fan.low,
            high: fan.high,
            verdict: words::forecast::verdict(&risk, &forecast.fit, &self.files.time_unit),
        })
    }
}
