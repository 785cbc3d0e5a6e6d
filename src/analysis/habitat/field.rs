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
/// One above this is not disturbed by that.
const CLEAR_OF_NEGLIGIBLE: f64 = 1e-80;

/// A site that can be lived on.
struct Site {
    slot: u32,
    /// Their slots. Beyond a wall stands the site itself, so that nothing flows. A square lattice is padded likewise.
    neighbours: [u32; SIDES],
    /// The rate of extra deaths.
    cull: f64,
}

/// How the densities are changing, at one moment.
#[derive(Default)]
pub struct Change {
    pub fastest_rise: f64,
    pub fastest_fall: f64,
    /// The fastest rise as a share of the density there, however small that is.
    pub fastest_relative_rise: f64,
    /// The highest density.
    pub peak: f64,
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
    pace: f64,
    declines_up_to: f64,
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
            pace: steepest_slope + motility / sites.len().max(1) as f64,
            declines_up_to: growth.declines_up_to(),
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

    /// In agents, on the sites with these numbers.
    pub fn total_on(&self, sites: &[u32]) -> f64 {
        let density = |&site: &u32| self.densities[self.grid.slot_of(site as usize)];
        sites.iter().map(density).sum()
    }

    /// One over its time scale: that of growth or, with none, that of wandering across all the land.
    pub fn pace(&self) -> f64 {
        self.pace
    }

    /// Every density above zero and up to this one declines.
    pub fn declines_up_to(&self) -> f64 {
        self.declines_up_to
    }

    pub fn change(&self) -> Change {
        let mut change = Change::default();
        for site in &self.sites {
            let rate = rate_of_change(site, &self.densities, self.exchange, &self.growth);
            change.fastest_rise = change.fastest_rise.max(rate);
            change.fastest_fall = change.fastest_fall.max(-rate);
            let density = self.densities[site.slot as usize];
            change.peak = change.peak.max(density);
            if density > CLEAR_OF_NEGLIGIBLE {
                change.fastest_relative_rise = change.fastest_relative_rise.max(rate / density);
            }
        }
        change
    }

    /// In updates of a site.
    pub fn effort_of_step(&self) -> i64 {
        self.sites.len() as i64 + 1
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
            *effort -= self.effort_of_step();
        }
        self.time >= time
    }

    /// The hot loop. Every site changes by the densities from before the step.
    #[inline]
    fn euler_step(&mut self, step: f64) {
        let before = &self.densities;
        for site in &self.sites {
            let rate = rate_of_change(site, before, self.exchange, &self.growth);
            let next = before[site.slot as usize] + step * rate;
            self.next_densities[site.slot as usize] = if next > NEGLIGIBLE { next } else { 0.0 };
        }
        std::mem::swap(&mut self.densities, &mut self.next_densities);
    }
}

/// The equation at the top of this file. `density` is Cᵢ, `around` is Σⱼ Cⱼ, and `exchange` is m/z.
#[inline(always)]
fn rate_of_change(site: &Site, densities: &[f64], exchange: f64, growth: &GrowthTable) -> f64 {
    let density = densities[site.slot as usize];
    let around: f64 = site
        .neighbours
        .iter()
        .map(|&neighbour| densities[neighbour as usize])
        .sum();
    let by_movement = exchange * (around - SIDES as f64 * density);
    let by_growth = density * (growth.per_capita(density) - site.cull);
    by_movement + by_growth
}
