//! A model on its way from one lab to another.

use super::{Lab, RunSpec, Scenario};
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

    pub fn suits(&self, lab: Lab) -> bool {
        lab != Lab::Fit && (lab != Lab::Switch || self.switch.is_some())
    }
}

impl Scenario {
    /// Opens `lab` on the model in `parcel`.
    pub fn receive(&mut self, lab: Lab, parcel: Parcel) {
        self.lab = lab;
        match lab {
            Lab::Grow => (self.grow.model, self.grow.run, self.grow.branch) = (parcel.model, parcel.run, None),
            Lab::Switch => {
                self.switch.rule = parcel.switch.unwrap_or(self.switch.rule);
                (self.switch.run.density, self.switch.run.end) = (parcel.density(), parcel.run.end);
            }
            Lab::Extinction => self.extinction = super::extinction::Settings::receiving(&parcel),
            Lab::Waves => self.waves = super::waves::Settings::receiving(&parcel),
            Lab::Fit => {}
        }
    }
}
