//! A start and a time span that show something of a model.
//! Those that suited the last formula may leave a newly typed one flat, or off the chart.

use crate::maths::{Interval, number::round};
use serde::{Deserialize, Serialize};

/// A start is kept unless it is this many times below the capacity, or this many times above it.
const FAR_BELOW: f64 = 200.0;
const FAR_ABOVE: f64 = 3.0;
/// A new start is this share of the way to the capacity, from the threshold or, if there is none, from zero.
const SHARE_FROM_THRESHOLD: f64 = 0.3;
const SHARE_FROM_ZERO: f64 = 0.1;

/// A span of so many time scales is kept.
const KEPT_TIME_SCALES: Interval = Interval {
    low: 1.0,
    high: 300.0,
};
const NEW_TIME_SCALES: f64 = 6.0;
/// The limits of the control for the time span.
const ENDS: Interval = Interval {
    low: 1e-6,
    high: 1e9,
};

/// The values of a setting that show something, and the one to take in place of any other.
#[derive(Clone, Copy, Deserialize, PartialEq, Serialize)]
pub struct Suitable {
    pub kept: Interval,
    pub usual: f64,
}

/// `None` where any value will do.
#[derive(Clone, Copy, Deserialize, PartialEq, Serialize)]
pub struct Sight {
    pub starting_count: Option<Suitable>,
    pub end: Option<Suitable>,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Framing {
    pub starting_count: f64,
    pub end: f64,
}

impl Framing {
    /// The same, but for a start or a span that would show nothing.
    pub fn suited_to(self, sight: Sight) -> Self {
        let suited = |value: f64, suitable: Option<Suitable>| match suitable {
            Some(Suitable { kept, usual }) if kept.clamp(value) != value => usual,
            _ => value,
        };
        Self {
            starting_count: suited(self.starting_count, sight.starting_count),
            end: suited(self.end, sight.end),
        }
    }
}

impl Suitable {
    /// `threshold` is the highest below the `capacity`, or zero.
    pub(super) fn starts(threshold: f64, capacity: f64) -> Self {
        let share = if threshold > 0.0 {
            SHARE_FROM_THRESHOLD
        } else {
            SHARE_FROM_ZERO
        };
        Self {
            kept: Interval::new(capacity / FAR_BELOW, FAR_ABOVE * capacity),
            usual: round(threshold + (capacity - threshold) * share, 2),
        }
    }

    /// The time scale is 1 over the `fastest_rate` per individual.
    pub(super) fn ends(fastest_rate: f64) -> Option<Self> {
        let Interval { low, high } = KEPT_TIME_SCALES;
        (fastest_rate > 0.0).then(|| Self {
            kept: Interval::new(low / fastest_rate, high / fastest_rate),
            usual: ENDS.clamp(round(NEW_TIME_SCALES / fastest_rate, 1)),
        })
    }
}
