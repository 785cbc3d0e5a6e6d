//! The kinds of growth, named from their equilibria as in Table 6 of Fadai and Simpson (2020).

use super::{AlleeEffect, Equilibrium, Stability, equilibria, trend::Trend};
use crate::maths::{bernstein::Bernstein, evenly};
use serde::{Deserialize, Serialize};

/// A rate that is no polynomial counts as a straight line if this many evenly spaced values lie on one.
const LINE_SAMPLES: usize = 17;
/// A rate is level at a root if its slope there is under this share of its mean slope just below.
/// "Just below" is this share of the way to zero. Both are relative, since a rate may be tiny all round a simple root.
const LEVEL: f64 = 1e-3;
const JUST_BELOW: f64 = 0.1;

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Regime {
    Extinction,
    Logistic,
    /// The same equilibria as logistic growth, from a rate that is not a straight line.
    Weak,
    /// An unstable equilibrium, the Allee threshold, lies between zero and the capacity.
    Strong,
    /// An unstable equilibrium lies above the capacity.
    Reverse,
    /// An unstable equilibrium parts two stable ones above zero.
    Hyper,
    /// The threshold and the capacity have merged.
    Junction,
    /// Growth touches zero below the capacity.
    PositiveTangent,
    /// Growth touches zero above the capacity.
    NegativeTangent,
    /// Growth is zero everywhere.
    Neutral,
    Other,
}

impl Regime {
    /// From the equilibria, the first of which is zero, and the trend above each.
    fn of(equilibria: &[Equilibrium], trends: &[Trend], is_linear: bool) -> Self {
        use Stability::{SemiStable, Stable, Unstable};
        if trends.contains(&Trend::Still) {
            return Self::Other;
        }
        let pattern: Vec<Stability> = equilibria
            .iter()
            .map(|equilibrium| equilibrium.stability)
            .collect();
        match pattern[..] {
            [] => Self::Neutral,
            [Stable] | [Stable, Unstable] => Self::Extinction,
            [Unstable, Stable] if is_linear => Self::Logistic,
            [Unstable, Stable] => Self::Weak,
            [Stable, SemiStable] => Self::Junction,
            [Stable, Unstable, Stable] => Self::Strong,
            [Unstable, Stable, Unstable] => Self::Reverse,
            [Unstable, SemiStable, Stable] => Self::PositiveTangent,
            [Unstable, Stable, SemiStable] => Self::NegativeTangent,
            [Unstable, Stable, Unstable, Stable] => Self::Hyper,
            _ => Self::Other,
        }
    }
}

/// The phase portrait of dC/dt = C f(C): where it rests, and which way it moves between.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Portrait {
    /// From the lowest up.
    pub equilibria: Vec<Equilibrium>,
    pub regime: Regime,
    pub effect: AlleeEffect,
    /// Above each equilibrium that has room above it. An equation with no lattice keeps its own.
    pub trends: Vec<Trend>,
    /// Three equilibria have merged in the capacity. The papers still call the regime weak.
    pub is_triple_point: bool,
}

impl Portrait {
    pub fn of_polynomial(per_capita_rate: &Bernstein) -> Self {
        let equilibria = equilibria::of_polynomial(per_capita_rate);
        let mut portrait = Self::new(equilibria, per_capita_rate.is_linear(), |density| {
            per_capita_rate.at(density)
        });
        // A rate that changes sign where it is level has a root of order three, or more.
        if portrait.regime == Regime::Weak {
            let capacity = portrait.equilibria[1].c;
            let slope = per_capita_rate.derivative().at(capacity);
            let step = JUST_BELOW * capacity;
            let mean_slope = per_capita_rate.at(capacity - step) / step;
            portrait.is_triple_point = capacity < 1.0 && slope.abs() < LEVEL * mean_slope.abs();
        }
        portrait
    }

    pub fn of_function(per_capita_rate: impl Fn(f64) -> f64) -> Self {
        // A polynomial is a straight line just when its Bernstein coefficients lie on one.
        let samples = evenly(0.0, 1.0, LINE_SAMPLES)
            .map(&per_capita_rate)
            .collect();
        let is_linear = Bernstein::new(samples).is_linear();
        Self::new(
            equilibria::of_function(&per_capita_rate),
            is_linear,
            per_capita_rate,
        )
    }

    fn new(
        equilibria: Vec<Equilibrium>,
        is_linear: bool,
        per_capita_rate: impl Fn(f64) -> f64,
    ) -> Self {
        let mut trends = Vec::new();
        for (index, equilibrium) in equilibria.iter().enumerate() {
            if equilibrium.c < 1.0 {
                let next = equilibria.get(index + 1).map_or(1.0, |next| next.c);
                trends.push(Trend::between(&per_capita_rate, equilibrium.c, next));
            }
        }
        let top = match equilibria.last() {
            Some(last) if last.c > 0.0 => last.c,
            _ => 1.0,
        };
        Self {
            regime: Regime::of(&equilibria, &trends, is_linear),
            effect: AlleeEffect::of(per_capita_rate, top),
            equilibria,
            trends,
            is_triple_point: false,
        }
    }

    /// Whether the smallest populations die out. Zero is also stable where they only stay as they are.
    pub fn declines_when_rare(&self) -> bool {
        self.trends.first() == Some(&Trend::Down)
    }

    /// The papers call any such growth weak Allee, but growth per individual never rises in it.
    pub fn is_weak_in_name_only(&self) -> bool {
        self.regime == Regime::Weak && self.effect == AlleeEffect::None
    }
}
