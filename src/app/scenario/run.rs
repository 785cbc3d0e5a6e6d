//! The lattice experiment that a model is put through: its size, its start, and how long and how often it runs.
//! Links store these settings, under the names that they have here.

use crate::{
    lattice::{Boundary, Lattice, LatticeError, Motility, Pattern, Setup, Shape, Start},
    maths::number::within,
    model::{Model, Rates},
};
use serde::{Deserialize, Serialize};

/// Where the first agents are.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Layout {
    Uniform,
    Disc,
    Scratch,
    Painted(Pattern),
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
#[serde(default)]
pub struct RunSpec {
    /// In sites.
    pub width: u32,
    /// A line ignores this.
    pub height: u32,
    pub boundary: Boundary,
    pub motility: Motility,
    pub layout: Layout,
    /// The start of a model in densities.
    pub density: f64,
    /// The start of a model in counts.
    pub count: f64,
    /// The time that charts and ensembles cover.
    pub end: f64,
    /// Whether many runs are averaged, beside the one that is watched.
    pub ensemble: bool,
    pub runs: u32,
    pub seed: u32,
    /// At 1, the live run takes [`RunSpec::SECONDS_TO_END`] to reach `end`.
    pub speed: f64,
}

impl Default for RunSpec {
    fn default() -> Self {
        Self {
            width: 50,
            height: 60,
            boundary: Boundary::Reflecting,
            motility: Motility::default(),
            layout: Layout::Uniform,
            density: 0.3,
            count: 150.0,
            end: 10.0,
            ensemble: true,
            runs: 100,
            seed: 1,
            speed: 1.0,
        }
    }
}

impl RunSpec {
    pub const SECONDS_TO_END: f64 = 20.0;
    /// The range of times over which a model is run or solved.
    pub const SHORTEST_SPAN: f64 = 1e-9;
    pub const LONGEST_SPAN: f64 = 1e12;

    /// The lattice of the papers' figures.
    pub fn of_the_papers(density: f64, end: f64) -> Self {
        Self {
            width: 100,
            height: 115,
            density,
            end,
            ..Self::default()
        }
    }

    pub fn setup(&self, model: &Model) -> Result<Setup, LatticeError> {
        self.setup_with(&model.rates, model.full)
    }

    /// `full` is the count that fills the lattice, for a model in counts.
    pub fn setup_with(&self, rates: &Rates, full: Option<f64>) -> Result<Setup, LatticeError> {
        within(
            "The time span",
            self.end,
            Self::SHORTEST_SPAN,
            Self::LONGEST_SPAN,
        )?;
        let neighbours = rates.neighbours();
        let height = if Shape::sensing(neighbours) == Shape::Line {
            1
        } else {
            self.height
        };
        let lattice = Lattice::new(neighbours, self.width, height, self.boundary)?;
        Setup::new(lattice, rates.clone(), &self.motility, self.start(full))
    }

    fn start(&self, full: Option<f64>) -> Start {
        let density = match full {
            Some(full) => self.count / full,
            None => self.density,
        };
        match &self.layout {
            Layout::Uniform => Start::Density(density),
            Layout::Disc => Start::Disc(density),
            Layout::Scratch => Start::Scratch(density),
            Layout::Painted(pattern) => Start::Painted(pattern.clone()),
        }
    }
}
