//! The confidence region of a finished fit, under whichever noise it was made. `surface.rs` has the method.

use super::{
    data::Data,
    error::FitError,
    estimate::{Fit, Hint},
    noise::Noise,
    squares, stochastic,
    surface::{Region, Surface},
    uncertainty::Assessment,
};

impl<'a> Surface<'a> {
    pub async fn of(fit: &Fit, data: &'a Data, hints: &[Hint]) -> Result<Self, FitError> {
        match fit.method.noise() {
            Noise::Measurement => squares::surface(fit, data, hints).await,
            _ => stochastic::surface(fit, data, hints).await,
        }
    }
}

/// The sets of parameters that the data cannot tell from those of `fit`.
pub async fn explore(
    fit: &Fit,
    assessment: &Assessment,
    data: &Data,
    hints: &[Hint],
) -> Result<Region, FitError> {
    let surface = Surface::of(fit, data, hints).await?;
    let noise = fit.method.noise();
    Ok(surface.region(assessment, noise, data.points()).await)
}
