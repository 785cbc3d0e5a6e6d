//! A command's answer, for people and for programs, and the pieces of text that several commands print.

use crate::{
    maths::number::plain,
    model::{GrowthFinding, Portrait, Stability},
    words::{self, Voice},
};

/// A table against time prints one in so many of the times that the JSON has.
pub const TIMES_PER_ROW: usize = 10;
const COLUMN_WIDTH: usize = 12;
const SIGNIFICANT_FIGURES: usize = 6;

pub struct Report {
    pub lines: Vec<String>,
    /// What `--json` prints in their place.
    pub json: serde_json::Value,
}

/// A row of a table, in right-aligned columns.
pub fn row(cells: impl IntoIterator<Item = impl ToString>) -> String {
    cells
        .into_iter()
        .map(|cell| format!("{:>COLUMN_WIDTH$}", cell.to_string()))
        .collect()
}

pub fn number(value: f64) -> String {
    plain(value, SIGNIFICANT_FIGURES)
}

/// A row of numbers.
pub fn numbers(values: impl IntoIterator<Item = f64>) -> String {
    row(values.into_iter().map(number))
}

/// As in "0.4 (unstable)".
pub fn equilibrium(amount: f64, stability: Stability) -> String {
    let stability = words::growth::stability_name(stability);
    format!("{} ({stability})", number(amount))
}

/// The regime, its meaning and the equilibria, with densities multiplied by `scale`.
pub fn portrait(portrait: &Portrait, scale: f64) -> Vec<String> {
    let finding = GrowthFinding::of_portrait(portrait, scale);
    let mut lines = vec![words::growth::verdict(&finding, Voice::Plain).to_string()];
    let levels: Vec<String> = portrait
        .equilibria
        .iter()
        .map(|level| equilibrium(level.c * scale, level.stability))
        .collect();
    if !levels.is_empty() {
        lines.push(format!("Equilibria: {}", levels.join(", ")));
    }
    lines
}
