//! A model's per-capita rate as it was stated, before any lattice has to approximate it.

use super::{
    Equation, Equilibrium, GrowthFinding, ModelError, Portrait, Regime, drift::one_way,
    per_capita::PerCapita,
};
use crate::maths::bernstein::Bernstein;

#[derive(Clone, Debug)]
pub(super) enum Source {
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
            Source::Function(rate) => Portrait::of_function(|c| rate.at(c)),
            Source::Free(equation) => {
                let shares = equation.equilibria.iter().map(|rest| Equilibrium {
                    c: rest.at / self.scale(),
                    stability: rest.stability,
                });
                Portrait {
                    equilibria: shares.collect(),
                    regime: Regime::Other,
                    effect: equation.effect(),
                    drifts: Vec::new(),
                }
            }
        }
    }

    pub fn finding(&self) -> GrowthFinding {
        match self.free() {
            Some(equation) => GrowthFinding::of_equation(equation),
            None => GrowthFinding::of_portrait(&self.portrait(), self.scale()),
        }
    }

    pub fn scale(&self) -> f64 {
        self.full.unwrap_or(1.0)
    }

    /// The equation, if no lattice can follow it.
    pub fn free(&self) -> Option<&Equation> {
        if let Source::Free(equation) = &self.source {
            Some(equation)
        } else {
            None
        }
    }

    /// The density at each of `times`.
    pub fn solve(&self, start: f64, times: &[f64]) -> Result<Vec<f64>, ModelError> {
        match &self.source {
            Source::Free(equation) => Ok(equation
                .solve(start * self.scale(), times)?
                .iter()
                .map(|amount| amount / self.scale())
                .collect()),
            Source::Polynomial(rate) => super::trajectory(|density| rate.at(density), start, times),
            Source::Function(rate) => {
                super::trajectory(one_way(|density| rate.at(density), start), start, times)
            }
        }
    }
}
