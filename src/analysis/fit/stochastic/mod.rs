//! Maximum likelihood for populations that luck itself moves: good and bad years, or chance in births and deaths.

mod births;
pub mod filter;
mod search;
mod uncertainty;

pub use uncertainty::{assess, surface};

use super::{
    Data, Estimate, Fit, FitError, Hint, Kind, Method, Noise, PERFECT, aicc,
    family::{Family, GrowthCurve},
    squares::VARIANCE,
    unknown::Unknown,
};
use crate::maths::{
    Interval,
    scoring::{Likelihood, Term},
};
use filter::{Process, Transform, filter};

pub const YEARS: &str = "environment_variance";
pub const BIRTH: &str = "birth";
pub const DEATH: &str = "death";

/// A model with values for its growth and its noise.
pub struct Dynamics<'a> {
    pub member: GrowthCurve<'a>,
    /// σ², and the variance of a measurement.
    pub years: f64,
    pub error: f64,
    /// For a birth–death chain, the death rate. Crowding acts on births, and on deaths only once births have ceased.
    pub least_death: Option<f64>,
}

impl Dynamics<'_> {
    pub fn birth(&self, count: f64) -> f64 {
        (self.member.per_capita(count) + self.least_death.unwrap_or(0.0)).max(0.0)
    }

    pub fn death(&self, count: f64) -> f64 {
        self.least_death
            .unwrap_or(0.0)
            .max(-self.member.per_capita(count))
    }

    /// The rate of births and deaths in the whole population.
    pub fn events(&self, count: f64) -> f64 {
        count * (self.birth(count) + self.death(count))
    }
}

impl Process for Dynamics<'_> {
    fn drift(&self, amount: f64) -> f64 {
        self.member.per_capita(amount)
    }

    fn jitter(&self, amount: f64) -> f64 {
        if self.least_death.is_some() {
            self.events(amount) / (amount * amount)
        } else {
            self.years
        }
    }
}

/// A rough variance of ln N from one value to the next, and the mean time between values.
pub struct Roughness {
    pub variance: f64,
    pub time: f64,
}

impl Roughness {
    pub fn of(data: &Data) -> Self {
        let log = |value: f64| value.max(data.range.low).ln();
        let bend = |three: &[f64]| (log(three[0]) - 2.0 * log(three[1]) + log(three[2])).powi(2);
        let mut bends: Vec<f64> = data
            .tracks
            .iter()
            .flat_map(|track| track.values.windows(3).map(bend))
            .collect();
        let span: f64 = data
            .tracks
            .iter()
            .map(|track| track.times[track.times.len() - 1])
            .sum();
        let mean = bends.iter().sum::<f64>() / bends.len().max(1) as f64;
        bends.push(mean);
        let variance = crate::maths::statistics::quantile(&mut bends, 0.5)
            .max(0.01 * mean)
            .max(1e-10);
        Self {
            variance,
            time: span / data.steps() as f64,
        }
    }
}

/// The likelihood of one model under one noise. Its coordinates are the model's, and then the noise's.
#[derive(Clone)]
pub struct Stochastic<'a> {
    pub family: Family,
    pub unknowns: Vec<Unknown>,
    noise: Noise,
    data: &'a Data,
    /// Births and deaths have their exact law.
    is_exact: bool,
}

impl<'a> Stochastic<'a> {
    /// Measurement error alone adds no unknowns: it is fitted by least squares, and only its [`Self::dynamics`] are used.
    pub fn new(
        kind: &Kind,
        data: &'a Data,
        noise: Noise,
        hints: &[Hint],
    ) -> Result<Self, FitError> {
        noise.check(data)?;
        let (family, Roughness { variance, time }) =
            (Family::new(kind, data, hints)?, Roughness::of(data));
        if family.has_offsets() && noise != Noise::Measurement {
            return Err(FitError::OffsetsNeedSmoothness);
        }
        let years = Unknown::non_negative(YEARS, variance / time);
        let mut own = match noise {
            Noise::Measurement => vec![],
            Noise::Environment => vec![years],
            Noise::Both => vec![years, Unknown::non_negative(VARIANCE, variance)],
            Noise::Births => vec![Unknown::non_negative(
                DEATH,
                data.pace.max(variance * data.range.low / time),
            )],
        };
        if noise == Noise::Births && hints.iter().any(|hint| hint.fixed && hint.name == BIRTH) {
            return Err(FitError::DerivedBirth);
        }
        for unknown in &mut own {
            unknown.heed(hints)?;
        }
        Ok(Self {
            unknowns: [family.unknowns.clone(), own].concat(),
            family,
            noise,
            data,
            is_exact: true,
        })
    }

    pub fn dynamics(&self, at: &[f64]) -> Dynamics<'_> {
        let own = self
            .unknowns
            .iter()
            .zip(at)
            .skip(self.family.unknowns.len());
        let value = |name: &str| {
            own.clone()
                .find(|(unknown, _)| unknown.name == name)
                .map(|(unknown, &x)| unknown.value(x))
        };
        Dynamics {
            member: self.family.member(at),
            years: value(YEARS).unwrap_or(0.0),
            error: value(VARIANCE).unwrap_or(0.0),
            least_death: value(DEATH),
        }
    }

    /// How far each value of other `data` lay above what was expected of it, one step ahead.
    pub fn residuals_on(&self, data: &Data, at: &[f64]) -> Vec<f64> {
        Stochastic {
            data,
            is_exact: false,
            ..self.clone()
        }
        .terms(at)
        .iter()
        .map(|term| term.miss)
        .collect()
    }

    fn limits(&self) -> Vec<Interval> {
        self.unknowns.iter().map(|unknown| unknown.bounds).collect()
    }
}

impl Likelihood for Stochastic<'_> {
    fn terms(&self, at: &[f64]) -> Vec<Term> {
        let dynamics = self.dynamics(at);
        match self.noise {
            Noise::Births => births::terms(self.data, &dynamics, self.is_exact),
            _ => filter(
                self.data,
                &dynamics,
                |_| dynamics.error + PERFECT * PERFECT,
                Transform::Log,
            ),
        }
    }
}

pub async fn fit(
    kind: &Kind,
    data: &Data,
    method: Method,
    hints: &[Hint],
) -> Result<Fit, FitError> {
    let model = Stochastic::new(kind, data, method.noise(), hints)?;
    let free = model
        .unknowns
        .iter()
        .filter(|unknown| unknown.is_free())
        .count();
    let after_positive = |track: &super::data::Track| {
        track
            .values
            .windows(2)
            .filter(|pair| pair[0] > 0.0)
            .map(|pair| pair[1])
            .collect::<Vec<_>>()
    };
    let predicted: Vec<f64> = data.tracks.iter().flat_map(after_positive).collect();
    if predicted.len() <= free {
        return Err(FitError::TooFewSteps {
            model: kind.name(),
            unknowns: free,
            steps: predicted.len(),
        });
    }
    let mut best = search::best_point(&model)
        .await
        .ok_or_else(|| FitError::Unsolved(kind.name()))?;
    model.family.put_in_order(&mut best.at);
    let dynamics = model.dynamics(&best.at);
    let mut parameters: Vec<Estimate> = model
        .unknowns
        .iter()
        .zip(&best.at)
        .map(|(u, &x)| u.estimate(x, hints))
        .collect();
    if let Some(death) = parameters
        .last_mut()
        .filter(|_| model.noise == Noise::Births)
    {
        // Where births have ceased at every count, any lower floor under the deaths is the same model.
        let floor = crate::maths::evenly(1.0, data.range.high, 50)
            .map(|count| dynamics.death(count))
            .fold(f64::INFINITY, f64::min);
        death.value = if death.is_fixed { death.value } else { floor };
        parameters.push(Estimate {
            name: BIRTH.into(),
            value: dynamics.birth(1.0),
            is_fixed: free == 0,
        });
    }
    let miss = |(term, seen): (&Term, &f64)| {
        if model.noise == Noise::Births {
            term.miss
        } else {
            -seen * (-term.miss).exp_m1()
        }
    };
    Ok(Fit {
        kind: kind.clone(),
        method,
        parameters,
        starts: data.tracks.iter().map(|track| track.values[0]).collect(),
        sse: model
            .terms(&best.at)
            .iter()
            .zip(&predicted)
            .map(|pair| miss(pair).powi(2))
            .sum(),
        log_likelihood: best.log_likelihood,
        aicc: aicc(-2.0 * best.log_likelihood, free, predicted.len()),
        has_allee_effect: dynamics.member.has_allee_effect(data.range.high),
    })
}
