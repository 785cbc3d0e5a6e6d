//! The lattice model invading empty space from a full block against a wall, and the equation for the same start.

use super::{Fate, Medium, WaveError, field::Field};
use crate::{
    lattice::{
        Boundary, Lattice, LatticeError, Motility, Pattern, Random, Setup, Shape, Simulation, Start,
    },
    maths::{
        number::{figures, round},
        pause::pause,
    },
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

/// The mean occupancy of each column at [`Invasion::times`], over many runs.
pub struct MeanProfiles {
    pub profiles: [Vec<f64>; 2],
    /// The standard error of the columns' worth of agents gained between the two times.
    pub gain_error: f64,
}

/// The columns' worth of agents gained over the second half of an invasion.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct Gains {
    pub runs: u32,
    pub lattice: f64,
    pub error: f64,
    pub equation: f64,
    /// Whether each has all but died out, and so has nothing left to lose.
    are_spent: [bool; 2],
}

impl Gains {
    pub fn new(runs: u32, lattice: &MeanProfiles, equation: &[Vec<f64>; 2]) -> Self {
        let totals = [&lattice.profiles, equation]
            .map(|pair| pair.each_ref().map(|profile| profile.iter().sum::<f64>()));
        let [gain, expected] = totals.map(|[half, end]| end - half);
        let are_spent = totals.map(|[_, end]| end < 0.02 * (equation[0].len() / PARTS) as f64);
        Self {
            runs,
            lattice: gain,
            error: lattice.gain_error,
            equation: expected,
            are_spent,
        }
    }

    /// By more than chance, and by more than a quarter.
    pub fn differ(&self) -> bool {
        let allowed = 3.0 * self.error + 0.25 * self.lattice.abs().max(self.equation.abs()) + 0.05;
        if self.are_spent == [false; 2] {
            (self.lattice - self.equation).abs() > allowed
        } else {
            self.are_spent[0] != self.are_spent[1]
        }
    }

    /// Of the lattice.
    pub fn direction(&self) -> Fate {
        match self.lattice {
            gain if self.are_spent[0] || gain < -3.0 * self.error => Fate::Retreats,
            gain if gain > 3.0 * self.error => Fate::Invades,
            _ => Fate::Stalls,
        }
    }
}

impl Invasion {
    /// On the line this is half of the paper's Figure 1; on other lattices, a strip.
    pub fn new(medium: &Medium) -> Result<Self, LatticeError> {
        let neighbours = medium.rates.neighbours();
        let (width, height) = if Shape::sensing(neighbours) == Shape::Line {
            (300, 1)
        } else {
            (120, 60)
        };
        let start = Start::Painted(Pattern::left_block(PARTS));
        let lattice = Lattice::new(neighbours, width, height, Boundary::Reflecting)?;
        let setup = Setup::new(
            lattice,
            medium.rates.clone(),
            &Motility::Rates(medium.motility.into()),
            start,
        )?;
        let (spread, births) = (
            medium.diffusivities()[0].max(medium.diffusivities()[1]),
            medium.rates.pace(),
        );
        let fastest = 2.0 * (spread * births).sqrt() + 0.5 * births;
        let room = f64::from(width) * if height == 1 { 0.4 } else { 0.8 };
        let end = (room / fastest).min(room * room / (28.8 * spread));
        Ok(Self {
            medium: medium.clone(),
            setup,
            end: if end.is_finite() { round(end, 2) } else { 1.0 },
        })
    }

    fn is_well_mixed(&self) -> bool {
        SLOW_ENOUGH * self.medium.rates.pace()
            <= self.medium.motility[0].min(self.medium.motility[1])
    }

    /// Why the runs should part from the equation.
    pub fn cause(&self) -> &'static str {
        match self.is_well_mixed() {
            true => "the equation ignores chance at the thin edge of a front",
            false => "births and deaths are too fast beside movement for the equation to hold",
        }
    }

    /// The largest `gap` between the runs and the equation, and whether they could be expected to agree.
    pub fn gap_in_words(&self, gap: f64) -> String {
        let reason = if self.is_well_mixed() || gap < 0.1 {
            ", noise included".into()
        } else {
            format!(": {}", self.cause())
        };
        format!("The largest gap is {}{reason}.", figures(gap, 2))
    }

    /// Halfway, and the end.
    pub fn times(&self) -> [f64; 2] {
        [0.5 * self.end, self.end]
    }

    pub async fn mean_profiles(&self, runs: u32, seed: u32) -> MeanProfiles {
        let (lattice, count) = (self.setup.lattice(), f64::from(runs));
        let (mut profiles, rows) = (
            [(); 2].map(|()| vec![0.0; lattice.width()]),
            lattice.height() as f64,
        );
        let (mut sum, mut squares) = (0.0, 0.0);
        for run in 0..runs {
            let (mut simulation, mut gain) = (
                Simulation::new(&self.setup, Random::new(seed.into(), run.into())),
                0.0,
            );
            for (time, profile) in self.times().into_iter().zip(&mut profiles) {
                while !simulation.advance_to(time, &mut 200_000) {
                    pause().await;
                }
                let occupied = simulation
                    .picture()
                    .into_iter()
                    .enumerate()
                    .filter(|site| site.1 > 0);
                occupied
                    .for_each(|(site, _)| profile[site % lattice.width()] += 1.0 / (count * rows));
                gain = simulation.count() as f64 / rows - gain;
            }
            (sum, squares) = (sum + gain, squares + gain * gain);
            pause().await;
        }
        let gain_error =
            ((squares - sum * sum / count).max(0.0) / (count * (count - 1.0).max(1.0))).sqrt();
        MeanProfiles {
            profiles,
            gain_error,
        }
    }

    /// The equation's density in each column at the [`Self::times`].
    pub async fn predicted_profiles(&self) -> Result<[Vec<f64>; 2], WaveError> {
        let width = self.setup.lattice().width();
        let (mut field, mut profiles) = (
            Field::new(&self.medium, 1.0, 0.5, None, Some(2 * width / PARTS)),
            [Vec::new(), Vec::new()],
        );
        for (time, profile) in self.times().into_iter().zip(&mut profiles) {
            field.advance_to(time).await?;
            *profile = field
                .cells
                .chunks(2)
                .map(|halves| 0.5 * halves.iter().sum::<f64>())
                .collect();
            profile.resize(width, 0.0);
        }
        Ok(profiles)
    }
}
