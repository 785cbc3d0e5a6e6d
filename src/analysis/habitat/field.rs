//! The equation on a painted landscape, by Euler's method.
//!
//! Its grid is the lattice itself, so walls and lethal land are just where the agents meet them. With motility m,
//! a site i exchanges m/z of the difference in density with each of its z nearest neighbours j:
//!
//! dCᵢ/dt = (m/z) Σⱼ (Cⱼ − Cᵢ) + Cᵢ (f(Cᵢ) − cullᵢ).

use super::growth::GrowthTable;
use crate::lattice::{Land, Random, Setup, grid::Grid};

/// Every site lists this many neighbours, which is the most that any lattice has.
const SIDES: usize = 6;
/// Euler's method keeps densities positive while a step is shorter than 1/(the fastest rate of loss).
/// A step is no more than this share of that.
const POSITIVE_STEP: f64 = 0.9;
/// It is accurate for steps up to this long, in units of 1/(the steepest slope of growth).
const ACCURATE_STEP: f64 = 0.03;
/// A density this small becomes zero, because subnormal numbers are very slow.
const NEGLIGIBLE: f64 = 1e-100;

/// A site that can be lived on.
struct Site {
    slot: u32,
    /// Their slots. Beyond a wall stands the site itself, so that nothing flows. A square lattice is padded likewise.
    neighbours: [u32; SIDES],
    /// The rate of extra deaths.
    cull: f64,
}

/// The density at every site, as it changes with time.
pub struct DensityField {
    grid: Grid,
    sites: Vec<Site>,
    /// By slot. Walls and lethal land stay at zero.
    densities: Vec<f64>,
    /// A step writes here, and then the two are swapped.
    next_densities: Vec<f64>,
    growth: GrowthTable,
    /// m/z.
    exchange: f64,
    longest_step: f64,
    time: f64,
}

impl DensityField {
    pub fn new(setup: &Setup) -> Self {
        let grid = Grid::new(*setup.lattice());
        let directions = setup.lattice().shape().directions();
        let land = grid.land(setup.landscape());
        let cull = setup.landscape().map_or(0.0, |landscape| landscape.cull);

        let mut sites = Vec::new();
        for slot in grid.site_slots() {
            if !land[slot].is_habitable() {
                continue;
            }
            let mut neighbours = [slot as u32; SIDES];
            for (side, &offset) in grid.offsets[..directions].iter().enumerate() {
                let neighbour = grid.neighbour(slot, offset);
                if land[neighbour] != Land::Wall {
                    neighbours[side] = neighbour as u32;
                }
            }
            let is_culled = land[slot] == Land::Culled;
            sites.push(Site {
                slot: slot as u32,
                neighbours,
                cull: if is_culled { cull } else { 0.0 },
            });
        }

        let mut densities = vec![0.0; grid.slots];
        for site in setup.first_sites(&mut Random::new(0, 0)) {
            densities[grid.slot_of(site as usize)] = 1.0;
        }

        let growth = GrowthTable::of(setup.rates().per_capita_fn());
        let steepest_slope = growth.steepest_slope();
        let motility = setup.top_motility();
        let positive_step = POSITIVE_STEP / (motility + cull + steepest_slope);
        let accurate_step = ACCURATE_STEP / steepest_slope;
        Self {
            grid,
            sites,
            next_densities: densities.clone(),
            densities,
            growth,
            exchange: motility / directions as f64,
            longest_step: positive_step.min(accurate_step),
            time: 0.0,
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
            let step = (time - self.time).min(self.longest_step);
            self.euler_step(step);
            // A short step is the last, and lands on `time` with no rounding.
            if step < self.longest_step {
                self.time = time;
            } else {
                self.time += step;
            }
            *effort -= self.sites.len() as i64 + 1;
        }
        self.time >= time
    }

    /// The hot loop. `density` is Cᵢ and `around` is Σⱼ Cⱼ, both from before the step.
    /// `by_movement` and `by_growth` are the two terms of the equation at the top of this file.
    #[inline]
    fn euler_step(&mut self, step: f64) {
        let before = &self.densities;
        for site in &self.sites {
            let density = before[site.slot as usize];
            let around: f64 = site
                .neighbours
                .iter()
                .map(|&neighbour| before[neighbour as usize])
                .sum();
            let by_movement = self.exchange * (around - SIDES as f64 * density);
            let by_growth = density * (self.growth.per_capita(density) - site.cull);
            let next = density + step * (by_movement + by_growth);
            self.next_densities[site.slot as usize] = if next > NEGLIGIBLE { next } else { 0.0 };
        }
        std::mem::swap(&mut self.densities, &mut self.next_densities);
    }
}
