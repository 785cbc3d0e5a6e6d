//! An axis: its range, its ticks, and where a value falls on it.

use crate::maths::number::figures;

#[derive(Clone, Debug, PartialEq)]
pub struct Axis {
    pub title: String,
    pub low: f64,
    pub high: f64,
    pub is_log: bool,
    /// Outside this the axis is only room for a band or a note, and has no ticks.
    pub ticked: (f64, f64),
}

impl Axis {
    /// A range that is empty or not finite is replaced by one that can be drawn.
    pub fn new(title: impl Into<String>, low: f64, high: f64) -> Self {
        let (low, high) = match high - low {
            width if !width.is_finite() => (0.0, 1.0),
            width if width > 1e-12 * high.abs() => (low, high),
            _ if low == 0.0 => (-1.0, 1.0),
            _ => (low - 0.5 * low.abs(), low + 0.5 * low.abs()),
        };
        Self {
            title: title.into(),
            low,
            high,
            is_log: false,
            ticked: (f64::MIN, f64::MAX),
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
        let finite = values.into_iter().filter(|value| value.is_finite());
        let (low, high) = finite.fold((0.0, 0.0), |(low, high), value| {
            (value.min(low), value.max(high))
        });
        let room = 0.08 * (high - low);
        Self::new(title, if low < 0.0 { low - room } else { 0.0 }, high + room)
    }

    pub fn ticked_within(self, low: f64, high: f64) -> Self {
        Self {
            ticked: (low, high),
            ..self
        }
    }

    fn scaled(&self, value: f64) -> f64 {
        if self.is_log { value.log10() } else { value }
    }

    /// 0 at the low end, 1 at the high end.
    pub fn share(&self, value: f64) -> f64 {
        (self.scaled(value) - self.scaled(self.low))
            / (self.scaled(self.high) - self.scaled(self.low))
    }

    pub fn value(&self, share: f64) -> f64 {
        let scaled =
            self.scaled(self.low) + share * (self.scaled(self.high) - self.scaled(self.low));
        if self.is_log {
            10f64.powf(scaled)
        } else {
            scaled
        }
    }

    /// About `wanted` ticks on `length` pixels, or as many fewer as gives each label the `room` that it needs.
    pub fn spaced_ticks(
        &self,
        wanted: f64,
        length: f64,
        room: impl Fn(&str) -> f64,
    ) -> Vec<(f64, String)> {
        let mut ticks = self.ticks(wanted);
        let collide = |pair: &[(f64, String)]| {
            (self.share(pair[1].0) - self.share(pair[0].0)) * length
                < 0.5 * (room(&pair[0].1) + room(&pair[1].1))
        };
        while ticks.windows(2).any(collide) {
            ticks = ticks.into_iter().step_by(2).collect();
        }
        ticks
    }

    /// About `wanted` round values, with their labels.
    fn ticks(&self, wanted: f64) -> Vec<(f64, String)> {
        let (low, high) = (self.scaled(self.low), self.scaled(self.high));
        let multiples = |low: f64, high: f64, step: f64| {
            ((low / step - 1e-9).ceil() as i64..=(high / step + 1e-9).floor() as i64)
                .map(move |i| i as f64 * step)
        };
        let values: Vec<f64> = if !self.is_log || high - low < 1.0 {
            multiples(
                self.low,
                self.high,
                round_step((self.high - self.low) / wanted),
            )
            .collect()
        } else {
            let within: &[f64] = if 2.5 * (high - low) < wanted {
                &[1.0, 2.0, 5.0]
            } else {
                &[1.0]
            };
            let decades = multiples(low - 1.0, high, ((high - low) / (wanted + 1.0)).ceil());
            let all =
                decades.flat_map(|power| within.iter().map(move |times| times * 10f64.powf(power)));
            all.filter(|&value| (-1e-9..=1.0 + 1e-9).contains(&self.share(value)))
                .collect()
        };
        let slack = 1e-9 * (self.high - self.low).min(self.low.abs().max(1.0));
        let is_ticked =
            |value: &f64| (self.ticked.0 - slack..=self.ticked.1 + slack).contains(value);
        values
            .into_iter()
            .filter(is_ticked)
            .map(|value| (value, figures(value, 10)))
            .collect()
    }
}

/// The nearest of 1, 2 and 5 times a power of ten.
pub fn round_step(rough: f64) -> f64 {
    let power = 10f64.powf(rough.log10().floor());
    power
        * [(1.5, 1.0), (3.2, 2.0), (7.1, 5.0)]
            .into_iter()
            .find(|step| rough / power < step.0)
            .map_or(10.0, |step| step.1)
}
