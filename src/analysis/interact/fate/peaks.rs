//! The peaks of one amount along a solution. They are a Poincaré section: a cycle comes back to the same peak.
//!
//! Everything here is in the solver's state, in which most amounts are logarithms.

use crate::{
    maths::{
        flow::{Vector, vector},
        linear::dot,
        max_abs,
    },
    model::system::Range,
};

/// A cycle may have up to this many peaks, as after three doublings of its period.
const MOST_PEAKS_IN_A_CYCLE: usize = 8;
/// A cycle of several peaks is one of fewer if that many repeat to within this many times the closeness asked for.
const NEARLY: f64 = 300.0;
/// A leap is made only if successive peaks drift the same way, to within this cosine.
const IN_LINE: f64 = 0.99;
/// It is not worth making for fewer than so many cycles.
const FEWEST_CYCLES_LEAPT: f64 = 4.0;
/// Swings are slowing if so many in a row are each this much longer than the last.
const SLOWING_SWINGS: usize = 3;
const SLOWING: f64 = 1.002;
const DRIFTING_SWINGS: usize = 30;

#[derive(Clone, Copy)]
pub struct Peak {
    pub time: f64,
    pub state: Vector,
    /// Since the peak before.
    pub range: Range,
}

#[derive(Default)]
pub struct Peaks {
    list: Vec<Peak>,
}

impl Peaks {
    pub fn push(&mut self, peak: Peak) {
        self.list.push(peak);
    }

    pub fn count(&self) -> usize {
        self.list.len()
    }

    /// The peak so many before the latest.
    pub fn back(&self, steps: usize) -> Option<&Peak> {
        self.list.iter().nth_back(steps)
    }

    /// The range over the last so many swings.
    pub fn range(&self, swings: usize) -> Range {
        let latest = &self.list[self.list.len() - swings..];
        let mut range = latest[0].range;
        for peak in latest {
            range.take_in(&peak.range.low);
            range.take_in(&peak.range.high);
        }
        range
    }

    /// The change over so many `swings`, ending so many `before` the latest, in the `yardsticks`.
    fn drift(&self, swings: usize, before: usize, yardsticks: &Vector) -> Option<Vector> {
        let later = self.back(before)?.state;
        let earlier = self.back(before + swings)?.state;
        Some(vector(|i| (later[i] - earlier[i]) / yardsticks[i]))
    }

    /// The fewest swings after which the latest peak is a repeat, to within `closeness` of the `yardsticks`.
    pub fn repeat(&self, yardsticks: &Vector, closeness: f64) -> Option<usize> {
        let repeats_after = |swings: usize, closeness: f64| {
            self.drift(swings, 0, yardsticks)
                .is_some_and(|drift| max_abs(drift) < closeness)
        };
        let swings =
            (1..=MOST_PEAKS_IN_A_CYCLE).find(|&swings| repeats_after(swings, closeness))?;
        // Peaks that close in from both sides in turn repeat after two swings before they do after one.
        (1..=swings).find(|&fewer| swings % fewer == 0 && repeats_after(fewer, NEARLY * closeness))
    }

    /// Where the peaks are slowly heading, by Aitken's extrapolation: drifts that shrink by a ratio ρ each time have
    /// ρ/(1 − ρ) times the last still to go. Near a Hopf point this saves thousands of cycles.
    /// Neither the peak nor the swing is to change by more than the share `longest` of the `yardsticks`.
    pub fn leap(&self, yardsticks: &Vector, longest: f64) -> Option<Vector> {
        let last = self.drift(1, 0, yardsticks)?;
        let before = self.drift(1, 1, yardsticks)?;
        let length = |drift: &Vector| dot(drift, drift).sqrt();
        let ratio = length(&last) / length(&before);
        let is_in_line = dot(&last, &before) > IN_LINE * length(&last) * length(&before);
        let to_go = if ratio < 1.0 {
            ratio / (1.0 - ratio)
        } else {
            f64::INFINITY
        };
        let swings = [self.back(0)?, self.back(1)?].map(|peak| peak.range.widths());
        let widening = vector(|i| 0.5 * (swings[0][i] - swings[1][i]) / yardsticks[i]);
        let cycles = to_go.min(longest / max_abs(last.into_iter().chain(widening)));
        let from = self.back(0)?.state;
        let drift = self.drift(1, 0, &[1.0; 3])?;
        (is_in_line && cycles > FEWEST_CYCLES_LEAPT)
            .then(|| vector(|i| from[i] + cycles * drift[i]))
    }

    /// Whether some amount, or its swing, has changed the same way at each of many peaks, as it does not in chaos.
    pub fn are_drifting(&self) -> bool {
        let Some(first) = self.list.len().checked_sub(DRIFTING_SWINGS + 1) else {
            return false;
        };
        let is_steady = |measure: &dyn Fn(&Peak) -> f64| {
            let values = || self.list[first..].iter().map(measure);
            values().is_sorted_by(|a, b| a < b) || values().is_sorted_by(|a, b| a > b)
        };
        (0..3)
            .any(|i| is_steady(&|peak| peak.state[i]) || is_steady(&|peak| peak.range.widths()[i]))
    }

    /// The widest swing that this `species` has completed.
    pub fn widest(&self, species: usize) -> f64 {
        max_abs(self.list.iter().map(|peak| peak.range.widths()[species]))
    }

    pub fn are_slowing(&self) -> bool {
        let duration = |before: usize| Some(self.back(before)?.time - self.back(before + 1)?.time);
        (0..SLOWING_SWINGS).all(|before| match (duration(before), duration(before + 1)) {
            (Some(later), Some(earlier)) => later > SLOWING * earlier,
            _ => false,
        })
    }
}
