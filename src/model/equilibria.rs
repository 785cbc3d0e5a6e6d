//! The amounts at which a population holds still, and whether it returns to them.

use super::trend::Trend;
use crate::maths::{
    bernstein::Bernstein,
    formula::TINY,
    max_abs,
    search::{cosine_grid, have_opposite_signs, zeros},
};
use serde::{Deserialize, Serialize};

const GRID_POINTS: usize = 1001;
/// About the widest gap of that grid.
const GRID_STEP: f64 = 0.002;
/// A jump across zero is looked for this far to each side.
const JUMP_WIDTH: f64 = 1e-9;
/// A rate is zero where it is under [`VANISHING`] of its size this far away.
const NEARBY: f64 = 0.01;
const VANISHING: f64 = 1e-7;

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Stability {
    Stable,
    Unstable,
    /// It attracts from one side, and repels on the other.
    SemiStable,
}

impl Stability {
    /// From the trend just below and just above. A side that is still has no say.
    pub(super) fn between(below: Trend, above: Trend) -> Self {
        match (below, above) {
            (Trend::Up | Trend::Still, Trend::Down | Trend::Still) => Self::Stable,
            (Trend::Down | Trend::Still, Trend::Up | Trend::Still) => Self::Unstable,
            (Trend::Up, Trend::Up) | (Trend::Down, Trend::Down) => Self::SemiStable,
        }
    }
}

/// An equilibrium on the lattice.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct Equilibrium {
    /// The density C. The name is a key of the command line's JSON.
    pub c: f64,
    pub stability: Stability,
}

/// The stability of each of the equilibria `levels`, which rise, and may be densities or counts.
///
/// It comes from the sign of growth on each side, since the slope vanishes at a multiple root.
/// `trend(low, high)` gives that sign on a stretch, where `high` is `None` above the last equilibrium.
pub(super) fn stabilities(
    levels: &[f64],
    trend: impl Fn(f64, Option<f64>) -> Trend,
) -> Vec<Stability> {
    let mut below = match levels.first() {
        Some(&first) if first > 0.0 => trend(0.0, Some(first)),
        // There is nothing below an empty population.
        _ => Trend::Still,
    };
    let mut stabilities = Vec::new();
    for (index, &level) in levels.iter().enumerate() {
        let above = trend(level, levels.get(index + 1).copied());
        stabilities.push(Stability::between(below, above));
        below = above;
    }
    stabilities
}

/// The equilibria of dC/dt = C g(C) in [0, 1]. There are none to list when g is zero everywhere.
pub fn of_polynomial(per_capita_rate: &Bernstein) -> Vec<Equilibrium> {
    if per_capita_rate.is_zero() {
        return Vec::new();
    }
    of_roots(per_capita_rate.roots(), |density| {
        per_capita_rate.at(density)
    })
}

/// As [`of_polynomial`], for any rate.
pub fn of_function(per_capita_rate: impl Fn(f64) -> f64) -> Vec<Equilibrium> {
    let rate = &per_capita_rate;
    let grid = cosine_grid(GRID_POINTS);
    if grid.iter().all(|&density| rate(density) == 0.0) {
        return Vec::new();
    }
    let mut roots = zeros(rate, &grid, GRID_STEP, |density| is_root(rate, density));
    if rate(1.0) == 0.0 && roots.last() != Some(&1.0) {
        roots.push(1.0);
    }
    of_roots(roots, rate)
}

/// Whether `rate` comes to zero at `density`. One that jumps across zero holds a population there too.
fn is_root(rate: impl Fn(f64) -> f64, density: f64) -> bool {
    let below = |by: f64| rate((density - by).max(0.0));
    let above = |by: f64| rate((density + by).min(1.0));
    let size = rate(density).abs();
    let vanishes = size != TINY && size <= VANISHING * max_abs([below(NEARBY), above(NEARBY)]);
    vanishes || have_opposite_signs(below(JUMP_WIDTH), above(JUMP_WIDTH))
}

/// The empty lattice, and then the `roots` of the per-capita `rate`.
fn of_roots(mut roots: Vec<f64>, rate: impl Fn(f64) -> f64) -> Vec<Equilibrium> {
    if roots.first() != Some(&0.0) {
        roots.insert(0, 0.0);
    }
    let trend = |low: f64, high: Option<f64>| match high {
        Some(high) => Trend::between(&rate, low, high),
        None if low < 1.0 => Trend::between(&rate, low, 1.0),
        // There is nothing above a full lattice.
        None => Trend::Still,
    };
    let stabilities = stabilities(&roots, trend);
    roots
        .into_iter()
        .zip(stabilities)
        .map(|(c, stability)| Equilibrium { c, stability })
        .collect()
}
