//! The lattice model invading empty space from a full block against a wall, and the equation for the same start.

use super::{error::WaveError, field::MovingGrid, medium::Medium};
use crate::{
    lattice::{
        Boundary, Lattice, LatticeError, Motility, Pattern, Random, Setup, Simulation, Start,
    },
    maths::{evenly, max_abs, number::round, pause::pause},
};
use serde::{Deserialize, Serialize};

/// The block is one of this many equal parts of the lattice.
const PARTS: usize = 6;
/// A population has all but died out below this share of the block.
const SPENT: f64 = 0.02;
/// The work that a run does between two chances to stop it.
const EFFORT_PER_PAUSE: i64 = 200_000;
/// The equation is solved with this many cells to a column of sites.
const CELLS_PER_COLUMN: usize = 2;
/// An invasion lasts no longer than room² / (this × D), so that diffusion alone stays within its room.
const DIFFUSION_MARGIN: f64 = 28.8;

/// An invasion is counted at the end of each of this many equal spans. The number is even, so that one ends halfway.
const SPANS: usize = 10;

/// The lattice of an invasion.
struct Arena {
    width: u32,
    height: u32,
    /// The share of the width that the front may cross.
    room: f64,
}

/// Half of the paper's Figure 1.
const LINE: Arena = Arena {
    width: 300,
    height: 1,
    room: 0.4,
};
/// For the square and hexagonal lattices.
const STRIP: Arena = Arena {
    width: 120,
    height: 60,
    room: 0.8,
};

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Invasion {
    pub medium: Medium,
    pub setup: Setup,
    /// Long enough to see the front move, and too short for it to meet the far end.
    pub end: f64,
}

/// The density in each column of sites at two times of an invasion, and their sum all along it.
#[derive(Deserialize, Serialize)]
pub struct ColumnProfiles {
    pub halfway: Vec<f64>,
    pub at_end: Vec<f64>,
    /// The columns' worth of agents gained since the start, by the end of each span.
    pub gains: Vec<f64>,
}

impl ColumnProfiles {
    /// The columns' worth of agents gained over the second half.
    pub fn gain(&self) -> f64 {
        self.at_end.iter().sum::<f64>() - self.halfway.iter().sum::<f64>()
    }

    /// Whether the population has all but died out, and so has nothing left to lose.
    pub fn is_spent(&self) -> bool {
        let block = (self.at_end.len() / PARTS) as f64;
        self.at_end.iter().sum::<f64>() < SPENT * block
    }

    /// The largest difference from `other`, in any column at either time.
    pub fn largest_gap(&self, other: &Self) -> f64 {
        let ours = self.halfway.iter().chain(&self.at_end);
        let theirs = other.halfway.iter().chain(&other.at_end);
        max_abs(ours.zip(theirs).map(|(ours, theirs)| ours - theirs))
    }
}

/// The mean of many runs.
#[derive(Deserialize, Serialize)]
pub struct MeanProfiles {
    pub runs: u32,
    pub profiles: ColumnProfiles,
    /// The standard error of their [`ColumnProfiles::gain`].
    pub gain_error: f64,
    /// Those of their [`ColumnProfiles::gains`].
    pub errors: Vec<f64>,
}

/// Sums over runs, from which a mean and its standard error follow.
#[derive(Clone, Default)]
struct Sums {
    count: f64,
    values: f64,
    squares: f64,
}

impl Sums {
    fn add(&mut self, value: f64) {
        self.count += 1.0;
        self.values += value;
        self.squares += value * value;
    }

    fn mean(&self) -> f64 {
        self.values / self.count
    }

    fn standard_error(&self) -> f64 {
        let squared_deviations = (self.squares - self.values * self.mean()).max(0.0);
        let degrees_of_freedom = (self.count - 1.0).max(1.0);
        (squared_deviations / (self.count * degrees_of_freedom)).sqrt()
    }
}

impl Invasion {
    pub fn new(medium: &Medium) -> Result<Self, LatticeError> {
        let arena = if medium.is_on_line() { LINE } else { STRIP };
        let neighbours = medium.rates.neighbours();
        let lattice = Lattice::new(neighbours, arena.width, arena.height, Boundary::Reflecting)?;
        let motility = Motility::Rates(vec![medium.motility.isolated, medium.motility.grouped]);
        let start = Start::Painted(Pattern::left_block(PARTS));
        let setup = Setup::new(lattice, medium.rates.clone(), &motility, start)?;

        let diffusivities = medium.diffusivities();
        let diffusivity = diffusivities.isolated.max(diffusivities.grouped);
        let event_rate = medium.rates.pace();
        // Fisher's speed, plus the creep of births into empty neighbours.
        let fastest_front = 2.0 * (diffusivity * event_rate).sqrt() + 0.5 * event_rate;
        let room = f64::from(arena.width) * arena.room;
        let end = (room / fastest_front).min(room * room / (DIFFUSION_MARGIN * diffusivity));
        Ok(Self {
            medium: medium.clone(),
            setup,
            end: if end.is_finite() { round(end, 2) } else { 1.0 },
        })
    }

    pub fn halfway(&self) -> f64 {
        0.5 * self.end
    }

    pub async fn mean_profiles(&self, runs: u32, seed: u32) -> MeanProfiles {
        let width = self.setup.lattice().width();
        let rows = self.setup.lattice().height() as f64;
        // What one agent adds to the mean density of its column.
        let weight = 1.0 / (f64::from(runs) * rows);
        let mut halfway = vec![0.0; width];
        let mut at_end = vec![0.0; width];
        let mut gains = vec![Sums::default(); SPANS];
        let mut late_gains = Sums::default();
        for run in 0..runs {
            let mut simulation = Simulation::new(&self.setup, Random::new(seed.into(), run.into()));
            let columns = |simulation: &Simulation| simulation.count() as f64 / rows;
            let columns_at_start = columns(&simulation);
            let mut columns_halfway = 0.0;
            for (span, time) in self.span_ends().enumerate() {
                advance(&mut simulation, time).await;
                gains[span].add(columns(&simulation) - columns_at_start);
                if span + 1 == SPANS / 2 {
                    add_to_columns(&simulation, weight, &mut halfway);
                    columns_halfway = columns(&simulation);
                }
            }
            add_to_columns(&simulation, weight, &mut at_end);
            late_gains.add(columns(&simulation) - columns_halfway);
            pause().await;
        }
        MeanProfiles {
            runs,
            profiles: ColumnProfiles {
                halfway,
                at_end,
                gains: gains.iter().map(Sums::mean).collect(),
            },
            gain_error: late_gains.standard_error(),
            errors: gains.iter().map(Sums::standard_error).collect(),
        }
    }

    fn span_ends(&self) -> impl Iterator<Item = f64> {
        evenly(0.0, self.end, SPANS + 1).skip(1)
    }

    /// The block, as the equation has it at the start.
    fn starting_field(&self) -> MovingGrid {
        let spacing = 1.0 / CELLS_PER_COLUMN as f64;
        let block_cells = CELLS_PER_COLUMN * self.setup.lattice().width() / PARTS;
        MovingGrid::new(&self.medium, 1.0, spacing, None, Some(block_cells))
    }

    /// By the equation, the density in each column at so many evenly spaced `moments` from the start to the end.
    pub async fn predicted_course(&self, moments: usize) -> Result<Vec<Vec<f64>>, WaveError> {
        let width = self.setup.lattice().width();
        let mut field = self.starting_field();
        let mut course = Vec::new();
        for time in evenly(0.0, self.end, moments) {
            field.advance_to(time).await?;
            course.push(column_densities(&field, width));
        }
        Ok(course)
    }

    /// By the equation.
    pub async fn predicted_profiles(&self) -> Result<ColumnProfiles, WaveError> {
        let mut course = self.predicted_course(SPANS + 1).await?;
        let columns = |densities: &Vec<f64>| densities.iter().sum::<f64>();
        let gains = course[1..]
            .iter()
            .map(|densities| columns(densities) - columns(&course[0]));
        Ok(ColumnProfiles {
            gains: gains.collect(),
            at_end: course.swap_remove(SPANS),
            halfway: course.swap_remove(SPANS / 2),
        })
    }
}

async fn advance(simulation: &mut Simulation, time: f64) {
    loop {
        let mut effort = EFFORT_PER_PAUSE;
        if simulation.advance_to(time, &mut effort) {
            return;
        }
        pause().await;
    }
}

fn add_to_columns(simulation: &Simulation, weight: f64, columns: &mut [f64]) {
    let width = columns.len();
    for (site, occupant) in simulation.picture().into_iter().enumerate() {
        if occupant > 0 {
            columns[site % width] += weight;
        }
    }
}

fn column_densities(field: &MovingGrid, width: usize) -> Vec<f64> {
    let columns = field.cells.chunks(CELLS_PER_COLUMN);
    let mut densities: Vec<f64> = columns
        .map(|cells| field.spacing * cells.iter().sum::<f64>())
        .collect();
    densities.resize(width, 0.0);
    densities
}
