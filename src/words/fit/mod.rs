//! What a fit shows, from the findings in `analysis/fit`: the evidence for an Allee effect, how sure each
//! parameter is, what was done to the data, and the methods paragraph of a report.

mod evidence;
mod mechanism;
mod methods;
mod noise;
mod patterns;
mod preparation;
mod remedies;
mod uncertainty;

pub use evidence::{
    CANNOT_TELL, NO_EVIDENCE, SOME_EVIDENCE, STRONG_EVIDENCE, TOO_FEW_POINTS, conclusion,
    early_growth, verdict,
};
pub use mechanism::mechanism;
pub use methods::{forecast_methods, methods};
pub use noise::{noise, noise_name};
pub use preparation::{advice, omissions, preparation};
pub use uncertainty::{meaning, range, reason, remarks, warnings};

/// A time is given to this many figures, so that a year is whole.
const TIME_FIGURES: usize = 4;
