//! The letters of a formula: their values, and the ranges of their sliders.

use crate::maths::number::round;
use serde::{Deserialize, Serialize};

/// A letter of a formula, with the range of its slider.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Parameter {
    pub name: String,
    pub value: f64,
    pub min: f64,
    pub max: f64,
}

impl Parameter {
    /// A slider for `value`, with room on both sides.
    pub fn around(name: &str, value: f64) -> Self {
        let max = if value == 0.0 {
            1.0
        } else {
            round(2.0 * value.abs(), 1)
        };
        let min = if value < 0.0 { -max } else { 0.0 };
        Self {
            name: name.into(),
            value,
            min,
            max,
        }
    }

    /// A first value for a letter, from what that letter usually means. Stored links rely on these.
    pub fn usual(name: &str, in_counts: bool) -> Self {
        let slider = |value: f64, range: std::ops::RangeInclusive<f64>| Self {
            name: name.into(),
            value,
            min: *range.start(),
            max: *range.end(),
        };
        match name {
            // A carrying capacity.
            "K" | "k" | "Kmax" | "K_max" if in_counts => slider(800.0, 10.0..=2000.0),
            "K" | "k" | "Kmax" | "K_max" => slider(0.8, 0.05..=1.0),
            // An Allee threshold.
            "A" | "A1" | "Nc" | "N_c" if in_counts => slider(100.0, 1.0..=1000.0),
            "A" | "a" | "A1" if !in_counts => slider(0.2, 0.01..=1.0),
            // A second threshold.
            "B" | "A2" if in_counts => slider(400.0, 1.0..=1000.0),
            "B" | "b" | "A2" if !in_counts => slider(0.5, 0.01..=1.0),
            // A harvest of a set size.
            "H" | "harvest" if in_counts => slider(20.0, 0.0..=100.0),
            // A growth rate.
            "r" | "R" | "rmax" | "r_max" => slider(1.0, 0.0..=3.0),
            // An exponent.
            "theta" | "θ" | "n" | "p" | "q" => slider(2.0, 0.1..=6.0),
            // A rate of loss.
            "d" | "h" | "m" | "E" | "mu" | "μ" => slider(0.1, 0.0..=1.0),
            // Where it is no base, it may still be meant as Euler's number.
            "e" => slider(std::f64::consts::E, 0.0..=5.0),
            _ => slider(1.0, 0.0..=2.0),
        }
    }
}
