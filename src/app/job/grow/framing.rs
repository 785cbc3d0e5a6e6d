//! A start and a time span that show something of a model.
//! Those that suited the last formula may leave a newly typed one flat, or off the chart.

use super::Growth;
use crate::{
    maths::{max_abs, number::round},
    model::Stability,
};
use std::ops::RangeInclusive;

/// A start is kept unless it is this many times below the capacity, or this many times above it.
const FAR_BELOW: f64 = 200.0;
const FAR_ABOVE: f64 = 3.0;
/// A new start is this share of the way to the capacity, from the threshold or, if there is none, from zero.
const SHARE_FROM_THRESHOLD: f64 = 0.3;
const SHARE_FROM_ZERO: f64 = 0.1;

/// The time scale is 1 over the fastest per-capita rate, from this share of the capacity up to the capacity.
const SPARSEST_SHARE: f64 = 0.25;
/// A span of so many time scales is kept.
const KEPT_TIME_SCALES: RangeInclusive<f64> = 1.0..=300.0;
const NEW_TIME_SCALES: f64 = 6.0;
/// The limits of the control for the time span.
const SHORTEST_END: f64 = 1e-6;
const LONGEST_END: f64 = 1e9;

#[derive(Clone, Copy, PartialEq)]
pub struct Framing {
    pub starting_count: f64,
    pub end: f64,
}

impl Framing {
    /// The same, but for a start or a span that would show nothing of `growth`.
    pub fn suited_to(self, growth: &Growth) -> Self {
        Self {
            starting_count: suitable_count(growth, self.starting_count),
            end: suitable_end(growth, self.end),
        }
    }
}

fn suitable_count(growth: &Growth, count: f64) -> f64 {
    let Some(capacity) = growth.capacity() else {
        return count;
    };
    let is_in_view = (capacity / FAR_BELOW..=FAR_ABOVE * capacity).contains(&count);
    if is_in_view || !growth.in_counts {
        return count;
    }
    let threshold = highest_threshold_below(growth, capacity);
    let share = if threshold > 0.0 {
        SHARE_FROM_THRESHOLD
    } else {
        SHARE_FROM_ZERO
    };
    round(threshold + (capacity - threshold) * share, 2)
}

/// Zero if there is none.
fn highest_threshold_below(growth: &Growth, capacity: f64) -> f64 {
    for equilibrium in growth.portrait.equilibria.iter().rev() {
        let amount = equilibrium.c * growth.scale;
        if equilibrium.stability != Stability::Stable && amount < capacity {
            return amount;
        }
    }
    0.0
}

fn suitable_end(growth: &Growth, end: f64) -> f64 {
    let top = growth.capacity().unwrap_or(growth.scale);
    let rates = growth
        .per_capita
        .iter()
        .filter(|(amount, _)| (SPARSEST_SHARE * top..=top).contains(amount))
        .map(|&(_, rate)| rate);
    let fastest_rate = max_abs(rates);
    if fastest_rate > 0.0 && !KEPT_TIME_SCALES.contains(&(fastest_rate * end)) {
        round(NEW_TIME_SCALES / fastest_rate, 1).clamp(SHORTEST_END, LONGEST_END)
    } else {
        end
    }
}
