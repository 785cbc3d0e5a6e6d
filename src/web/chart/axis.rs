//! An axis: its range, its ticks, and where a value falls on it.

use crate::maths::number::figures;

/// A range narrower than this share of its values counts as a single value.
const NARROWEST: f64 = 1e-12;
/// The room that [`Axis::framing`] leaves beyond the values, as a share of their range.
const HEADROOM: f64 = 0.08;
/// Keeps a tick at the very end of an axis from being lost to rounding.
const ROUNDING: f64 = 1e-9;
/// Significant figures in a label: enough for any tick, and few enough to hide rounding.
const LABEL_FIGURES: usize = 10;

#[derive(Clone, Debug, PartialEq)]
pub struct Axis {
    pub title: String,
    pub low: f64,
    pub high: f64,
    pub is_log: bool,
    /// Outside these two the axis is only room for a band or a note, and has no ticks.
    pub ticked_from: f64,
    pub ticked_to: f64,
}

pub struct Tick {
    pub value: f64,
    pub label: String,
}

impl Axis {
    /// A range that is empty or not finite is replaced by one that can be drawn.
    pub fn new(title: impl Into<String>, low: f64, high: f64) -> Self {
        let (low, high) = drawable_range(low, high);
        Self {
            title: title.into(),
            low,
            high,
            is_log: false,
            ticked_from: f64::MIN,
            ticked_to: f64::MAX,
        }
    }

    pub fn log(title: impl Into<String>, low: f64, high: f64) -> Self {
        let powers = Self::new(title, low.log10(), high.log10());
        Self {
            low: 10f64.powf(powers.low),
            high: 10f64.powf(powers.high),
            is_log: true,
            ..powers
        }
    }

    /// Frames `values` and zero, with a little room beyond the values.
    pub fn framing(title: impl Into<String>, values: impl IntoIterator<Item = f64>) -> Self {
        let mut low = 0.0;
        let mut high = 0.0;
        for value in values {
            if value.is_finite() {
                low = value.min(low);
                high = value.max(high);
            }
        }
        let room = HEADROOM * (high - low);
        let start = if low < 0.0 { low - room } else { 0.0 };
        Self::new(title, start, high + room)
    }

    pub fn ticked_within(self, low: f64, high: f64) -> Self {
        Self {
            ticked_from: low,
            ticked_to: high,
            ..self
        }
    }

    fn scaled(&self, value: f64) -> f64 {
        if self.is_log { value.log10() } else { value }
    }

    /// How far along the axis a value lies: 0 at the low end, 1 at the high end.
    pub fn share(&self, value: f64) -> f64 {
        let low = self.scaled(self.low);
        let high = self.scaled(self.high);
        (self.scaled(value) - low) / (high - low)
    }

    /// The inverse of [`Self::share`].
    pub fn value(&self, share: f64) -> f64 {
        let low = self.scaled(self.low);
        let high = self.scaled(self.high);
        let scaled = low + share * (high - low);
        if self.is_log {
            10f64.powf(scaled)
        } else {
            scaled
        }
    }

    /// About `wanted` ticks on `length` pixels, or as many fewer as gives each label the `room` that it needs.
    pub fn spaced_ticks(&self, wanted: f64, length: f64, room: impl Fn(&str) -> f64) -> Vec<Tick> {
        let collide = |pair: &[Tick]| {
            let gap = (self.share(pair[1].value) - self.share(pair[0].value)) * length;
            gap < 0.5 * (room(&pair[0].label) + room(&pair[1].label))
        };
        let mut ticks = self.ticks(wanted);
        while ticks.windows(2).any(collide) {
            ticks = ticks.into_iter().step_by(2).collect();
        }
        ticks
    }

    /// About `wanted` round values, with their labels.
    fn ticks(&self, wanted: f64) -> Vec<Tick> {
        let decades = self.scaled(self.high) - self.scaled(self.low);
        let values = if !self.is_log || decades < 1.0 {
            let step = round_step((self.high - self.low) / wanted);
            multiples(step, self.low, self.high).collect()
        } else {
            self.logarithmic_values(wanted)
        };

        let slack = ROUNDING * (self.high - self.low).min(self.low.abs().max(1.0));
        let ticked = self.ticked_from - slack..=self.ticked_to + slack;
        let mut ticks = Vec::new();
        for value in values {
            if ticked.contains(&value) {
                let label = figures(value, LABEL_FIGURES);
                ticks.push(Tick { value, label });
            }
        }
        ticks
    }

    /// Powers of ten, with 2 and 5 times each of them if there is room.
    fn logarithmic_values(&self, wanted: f64) -> Vec<f64> {
        let low = self.scaled(self.low);
        let high = self.scaled(self.high);
        let decades = high - low;
        // Under two decades there may be only one power of ten, which shows no scale.
        let factors: &[f64] = if 2.5 * decades < wanted || decades < 2.0 {
            &[1.0, 2.0, 5.0]
        } else {
            &[1.0]
        };
        let stride = (decades / (wanted + 1.0)).ceil();

        let mut values = Vec::new();
        // The power just below the axis may have multiples that are on it.
        for power in multiples(stride, low - 1.0, high) {
            for factor in factors {
                let value = factor * 10f64.powf(power);
                if (-ROUNDING..=1.0 + ROUNDING).contains(&self.share(value)) {
                    values.push(value);
                }
            }
        }
        values
    }
}

/// The low and the high end of a range that has some width.
fn drawable_range(low: f64, high: f64) -> (f64, f64) {
    let width = high - low;
    if !width.is_finite() {
        (0.0, 1.0)
    } else if width > NARROWEST * high.abs() {
        (low, high)
    } else if low == 0.0 {
        (-1.0, 1.0)
    } else {
        (low - 0.5 * low.abs(), low + 0.5 * low.abs())
    }
}

/// The whole multiples of `step` from `low` to `high`.
fn multiples(step: f64, low: f64, high: f64) -> impl Iterator<Item = f64> {
    let first = (low / step - ROUNDING).ceil() as i64;
    let last = (high / step + ROUNDING).floor() as i64;
    (first..=last).map(move |i| i as f64 * step)
}

/// The nearest of 1, 2 and 5 times a power of ten.
pub fn round_step(rough: f64) -> f64 {
    let power = 10f64.powf(rough.log10().floor());
    // Each boundary is near the geometric mean of the factors on either side of it.
    let factor = match rough / power {
        ..1.5 => 1.0,
        ..3.2 => 2.0,
        ..7.1 => 5.0,
        _ => 10.0,
    };
    power * factor
}
