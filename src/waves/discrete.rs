//! The lattice model invading empty space from a full block against a wall, and the equation for the same start.

use super::{Medium, WaveError, field::Field};
use crate::{
    lattice::{Boundary, Lattice, LatticeError, Motility, Pattern, Random, Setup, Shape, Simulation, Start},
    number::{figures, round},
    numerics::pause::pause,
};
use serde::{Deserialize, Serialize};

/// The block is one of this many equal parts of the lattice.
const PARTS: usize = 6;
/// Births and deaths must be at least this many times slower than moves for the equation to hold.
const SLOW_ENOUGH: f64 = 25.0;

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Invasion {
    pub medium: Medium,
    pub setup: Setup,
    /// Long enough to see the front move, and too short for it to meet the far end.
    pub end: f64,
}

impl Invasion {
    /// On the line this is half of the paper's Figure 1; on other lattices, a strip.
    pub fn new(medium: &Medium) -> Result<Self, LatticeError> {
        let neighbours = medium.rates.neighbours();
        let (width, height) = if Shape::sensing(neighbours) == Shape::Line { (300, 1) } else { (120, 60) };
        let start = Start::Painted(Pattern::left_block(PARTS));
        let lattice = Lattice::new(neighbours, width, height, Boundary::Reflecting)?;
        let setup = Setup::new(lattice, medium.rates.clone(), &Motility::Rates(medium.motility.into()), start)?;
        let (spread, births) = (medium.diffusivities()[0].max(medium.diffusivities()[1]), medium.rates.pace());
        let fastest = 2.0 * (spread * births).sqrt() + 0.5 * births;
        let room = f64::from(width) * if height == 1 { 0.4 } else { 0.8 };
        let end = (room / fastest).min(room * room / (28.8 * spread));
        Ok(Self { medium: medium.clone(), setup, end: if end.is_finite() { round(end, 2) } else { 1.0 } })
    }

    /// The largest `gap` between the runs and the equation, and whether they could be expected to agree.
    pub fn gap_in_words(&self, gap: f64) -> String {
        let [isolated, grouped] = self.medium.motility;
        let reason = match SLOW_ENOUGH * self.medium.rates.pace() > isolated.min(grouped) {
            true => ": births and deaths are too fast beside movement for the two to agree, even in direction",
            false => ", noise included",
        };
        format!("The largest gap is {}{reason}.", figures(gap, 2))
    }

    /// Halfway, and the end.
    pub fn times(&self) -> [f64; 2] {
        [0.5 * self.end, self.end]
    }

    /// The mean occupancy of each column at the [`Self::times`], over `runs`.
    pub async fn mean_profiles(&self, runs: u32, seed: u32) -> [Vec<f64>; 2] {
        let lattice = self.setup.lattice();
        let (mut profiles, weight) =
            ([(); 2].map(|()| vec![0.0; lattice.width()]), 1.0 / (f64::from(runs) * lattice.height() as f64));
        for run in 0..runs {
            let mut simulation = Simulation::new(&self.setup, Random::new(seed.into(), run.into()));
            for (time, profile) in self.times().into_iter().zip(&mut profiles) {
                while !simulation.advance_to(time, &mut 200_000) {
                    pause().await;
                }
                let occupied = simulation.picture().into_iter().enumerate().filter(|site| site.1 > 0);
                occupied.for_each(|(site, _)| profile[site % lattice.width()] += weight);
            }
            pause().await;
        }
        profiles
    }

    /// The equation's density in each column at the [`Self::times`].
    pub async fn predicted_profiles(&self) -> Result<[Vec<f64>; 2], WaveError> {
        let width = self.setup.lattice().width();
        let (mut field, mut profiles) =
            (Field::new(&self.medium, 1.0, 0.5, None, Some(2 * width / PARTS)), [Vec::new(), Vec::new()]);
        for (time, profile) in self.times().into_iter().zip(&mut profiles) {
            field.advance_to(time).await?;
            *profile = field.cells.chunks(2).map(|halves| 0.5 * halves.iter().sum::<f64>()).collect();
            profile.resize(width, 0.0);
        }
        Ok(profiles)
    }
}
