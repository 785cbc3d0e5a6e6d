//! A command's answer, for people and for programs.

use crate::words;
use crate::{maths::number::plain, model::Portrait};

pub struct Report {
    pub lines: Vec<String>,
    pub json: serde_json::Value,
}

/// A row of a table, in right-aligned columns.
pub fn row(cells: impl IntoIterator<Item = impl ToString>) -> String {
    cells
        .into_iter()
        .map(|cell| format!("{:>12}", cell.to_string()))
        .collect()
}

pub fn numbers(values: impl IntoIterator<Item = f64>) -> String {
    row(values.into_iter().map(|value| plain(value, 6)))
}

/// The regime, its meaning and the equilibria, with densities multiplied by `scale`.
pub fn portrait(portrait: &Portrait, scale: f64) -> Vec<String> {
    let levels: Vec<String> = portrait
        .equilibria
        .iter()
        .map(|e| {
            format!(
                "{} ({})",
                plain(e.c * scale, 6),
                words::growth::stability_name(e.stability)
            )
        })
        .collect();
    let headline = words::growth::verdict(
        &crate::model::GrowthFinding::of_portrait(portrait, scale),
        words::Voice::Plain,
    )
    .to_string();
    [headline]
        .into_iter()
        .chain((!levels.is_empty()).then(|| format!("Equilibria: {}", levels.join(", "))))
        .collect()
}
