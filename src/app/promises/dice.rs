//! Sliders set at random. Faults gather at a slider's ends, so each end comes up one time in ten.

use crate::{lattice::Random, maths::number::round};

const AT_EACH_END: f64 = 0.1;
/// As a slider gives them.
const FIGURES: usize = 3;

pub struct Dice(pub Random);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(Random::new(seed, 22))
    }

    pub fn chance(&mut self, chance: f64) -> bool {
        self.0.uniform() < chance
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.0.index(choices.len() as u32)].clone()
    }

    fn share(&mut self) -> f64 {
        ((self.0.uniform() - AT_EACH_END) / (1.0 - 2.0 * AT_EACH_END)).clamp(0.0, 1.0)
    }

    pub fn slider(&mut self, low: f64, high: f64) -> f64 {
        round(low + self.share() * (high - low), FIGURES)
    }

    pub fn log_slider(&mut self, low: f64, high: f64) -> f64 {
        round(low * (high / low).powf(self.share()), FIGURES)
    }
}
