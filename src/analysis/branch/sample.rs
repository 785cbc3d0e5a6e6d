//! The levels of one member of a family: its equilibria, its fixed points, or where its periodic solutions start.

use super::Family;
use crate::{
    maths::formula::Clock,
    model::{Equilibrium, Stability},
};

pub struct Sample {
    pub share: f64,
    /// The amount at a density of 1. Zero where the model is not valid.
    pub scale: f64,
    pub equilibria: Vec<Equilibrium>,
}

/// Two neighbouring levels above zero.
#[derive(Clone, Copy)]
pub struct Pair {
    /// As a share of the upper.
    pub gap: f64,
    /// These two are amounts.
    pub width: f64,
    pub middle: f64,
}

impl Sample {
    pub fn of(family: &Family, share: f64) -> Self {
        let (scale, equilibria) = levels(family, share).unwrap_or_default();
        Self {
            share,
            scale,
            equilibria,
        }
    }

    pub fn is_valid(&self) -> bool {
        self.scale > 0.0
    }

    pub fn stabilities(&self) -> impl Iterator<Item = Stability> {
        self.equilibria
            .iter()
            .map(|equilibrium| equilibrium.stability)
    }

    /// In the model's own units.
    pub fn amounts(&self) -> impl Iterator<Item = f64> {
        self.equilibria
            .iter()
            .map(|equilibrium| equilibrium.c * self.scale)
    }

    pub fn has_regime_of(&self, other: &Self) -> bool {
        self.stabilities().eq(other.stabilities())
    }

    pub fn has_positive_equilibrium(&self) -> bool {
        self.amounts().any(|amount| amount > 0.0)
    }

    /// `None` if an empty population is not at rest.
    pub fn stability_of_zero(&self) -> Option<Stability> {
        let lowest = self.equilibria.first()?;
        (lowest.c == 0.0).then_some(lowest.stability)
    }

    pub fn closest_pair(&self) -> Option<Pair> {
        let pairs = self.equilibria.windows(2).filter(|pair| pair[0].c > 0.0);
        pairs
            .map(|pair| Pair {
                gap: 1.0 - pair[0].c / pair[1].c,
                width: (pair[1].c - pair[0].c) * self.scale,
                middle: 0.5 * (pair[0].c + pair[1].c) * self.scale,
            })
            .min_by(|one, other| one.gap.total_cmp(&other.gap))
    }
}

/// A scale, and the levels as shares of it.
fn levels(family: &Family, share: f64) -> Option<(f64, Vec<Equilibrium>)> {
    let model = family.model(share)?;
    // With a scale of 1, a share is an amount.
    let level = |c: f64, stability: Stability| Equilibrium { c, stability };
    let formula = model.parse_any().transpose().ok()?;
    match formula.map(|formula| formula.clock) {
        None | Some(Clock::Constant) => {
            let law = model.curve(0.0).ok()?.law;
            Some((law.scale(), law.portrait().equilibria))
        }
        Some(Clock::Steps { .. }) => {
            let points = model.map()?.fixed_points().ok()?.points;
            let levels = points.iter().map(|point| level(point.at, point.stability));
            Some((1.0, levels.collect()))
        }
        Some(Clock::Changing(_)) => {
            let solutions = model.forced(1.0)?.ok()?.periodic().ok()??.solutions;
            let levels = solutions.iter().map(|one| level(one.start, one.stability));
            Some((1.0, levels.collect()))
        }
    }
}
