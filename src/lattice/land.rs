//! Sites of different kinds, for a lattice that stands for a place.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub enum Land {
    Good,
    /// It cannot be entered, and counts as an empty neighbour, as the edge does.
    Wall,
    /// An agent that moves or is born into it is lost.
    Lethal,
    /// Good, but for extra deaths.
    Culled,
}

impl Land {
    pub fn is_habitable(self) -> bool {
        matches!(self, Self::Good | Self::Culled)
    }
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Landscape {
    /// One for each site.
    pub sites: Vec<Land>,
    /// The extra death rate on culled land.
    pub cull: f64,
}
