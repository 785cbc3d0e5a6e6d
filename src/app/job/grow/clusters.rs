//! What the lattice itself does, measured. Slow movers form clusters, so their growth and their threshold are not
//! the equation's.

use crate::{
    app::job::{Job, Problem, Work, sliced},
    lattice::{Measured, Probe},
};
use serde::{Deserialize, Serialize};

/// Growth per individual at each density, and the pair correlation.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct MeasureGrowth {
    pub probe: Probe,
    /// The start of the run whose pairs are counted.
    pub density: f64,
}

impl Job for MeasureGrowth {
    type Reply = Measured;

    fn start(self) -> Result<Work<Measured>, Problem> {
        sliced(async move { Ok(self.probe.measure(self.density).await?) })
    }
}

/// The starting density from which half of the runs take hold.
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct FindThreshold {
    pub probe: Probe,
    /// A density that a run has only reached if it has taken hold.
    pub safe: f64,
}

impl Job for FindThreshold {
    type Reply = Option<f64>;

    fn start(self) -> Result<Work<Option<f64>>, Problem> {
        sliced(async move { Ok(self.probe.threshold(self.safe).await?) })
    }
}
