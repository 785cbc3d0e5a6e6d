//! BORDER: every item here is an old form. Delete the file once nothing uses it.
#![allow(dead_code, unused_imports)]

use super::{
    Assessment, Data, Evidence, Fit, Mechanism, Method, Stochastic, Uncertainty,
    preparation::Preparation,
};
use crate::{
    data::{Collection, Series},
    words::{self, Verdict},
};

// BORDER: use words::fit::meaning
pub use crate::words::fit::meaning;
// BORDER: use test_for_allee_effect
pub use super::test_for_allee_effect as test;
// BORDER: use StateEstimate
pub type Belief = super::StateEstimate;
// BORDER: use GrowthCurve
#[cfg(test)]
pub type Member<'a> = super::GrowthCurve<'a>;

#[cfg(test)]
impl super::GrowthCurve<'_> {
    // BORDER: use GrowthCurve::exponential(rate), or GrowthCurve::Factored { rate, slopes }
    #[allow(non_snake_case)]
    pub fn Product(rate: f64, slopes: [f64; 3]) -> Self {
        Self::Factored { rate, slopes }
    }
}

impl Stochastic<'_> {
    // BORDER: use residuals_on
    pub fn misses_on(&self, data: &Data, at: &[f64]) -> Vec<f64> {
        self.residuals_on(data, at)
    }
}

impl Evidence {
    // BORDER: use words::fit::verdict
    pub fn verdict(&self, fits: &[Fit]) -> Verdict {
        words::fit::verdict(self, fits)
    }
}

impl Fit {
    // BORDER: use words::fit::methods
    pub fn methods(&self, models: usize, was_noise_chosen: bool) -> String {
        words::fit::methods(self, models, was_noise_chosen)
    }

    // BORDER: use words::fit::forecast_methods
    pub fn forecast_methods(&self) -> String {
        words::fit::forecast_methods(self)
    }
}

impl Method {
    // BORDER: use words::fit::noise_name
    pub fn name(self) -> &'static str {
        words::fit::noise_name(self)
    }

    // BORDER: use words::fit::noise
    pub fn in_words(self) -> String {
        words::fit::noise(self)
    }
}

impl Mechanism {
    // BORDER: use words::fit::mechanism
    pub fn in_words(&self) -> String {
        words::fit::mechanism(self)
    }
}

impl Preparation {
    // BORDER: use words::fit::preparation
    pub fn in_words(&self) -> String {
        words::fit::preparation(self)
    }

    // BORDER: use words::fit::advice(&preparation.needs(..))
    pub fn advice(&self, all: &Collection, series: &[Series], base: Option<f64>) -> Vec<String> {
        words::fit::advice(&self.needs(all, series, base))
    }
}

impl Uncertainty {
    // BORDER: use words::fit::range
    pub fn range(&self) -> String {
        words::fit::range(self)
    }

    // BORDER: use words::fit::reason
    pub fn reason(&self) -> Option<&'static str> {
        words::fit::reason(self)
    }
}

impl Assessment {
    // BORDER: use words::fit::remarks
    pub fn remarks(&self) -> Vec<String> {
        words::fit::remarks(self)
    }

    // BORDER: use words::fit::warnings
    pub(super) fn with_warnings(mut self) -> Self {
        self.warnings = words::fit::warnings(&self);
        self
    }
}
