//! What readings seem to need before they are fitted, as facts. `words/fit/preparation.rs` gives it as advice.

use super::{Blank, Preparation};
use crate::{
    data::{Collection, Series},
    maths::statistics::quantile,
};

/// A peak needs this many values before it, and this many from it onwards.
const VALUES_BESIDE_PEAK: usize = 4;
/// A culture is dying if it falls by more than this share of its peak.
const LEAST_FALL: f64 = 0.12;
/// The fall is smooth if it is this many times the median second difference after the peak,
const FALL_OVER_NOISE: f64 = 15.0;
/// or if the values travel less than this many times as far as one straight rise and one straight fall.
const MOST_DETOUR: f64 = 1.15;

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
    /// A culture dies away after its peak.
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
        for culture in series {
            if let Some(peak) = peak_before_dying(culture) {
                needs.push(Need::EndWindow {
                    name: culture.name.clone(),
                    peak_time: culture.t[peak],
                });
                break;
            }
        }
        needs
    }
}

/// The place of the peak of a culture that at least doubles, and then falls by far more than its noise.
pub fn peak_before_dying(series: &Series) -> Option<usize> {
    let y = &series.y;
    let peak = (0..y.len()).max_by(|&one, &other| y[one].total_cmp(&y[other]))?;
    if peak < VALUES_BESIDE_PEAK || peak + VALUES_BESIDE_PEAK > y.len() {
        return None;
    }
    let fall = y[peak] - y[y.len() - 2].max(y[y.len() - 1]);
    let mut second_differences: Vec<f64> = y[peak..]
        .windows(3)
        .map(|three| (three[0] - 2.0 * three[1] + three[2]).abs())
        .collect();
    let noise = quantile(&mut second_differences, 0.5);
    let travel: f64 = y.windows(2).map(|pair| (pair[1] - pair[0]).abs()).sum();

    let has_doubled = y[peak] > 2.0 * y[0];
    let has_fallen = fall > LEAST_FALL * (y[peak] - y[0].min(0.0));
    let is_smooth =
        fall > FALL_OVER_NOISE * noise || travel < MOST_DETOUR * (y[peak] - y[0] + fall);
    (has_doubled && has_fallen && is_smooth).then_some(peak)
}
