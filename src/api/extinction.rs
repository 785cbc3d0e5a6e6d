//! The chance of dying out.

use super::{Error, Model, error};
use crate::{
    analysis::extinction::WellMixedHabitat,
    app::job::{Job, extinction::SolveRisk},
    words::{self, Verdict},
};

/// The fate of a small, well-mixed population, by the master equation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Extinction {
    /// The chance of having died out by the end.
    pub probability: f64,
    /// The base-10 logarithm of the mean time to extinction, which can be too large for a float.
    /// It is infinite if extinction is not certain.
    pub log10_mean_time: f64,
    /// The same in words.
    pub verdict: Verdict,
}

impl Model {
    /// The risk that `initial` individuals on `sites` sites have died out by the time `end`.
    ///
    /// ```
    /// # use allee_lab::{Lattice, Model};
    /// let model = Model::from_rates(&[0.01], &[0.04, 0.0025], Lattice::Square)?;
    /// assert!((model.extinction(100, 49, 2000.0)?.probability - 0.4857).abs() < 1e-4);
    /// # Ok::<(), allee_lab::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there are over 100,000 sites, or too few for `initial` or for one whole neighbourhood.
    pub fn extinction(&self, sites: u32, initial: u32, end: f64) -> Result<Extinction, Error> {
        let habitat = WellMixedHabitat::new(self.solved.rates.clone(), sites).map_err(error)?;
        let job = SolveRisk {
            habitat,
            initial,
            end,
            is_charted: false,
            has_ssda: false,
        };
        let viability = job.finish().map_err(error)?.viability();
        Ok(Extinction {
            probability: viability.chance,
            log10_mean_time: viability.log_mean_time,
            verdict: words::extinction::verdict(&viability, ""),
        })
    }
}
