//! Values that differ by student. They follow from the student's seed alone, on any machine and in any release.

use super::quantity::Quantity;
use crate::{
    app::scenario::Scenario,
    lattice::Random,
    maths::number::{figures, round},
};
use serde::{Deserialize, Serialize};

/// Enough figures to keep any value that was typed, and few enough to lose the noise of adding up steps.
const FIGURES: usize = 12;
/// The share of a step by which the last value may overshoot through rounding.
const SLACK: f64 = 1e-9;
/// For new values. Models seldom use these.
const FIRST_LETTERS: &str = "xyzuvw";
/// The share of a setting's value by which its first range reaches each way.
const SPREAD: f64 = 0.2;

/// One of `low`, `low + step`, and so on up to `high`, each as likely as the others.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Draw {
    /// Its name in the formula for the answer, and between braces in the text.
    pub letter: String,
    pub low: f64,
    pub high: f64,
    pub step: f64,
    /// The setting of the lab that takes the value too.
    pub sets: Option<Quantity>,
}

/// What one student got.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Drawn {
    pub letter: String,
    pub value: f64,
    pub sets: Option<Quantity>,
}

impl Draw {
    /// A new one for a teacher to change, with a letter that none of the `others` has.
    pub fn after(others: &[Self]) -> Self {
        let mut letters = FIRST_LETTERS.chars().map(String::from);
        let is_free = |letter: &String| others.iter().all(|other| other.letter != *letter);
        Self {
            letter: letters.find(is_free).unwrap_or_default(),
            low: 1.0,
            high: 10.0,
            step: 1.0,
            sets: None,
        }
    }

    /// Makes it the value of a `setting`, with a range of round numbers near that setting's `present` value.
    pub fn take_over(&mut self, setting: Quantity, present: f64) {
        if let Quantity::Letter(name) = &setting {
            self.letter = name.clone();
        }
        if present != 0.0 {
            // From 10 to 100 steps would reach the present value from zero.
            self.step = round(10_f64.powf(present.abs().log10().floor() - 1.0), FIGURES);
            let steps = (present / self.step).round();
            let reach = (SPREAD * steps.abs()).round();
            self.low = round((steps - reach) * self.step, FIGURES);
            self.high = round((steps + reach) * self.step, FIGURES);
        }
        self.sets = Some(setting);
    }

    /// How many values it can take. That is one if its range or its step makes no sense.
    pub fn count(&self) -> u32 {
        let steps = ((self.high - self.low) / self.step + SLACK).floor();
        if self.step > 0.0 && steps >= 0.0 {
            (steps as u32).saturating_add(1)
        } else {
            1
        }
    }

    fn value(&self, place: usize) -> f64 {
        let value = self.low + place as f64 * self.step;
        // Steps of 0.1 from −0.3 miss zero by a hair, which rounding to so many figures would keep.
        if value.abs() < SLACK * self.step {
            0.0
        } else {
            round(value, FIGURES)
        }
    }
}

/// Each `step` of a lesson has a stream of random numbers of its own.
pub fn all(draws: &[Draw], seed: u32, step: usize) -> Vec<Drawn> {
    let mut random = Random::new(seed.into(), step as u64);
    let drawn = |draw: &Draw| Drawn {
        letter: draw.letter.clone(),
        value: draw.value(random.index(draw.count())),
        sets: draw.sets.clone(),
    };
    draws.iter().map(drawn).collect()
}

/// `text` with each value in place of its letter between braces.
pub fn fill_in(text: &str, values: &[Drawn]) -> String {
    let mut filled = text.to_owned();
    for drawn in values {
        let gap = format!("{{{}}}", drawn.letter);
        filled = filled.replace(&gap, &figures(drawn.value, FIGURES));
    }
    filled
}

/// Such as "H = 23, r = 0.4".
pub fn listed(values: &[Drawn]) -> String {
    let in_words = |drawn: &Drawn| format!("{} = {}", drawn.letter, figures(drawn.value, FIGURES));
    let each: Vec<String> = values.iter().map(in_words).collect();
    each.join(", ")
}

/// Gives the open lab those of the `values` that are settings of it.
pub fn apply(values: &[Drawn], scenario: &mut Scenario) {
    for drawn in values {
        if let Some(setting) = &drawn.sets {
            setting.set(scenario, drawn.value);
        }
    }
}
