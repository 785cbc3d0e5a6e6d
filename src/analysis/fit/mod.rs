//! Fitting growth models to series under a choice of noise, ranking them, saying how sure each parameter is,
//! and testing for an Allee effect. `docs/fitting.md` gives the methods.
//!
//! Series pass through `preparation` and become `Data`. `choice` picks a noise. A model is then fitted by
//! `squares` if all scatter is measurement error, and otherwise by `stochastic`. `profile` gives each parameter
//! its interval, and `region` does the same for whatever follows from them. `evidence` stands apart from all this.

#[cfg(any(test, feature = "bench"))]
pub mod calibration;
mod census;
pub mod choice;
mod circumstances;
mod data;
mod error;
mod estimate;
mod evidence;
pub mod examples;
mod family;
mod growth_curve;
mod kind;
mod mechanism;
mod noise;
pub mod pattern;
mod pictures;
pub mod preparation;
mod profile;
mod ranking;
mod region;
mod squares;
mod stochastic;
mod surface;
#[cfg(all(test, feature = "files", not(target_arch = "wasm32")))]
mod tests;
mod uncertainty;
mod unknown;

pub use circumstances::{Circumstances, Source};
pub use data::Data;
pub use error::FitError;
pub use estimate::{BACKGROUND, Estimate, Fit, Hint, LAG};
pub use evidence::{
    Conclusion, Confounder, Evidence, Leader, Level, RuledOut, Seedings, are_far_apart,
    test_for_allee_effect,
};
#[cfg(test)]
pub use growth_curve::GrowthCurve;
pub use kind::Kind;
pub use mechanism::{Mechanism, Population};
pub use noise::{Method, Noise, NoiseChoice};
pub use pictures::{Band, FittedSeries};
pub use ranking::{Ties, rank};
pub use region::explore;
pub use stochastic::{Dynamics, Stochastic, filter::StateEstimate};
pub use surface::{Plausible, Region, Surface};
pub use uncertainty::{Assessment, Caution, Doubt, Uncertainty};

/// Fits one model. `data` must have been made with the method's `is_log`.
pub async fn fit(
    kind: &Kind,
    data: &Data,
    method: Method,
    hints: &[Hint],
) -> Result<Fit, FitError> {
    match method.noise() {
        Noise::Measurement => squares::fit(kind, data, method, hints).await,
        _ => stochastic::fit(kind, data, method, hints).await,
    }
}

/// Says how sure each parameter of a fit is.
pub async fn assess(fit: &Fit, data: &Data, hints: &[Hint]) -> Result<Assessment, FitError> {
    match fit.method.noise() {
        Noise::Measurement => squares::assess(fit, data, hints).await,
        _ => stochastic::assess(fit, data, hints).await,
    }
}
