//! A model with values for its growth and its noise: all that is needed to say how a population moves.

use super::diffusion::{Diffusion, Size};
use crate::analysis::fit::growth_curve::GrowthCurve;

pub struct Dynamics<'a> {
    pub growth: GrowthCurve<'a>,
    /// σ², the variance that good and bad years add to ln N in a unit of time.
    pub environment_variance: f64,
    /// τ², the variance of a measurement of ln N.
    pub measurement_variance: f64,
    /// For a birth–death chain, the death rate. Crowding acts on births, and on deaths only once births have ceased.
    pub least_death: Option<f64>,
}

/// Of one individual.
pub struct VitalRates {
    pub birth: f64,
    pub death: f64,
}

impl Dynamics<'_> {
    /// The rates of one individual among `count`.
    pub fn rates(&self, count: f64) -> VitalRates {
        let growth = self.growth.per_capita(count);
        let least_death = self.least_death.unwrap_or(0.0);
        VitalRates {
            birth: (growth + least_death).max(0.0),
            death: least_death.max(-growth),
        }
    }

    pub fn birth(&self, count: f64) -> f64 {
        self.rates(count).birth
    }

    pub fn death(&self, count: f64) -> f64 {
        self.rates(count).death
    }

    /// The rate of births and deaths in the whole population.
    pub fn events(&self, count: f64) -> f64 {
        let VitalRates { birth, death } = self.rates(count);
        count * (birth + death)
    }
}

impl Diffusion<f64> for Dynamics<'_> {
    /// There is no Itô term. With environmental noise, f is by definition the drift of ln N. With demographic noise,
    /// the filter's mean is used as that of the count itself, which grows at the rate f.
    fn drift(&self, Size { amount, .. }: Size<f64>) -> f64 {
        self.growth.per_capita(amount)
    }

    fn variance_rate(&self, Size { amount, .. }: Size<f64>) -> f64 {
        if self.least_death.is_some() {
            // Each event moves ln N by about 1/N.
            self.events(amount) / (amount * amount)
        } else {
            self.environment_variance
        }
    }
}
