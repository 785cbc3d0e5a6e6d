//! What can be read from a run without changing it: its picture, and the growth that the picture implies.

use super::{AGENT, EMPTY, Simulation};

impl Simulation {
    /// For each site, 0 if it is empty, and otherwise 1 more than its agent's neighbour count.
    pub fn picture(&self) -> Vec<u8> {
        // At periodic edges the margin is filled in from the far side, so that every neighbour is a fixed offset away.
        let wrap = &self.grid.wrap;
        let with_margin: Vec<u8> = wrap.iter().map(|&slot| self.cells[slot as usize]).collect();
        let cells = if wrap.is_empty() {
            &self.cells
        } else {
            &with_margin
        };

        // A whole row is done for one offset at a time, which the compiler turns into vector instructions.
        let mut picture = vec![1; self.grid.lattice.sites()];
        for (y, row) in picture.chunks_mut(self.grid.lattice.width()).enumerate() {
            let first = self.grid.row(y).start;
            for &offset in &self.grid.offsets {
                let beside = &cells[first.wrapping_add_signed(offset as isize)..];
                for (shade, neighbour) in row.iter_mut().zip(beside) {
                    *shade += neighbour & AGENT;
                }
            }
            for (shade, cell) in row.iter_mut().zip(&cells[first..]) {
                let all_if_occupied = (cell & AGENT).wrapping_neg();
                *shade &= all_if_occupied;
            }
        }
        picture
    }

    /// The expected rate of change of the population in this state, for each agent. It is the mean over agents of
    /// p_n · (the share of the nearest sites that are empty) − d_n.
    pub fn growth_per_agent(&self) -> f64 {
        let rates = self.setup.rates();
        let nearest = self.grid.nearest_offsets();
        let net_growth = |&slot: &u32| {
            let slot = slot as usize;
            let is_empty = |&&offset: &&i32| self.cells[self.grid.neighbour(slot, offset)] == EMPTY;
            let empty_sites = nearest.iter().filter(is_empty).count();
            let n = self.crowding(slot);
            rates.birth()[n] * empty_sites as f64 / nearest.len() as f64 - rates.death()[n]
        };
        self.agents.iter().map(net_growth).sum::<f64>() / self.agents.len() as f64
    }
}
