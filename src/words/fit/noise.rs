//! What the scatter in a series is put down to.

use crate::analysis::fit::{Method, Noise};

pub fn noise_name(method: Method) -> &'static str {
    match method.noise() {
        Noise::Measurement if method.is_log => "measurement error in proportion to the value",
        Noise::Measurement => "measurement error of one size",
        Noise::Environment => "good and bad years",
        Noise::Both => "good and bad years, and measurement error",
        Noise::Births => "chance in births and deaths",
    }
}

/// The noise in a sentence, and then what it implies.
pub fn noise(method: Method) -> String {
    let implication = match method.noise() {
        Noise::Measurement => "The population itself follows a smooth curve.",
        Noise::Environment => "A good or bad spell stays in the population.",
        Noise::Both => "A good or bad spell stays in the population, and a miscount does not.",
        Noise::Births => "The size of the scatter then tells births from deaths.",
    };
    let name = noise_name(method);
    format!("Scatter is put down to {name}. {implication}")
}
