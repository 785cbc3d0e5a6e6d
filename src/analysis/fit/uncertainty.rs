//! What is known of each fitted parameter, and why some are not determined, as facts.
//! `profile/` finds them, and `words/fit/uncertainty.rs` says them in English.

use serde::{Deserialize, Serialize};

/// Why a parameter is not determined.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub enum Doubt {
    /// The model has as many unknowns as the data have points.
    NoPointsLeft,
    /// The data do not close an end of its interval.
    Open,
    Wide,
    /// Its interval is closed, but the likelihood is nearly flat inside it.
    TradesOff,
}

/// A reason to distrust a fit as a whole.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub enum Caution {
    /// The estimates of these parameters are so correlated that they cannot be told apart.
    TradeOff { others: Vec<String>, last: String },
    /// Least squares takes errors to be independent, and they are not.
    AutocorrelatedResiduals,
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Uncertainty {
    pub name: String,
    pub standard_error: Option<f64>,
    /// The low and high ends of the 95% interval. An end is `None` if the data do not close it.
    pub interval: [Option<f64>; 2],
    pub doubt: Option<Doubt>,
}

#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
pub struct Assessment {
    /// One for each fitted parameter.
    pub uncertainties: Vec<Uncertainty>,
    pub cautions: Vec<Caution>,
    /// The coordinates of the fits at the ends of the intervals.
    pub(super) extremes: Vec<Vec<f64>>,
}

impl Uncertainty {
    /// For a parameter whose interval is worked out from others, and not by a profile of its own.
    pub(super) fn between(name: &str, interval: [Option<f64>; 2]) -> Self {
        let doubt = interval.contains(&None).then_some(Doubt::Open);
        Self {
            name: name.into(),
            standard_error: None,
            interval,
            doubt,
        }
    }

    pub fn is_determined(&self) -> bool {
        self.doubt.is_none()
    }
}

impl Assessment {
    pub fn of(&self, name: &str) -> Option<&Uncertainty> {
        self.uncertainties
            .iter()
            .find(|uncertainty| uncertainty.name == name)
    }
}
