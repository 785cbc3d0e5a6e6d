//! The lattice's own growth, clustering and threshold. Pair closures miss these by too much, so they are measured.

use super::{Boundary, Lattice, LatticeError, Motility, Random, Setup, Shape, Simulation, Start};
use crate::{
    maths::{evenly, largest, pause::pause},
    model::Rates,
};
use serde::{Deserialize, Serialize};

const SIDE: u32 = 60;
const BINS: usize = 25;
const FURTHEST_PAIR: usize = 10;
/// Moves that one measuring run may take.
const BUDGET: f64 = 8e6;

/// A model on a lattice with no edges, whose effect would otherwise be taken for that of clusters.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Probe {
    pub rates: Rates,
    /// In multiples of [`Rates::pace`].
    pub motility: f64,
    pub seed: u32,
}

#[derive(Clone, Default, Deserialize, PartialEq, Serialize)]
pub struct Measured {
    /// Density, and the expected growth per individual in the pictures that had that density.
    pub growth: Vec<(f64, f64)>,
    /// Distance in sites, and how many times likelier two sites that far apart are both occupied than by chance.
    pub pairs: Vec<(f64, f64)>,
}

impl Probe {
    pub const SITES: u32 = SIDE * SIDE;
    /// Faster movers are measured at this motility, which already mixes them.
    pub const FASTEST: f64 = 2000.0;

    fn run(&self, density: f64, stream: u64) -> Result<Simulation, LatticeError> {
        let z = self.rates.neighbours();
        let (width, height) = if Shape::sensing(z) == Shape::Line {
            (Self::SITES, 1)
        } else {
            (SIDE, SIDE)
        };
        let motility = Motility::Relative(self.motility.min(Self::FASTEST));
        let start = Start::Count((density * f64::from(Self::SITES)).round() as u32);
        let setup = Setup::new(
            Lattice::new(z, width, height, Boundary::Periodic)?,
            self.rates.clone(),
            &motility,
            start,
        )?;
        Ok(Simulation::new(
            &setup,
            Random::new(self.seed.into(), stream),
        ))
    }

    /// The time in which an agent is likely to have bred or died.
    fn lifetime(&self) -> f64 {
        Some(self.rates.pace())
            .filter(|&pace| pace > 0.0)
            .map_or(1.0, f64::recip)
    }

    /// Shows `see` a run's state at intervals, from when its clusters have begun to form.
    async fn watch(
        &self,
        density: f64,
        stream: u64,
        mut see: impl FnMut(&Simulation),
    ) -> Result<(), LatticeError> {
        let mut run = self.run(density, stream)?;
        let fastest = run.setup().top_motility() + run.setup().top_turnover();
        let span = (24.0 * self.lifetime()).min(BUDGET / (f64::from(Self::SITES) * fastest));
        for time in evenly(span / 6.0, span, 60) {
            while !run.advance_to(time, &mut 200_000) {
                pause().await;
            }
            if (20..Self::SITES as usize).contains(&run.count()) {
                see(&run);
            }
            pause().await;
        }
        Ok(())
    }

    /// Growth in runs from many starts, and pairs in the run from `density`.
    pub async fn measure(&self, density: f64) -> Result<Measured, LatticeError> {
        let sites = f64::from(Self::SITES);
        let mut bins = [(0.0, 0.0, 0.0); BINS];
        for (stream, start) in evenly(0.04, 0.96, 16).enumerate() {
            let see = |run: &Simulation| {
                let (density, growth) = (run.count() as f64 / sites, run.growth_per_agent());
                let bin = &mut bins[(density * BINS as f64) as usize];
                *bin = (bin.0 + 1.0, bin.1 + density, bin.2 + growth);
            };
            self.watch(start, stream as u64, see).await?;
        }
        let (mut found, mut by_chance) = ([0.0; FURTHEST_PAIR], 0.0);
        let count_pairs = |run: &Simulation| {
            let (picture, agents) = (run.picture(), run.count() as f64);
            // Weighted so that the sparse pictures, where clusters matter most, are not drowned by the full ones.
            let weight = (1.0 - agents / sites) / agents;
            by_chance += weight * agents * (agents - 1.0) / (sites - 1.0);
            for row in picture.chunks(run.setup().lattice().width()) {
                for (apart, found) in found.iter_mut().enumerate() {
                    let others = row.iter().cycle().skip(apart + 1);
                    *found += weight
                        * row
                            .iter()
                            .zip(others)
                            .filter(|(a, b)| **a > 0 && **b > 0)
                            .count() as f64;
                }
            }
        };
        self.watch(density.clamp(0.0, 1.0), 99, count_pairs).await?;
        let pairs = (1..)
            .zip(found)
            .filter(|_| by_chance > 0.0)
            .map(|(apart, found)| (f64::from(apart), found / by_chance));
        Ok(Measured {
            growth: bins
                .iter()
                .filter(|bin| bin.0 >= 3.0)
                .map(|bin| (bin.1 / bin.0, bin.2 / bin.0))
                .collect(),
            pairs: pairs.collect(),
        })
    }

    /// The start from which most runs reach the density `safe`, by bisection. `None` if none below that does.
    pub async fn threshold(&self, safe: f64) -> Result<Option<f64>, LatticeError> {
        let (mut low, mut high) = (0.0, safe);
        let growth = self.rates.per_capita_fn();
        let tempo = largest(evenly(0.0, safe, 20).map(growth)).max(0.1 / self.lifetime());
        for round in 0..7 {
            let (start, mut held) = (0.5 * (low + high), 0);
            for repeat in 0..3 {
                let mut run = self.run(start, 3 * round + repeat)?;
                let density = |run: &Simulation| run.count() as f64 / f64::from(Self::SITES);
                for time in evenly(4.0 / tempo, 100.0 / tempo, 97) {
                    while !run.advance_to(time, &mut 200_000) {
                        pause().await;
                    }
                    pause().await;
                    if run.count() == 0 || density(&run) >= safe {
                        break;
                    }
                }
                held += u32::from(density(&run) > start);
            }
            *(if held >= 2 { &mut high } else { &mut low }) = start;
        }
        Ok((high < safe).then_some(0.5 * (low + high)))
    }
}
