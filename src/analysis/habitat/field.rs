//! The equation on a painted landscape. Its grid is the lattice itself, so walls and lethal land are just where the
//! agents meet them: a site exchanges m/z of the difference in density with each of its z nearest neighbours.

use super::Growth;
use crate::lattice::{Land, Random, Setup, grid::Grid};

/// A site that can be lived on.
struct Site {
    slot: u32,
    /// Beyond a wall stands the site itself, so that nothing flows. A square lattice is padded likewise.
    neighbours: [u32; 6],
    cull: f64,
}

pub struct Field {
    grid: Grid,
    sites: Vec<Site>,
    /// By slot. Walls and lethal land stay at zero.
    densities: Vec<f64>,
    spare: Vec<f64>,
    growth: Growth,
    exchange: f64,
    longest_step: f64,
    time: f64,
}

impl Field {
    pub fn new(setup: &Setup) -> Self {
        let (grid, directions) = (
            Grid::new(*setup.lattice()),
            setup.lattice().shape().directions(),
        );
        let (land, cull) = (
            grid.land(setup.landscape()),
            setup.landscape().map_or(0.0, |landscape| landscape.cull),
        );
        let site = |slot: usize| {
            let beside = |side: usize| {
                (side < directions)
                    .then(|| grid.neighbour(slot, grid.offsets[side]))
                    .filter(|&other| land[other] != Land::Wall)
            };
            let neighbours = std::array::from_fn(|side| beside(side).unwrap_or(slot) as u32);
            Site {
                slot: slot as u32,
                neighbours,
                cull: if land[slot] == Land::Culled {
                    cull
                } else {
                    0.0
                },
            }
        };
        let (sites, mut densities) = (
            grid.site_slots()
                .filter(|&slot| land[slot].is_habitable())
                .map(site)
                .collect(),
            vec![0.0; grid.slots],
        );
        setup
            .first_sites(&mut Random::new(0, 0))
            .into_iter()
            .for_each(|site| densities[grid.slot_of(site as usize)] = 1.0);
        let (growth, motility) = (
            Growth::of(setup.rates().per_capita_fn()),
            setup.top_motility(),
        );
        Self {
            // Euler's method keeps densities positive at the first of these, and is accurate at the second.
            longest_step: (0.9 / (motility + cull + growth.pace())).min(0.03 / growth.pace()),
            exchange: motility / directions as f64,
            spare: densities.clone(),
            time: 0.0,
            grid,
            sites,
            densities,
            growth,
        }
    }

    pub fn time(&self) -> f64 {
        self.time
    }

    /// For each site.
    pub fn densities(&self) -> impl Iterator<Item = f64> {
        self.grid.site_slots().map(|slot| self.densities[slot])
    }

    /// In agents.
    pub fn total(&self) -> f64 {
        self.densities.iter().sum()
    }

    /// Runs until `time`, or until `effort` (in updates of a site) is used up. Gives whether it got there.
    pub fn advance_to(&mut self, time: f64, effort: &mut i64) -> bool {
        while self.time < time && *effort > 0 {
            let (step, now) = ((time - self.time).min(self.longest_step), &self.densities);
            for Site {
                slot,
                neighbours,
                cull,
            } in &self.sites
            {
                let (density, around) = (
                    now[*slot as usize],
                    neighbours
                        .iter()
                        .map(|&other| now[other as usize])
                        .sum::<f64>(),
                );
                let next = density
                    + step
                        * (self.exchange * (around - 6.0 * density)
                            + density * (self.growth.per_capita(density) - cull));
                // Subnormal numbers are very slow.
                self.spare[*slot as usize] = if next > 1e-100 { next } else { 0.0 };
            }
            std::mem::swap(&mut self.densities, &mut self.spare);
            self.time = if step < self.longest_step {
                time
            } else {
                self.time + step
            };
            *effort -= self.sites.len() as i64 + 1;
        }
        self.time >= time
    }
}
