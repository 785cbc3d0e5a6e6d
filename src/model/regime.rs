//! The kinds of growth, named from their equilibria as in Table 6 of Fadai and Simpson (2020).

use super::{AlleeEffect, Equilibrium, Stability, drift::Drift, equilibria};
use crate::maths::bernstein::Bernstein;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Regime {
    Extinction,
    Logistic,
    Weak,
    Strong,
    Reverse,
    Hyper,
    Junction,
    PositiveTangent,
    NegativeTangent,
    Neutral,
    Other,
}

/// The long-run behaviour of dC/dt = C f(C).
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Portrait {
    pub equilibria: Vec<Equilibrium>,
    pub regime: Regime,
    pub effect: AlleeEffect,
    /// Above each equilibrium that has room above it. An equation with no lattice keeps its own.
    pub drifts: Vec<Drift>,
}

impl Portrait {
    pub fn of_polynomial(per_capita_rate: &Bernstein) -> Self {
        Self::new(
            equilibria::of_polynomial(per_capita_rate),
            per_capita_rate.is_linear(),
            |c| per_capita_rate.at(c),
        )
    }

    pub fn of_function(f: impl Fn(f64) -> f64) -> Self {
        let samples = Bernstein::new(crate::maths::evenly(0.0, 1.0, 17).map(&f).collect());
        Self::new(equilibria::of_function(&f), samples.is_linear(), f)
    }

    fn new(equilibria: Vec<Equilibrium>, is_linear: bool, f: impl Fn(f64) -> f64) -> Self {
        use Stability::{SemiStable as Half, Stable, Unstable};
        let ends = equilibria.iter().skip(1).map(|next| next.c).chain([1.0]);
        let stretches = equilibria.iter().zip(ends).filter(|(from, _)| from.c < 1.0);
        let drifts: Vec<Drift> = stretches
            .map(|(from, to)| Drift::between(&f, from.c, to))
            .collect();
        let regime = match equilibria.iter().map(|e| e.stability).collect::<Vec<_>>()[..] {
            [] => Regime::Neutral,
            _ if drifts.contains(&Drift::Still) => Regime::Other,
            [Stable] | [Stable, Unstable] => Regime::Extinction,
            [Unstable, Stable] if is_linear => Regime::Logistic,
            [Unstable, Stable] => Regime::Weak,
            [Stable, Half] => Regime::Junction,
            [Stable, Unstable, Stable] => Regime::Strong,
            [Unstable, Stable, Unstable] => Regime::Reverse,
            [Unstable, Half, Stable] => Regime::PositiveTangent,
            [Unstable, Stable, Half] => Regime::NegativeTangent,
            [Unstable, Stable, Unstable, Stable] => Regime::Hyper,
            _ => Regime::Other,
        };
        let top = equilibria.last().map(|last| last.c).filter(|&c| c > 0.0);
        Self {
            effect: AlleeEffect::of(f, top.unwrap_or(1.0)),
            equilibria,
            regime,
            drifts,
        }
    }

    /// Whether the smallest populations die out. Zero is also stable where they only stay as they are.
    pub fn declines_when_rare(&self) -> bool {
        self.drifts.first() == Some(&Drift::Down)
    }

    /// The papers call any such growth weak Allee, but growth per individual never rises in it.
    pub fn is_weak_in_name_only(&self) -> bool {
        self.regime == Regime::Weak && self.effect == AlleeEffect::None
    }
}
