//! A model's per-capita rate as it was stated, before any lattice has to approximate it.

use super::{
    Equation, Equilibrium, GrowthFinding, ModelError, Portrait, Regime, per_capita::PerCapita,
    trajectory, trend::one_way,
};
use crate::maths::bernstein::Bernstein;

#[derive(Clone, Debug)]
pub(super) enum Source {
    /// Its equilibria can be found exactly.
    Polynomial(Bernstein),
    Function(PerCapita),
    /// No lattice can follow it, and "density" is only a share of [`Law::full`].
    Free(Equation),
}

#[derive(Clone, Debug)]
pub struct Law {
    pub(super) source: Source,
    /// The count that fills the lattice, for a model in counts.
    pub full: Option<f64>,
}

impl Law {
    /// Growth per individual at `density`.
    pub fn at(&self, density: f64) -> f64 {
        match &self.source {
            Source::Polynomial(rate) => rate.at(density),
            Source::Function(rate) => rate.at(density),
            Source::Free(equation) => equation.per_capita(density * self.scale()),
        }
    }

    pub fn portrait(&self) -> Portrait {
        match &self.source {
            Source::Polynomial(rate) => Portrait::of_polynomial(rate),
            Source::Function(rate) => Portrait::of_function(|density| rate.at(density)),
            Source::Free(equation) => self.portrait_without_lattice(equation),
        }
    }

    /// The papers' regimes are those of a lattice, so none is named.
    fn portrait_without_lattice(&self, equation: &Equation) -> Portrait {
        let as_shares = equation.equilibria.iter().map(|equilibrium| Equilibrium {
            c: equilibrium.at / self.scale(),
            stability: equilibrium.stability,
        });
        Portrait {
            equilibria: as_shares.collect(),
            regime: Regime::Other,
            effect: equation.effect(),
            trends: Vec::new(),
            is_triple_point: false,
        }
    }

    /// The kind of growth, and what becomes of a population under it. It is the lattice's, which names the papers'
    /// regimes, unless the formula as an `equation` in its own units shows more.
    pub fn finding(&self, equation: Option<&Equation>) -> GrowthFinding {
        if let Some(equation) = self.free() {
            return GrowthFinding::of_equation(equation);
        }
        let portrait = self.portrait();
        match equation {
            Some(equation) if equation.shows_more_than(&portrait) => {
                GrowthFinding::of_equation(equation)
            }
            _ => GrowthFinding::of_portrait(&portrait, self.scale()),
        }
    }

    /// The amount, in the model's own units, at a density of 1.
    pub fn scale(&self) -> f64 {
        self.full.unwrap_or(1.0)
    }

    /// The equation, if no lattice can follow it.
    pub fn free(&self) -> Option<&Equation> {
        match &self.source {
            Source::Free(equation) => Some(equation),
            Source::Polynomial(_) | Source::Function(_) => None,
        }
    }

    /// The density at each of `times`, from the density `start`.
    pub fn solve(&self, start: f64, times: &[f64]) -> Result<Vec<f64>, ModelError> {
        match &self.source {
            Source::Polynomial(rate) => trajectory(|density| rate.at(density), start, times),
            Source::Function(rate) => {
                trajectory(one_way(|density| rate.at(density), start), start, times)
            }
            Source::Free(equation) => {
                let amounts = equation.solve(start * self.scale(), times)?;
                Ok(amounts.iter().map(|amount| amount / self.scale()).collect())
            }
        }
    }
}
