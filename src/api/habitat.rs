//! How wide a patch must be, for a release to spread or a reserve to last.

use super::{Error, Model, error};
use crate::{
    analysis::habitat::{GrowthTable, Question, critical},
    maths::{number::within, pause::to_the_end},
    model::MAX_RATE,
};

/// A patch in which every site is occupied at the start.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum Patch {
    /// In open, good land. It must spread.
    ReleasedDisc,
    /// The same, and endlessly long.
    ReleasedStrip,
    /// In lethal land. It must last.
    ReserveDisc,
    /// The same, and endlessly long.
    ReserveStrip,
}

impl Model {
    /// The least width, in sites, at which a patch succeeds by the equation in the plane, whose diffusivity is a
    /// quarter of `motility`. `None` if any width will do, or none.
    ///
    /// ```
    /// # use allee_lab::{Lattice, Model, Patch};
    /// let logistic = Model::from_rates(&[1.0], &[0.0], Lattice::Square)?;
    /// let width = logistic.critical_width(Patch::ReserveStrip, 4.0)?.unwrap();
    /// assert!((width - std::f64::consts::PI).abs() < 0.001);
    /// # Ok::<(), allee_lab::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the motility is out of range.
    pub fn critical_width(&self, patch: Patch, motility: f64) -> Result<Option<f64>, Error> {
        within("Motility", motility, 0.0, MAX_RATE).map_err(error)?;
        let question = match patch {
            Patch::ReleasedDisc | Patch::ReleasedStrip => Question::Release,
            Patch::ReserveDisc | Patch::ReserveStrip => Question::Reserve,
        };
        let is_disc = matches!(patch, Patch::ReleasedDisc | Patch::ReserveDisc);
        // Where the rates only come near the typed formula, the width is that of the formula.
        let growth = match &self.solved.target {
            Some(law) => GrowthTable::of(|density| law.at(density)),
            None => GrowthTable::of(self.solved.rates.per_capita_fn()),
        };
        Ok(to_the_end(critical(&growth, question, is_disc)).width(motility))
    }
}
