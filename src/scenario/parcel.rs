//! A model on its way from one lab to another.

use super::RunSpec;
use crate::{
    model::{ModelSpec, Rates},
    switch::Switch,
};

#[derive(Clone, PartialEq)]
pub struct Parcel {
    pub name: String,
    pub model: ModelSpec,
    /// What `model` works out to.
    pub rates: Rates,
    pub full: Option<f64>,
    /// The same model, if it is a binary switch.
    pub switch: Option<Switch>,
    /// Its start and its span of time.
    pub run: RunSpec,
}

impl Parcel {
    /// The share of sites occupied at the start.
    pub fn density(&self) -> f64 {
        self.full.map_or(self.run.density, |full| self.run.count / full)
    }
}
