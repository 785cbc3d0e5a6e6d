//! The slider of a [`Number`](super::Number), which stops only at round values.
//!
//! A *position* is what the browser's range input holds: the value itself or, on a logarithmic scale, its logarithm.

use crate::{
    maths::number::{plain, round},
    web::{chart::round_step, prelude::*},
};
use web_sys::{Event, HtmlInputElement};

/// About how many steps there are from end to end.
const STEPS: f64 = 150.0;
/// Stands in for zero where that cannot be used: under a logarithm, or as a step.
const TINY: f64 = 1e-300;
/// The share of a step that is put down to rounding.
const ROUNDING: f64 = 1e-9;
/// The significant figures of a value on a logarithmic scale.
const LOG_FIGURES: usize = 2;
/// The significant figures that a screen reader says.
const SPOKEN_FIGURES: usize = 4;

#[derive(Clone, Copy)]
pub struct Slider {
    pub field: Field<f64>,
    /// The values at its low and high ends.
    pub reach: Memo<(f64, f64)>,
    /// The field's own limits, which hold whatever the reach is.
    pub least: f64,
    pub most: f64,
    pub is_log: bool,
    pub is_whole: bool,
}

impl Slider {
    pub fn view(self, label: &str) -> View {
        let slide = move |event: Event| {
            let position = dom::listener_of::<HtmlInputElement>(&event).value_as_number();
            self.field.set(self.value_at(position));
        };
        let track = el("input")
            .attr("type", "range")
            .label(label)
            .on("input", slide);
        let input: HtmlInputElement = track.element();
        watch(move || self.update(&input));
        track.live_attr("aria-valuetext", move || {
            Some(plain(self.field.get(), SPOKEN_FIGURES))
        })
    }

    fn position_of(self, value: f64) -> f64 {
        if self.is_log {
            value.max(TINY).log10()
        } else {
            value
        }
    }

    /// The positions of the low and the high end.
    fn ends(self) -> (f64, f64) {
        let (low, high) = self.reach.get();
        (self.position_of(low), self.position_of(high))
    }

    fn step(self) -> f64 {
        let (start, end) = self.ends();
        let counts_in_ones = self.is_whole && !self.is_log;
        let smallest = if counts_in_ones { 1.0 } else { TINY };
        round_step((end - start) / STEPS).max(smallest)
    }

    /// Steps are counted from the low end, which is moved down to a round value so that the others are round.
    fn first_position(self) -> f64 {
        let (start, _) = self.ends();
        if self.is_log {
            return start;
        }
        let step = self.step();
        round((start / step + ROUNDING).floor() * step, 12)
    }

    /// The value that the user means by leaving the thumb at `position`.
    fn value_at(self, position: f64) -> f64 {
        let (low, high) = self.reach.peek();
        let (_, end) = self.ends();
        let step = self.step();
        // The high end need not be a whole number of steps away, so the last step stands for it.
        let is_last_step = position + step > end + ROUNDING * step;
        let value = if is_last_step {
            high
        } else if self.is_log {
            round(10f64.powf(position), LOG_FIGURES).max(low)
        } else {
            round(position, 10).max(low)
        };
        self.whole_if_need_be(value).max(self.least).min(self.most)
    }

    fn whole_if_need_be(self, value: f64) -> f64 {
        if self.is_whole { value.round() } else { value }
    }

    /// Brings the browser's input into line with the reach and the field.
    fn update(self, input: &HtmlInputElement) {
        // The range is set first, since a value is fitted to the range in force when it is set.
        let (_, end) = self.ends();
        input.set_min(&self.first_position().to_string());
        input.set_max(&end.to_string());
        input.set_step(&round(self.step(), 3).to_string());

        let value = self.field.get();
        if self.is_log {
            // While the thumb stands for the value it is left alone, or rounding would trap the arrow keys.
            let under_thumb = round(10f64.powf(input.value_as_number()), LOG_FIGURES);
            if self.whole_if_need_be(under_thumb) == value {
                return;
            }
        }
        input.set_value(&self.position_of(value).to_string());
    }
}
