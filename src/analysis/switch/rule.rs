//! The five parameters of the binary switch, and the birth and death rates that they give.
//!
//! An agent with M occupied neighbours or fewer is sparse: it tries to give birth at rate r, and dies at rate rα.
//! One with more is crowded: it tries to give birth at rate R, and dies at rate Rβ.

use crate::{
    maths::number::{OutOfRange, within},
    model::{MAX_RATE, ModelSpec},
};
use serde::{Deserialize, Serialize};

/// Links store the fields under the paper's symbols.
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
    /// Deaths for each attempted birth above it.
    #[serde(rename = "beta")]
    pub crowded_ratio: f64,
    /// The most neighbours that an agent can have and still be sparse.
    #[serde(rename = "M")]
    pub threshold: i32,
}

/// Names one field of [`Switch`].
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub enum SwitchParameter {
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

impl SwitchParameter {
    pub fn name(self) -> &'static str {
        match self {
            Self::SparseBirth => "Sparse birth rate r",
            Self::CrowdedBirth => "Crowded birth rate R",
            Self::SparseRatio => "Sparse death ratio α",
            Self::CrowdedRatio => "Crowded death ratio β",
            Self::Threshold => "Threshold M",
        }
    }
}

impl Switch {
    /// The model lives on the hexagonal lattice.
    pub const NEIGHBOURS: usize = 6;
    /// With any higher threshold, no agent could be crowded.
    pub const MAX_THRESHOLD: f64 = 5.0;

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

    pub fn get(&self, parameter: SwitchParameter) -> f64 {
        match parameter {
            SwitchParameter::SparseBirth => self.sparse_birth,
            SwitchParameter::CrowdedBirth => self.crowded_birth,
            SwitchParameter::SparseRatio => self.sparse_ratio,
            SwitchParameter::CrowdedRatio => self.crowded_ratio,
            SwitchParameter::Threshold => self.threshold.into(),
        }
    }

    pub fn with(mut self, parameter: SwitchParameter, value: f64) -> Self {
        match parameter {
            SwitchParameter::SparseBirth => self.sparse_birth = value,
            SwitchParameter::CrowdedBirth => self.crowded_birth = value,
            SwitchParameter::SparseRatio => self.sparse_ratio = value,
            SwitchParameter::CrowdedRatio => self.crowded_ratio = value,
            SwitchParameter::Threshold => self.threshold = value.round() as i32,
        }
        self
    }

    /// Whether an agent with this many occupied neighbours is at or below the threshold.
    pub fn is_sparse(&self, occupied: usize) -> bool {
        occupied as i32 <= self.threshold
    }

    /// For 0 to 6 occupied neighbours.
    pub fn birth_rates(&self) -> [f64; Self::NEIGHBOURS + 1] {
        self.by_neighbours(self.sparse_birth, self.crowded_birth)
    }

    /// For 0 to 6 occupied neighbours.
    pub fn death_rates(&self) -> [f64; Self::NEIGHBOURS + 1] {
        let sparse_death = self.sparse_birth * self.sparse_ratio;
        let crowded_death = self.crowded_birth * self.crowded_ratio;
        self.by_neighbours(sparse_death, crowded_death)
    }

    fn by_neighbours(&self, sparse: f64, crowded: f64) -> [f64; Self::NEIGHBOURS + 1] {
        std::array::from_fn(|occupied| {
            if self.is_sparse(occupied) {
                sparse
            } else {
                crowded
            }
        })
    }

    /// The same rates as a general model, if all five parameters are in range.
    pub fn model(&self) -> Result<ModelSpec, OutOfRange> {
        within("r", self.sparse_birth, 0.0, MAX_RATE)?;
        within("R", self.crowded_birth, 0.0, MAX_RATE)?;
        within("alpha", self.sparse_ratio, 0.0, 1.0)?;
        within("beta", self.crowded_ratio, 0.0, 1.0)?;
        within("M", self.threshold.into(), 0.0, Self::MAX_THRESHOLD)?;
        Ok(ModelSpec::rates(
            &self.birth_rates(),
            &self.death_rates(),
            Self::NEIGHBOURS,
        ))
    }
}
