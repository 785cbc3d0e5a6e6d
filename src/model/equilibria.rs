//! The densities at which a population holds still, and whether it returns to them.

use super::drift::Drift;
use crate::maths::{
    bernstein::Bernstein,
    largest,
    search::{cosine_grid, zeros},
};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Stability {
    Stable,
    Unstable,
    SemiStable,
}

impl Stability {
    /// From whether populations grow just below and just above. A side that does not exist, or is still, is `None`.
    pub(super) fn between(below: Option<bool>, above: Option<bool>) -> Self {
        match (below, above) {
            (Some(true) | None, Some(false) | None) => Self::Stable,
            (Some(false) | None, Some(true) | None) => Self::Unstable,
            _ => Self::SemiStable,
        }
    }
}

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct Equilibrium {
    pub c: f64,
    pub stability: Stability,
}

/// The equilibria of dC/dt = C g(C) in [0, 1]. There are none to list when g is zero everywhere.
pub fn of_polynomial(per_capita_rate: &Bernstein) -> Vec<Equilibrium> {
    if per_capita_rate.is_zero() {
        Vec::new()
    } else {
        judged(per_capita_rate.roots(), |c| per_capita_rate.at(c))
    }
}

/// As [`of_polynomial`], for any rate.
pub fn of_function(per_capita_rate: impl Fn(f64) -> f64) -> Vec<Equilibrium> {
    let (f, grid) = (&per_capita_rate, cosine_grid(1001));
    // A rate that jumps across zero holds a population there too.
    let jumps = |c: f64| f((c - 1e-9).max(0.0)) * f((c + 1e-9).min(1.0)) < 0.0;
    let is_root = |c: f64| {
        jumps(c) || f(c).abs() <= 1e-7 * largest([f((c - 0.01).max(0.0)), f((c + 0.01).min(1.0))])
    };
    let mut roots = zeros(f, &grid, 0.002, is_root);
    if f(1.0) == 0.0 && roots.last() != Some(&1.0) {
        roots.push(1.0);
    }
    if grid.iter().all(|&c| f(c) == 0.0) {
        Vec::new()
    } else {
        judged(roots, f)
    }
}

/// Stability comes from the sign on each side, since the slope vanishes at a multiple root.
fn judged(mut roots: Vec<f64>, rate: impl Fn(f64) -> f64) -> Vec<Equilibrium> {
    if roots.first() != Some(&0.0) {
        roots.insert(0, 0.0);
    }
    let grows_between = |low: f64, high: f64| Drift::between(&rate, low, high).is_up();
    let judge = |(i, &c): (usize, &f64)| {
        let below = (i > 0).then(|| grows_between(roots[i - 1], c)).flatten();
        let above = (c < 1.0)
            .then(|| grows_between(c, roots.get(i + 1).copied().unwrap_or(1.0)))
            .flatten();
        Equilibrium {
            c,
            stability: Stability::between(below, above),
        }
    };
    roots.iter().enumerate().map(judge).collect()
}
