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

// BORDER: use Forecaster
#[cfg(any(test, feature = "bench"))]
pub type Basis<'a> = Forecaster<'a>;

// BORDER: use Risk, Forecaster::risk and words::forecast::verdict
#[cfg(any(test, feature = "bench"))]
pub use border::Peril;
#[cfg(any(test, feature = "bench"))]
mod border {
    use super::*;

    pub struct Peril {
        pub from: f64,
        pub below: f64,
        pub horizon: f64,
        pub risk: f64,
        pub interval: crate::maths::Interval,
        pub shortfalls: usize,
    }

    #[cfg(test)]
    impl Peril {
        pub fn verdict(
            &self,
            fit: &crate::analysis::fit::Fit,
            unit: &str,
        ) -> crate::words::Verdict {
            let risk = Risk {
                from: self.from,
                below: self.below,
                horizon: self.horizon,
                probability: self.risk,
                interval: self.interval,
                shortfalls: self.shortfalls,
            };
            crate::words::forecast::verdict(&risk, fit, unit)
        }
    }

    impl Forecaster<'_> {
        pub async fn peril(&self, below: f64, horizon: f64) -> Result<Peril, ForecastError> {
            let risk = self.risk(below, horizon).await?;
            Ok(Peril {
                from: risk.from,
                below,
                horizon,
                risk: risk.probability,
                interval: risk.interval,
                shortfalls: risk.shortfalls,
            })
        }
    }
}
