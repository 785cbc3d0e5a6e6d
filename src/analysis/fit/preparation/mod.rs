//! What is done to readings before they are fitted, and how they are parted into groups.

mod finding;
mod groups;

pub use finding::{Need, peak_before_dying};
pub use groups::{Group, Grouping};

use super::{
    data::FEWEST_TIMES,
    estimate::{BACKGROUND, Hint, LAG},
    pattern::{pieces, without_wild_readings},
};
use crate::data::Series;
use serde::{Deserialize, Serialize};
use std::{ops::Range, sync::Arc};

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
    /// Wild readings are left out of the fits, as they always are of the test for an Allee effect.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub leave_out_wild: bool,
    /// A series that was diluted or harvested again and again is fitted whole, and not piece by piece.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub whole: bool,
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

    /// The part of `series` that is inside the window, less its wild readings if they are to be left out.
    pub fn windowed(&self, series: &Series) -> Series {
        let mut t = Vec::new();
        let mut y = Vec::new();
        for (&time, &value) in series.t.iter().zip(&series.y) {
            if self.from.is_none_or(|from| time >= from) && self.to.is_none_or(|to| time <= to) {
                t.push(time);
                y.push(value);
            }
        }
        let name = series.name.clone();
        let windowed = Series { name, t, y };
        if self.leave_out_wild {
            without_wild_readings(&windowed).0
        } else {
            windowed
        }
    }
}

/// Each of the `series` that was diluted or harvested again and again gives way to its stretches of growth, which keep
/// its name. Fitted together, they share their rates, and each has a start of its own.
pub fn in_pieces(series: &Arc<Vec<Series>>) -> Arc<Vec<Series>> {
    let cut: Vec<Option<Vec<Series>>> = series
        .iter()
        .map(|one| pieces_of(&without_wild_readings(one).0))
        .collect();
    if cut.iter().all(Option::is_none) {
        return series.clone();
    }
    let each = cut.into_iter().zip(series.iter());
    Arc::new(
        each.flat_map(|(pieces, whole)| pieces.unwrap_or_else(|| vec![whole.clone()]))
            .collect(),
    )
}

/// Of a series that has no wild readings left. Those too short to fit are left out.
fn pieces_of(tame: &Series) -> Option<Vec<Series>> {
    let long_enough = pieces(tame)?
        .into_iter()
        .filter(|places| places.len() >= FEWEST_TIMES);
    let piece = |places: Range<usize>| Series {
        name: tame.name.clone(),
        t: tame.t[places.clone()].into(),
        y: tame.y[places].into(),
    };
    Some(long_enough.map(piece).collect()).filter(|pieces: &Vec<Series>| !pieces.is_empty())
}
