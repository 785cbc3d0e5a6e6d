//! The speed of an invasion.

use super::{Error, Model, error};
use crate::{
    analysis::waves::{Medium, Resolution},
    app::job::{Job, Problem, waves::SolveFront},
    words::{self, Verdict, Voice},
};

/// A front of the reaction–diffusion equation, followed until its speed settles.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Wave {
    /// In sites a unit of time, and negative for a retreat. `None` if no wave forms.
    pub speed: Option<f64>,
    /// Why no wave forms, and anything else to be wary of.
    pub warnings: Vec<String>,
    /// The same in words.
    pub verdict: Verdict,
}

impl Model {
    /// The front that forms when isolated and grouped individuals try to move at these rates.
    ///
    /// ```
    /// # use allee_lab::{Lattice, Model};
    /// let fisher = Model::from_rates(&[0.5], &[0.0], Lattice::Line)?.wave(1.0, 1.0)?;
    /// assert!((fisher.speed.unwrap() - 1.0).abs() < 0.01);
    /// # Ok::<(), allee_lab::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a motility is out of range, the two differ on any lattice but the line, or the solution blows up.
    pub fn wave(&self, isolated_motility: f64, grouped_motility: f64) -> Result<Wave, Error> {
        let rates = &self.solved.rates;
        let is_on_line = rates.neighbours() == 2;
        let medium = if is_on_line {
            let motility = [isolated_motility, grouped_motility];
            Medium::on_line(&motility, rates.birth(), rates.death())
        } else if isolated_motility == grouped_motility {
            Medium::even(rates.clone(), isolated_motility)
        } else {
            let problem = Problem::new("The two motilities must be equal, except on the line.");
            return Err(error(problem));
        };
        let job = SolveFront {
            medium: medium.map_err(error)?,
            resolution: Resolution::default(),
        };
        let solution = job.finish().map_err(error)?;
        Ok(Wave {
            speed: solution.front.wave.map(|wave| wave.speed),
            warnings: words::waves::all_warnings(&solution.front),
            verdict: words::waves::verdict(&solution.finding(), Voice::Plain),
        })
    }
}
