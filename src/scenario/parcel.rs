//! A model on its way from one lab to another.

use super::{Lab, RunSpec, Scenario};
use crate::model::{ModelSpec, Rates};

#[derive(Clone, PartialEq)]
pub struct Parcel {
    pub name: String,
    pub model: ModelSpec,
    /// What `model` works out to.
    pub rates: Rates,
    pub full: Option<f64>,
    /// Its start and its span of time.
    pub run: RunSpec,
}

impl Parcel {
    /// The labs that take any model.
    pub const TAKERS: [Lab; 1] = [Lab::Grow];
}

impl Scenario {
    /// Opens `lab` on the model in `parcel`.
    pub fn receive(&mut self, lab: Lab, parcel: Parcel) {
        self.lab = lab;
        match lab {
            Lab::Grow => (self.grow.model, self.grow.run, self.grow.branch) = (parcel.model, parcel.run, None),
            Lab::Switch => {}
        }
    }
}
