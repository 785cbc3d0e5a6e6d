//! What readings seem to need before they are fitted, as facts. `words/fit/preparation.rs` gives it as advice.

use super::{Blank, Preparation, pieces_of};
use crate::{
    analysis::fit::pattern::{WildReading, recovers_after, without_wild_readings},
    data::{Collection, Series},
    maths::statistics::quantile,
};

/// A peak needs this many values before it, and this many from it onwards.
const VALUES_BESIDE_PEAK: usize = 4;
/// A culture is dying if it falls by more than this share of its peak.
const LEAST_FALL: f64 = 0.12;
/// A count of n varies by √n by chance, so its fall must be this many times that.
const BEYOND_SAMPLING: f64 = 2.0;
/// The fall is smooth if it is this many times the median second difference after the peak, or among the last
/// values, if there are fewer than the second number after it.
const FALL_OVER_NOISE: f64 = 15.0;
const VALUES_FOR_NOISE: usize = 10;
/// So is a fall by this share of the peak, if the values travel less than the second number of times as far as one
/// straight rise and one straight fall.
const DEEP_FALL: f64 = 0.5;
const MOST_DETOUR: f64 = 1.15;

#[derive(Clone, PartialEq)]
pub enum Need {
    /// The headings say that the values are logarithms.
    UndoLogarithm {
        base: f64,
    },
    /// A series that is named as a blank reads too high to be one.
    DistrustBlank {
        name: String,
    },
    SubtractBlank {
        name: String,
    },
    /// The first of `count` wild readings, which are still in the fits.
    LeaveOutWild {
        first: WildReading,
        count: usize,
    },
    /// Nothing is needed here, but the user should know that a series is fitted in pieces.
    InPieces {
        name: String,
        count: usize,
    },
    /// A population dies away after its peak.
    EndWindow {
        name: String,
        peak_time: f64,
    },
}

impl Preparation {
    /// What the data seem to need and have not been given. `logarithm` is the base that their headings name.
    pub fn needs(
        &self,
        collection: &Collection,
        series: &[Series],
        logarithm: Option<f64>,
    ) -> Vec<Need> {
        let mut needs = Vec::new();
        if let Some(base) = logarithm
            && self.logarithm.is_none()
        {
            needs.push(Need::UndoLogarithm { base });
        }
        if let Some(name) = collection.blank() {
            if collection.is_too_high(&name) {
                needs.push(Need::DistrustBlank { name });
            } else if self.blank == Blank::None {
                needs.push(Need::SubtractBlank { name });
            }
        }
        needs.extend(self.needs_by_shape(series));
        needs
    }

    /// At most one of each kind.
    fn needs_by_shape(&self, series: &[Series]) -> Vec<Need> {
        let mut wild = Vec::new();
        let mut in_pieces = None;
        let mut end_window = None;
        for one in series {
            let name = one.name.clone();
            let (tame, mut readings) = without_wild_readings(one);
            if let Some(pieces) = pieces_of(&tame) {
                let count = pieces.len();
                in_pieces = in_pieces.or((!self.whole).then_some(Need::InPieces { name, count }));
                continue;
            }
            wild.append(&mut readings);
            if let Some(peak) = peak_before_dying(&tame) {
                let peak_time = tame.t[peak];
                end_window = end_window.or(Some(Need::EndWindow { name, peak_time }));
            }
        }
        let count = wild.len();
        let first_wild = wild.into_iter().next().filter(|_| !self.leave_out_wild);
        let leave_out = first_wild.map(|first| Need::LeaveOutWild { first, count });
        [leave_out, in_pieces, end_window]
            .into_iter()
            .flatten()
            .collect()
    }
}

/// The place of the peak of a culture that at least doubles, and then falls for good by far more than its noise.
pub fn peak_before_dying(series: &Series) -> Option<usize> {
    let y = &series.y;
    let peak = (0..y.len()).max_by(|&one, &other| y[one].total_cmp(&y[other]))?;
    if peak < VALUES_BESIDE_PEAK || peak + VALUES_BESIDE_PEAK > y.len() {
        return None;
    }
    let fall = y[peak] - y[y.len() - 2].max(y[y.len() - 1]);
    let mut second_differences: Vec<f64> = y[peak.min(y.len().saturating_sub(VALUES_FOR_NOISE))..]
        .windows(3)
        .map(|three| (three[0] - 2.0 * three[1] + three[2]).abs())
        .collect();
    let noise = quantile(&mut second_differences, 0.5);
    let travel: f64 = y.windows(2).map(|pair| (pair[1] - pair[0]).abs()).sum();

    let has_doubled = y[peak] > 2.0 * y[0];
    let has_fallen = fall > LEAST_FALL * (y[peak] - y[0].min(0.0));
    let is_luck =
        y.iter().all(|value| value.fract() == 0.0) && fall < BEYOND_SAMPLING * y[peak].sqrt();
    let is_smooth = fall > FALL_OVER_NOISE * noise
        || (fall > DEEP_FALL * y[peak] && travel < MOST_DETOUR * (y[peak] - y[0] + fall));
    (has_doubled && has_fallen && !is_luck && is_smooth && !recovers_after(series, peak))
        .then_some(peak)
}
