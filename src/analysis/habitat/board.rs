//! The start of an experiment: a landscape and a release, from a shape or from a painting.

use super::{
    painting::Painting,
    patch::{Outline, Question, covered_sites},
};
use crate::lattice::{Land, Lattice, grid::Grid};

/// The land of each site, and whether it is occupied at the start.
#[derive(Clone, Debug, PartialEq)]
pub struct Board {
    pub lattice: Lattice,
    pub land: Vec<Land>,
    pub released: Vec<bool>,
}

impl Board {
    /// `painted_release` counts only for a painted outline, and `size` only for the others.
    pub fn new(
        lattice: Lattice,
        question: Question,
        outline: Outline,
        size: f64,
        painted_land: &Painting,
        painted_release: &Painting,
    ) -> Self {
        let mut land = painted_land.land(&lattice);
        let is_in_patch = match (outline, question) {
            // A painted reserve is all the land that can be lived on.
            (Outline::Painted, Question::Reserve) => vec![true; land.len()],
            (Outline::Painted, _) => painted_release.occupied(&lattice),
            _ => covered_sites(&lattice, question, outline, size),
        };
        let mut released = Vec::with_capacity(land.len());
        for (land, is_inside) in land.iter_mut().zip(is_in_patch) {
            if question == Question::Reserve && !is_inside && *land != Land::Wall {
                *land = Land::Lethal;
            }
            released.push(is_inside && land.is_habitable());
        }
        Self {
            lattice,
            land,
            released,
        }
    }

    pub fn painted_land(&self) -> Painting {
        Painting::of_land(&self.lattice, &self.land)
    }

    pub fn painted_release(&self) -> Painting {
        Painting::of_release(&self.lattice, &self.released)
    }

    pub fn released_count(&self) -> usize {
        self.released
            .iter()
            .filter(|&&is_released| is_released)
            .count()
    }

    pub fn habitable_count(&self) -> usize {
        self.land.iter().filter(|land| land.is_habitable()).count()
    }

    /// The number of sites that the release can get to, its own among them, by a flood fill.
    pub fn reach(&self) -> usize {
        let grid = Grid::new(self.lattice);
        // By slot of the grid: it can be lived on, and the flood has not come to it.
        let mut is_unreached = vec![false; grid.slots];
        // The slots that have been reached, and whose neighbours are still to be looked at.
        let mut frontier = Vec::new();
        for (site, slot) in grid.site_slots().enumerate() {
            if self.released[site] {
                frontier.push(slot);
            } else {
                is_unreached[slot] = self.land[site].is_habitable();
            }
        }
        let mut count = 0;
        while let Some(slot) = frontier.pop() {
            count += 1;
            for &offset in &grid.offsets[..self.lattice.shape().directions()] {
                let neighbour = grid.neighbour(slot, offset);
                if is_unreached[neighbour] {
                    is_unreached[neighbour] = false;
                    frontier.push(neighbour);
                }
            }
        }
        count
    }

    /// The habitable sites of the fifth at the right, which a crossing has to reach.
    pub fn far_side(&self) -> Vec<u32> {
        let width = self.lattice.width();
        let mut sites = Vec::new();
        for (site, land) in self.land.iter().enumerate() {
            let column = site % width;
            if 5 * column >= 4 * width && land.is_habitable() {
                sites.push(site as u32);
            }
        }
        sites
    }
}
