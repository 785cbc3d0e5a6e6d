//! Where a population can take hold: ∂C/∂t = D ∇²C + C f(C) in the plane, beside the lattice that it stands for.
//!
//! C is the density, f the per-capita growth rate and D the diffusivity.
//!
//! - `board.rs` lays out the land and the release, from a `patch.rs` or a `painting.rs`.
//! - `critical/` finds how wide a patch must be, and `field.rs` solves the equation on the board itself.
//! - `goal.rs` says what counts as success, in a run or in the equation.
//! - `ending.rs` finds what becomes of the equation in the end, and `progress.rs` how the runs stand so far.
//! - `finding.rs` weighs all of these, and decides the headline. `words/habitat/` says it in English.

mod board;
mod critical;
mod ending;
mod field;
mod finding;
mod goal;
mod growth;
mod painting;
mod patch;
mod progress;
mod situation;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use board::Board;
pub use critical::{Critical, critical, diffusivity};
pub use ending::Foresight;
pub use field::DensityField;
pub use finding::{
    Assessment, Confinement, EquationEnd, Fate, HabitatFinding, Outlook, RunsFinding, RunsRemark,
    RunsStart, Success,
};
pub use goal::{Goal, Outcomes};
pub use growth::GrowthTable;
pub use painting::Painting;
pub use patch::{Outline, Question};
pub use progress::{EquationSoFar, RunsSoFar, Standing};
pub use situation::{Doubt, PatchWidth, Situation, WidthNeeded, resilience};
