//! A model that another lab has handed over, as rates.

use super::Parcel;
use crate::model::{ModelError, Rates, Units};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Handed {
    pub name: String,
    /// One for each number of neighbours, which also tells the lattice.
    pub birth: Vec<f64>,
    pub death: Vec<f64>,
    #[serde(default)]
    pub units: Units,
}

impl Handed {
    pub fn new(parcel: &Parcel) -> Self {
        let units = Units { full: parcel.full, ..parcel.model.units.clone() };
        Self {
            name: parcel.name.clone(),
            birth: parcel.rates.birth().into(),
            death: parcel.rates.death().into(),
            units,
        }
    }

    pub fn rates(&self) -> Result<Rates, ModelError> {
        Rates::new(&self.birth, &self.death, self.birth.len().saturating_sub(1))
    }
}
