//! What is done to readings before they are fitted, and how they are parted into groups.

mod finding;
mod groups;

pub use finding::{Need, peak_before_dying};
pub use groups::{Group, Grouping};

use super::estimate::{BACKGROUND, Hint, LAG};
use crate::data::Series;
use serde::{Deserialize, Serialize};

/// What the instrument reads with no population.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Blank {
    #[default]
    None,
    Fit,
    Number(f64),
    /// The mean, at each time, of the series that go by this name or label.
    Series(String),
}

/// In the order in which they are applied.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(default)]
pub struct Preparation {
    /// The values are logarithms to this base, which is undone.
    pub logarithm: Option<f64>,
    pub blank: Blank,
    /// The window: times before `from` and after `to` are left out.
    pub from: Option<f64>,
    pub to: Option<f64>,
    /// A time at the start for which nothing grows is fitted.
    pub lag: bool,
}

impl Preparation {
    /// Those that add a background or a lag to a model.
    pub fn hints(&self) -> Vec<Hint> {
        let mut hints = Vec::new();
        if self.blank == Blank::Fit {
            hints.push(Hint::adding(BACKGROUND));
        }
        if self.lag {
            hints.push(Hint::adding(LAG));
        }
        hints
    }

    /// The part of `series` that is inside the window.
    pub fn windowed(&self, series: &Series) -> Series {
        let mut t = Vec::new();
        let mut y = Vec::new();
        for (&time, &value) in series.t.iter().zip(&series.y) {
            if self.from.is_none_or(|from| time >= from) && self.to.is_none_or(|to| time <= to) {
                t.push(time);
                y.push(value);
            }
        }
        Series {
            name: series.name.clone(),
            t,
            y,
        }
    }
}
