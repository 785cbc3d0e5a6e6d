//! Who is next to whom, as tables of sites. One more site than the lattice has stands for all beyond a reflecting edge.

use crate::lattice::{
    Lattice,
    grid::{Bond, Grid},
    lanes::nth_in_byte,
    random::choose,
};

pub struct Neighbourhood {
    /// For each site in turn, the z sites that it senses, nearest first.
    pub sensed: Vec<u32>,
    /// The papers' z.
    pub size: usize,
    /// How many of those are nearest.
    pub directions: usize,
    /// For each site, a bond in each of half the directions. One that would cross the edge joins the site to itself.
    pub bonds: Vec<Bond>,
    /// The site beyond the edge, which is always empty.
    pub outside: usize,
}

impl Neighbourhood {
    pub fn new(lattice: Lattice) -> Self {
        let grid = Grid::new(lattice);
        let outside = lattice.sites();
        let mut site_in = vec![outside as u32; grid.slots];
        for (site, slot) in grid.site_slots().enumerate() {
            site_in[slot] = site as u32;
        }
        let mut sensed = Vec::with_capacity(outside * lattice.neighbours());
        let mut bonds = Vec::new();
        for slot in grid.site_slots() {
            let here = site_in[slot];
            let site_at = |&offset: &i32| site_in[grid.neighbour(slot, offset)];
            sensed.extend(grid.offsets.iter().map(site_at));
            // From its other end, the same bond has a negative offset.
            for there in grid
                .nearest_offsets()
                .iter()
                .filter(|&&offset| offset > 0)
                .map(site_at)
            {
                bonds.push([
                    here,
                    if there as usize == outside {
                        here
                    } else {
                        there
                    },
                ]);
            }
        }
        Self {
            sensed,
            size: lattice.neighbours(),
            directions: lattice.shape().directions(),
            bonds,
            outside,
        }
    }

    #[inline(always)]
    pub fn of(&self, site: usize) -> &[u32] {
        &self.sensed[site * self.size..][..self.size]
    }

    /// The site that a birth goes to, and whether it has room. The agent's own kind is on those of the `sensed` sites
    /// that have a bit in `taken`, and the random `bits` pick a direction.
    ///
    /// An agent that senses only its nearest sites gets no offer of a birth that they would block, so it picks among
    /// the rest.
    #[inline(always)]
    pub fn nest(&self, sensed: &[u32], taken: u8, bits: u32) -> (usize, bool) {
        let all = (1 << self.directions) - 1;
        let free = !taken & all;
        let choices = if self.is_nearest_only() { free } else { all };
        let (rank, _) = choose(bits, choices.count_ones());
        let direction = nth_in_byte(choices, rank);
        let site = sensed[direction] as usize;
        (site, (free >> direction & 1 == 1) & (site != self.outside))
    }

    /// An agent senses only the sites that it can breed into.
    pub fn is_nearest_only(&self) -> bool {
        self.size == self.directions
    }
}
