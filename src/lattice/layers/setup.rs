//! Everything that defines a run of several species but its seed, checked once.

use crate::{
    lattice::{Lattice, LatticeError, Start},
    maths::number::within,
    model::{MAX_RATE, system::LayerRates},
};
use serde::{Deserialize, Serialize};

/// [`LatticeError::TooManyLayeredSites`] quotes this.
const MOST_SITES: usize = 1_000_000;

/// One species.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Layer {
    pub rates: LayerRates,
    /// The rate at which an agent tries to move, whatever its neighbours.
    pub motility: f64,
    pub start: Start,
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct LayerSetup {
    lattice: Lattice,
    layers: Vec<Layer>,
}

impl LayerSetup {
    /// There are two or three `layers`, whose rates are for this lattice's neighbourhood.
    pub fn new(lattice: Lattice, layers: Vec<Layer>) -> Result<Self, LatticeError> {
        if lattice.sites() > MOST_SITES {
            return Err(LatticeError::TooManyLayeredSites(lattice.sites() as u64));
        }
        let neighbourhoods = (lattice.neighbours() + 1).pow(layers.len() as u32);
        for layer in &layers {
            assert_eq!(layer.rates.birth.len(), neighbourhoods);
            within("Motility", layer.motility, 0.0, MAX_RATE)?;
            layer.start.check(&lattice)?;
        }
        Ok(Self { lattice, layers })
    }

    pub fn lattice(&self) -> &Lattice {
        &self.lattice
    }

    pub fn layers(&self) -> &[Layer] {
        &self.layers
    }
}
