//! Sites of different kinds, for a lattice that stands for a place.

use super::grid::Grid;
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

impl Grid {
    /// The land in every slot. The margin is a wall, and without a landscape all else is good.
    pub fn land(&self, landscape: Option<&Landscape>) -> Vec<Land> {
        let mut land = vec![Land::Wall; self.slots];
        for (site, slot) in self.site_slots().enumerate() {
            land[slot] = landscape.map_or(Land::Good, |landscape| landscape.sites[site]);
        }
        land
    }
}
