//! A model's per-capita rate as it was stated, before any lattice has to approximate it.

use super::{Portrait, per_capita::PerCapita};
use crate::numerics::bernstein::Bernstein;

#[derive(Clone, Debug)]
pub(super) enum Source {
    Polynomial(Bernstein),
    Function(PerCapita),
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
        }
    }

    pub fn portrait(&self) -> Portrait {
        match &self.source {
            Source::Polynomial(rate) => Portrait::of_polynomial(rate),
            Source::Function(rate) => Portrait::of_function(|c| rate.at(c)),
        }
    }
}
