//! What becomes of a fitted population after its last count: a fan of futures, and the risk of falling to a level.
//!
//! A [`Forecaster`] holds a fit and its uncertainty. `fan.rs` simulates from it. `risk.rs` asks `passage.rs` for the
//! chance of a fall under each plausible set of parameters, and `finding.rs` decides what those chances come to.

mod error;
mod fan;
mod finding;
mod forecaster;
mod last_count;
mod passage;
mod risk;

pub use error::{ForecastError, check_horizon};
pub use fan::{Fan, fan};
pub use finding::{CurveOutlook, ForecastFinding, RiskLevel};
pub use forecaster::Forecaster;
pub use last_count::last_count;
#[cfg(any(test, feature = "bench"))]
pub use passage::{Fall, chance};
pub use risk::Risk;
