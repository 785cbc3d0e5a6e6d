//! What is known of each fitted parameter, and why some are not determined.

use crate::maths::number::short;
use serde::{Deserialize, Serialize};

/// Why a parameter is not determined.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub enum Doubt {
    NoPointsLeft,
    Open,
    Wide,
    TradesOff,
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Uncertainty {
    pub name: String,
    pub standard_error: Option<f64>,
    /// The ends of the 95% interval. An end is `None` if the data do not close it.
    pub interval: [Option<f64>; 2],
    pub doubt: Option<Doubt>,
}

#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
pub struct Assessment {
    /// One for each fitted parameter.
    pub uncertainties: Vec<Uncertainty>,
    /// On the fit as a whole.
    pub warnings: Vec<String>,
    /// The coordinates of the fits at the ends of the intervals.
    pub(super) extremes: Vec<Vec<f64>>,
}

impl Uncertainty {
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

    /// The interval in words.
    pub fn range(&self) -> String {
        match self.interval.map(|end| end.map(short)) {
            [Some(low), Some(high)] => format!("{low} to {high}"),
            [Some(low), None] => format!("at least {low}"),
            [None, Some(high)] => format!("at most {high}"),
            [None, None] => "any value".into(),
        }
    }

    /// Why it is not determined, if it is not.
    pub fn reason(&self) -> Option<&'static str> {
        Some(match (self.doubt?, self.interval) {
            (Doubt::NoPointsLeft, _) => "the model has as many values to fit as there are points",
            (Doubt::Open, [None, None]) => "any value fits about as well",
            (Doubt::Open, [None, _]) => "any smaller value fits about as well",
            (Doubt::Open, _) => "any larger value fits about as well",
            (Doubt::Wide, _) => "its interval is too wide for one value to mean much",
            (Doubt::TradesOff, _) => {
                "it trades off against another parameter, so no value in its interval stands out"
            }
        })
    }
}

impl Assessment {
    pub fn of(&self, name: &str) -> Option<&Uncertainty> {
        self.uncertainties
            .iter()
            .find(|uncertainty| uncertainty.name == name)
    }

    /// A sentence on each parameter that is not determined, and then the [`Self::warnings`].
    pub fn remarks(&self) -> Vec<String> {
        let doubt = |u: &Uncertainty| {
            Some(format!(
                "{} is not determined by these data ({}): {}.",
                u.name,
                u.range(),
                u.reason()?
            ))
        };
        self.uncertainties
            .iter()
            .filter_map(doubt)
            .chain(self.warnings.iter().cloned())
            .collect()
    }
}

/// What a parameter stands for, where its name does not say.
pub fn meaning(name: &str) -> Option<&'static str> {
    Some(match name {
        "packing" => {
            "the population that would fill every site; the switch model counts neighbours as a share of it"
        }
        "environment_variance" => {
            "the variance that good and bad years add to ln N in a unit of time"
        }
        "measurement_variance" => {
            "the variance of one measurement's error: in ln N, unless the error is of one size"
        }
        "background" => {
            "what the instrument reads with no population; K and the starts do not include it"
        }
        "lag" => "the time after the first reading for which nothing grows",
        "birth" => "the birth rate of a lone individual; crowding is taken to act on births",
        _ => return None,
    })
}
