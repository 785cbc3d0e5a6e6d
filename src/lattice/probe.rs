//! The lattice's own growth, clustering and Allee threshold.
//!
//! Slow movers form clusters, which the mean-field equation leaves out. Pair closures miss their effect by too much,
//! so it is measured in runs.

use super::{Boundary, Lattice, LatticeError, Motility, Random, Setup, Shape, Simulation, Start};
use crate::{
    maths::{evenly, max_abs, pause::pause},
    model::Rates,
};
use serde::{Deserialize, Serialize};

/// The side of the lattice that is measured, in sites.
const SIDE: u32 = 60;
/// The events that are made between two chances to pause.
const EVENTS_IN_A_SLICE: i64 = 200_000;

/// A run is watched for this many of [`Probe::lifetime`], unless that would take more than [`MOST_EVENTS`].
const LIFETIMES_WATCHED: f64 = 24.0;
const MOST_EVENTS: f64 = 8e6;
/// The first of this many parts of a run is left out, while its clusters form.
const BURN_IN_PARTS: f64 = 6.0;
const PICTURES_OF_A_RUN: usize = 60;
/// A picture with fewer agents is not used.
const FEWEST_AGENTS: usize = 20;

/// Growth is measured in runs from this many densities, evenly spaced from the sparsest to the densest.
const STARTS: usize = 16;
const SPARSEST_START: f64 = 0.04;
const DENSEST_START: f64 = 0.96;
/// Growth is averaged in this many bins of density. A bin with too few pictures is dropped.
const BINS: usize = 25;
const FEWEST_PICTURES_IN_A_BIN: f64 = 3.0;

/// Pairs are counted up to this many sites apart.
const FURTHEST_PAIR: usize = 10;
/// The random stream of the run in which pairs are counted. Those of the runs for growth are below it.
const PAIRS_STREAM: u64 = 99;

/// The threshold is found to within one part in 2 to this power.
const BISECTIONS: u64 = 7;
/// The runs from each start that is tried. Most of them must take hold.
const TRIALS: u64 = 3;
/// A trial is looked at once in each e-folding time of the fastest growth, from the first of these to the last.
const FIRST_LOOK: usize = 4;
const LAST_LOOK: usize = 100;
/// The number of densities at which that fastest growth is sought.
const GROWTH_SAMPLES: usize = 20;
/// It is taken to be at least this much in a lifetime, which bounds the length of a trial.
const SLOWEST_GROWTH: f64 = 0.1;

/// A model on a lattice with no edges, whose effect would otherwise be taken for that of clusters.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Probe {
    pub rates: Rates,
    /// In multiples of [`Rates::pace`].
    pub motility: f64,
    pub seed: u32,
}

/// Two curves, as points (x, y).
#[derive(Clone, Default, Deserialize, PartialEq, Serialize)]
pub struct Measured {
    /// Density, and the expected growth per individual in the pictures that had that density.
    pub growth: Vec<(f64, f64)>,
    /// The pair correlation: distance in sites, and how many times likelier two sites that far apart are both occupied
    /// than by chance.
    pub pairs: Vec<(f64, f64)>,
}

impl Probe {
    pub const SITES: u32 = SIDE * SIDE;
    /// Faster movers are measured at this motility, which already mixes them.
    pub const FASTEST: f64 = 2000.0;

    /// Growth in runs from many starts, and pairs in the run from `density`.
    pub async fn measure(&self, density: f64) -> Result<Measured, LatticeError> {
        let mut growth = GrowthByDensity::default();
        for (stream, start) in evenly(SPARSEST_START, DENSEST_START, STARTS).enumerate() {
            self.watch(start, stream as u64, |run| growth.add(run))
                .await?;
        }
        let mut pairs = PairCounts::default();
        self.watch(density.clamp(0.0, 1.0), PAIRS_STREAM, |run| pairs.add(run))
            .await?;
        Ok(Measured {
            growth: growth.curve(),
            pairs: pairs.correlation(),
        })
    }

    /// The start from which most runs take hold, by bisection. A run that reaches the density `safe` has done so.
    /// `None` if no start below that will do.
    pub async fn threshold(&self, safe: f64) -> Result<Option<f64>, LatticeError> {
        let growth = evenly(0.0, safe, GROWTH_SAMPLES).map(self.rates.per_capita_fn());
        let fastest_growth = max_abs(growth).max(SLOWEST_GROWTH / self.lifetime());
        let mut low = 0.0;
        let mut high = safe;
        for round in 0..BISECTIONS {
            let start = 0.5 * (low + high);
            let mut took_hold = 0;
            for trial in 0..TRIALS {
                let run = self.start_run(start, TRIALS * round + trial)?;
                if final_density(run, fastest_growth, safe).await > start {
                    took_hold += 1;
                }
            }
            if 2 * took_hold > TRIALS {
                high = start;
            } else {
                low = start;
            }
        }
        Ok((high < safe).then_some(0.5 * (low + high)))
    }

    fn start_run(&self, density: f64, stream: u64) -> Result<Simulation, LatticeError> {
        let neighbours = self.rates.neighbours();
        let height = match Shape::sensing(neighbours) {
            Shape::Line => 1,
            Shape::Hex | Shape::Square => SIDE,
        };
        let lattice = Lattice::new(neighbours, Self::SITES / height, height, Boundary::Periodic)?;
        let motility = Motility::Relative(self.motility.min(Self::FASTEST));
        let start = Start::Count((density * f64::from(Self::SITES)).round() as u32);
        let setup = Setup::new(lattice, self.rates.clone(), &motility, start)?;
        let random = Random::new(self.seed.into(), stream);
        Ok(Simulation::new(&setup, random))
    }

    /// The time in which an agent is likely to have bred or died.
    fn lifetime(&self) -> f64 {
        let pace = self.rates.pace();
        if pace > 0.0 { pace.recip() } else { 1.0 }
    }

    /// Shows `observe` a run's state at intervals, from when its clusters have begun to form.
    async fn watch(
        &self,
        density: f64,
        stream: u64,
        mut observe: impl FnMut(&Simulation),
    ) -> Result<(), LatticeError> {
        let mut run = self.start_run(density, stream)?;
        let rate_of_an_agent = run.setup().top_motility() + run.setup().top_turnover();
        let affordable = MOST_EVENTS / (f64::from(Self::SITES) * rate_of_an_agent);
        let end = (LIFETIMES_WATCHED * self.lifetime()).min(affordable);
        for time in evenly(end / BURN_IN_PARTS, end, PICTURES_OF_A_RUN) {
            advance(&mut run, time).await;
            if (FEWEST_AGENTS..Self::SITES as usize).contains(&run.count()) {
                observe(&run);
            }
            pause().await;
        }
        Ok(())
    }
}

fn density_of(run: &Simulation) -> f64 {
    run.count() as f64 / f64::from(Probe::SITES)
}

/// Runs until `time`, with pauses in which the job can be dropped.
async fn advance(run: &mut Simulation, time: f64) {
    loop {
        let mut effort = EVENTS_IN_A_SLICE;
        if run.advance_to(time, &mut effort) {
            return;
        }
        pause().await;
    }
}

/// The density once a run has died out, reached the density `safe`, or had its time.
async fn final_density(mut run: Simulation, fastest_growth: f64, safe: f64) -> f64 {
    let first = FIRST_LOOK as f64 / fastest_growth;
    let last = LAST_LOOK as f64 / fastest_growth;
    for time in evenly(first, last, LAST_LOOK - FIRST_LOOK + 1) {
        advance(&mut run, time).await;
        pause().await;
        if run.count() == 0 || density_of(&run) >= safe {
            break;
        }
    }
    density_of(&run)
}

/// The exact expected growth of each picture, gathered by its density.
#[derive(Default)]
struct GrowthByDensity {
    bins: [GrowthSums; BINS],
}

#[derive(Default)]
struct GrowthSums {
    pictures: f64,
    density: f64,
    growth: f64,
}

impl GrowthByDensity {
    /// The lattice must not be full.
    fn add(&mut self, run: &Simulation) {
        let density = density_of(run);
        let bin = &mut self.bins[(density * BINS as f64) as usize];
        bin.pictures += 1.0;
        bin.density += density;
        bin.growth += run.growth_per_agent();
    }

    /// The mean density and the mean growth of each bin.
    fn curve(&self) -> Vec<(f64, f64)> {
        self.bins
            .iter()
            .filter(|bin| bin.pictures >= FEWEST_PICTURES_IN_A_BIN)
            .map(|bin| (bin.density / bin.pictures, bin.growth / bin.pictures))
            .collect()
    }
}

/// Weighted counts of the occupied pairs along rows, over many pictures.
///
/// If N agents are placed at random on S sites, N(N − 1)/(S − 1) such pairs are expected at any one distance.
/// The pair correlation is the number found over that.
#[derive(Default)]
struct PairCounts {
    /// At a distance of 1, 2, 3, ... sites.
    found: [f64; FURTHEST_PAIR],
    by_chance: f64,
}

impl PairCounts {
    fn add(&mut self, run: &Simulation) {
        let sites = f64::from(Probe::SITES);
        let agents = run.count() as f64;
        // Weighted so that the sparse pictures, where clusters matter most, are not drowned by the full ones.
        let weight = (1.0 - agents / sites) / agents;
        self.by_chance += weight * agents * (agents - 1.0) / (sites - 1.0);
        for row in run.picture().chunks(run.setup().lattice().width()) {
            for (distance, found) in (1..).zip(&mut self.found) {
                *found += weight * occupied_pairs(row, distance) as f64;
            }
        }
    }

    /// Empty if no picture was seen.
    fn correlation(&self) -> Vec<(f64, f64)> {
        let mut curve = Vec::new();
        if self.by_chance > 0.0 {
            for (distance, found) in (1..).zip(self.found) {
                curve.push((f64::from(distance), found / self.by_chance));
            }
        }
        curve
    }
}

/// The pairs of agents `distance` apart in one row of a picture, whose ends are joined.
fn occupied_pairs(row: &[u8], distance: usize) -> usize {
    let further_on = row.iter().cycle().skip(distance);
    row.iter()
        .zip(further_on)
        .filter(|&(&one, &other)| one > 0 && other > 0)
        .count()
}
