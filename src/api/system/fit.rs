//! A system, fitted to a series for each species.

use super::System;
use crate::{
    analysis::interact::fit::Estimate,
    api::{Data, Error, error},
    app::job::{Job, Problem, interact::FitSystem},
    words::Verdict,
};

/// One fitted letter or start of a [`System`], with its 95% profile interval.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SystemEstimate {
    /// The letter, or for a start the variable.
    pub name: String,
    /// The best value.
    pub value: f64,
    /// `None` if the data give the interval no lower end.
    pub low: Option<f64>,
    /// `None` if they give it no upper end.
    pub high: Option<f64>,
}

/// What [`System::fit`] finds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SystemFit {
    /// The letters that had no value.
    pub letters: Vec<SystemEstimate>,
    /// The amounts at the earliest time of any series.
    pub start: Vec<SystemEstimate>,
    /// Of the amounts, or of their logarithms.
    pub sum_of_squares: f64,
    /// How well it fits, in words.
    pub verdict: Verdict,
}

impl System {
    /// Fits the letters that have no value, and the start, to the `series` of `data` that are named for each variable
    /// in turn. With `log` it fits logarithms, and leaves out values of zero or less. No guess is needed.
    ///
    /// # Errors
    /// If a name picks no one series, there are too few values, or no letters are found that can be solved with.
    pub fn fit(&self, data: &Data, series: &[&str], log: bool) -> Result<SystemFit, Error> {
        let names: Vec<String> = series.iter().map(|&name| name.into()).collect();
        let series = data.files.collection.one_for_each(&names);
        let job = FitSystem {
            system: self.spec.clone(),
            held: self
                .spec
                .parameters
                .iter()
                .map(|letter| letter.name.clone())
                .collect(),
            series: series.map_err(|cause| error(Problem::new(cause)))?,
            may_reorder: false,
            is_log: log,
        };
        let fitted = job.finish().map_err(error)?;
        let public = |Estimate {
                          name,
                          value,
                          low,
                          high,
                      }| SystemEstimate {
            name,
            value,
            low,
            high,
        };
        Ok(SystemFit {
            letters: fitted.fit.letters.into_iter().map(public).collect(),
            start: fitted.fit.start.into_iter().map(public).collect(),
            sum_of_squares: fitted.fit.sum_of_squares,
            verdict: fitted.verdict,
        })
    }
}
