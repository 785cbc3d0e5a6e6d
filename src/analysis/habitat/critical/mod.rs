//! The critical width of a release or a reserve, from the equation across a strip or along the radius of a disc.
//!
//! Widths go as √D, so everything here is for D = 1. This file settles the cases that need no solver.
//! `release.rs` and `reserve.rs` solve the rest.

mod radial;
mod release;
mod reserve;

use super::{growth::GrowthTable, patch::Question};
use radial::{Radial, WIDEST};
use serde::{Deserialize, Serialize};

/// A potential counts as positive only above this share of the steepest slope of growth.
/// That of an exactly balanced model is zero, but for the table's error.
const LEAST_POTENTIAL: f64 = 1e-7;
/// The power that f starts with is read from the table, and is allowed this factor for error.
const POWER_ALLOWANCE: f64 = 1.05;

/// D for a motility, on the hexagonal and the square lattice.
pub fn diffusivity(motility: f64) -> f64 {
    motility / 4.0
}

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub enum Critical {
    /// Of a strip, or the diameter of a disc.
    Width(f64),
    /// The model has no threshold, so a release of any width spreads.
    Any,
    /// No width is enough.
    Never,
    /// None is enough up to this width, at which the search stopped.
    WiderThan(f64),
}

impl Critical {
    /// In sites.
    pub fn width(self, motility: f64) -> Option<f64> {
        match self {
            Self::Width(width) if motility > 0.0 => Some(width * diffusivity(motility).sqrt()),
            _ => None,
        }
    }
}

/// A crossing is treated as a release.
pub async fn critical(growth: &GrowthTable, question: Question, is_disc: bool) -> Critical {
    let equation = Radial::new(growth, is_disc);
    if is_hopeless(&equation) {
        return Critical::Never;
    }
    let half_width = if question == Question::Reserve {
        reserve::smallest(&equation).await
    } else if any_release_grows(growth, is_disc) {
        return Critical::Any;
    } else {
        release::smallest(&equation).await
    };
    match half_width {
        Some(half_width) => Critical::Width(2.0 * half_width),
        None => Critical::WiderThan(WIDEST * equation.finest_length()),
    }
}

/// Small populations do not grow, and no front advances: that needs ∫ C f(C) dC to be positive up to some density.
fn is_hopeless(equation: &Radial) -> bool {
    let least = LEAST_POTENTIAL * equation.steepest_slope;
    let can_advance = equation
        .potential
        .iter()
        .any(|&potential| potential > least);
    let first_not_zero = equation.growth.rates().iter().find(|&&rate| rate != 0.0);
    !can_advance && first_not_zero.is_none_or(|&rate| rate < 0.0)
}

/// If f starts from zero as Cᵖ, a small release thins out faster than it grows unless p ≤ 2/dimensions.
/// This is the critical exponent of Fujita (1966). Doubling a small density multiplies f by 2ᵖ.
fn any_release_grows(growth: &GrowthTable, is_disc: bool) -> bool {
    let at_zero = growth.rates()[0];
    let at_one_step = growth.rates()[1];
    let at_two_steps = growth.rates()[2];
    let highest_power: f64 = if is_disc { 1.0 } else { 2.0 };
    at_zero >= 0.0
        && at_one_step > 0.0
        && at_two_steps < POWER_ALLOWANCE * highest_power.exp2() * at_one_step
}
