//! The public library. Its types are its own, so that what lies below can change while they stay as they are.

mod data;
mod equation;
mod extinction;
mod forecast;
mod habitat;
mod model;
mod simulation;
mod study;
mod system;
mod waves;

pub use data::{Data, Evidence, Fit, FitOptions, Noise, Parameter, Ranking, Separate, Series};
pub use equation::{Equation, Level, Solution};
pub use extinction::Extinction;
pub use forecast::Forecast;
pub use habitat::Patch;
pub use model::{Equilibrium, Lattice, Model, Stability};
pub use simulation::{Simulation, SimulationOptions};
pub use study::{Estimate, Rate, Study, StudyFit, StudyGroup, StudyKind, StudyOptions};
pub use system::{
    Bifurcation, EquilibriumKind, System, SystemEquilibrium, SystemEstimate, SystemFit,
    SystemRunOptions, SystemRuns, SystemSolution,
};
pub use waves::Wave;

use crate::app::job::Problem;

/// Why there is no answer. Its message names the cause and what to change.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    message: String,
}

/// Not a `From`, which would make the inner error types public.
fn error(cause: impl Into<Problem>) -> Error {
    Error {
        message: cause.into().message,
    }
}
