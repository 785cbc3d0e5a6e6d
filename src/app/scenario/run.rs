//! The lattice experiment that a model is put through.

use crate::{
    lattice::{Boundary, Lattice, LatticeError, Motility, Pattern, Setup, Shape, Start},
    maths::number::within,
    model::Model,
};
use serde::{Deserialize, Serialize};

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
        within("The time span", self.end, 1e-9, 1e12)?;
        let neighbours = model.rates.neighbours();
        let height = if Shape::sensing(neighbours) == Shape::Line {
            1
        } else {
            self.height
        };
        let share = model.full.map_or(self.density, |full| self.count / full);
        let start = match &self.layout {
            Layout::Uniform => Start::Density(share),
            Layout::Disc => Start::Disc(share),
            Layout::Scratch => Start::Scratch(share),
            Layout::Painted(pattern) => Start::Painted(pattern.clone()),
        };
        Setup::new(
            Lattice::new(neighbours, self.width, height, self.boundary)?,
            model.rates.clone(),
            &self.motility,
            start,
        )
    }
}
