//! The binary switch model of Fadai and Simpson (2020): agents breed and die at one pair of
//! rates up to a threshold number of neighbours, and at another pair above it.

mod manifold;
mod map;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use manifold::{Landmark, Manifold};
pub use map::{RegimeMap, Region, Stretch};

use crate::{
    maths::number::{OutOfRange, within},
    model::{MAX_RATE, ModelSpec},
};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct Switch {
    /// The birth rate at or below the threshold.
    #[serde(rename = "r")]
    pub sparse_birth: f64,
    /// The birth rate above it.
    #[serde(rename = "R")]
    pub crowded_birth: f64,
    /// Deaths for each attempted birth at or below the threshold.
    #[serde(rename = "alpha")]
    pub sparse_ratio: f64,
    #[serde(rename = "beta")]
    pub crowded_ratio: f64,
    #[serde(rename = "M")]
    pub threshold: i32,
}

/// One of the five parameters.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub enum Dial {
    #[serde(rename = "r")]
    SparseBirth,
    #[serde(rename = "R")]
    CrowdedBirth,
    #[serde(rename = "alpha")]
    SparseRatio,
    #[serde(rename = "beta")]
    CrowdedRatio,
    #[serde(rename = "M")]
    Threshold,
}

impl Switch {
    /// From r, R, α, β and M.
    pub fn new(
        sparse_birth: f64,
        crowded_birth: f64,
        sparse_ratio: f64,
        crowded_ratio: f64,
        threshold: i32,
    ) -> Self {
        Self {
            sparse_birth,
            crowded_birth,
            sparse_ratio,
            crowded_ratio,
            threshold,
        }
    }

    pub fn get(&self, dial: Dial) -> f64 {
        [
            self.sparse_birth,
            self.crowded_birth,
            self.sparse_ratio,
            self.crowded_ratio,
            self.threshold.into(),
        ][dial as usize]
    }

    pub fn with(mut self, dial: Dial, value: f64) -> Self {
        match dial {
            Dial::SparseBirth => self.sparse_birth = value,
            Dial::CrowdedBirth => self.crowded_birth = value,
            Dial::SparseRatio => self.sparse_ratio = value,
            Dial::CrowdedRatio => self.crowded_ratio = value,
            Dial::Threshold => self.threshold = value.round() as i32,
        }
        self
    }

    /// The birth and death rates for 0 to 6 neighbours.
    pub fn rates(&self) -> [[f64; 7]; 2] {
        let by_side = |sparse: f64, crowded: f64| {
            std::array::from_fn(|n| {
                if n as i32 <= self.threshold {
                    sparse
                } else {
                    crowded
                }
            })
        };
        [
            by_side(self.sparse_birth, self.crowded_birth),
            by_side(
                self.sparse_birth * self.sparse_ratio,
                self.crowded_birth * self.crowded_ratio,
            ),
        ]
    }

    pub fn model(&self) -> Result<ModelSpec, OutOfRange> {
        within("r", self.sparse_birth, 0.0, MAX_RATE)?;
        within("R", self.crowded_birth, 0.0, MAX_RATE)?;
        within("alpha", self.sparse_ratio, 0.0, 1.0)?;
        within("beta", self.crowded_ratio, 0.0, 1.0)?;
        within("M", self.threshold.into(), 0.0, 5.0)?;
        let [birth, death] = self.rates();
        Ok(ModelSpec::rates(&birth, &death, 6))
    }
}
