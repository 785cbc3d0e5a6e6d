//! The kinds of growth, named from their equilibria as in Table 6 of Fadai and Simpson (2020).

use super::{
    AlleeEffect, Equilibrium, Stability,
    drift::{Drift, fates},
    equilibria,
};
use crate::{
    maths::{bernstein::Bernstein, number::short},
    words::Verdict,
};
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

impl Regime {
    pub fn name(self) -> &'static str {
        match self {
            Self::Extinction => "Extinction",
            Self::Logistic => "Logistic growth",
            Self::Weak => "Weak Allee effect",
            Self::Strong => "Strong Allee effect",
            Self::Reverse => "Reverse Allee effect",
            Self::Hyper => "Hyper-Allee effect",
            Self::Junction => "Junction point",
            Self::PositiveTangent => "Positive tangent",
            Self::NegativeTangent => "Negative tangent",
            Self::Neutral => "Nothing changes",
            Self::Other => "Another kind of growth",
        }
    }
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

    pub fn name(&self) -> &'static str {
        if self.is_weak_in_name_only() {
            "No Allee effect"
        } else {
            self.regime.name()
        }
    }

    /// The regime and its meaning, with densities multiplied by `scale`.
    pub fn verdict(&self, scale: f64) -> Verdict {
        Verdict::new(self.name(), self.meaning(scale))
    }

    /// One sentence on what becomes of a population, with densities multiplied by `scale`.
    pub fn meaning(&self, scale: f64) -> String {
        let [a, b, c] = [1, 2, 3].map(|i| {
            self.equilibria
                .get(i)
                .map_or_else(String::new, |e| short(e.c * scale))
        });
        match self.regime {
            Regime::Extinction if a.is_empty() => {
                "Every population dies out, however large it starts.".into()
            }
            Regime::Extinction => "Every population dies out, unless it fills every site.".into(),
            Regime::Logistic => {
                format!(
                    "Each newcomer slows growth by the same amount, and populations settle at {a}."
                )
            }
            Regime::Weak if self.is_weak_in_name_only() => {
                format!(
                    "Growth per individual only falls, along a curve, and populations settle at {a}."
                )
            }
            Regime::Weak => {
                format!(
                    "Growth per individual rises somewhere, yet all populations survive and settle at {a}."
                )
            }
            Regime::Strong => {
                format!("Populations starting below {a} die out; those above it settle at {b}.")
            }
            Regime::Reverse => {
                format!(
                    "Populations settle at {a}; a full lattice holds, but any gap makes it fall back."
                )
            }
            Regime::Hyper => format!(
                "Populations starting below {b} settle at {a}; those above it settle at {c}."
            ),
            Regime::Junction => {
                format!("Populations above {a} sink to it and hang there; any below it die out.")
            }
            Regime::PositiveTangent => {
                format!("Small populations stall at {a}; any that pass it grow on to {b}.")
            }
            Regime::NegativeTangent => {
                format!("Large populations stall at {b}; any below that settle at {a}.")
            }
            Regime::Neutral => {
                "Births and deaths balance at every density, so the expected population stays put."
                    .into()
            }
            Regime::Other if self.drifts.contains(&Drift::Still) => {
                let rests: Vec<f64> = self
                    .equilibria
                    .iter()
                    .skip(1)
                    .map(|rest| rest.c * scale)
                    .collect();
                fates(&rests, &self.drifts, "die out")
            }
            Regime::Other => {
                let stable = self
                    .equilibria
                    .iter()
                    .filter(|e| e.stability == Stability::Stable)
                    .take(6);
                let levels: Vec<String> = stable.map(|e| short(e.c * scale)).collect();
                match levels.is_empty() {
                    true => "No level attracts populations from both sides.".into(),
                    false => {
                        format!(
                            "The start decides where a population ends; it is stable at {}.",
                            levels.join(" or ")
                        )
                    }
                }
            }
        }
    }
}
