//! What a growth law does in the long run, as facts. This is where the headline of Grow and Switch is decided,
//! the Allee threshold's among them. On a lattice the kind of growth is the regime, which `regime.rs` names from the
//! pattern of stable and unstable equilibria. `words/growth.rs` says the finding in English.

use super::{
    AlleeEffect, Equation, Limit, Portrait, Regime, Stability,
    trend::{Destiny, Stretch, Trend, stretches},
};
use serde::{Deserialize, Serialize};

/// The kind of growth, and what becomes of a population under it.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct GrowthFinding {
    pub kind: GrowthKind,
    pub long_run: LongRun,
    /// Where the search for equilibria had to stop, if it did.
    pub limit: Option<Limit>,
}

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub enum GrowthKind {
    /// One of the kinds that the papers name.
    Regime(Regime),
    /// Populations settle, and growth per individual never rises.
    NoAlleeEffect,
    /// Where the two stable levels of hyper-Allee growth and its threshold become one.
    TriplePoint,
    Unlimited,
    /// Populations grow as far as the rate is known.
    NoLimitFound,
    /// They fall as far as it is known.
    NoGrowthFound,
    /// A fixed loss, such as a harvest, empties every population.
    Collapse,
    /// A fixed loss empties the small populations only.
    CollapseBelowThreshold,
}

/// Where populations end. Amounts are in the model's own units: densities, or counts.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub enum LongRun {
    AllDieOut,
    /// Only a full lattice holds.
    AllDieOutUnlessFull,
    /// Growth per individual falls along a straight line.
    Logistic {
        capacity: f64,
    },
    /// Growth per individual falls along a curve.
    CurvedLogistic {
        capacity: f64,
    },
    /// Growth per individual rises somewhere, but is never negative below the capacity.
    WeakAllee {
        capacity: f64,
    },
    /// Populations below the Allee `threshold` die out.
    StrongAllee {
        threshold: f64,
        capacity: f64,
    },
    /// A full lattice is an equilibrium too, but an unstable one.
    ReverseAllee {
        capacity: f64,
    },
    /// The `threshold` parts two stable levels.
    HyperAllee {
        lower: f64,
        threshold: f64,
        upper: f64,
    },
    /// The threshold and the capacity have merged at `level`.
    Junction {
        level: f64,
    },
    /// Growth is level at the capacity, so populations near it close in slowly.
    CreepsToCapacity {
        capacity: f64,
    },
    /// Growth touches zero at `stall`, on the way up to the capacity.
    StallsBelowCapacity {
        stall: f64,
        capacity: f64,
    },
    /// Growth touches zero at `stall`, on the way down to the capacity.
    StallsAboveCapacity {
        capacity: f64,
        stall: f64,
    },
    /// Growth is zero at every density.
    Balanced,
    /// A pattern with no name, told by its stable levels.
    StableAt(Vec<f64>),
    /// Told stretch by stretch, from the smallest starts upwards.
    ByStart(Vec<Stretch>),
}

impl GrowthKind {
    pub fn of_portrait(portrait: &Portrait) -> Self {
        if portrait.is_triple_point {
            Self::TriplePoint
        } else if portrait.is_weak_in_name_only() {
            Self::NoAlleeEffect
        } else {
            Self::Regime(portrait.regime)
        }
    }

    fn of_equation(equation: &Equation) -> Self {
        use Trend::{Down, Still, Up};
        let is_whole = equation.limit.is_none();
        match equation.trends()[..] {
            [Still] => Self::Regime(Regime::Neutral),
            [Up] if is_whole => Self::Unlimited,
            [Up] => Self::NoLimitFound,
            [Down] if !is_whole => Self::NoGrowthFound,
            [Down] if equation.has_fixed_loss() => Self::Collapse,
            [Down] => Self::Regime(Regime::Extinction),
            [Down, ..] if equation.has_fixed_loss() => Self::CollapseBelowThreshold,
            [Down, Up, ..] | [Down, Still, Up, ..] => Self::Regime(Regime::Strong),
            [Down, Down] => Self::Regime(Regime::Junction),
            [Up, Up, Down] => Self::Regime(Regime::PositiveTangent),
            [Up, Down, Down] => Self::Regime(Regime::NegativeTangent),
            [Up, Down, Up, Down] => Self::Regime(Regime::Hyper),
            // With one span of growth and no threshold, the shape of that growth decides.
            [Up, Down | Still] | [Up, Still, Down] | [Still, Up, Down | Still] => {
                match equation.effect() {
                    AlleeEffect::None => Self::NoAlleeEffect,
                    AlleeEffect::Weak | AlleeEffect::Strong => Self::Regime(Regime::Weak),
                }
            }
            _ => Self::Regime(Regime::Other),
        }
    }
}

impl GrowthFinding {
    /// For growth that a lattice can follow. Densities are multiplied by `scale`, the amount on a full lattice.
    pub fn of_portrait(portrait: &Portrait, scale: f64) -> Self {
        Self {
            kind: GrowthKind::of_portrait(portrait),
            long_run: LongRun::of_portrait(portrait, scale),
            limit: None,
        }
    }

    /// For a typed equation in its own units, which may have no lattice.
    pub fn of_equation(equation: &Equation) -> Self {
        let mut by_start = equation.stretches();
        if let Some(limit) = equation.limit
            && let Some(last) = by_start.last_mut()
            && last.destiny == Destiny::GrowsWithoutLimit
        {
            last.destiny = Destiny::GrowsPast(limit.amount());
        }
        Self {
            limit: equation.limit,
            kind: GrowthKind::of_equation(equation),
            long_run: LongRun::ByStart(by_start),
        }
    }
}

impl LongRun {
    fn of_portrait(portrait: &Portrait, scale: f64) -> Self {
        // The first equilibrium is zero. The regime was named from the rest, so it says how many there are.
        let above_zero = portrait.equilibria.iter().skip(1);
        let levels: Vec<f64> = above_zero
            .map(|equilibrium| equilibrium.c * scale)
            .collect();
        match (portrait.regime, levels.as_slice()) {
            (Regime::Neutral, _) => Self::Balanced,
            (Regime::Extinction, []) => Self::AllDieOut,
            (Regime::Extinction, _) => Self::AllDieOutUnlessFull,
            (Regime::Logistic, &[capacity]) => Self::Logistic { capacity },
            (Regime::Weak, &[capacity]) if portrait.is_triple_point => {
                Self::CreepsToCapacity { capacity }
            }
            (Regime::Weak, &[capacity]) if portrait.is_weak_in_name_only() => {
                Self::CurvedLogistic { capacity }
            }
            (Regime::Weak, &[capacity]) => Self::WeakAllee { capacity },
            (Regime::Strong, &[threshold, capacity]) => Self::StrongAllee {
                threshold,
                capacity,
            },
            (Regime::Reverse, &[capacity, _full]) => Self::ReverseAllee { capacity },
            (Regime::Hyper, &[lower, threshold, upper]) => Self::HyperAllee {
                lower,
                threshold,
                upper,
            },
            (Regime::Junction, &[level]) => Self::Junction { level },
            (Regime::PositiveTangent, &[stall, capacity]) => {
                Self::StallsBelowCapacity { stall, capacity }
            }
            (Regime::NegativeTangent, &[capacity, stall]) => {
                Self::StallsAboveCapacity { capacity, stall }
            }
            _ if portrait.trends.contains(&Trend::Still) => {
                // On a lattice every death is some individual's, so no loss is fixed.
                let has_fixed_loss = false;
                Self::ByStart(stretches(&levels, &portrait.trends, has_fixed_loss))
            }
            _ => {
                let stable = portrait
                    .equilibria
                    .iter()
                    .filter(|equilibrium| equilibrium.stability == Stability::Stable);
                Self::StableAt(stable.map(|equilibrium| equilibrium.c * scale).collect())
            }
        }
    }
}
