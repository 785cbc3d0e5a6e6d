//! The likelihood of one model under one noise, as a function of the model's unknowns and the noise's.

use super::{births, dynamics::Dynamics, filter::filter, roughness::Roughness};
use crate::{
    analysis::fit::{
        data::Data,
        error::FitError,
        estimate::{Hint, fixed_value},
        family::Family,
        kind::Kind,
        noise::{BIRTH, DEATH, ENVIRONMENT_VARIANCE, MEASUREMENT_VARIANCE, Noise, ROUNDING_ERROR},
        unknown::Unknown,
    },
    maths::scoring::{Likelihood, Term},
};

#[derive(Clone)]
pub struct Stochastic<'a> {
    pub family: Family,
    /// The family's, and then the noise's.
    pub unknowns: Vec<Unknown>,
    pub(super) noise: Noise,
    pub(super) data: &'a Data,
    /// Births and deaths have their exact law, and not the far quicker normal one.
    is_exact: bool,
}

impl<'a> Stochastic<'a> {
    /// Measurement error alone adds no unknowns: it is fitted by least squares, and only its [`Self::dynamics`]
    /// are used.
    pub fn new(
        kind: &Kind,
        data: &'a Data,
        noise: Noise,
        hints: &[Hint],
    ) -> Result<Self, FitError> {
        noise.check(data)?;
        let family = Family::new(kind, data, hints)?;
        if family.has_offsets() && noise != Noise::Measurement {
            return Err(FitError::OffsetsNeedSmoothness);
        }
        if noise == Noise::Births && fixed_value(hints, BIRTH).is_some() {
            return Err(FitError::DerivedBirth);
        }
        let mut unknowns = family.unknowns.clone();
        for mut unknown in noise_unknowns(noise, data) {
            unknown.apply_hints(hints)?;
            unknowns.push(unknown);
        }
        Ok(Self {
            family,
            unknowns,
            noise,
            data,
            is_exact: true,
        })
    }

    pub fn dynamics(&self, at: &[f64]) -> Dynamics<'_> {
        Dynamics {
            growth: self.family.curve(at),
            environment_variance: self.noise_value(ENVIRONMENT_VARIANCE, at).unwrap_or(0.0),
            measurement_variance: self.noise_value(MEASUREMENT_VARIANCE, at).unwrap_or(0.0),
            least_death: self.noise_value(DEATH, at),
        }
    }

    /// How far each value of other `data` lay above what was expected of it, one step ahead.
    pub fn residuals_on(&self, data: &Data, at: &[f64]) -> Vec<f64> {
        let terms = self.approximated_on(data).terms(at);
        terms.iter().map(|term| term.residual).collect()
    }

    /// The same model on other `data`, with a normal law for births and deaths.
    pub(super) fn approximated_on<'b>(&self, data: &'b Data) -> Stochastic<'b> {
        Stochastic {
            family: self.family.clone(),
            unknowns: self.unknowns.clone(),
            noise: self.noise,
            data,
            is_exact: false,
        }
    }

    /// The place of the noise's first unknown: σ², or the death rate.
    pub(super) fn first_of_noise(&self) -> usize {
        self.family.unknowns.len()
    }

    fn noise_value(&self, name: &str, at: &[f64]) -> Option<f64> {
        let mut of_noise = self.unknowns.iter().zip(at).skip(self.first_of_noise());
        let (unknown, &x) = of_noise.find(|(unknown, _)| unknown.name == name)?;
        Some(unknown.value(x))
    }
}

impl Likelihood for Stochastic<'_> {
    fn terms(&self, at: &[f64]) -> Vec<Term> {
        let dynamics = self.dynamics(at);
        if self.noise == Noise::Births {
            return births::terms(self.data, &dynamics, self.is_exact);
        }
        let error_variance = dynamics.measurement_variance + ROUNDING_ERROR * ROUNDING_ERROR;
        filter(self.data, &dynamics, error_variance)
    }
}

/// Each has for its typical size the value at which it alone would explain the roughness of the data.
fn noise_unknowns(noise: Noise, data: &Data) -> Vec<Unknown> {
    if noise == Noise::Measurement {
        return Vec::new();
    }
    let Roughness { variance, time } = Roughness::of(data);
    let environment = Unknown::non_negative(ENVIRONMENT_VARIANCE, variance / time);
    match noise {
        Noise::Measurement | Noise::Environment => vec![environment],
        Noise::Both => vec![
            environment,
            Unknown::non_negative(MEASUREMENT_VARIANCE, variance),
        ],
        Noise::Births => {
            let typical_death = data.pace.max(variance * data.range.low / time);
            vec![Unknown::non_negative(DEATH, typical_death)]
        }
    }
}
