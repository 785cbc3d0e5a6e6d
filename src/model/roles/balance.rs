//! How large a loss must be to give a formula all the equilibria that it can have, as a textbook would draw it.
//!
//! A loss c L(N) holds the gains G(N) still wherever G/L = c. So the shape of G/L shows which c to choose.

use super::{draft::Draft, levels::threshold_levels};
use crate::maths::{Interval, evenly, formula::Expression, number::round};

/// Terms are compared at this many amounts, from e^−7 of the capacity (a thousandth) to just under it.
const SAMPLES: usize = 80;
const LOWEST_LOG: f64 = -7.0;
const HIGHEST_LOG: f64 = -0.001;
/// A loss is this share of the way from the least that shows it all to the most.
const SHARE_OF_RANGE: f64 = 0.5;
/// Growth has stopped at the capacity if G/L is under this share of its peak there.
const STOPPED: f64 = 0.02;
/// Values of G/L that differ by less than this share are the same.
const ROUNDING: f64 = 1e-9;
pub const FIGURES: usize = 2;

pub fn compared_amounts(draft: &Draft) -> Vec<f64> {
    let logs = evenly(LOWEST_LOG, HIGHEST_LOG, SAMPLES);
    logs.map(|log| draft.capacity * libm::exp(log)).collect()
}

/// G/L, at amounts up to the capacity.
pub struct Balance {
    ratios: Vec<f64>,
    at_threshold: f64,
    at_capacity: f64,
}

impl Balance {
    pub fn of(draft: &Draft, gains: &Expression, loss: &Expression, amounts: &[f64]) -> Self {
        let ratio = |amount: f64| -draft.value(gains, amount) / draft.value(loss, amount);
        let ratios = amounts.iter().map(|&amount| ratio(amount));
        let [threshold, _] = threshold_levels(draft);
        Self {
            ratios: ratios.filter(|ratio| ratio.is_finite()).collect(),
            at_threshold: ratio(threshold),
            at_capacity: ratio(draft.capacity),
        }
    }

    /// The c that shows the most, which is `usual` if that shows as much. `None` if there is nothing to balance.
    pub fn telling_size(&self, usual: f64) -> Option<f64> {
        let size = self.richest_size().filter(|size| *size > 0.0)?;
        let shows_as_much = self.equilibria(usual) == self.equilibria(size)
            && (usual < self.at_capacity) == (size * (1.0 + ROUNDING) < self.at_capacity);
        let is_in_scale = usual > STOPPED * size;
        Some(if shows_as_much && is_in_scale {
            usual
        } else {
            size
        })
    }

    fn richest_size(&self) -> Option<f64> {
        let first = *self.ratios.first()?;
        let between = |low: f64, high: f64| {
            let low = low.max(0.0);
            round(low + SHARE_OF_RANGE * (high - low), FIGURES)
        };
        let Some(Interval {
            low: dip,
            high: peak,
        }) = self.last_rise()
        else {
            // It only falls, or is level.
            let is_level = self
                .ratios
                .iter()
                .all(|&ratio| ratio > (1.0 - ROUNDING) * first);
            return Some(if is_level {
                between(0.0, first)
            } else if self.lacks_capacity() {
                self.at_capacity
            } else {
                round(self.middle(), FIGURES)
            });
        };
        Some(if self.ratios.last() == Some(&peak) {
            // It rises to the end, so the loss makes a threshold.
            round(self.at_threshold, FIGURES)
        } else if dip < self.at_capacity && self.at_capacity < SHARE_OF_RANGE * peak {
            self.at_capacity
        } else {
            between(dip.max(self.at_capacity), peak)
        })
    }

    /// G/L at about half the capacity.
    fn middle(&self) -> f64 {
        let share = (libm::log(0.5) - LOWEST_LOG) / (HIGHEST_LOG - LOWEST_LOG);
        self.ratios[(share * self.ratios.len() as f64) as usize]
    }

    /// Whether the gains go on at the capacity, so that it is for the loss to stop them.
    pub fn lacks_capacity(&self) -> bool {
        let below = self.ratios.len().saturating_sub(SAMPLES / 8);
        self.ratios
            .get(below)
            .is_some_and(|ratio| self.at_capacity > STOPPED * ratio)
    }

    /// The values at which its last rise begins and ends.
    fn last_rise(&self) -> Option<Interval> {
        let rises = |pair: &[f64]| pair[1] - pair[0] > ROUNDING * pair[0].abs();
        let end = self.ratios.windows(2).rposition(rises)? + 1;
        let before_start = self.ratios[..=end]
            .windows(2)
            .rposition(|pair| !rises(pair));
        let start = before_start.map_or(0, |index| index + 1);
        Some(Interval::new(self.ratios[start], self.ratios[end]))
    }

    /// How many there are up to the capacity, with a loss of this `size`.
    fn equilibria(&self, size: f64) -> usize {
        let beyond = self.at_capacity * (1.0 - ROUNDING);
        let grows: Vec<bool> = self
            .ratios
            .iter()
            .chain([&beyond])
            .map(|&ratio| ratio > size)
            .collect();
        grows.windows(2).filter(|pair| pair[0] != pair[1]).count()
    }
}
