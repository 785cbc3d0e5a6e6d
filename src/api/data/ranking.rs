//! What comes of fitting: the models in order, their parameters, and the evidence for an Allee effect.

use super::options::Noise;
use crate::{
    analysis::fit::{Estimate, Level},
    api::Error,
    app::job::{self, fit::Assessed},
    words::{self, Verdict},
};

/// What a calibrated test says of an Allee effect. It does not depend on the noise that was fitted.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum Evidence {
    /// Growth per individual rises with the population, by far more than luck explains.
    Strong,
    /// It rises by more than luck often makes it.
    Some,
    /// The data cannot tell.
    Unclear,
    /// It shows no rise, and the data would have shown a large one.
    None,
}

impl Evidence {
    pub(in crate::api) fn of(level: Level) -> Self {
        match level {
            Level::Strong => Self::Strong,
            Level::Some => Self::Some,
            Level::Unclear => Self::Unclear,
            Level::None => Self::None,
        }
    }
}

/// One parameter of a [`Fit`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parameter {
    /// Its letter, such as "r" or "K".
    pub name: String,
    /// The best estimate.
    pub value: f64,
    /// The ends of its 95% interval. One that the data do not close is `None`.
    pub interval: [Option<f64>; 2],
    /// Whether the data pin it down. If not, `value` is only one of many that fit as well.
    pub is_determined: bool,
}

/// One model, fitted.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fit {
    /// As on the command line: "logistic", "weak", "strong", "switch", "formula" and so on.
    pub model: String,
    /// For people, such as "Switch, M = 2".
    pub name: String,
    /// What the scatter was put down to.
    pub noise: Noise,
    /// Those that were fitted.
    pub parameters: Vec<Parameter>,
    /// Lower is better. `None` if there are too few points for it.
    pub aicc: Option<f64>,
    /// What to be wary of in this fit.
    pub warnings: Vec<String>,
}

/// Every model that could be fitted, and what the data say of an Allee effect.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ranking {
    /// Best first, and never empty.
    pub fits: Vec<Fit>,
    /// The evidence for an Allee effect.
    pub evidence: Evidence,
    /// The same in words.
    pub verdict: Verdict,
    /// What was left out, and why.
    pub warnings: Vec<String>,
}

/// One series, fitted apart from the others.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Separate {
    /// The name of the series.
    pub name: String,
    /// Or why nothing could be fitted to it.
    pub ranking: Result<Ranking, Error>,
}

impl Fit {
    /// The parameter with this name.
    pub fn parameter(&self, name: &str) -> Option<&Parameter> {
        self.parameters
            .iter()
            .find(|parameter| parameter.name == name)
    }

    fn of(Assessed { fit, assessment }: Assessed) -> Self {
        let mut parameters = Vec::new();
        for Estimate { name, value, .. } in fit.parameters {
            if let Some(uncertainty) = assessment.of(&name) {
                parameters.push(Parameter {
                    name,
                    value,
                    interval: uncertainty.interval,
                    is_determined: uncertainty.is_determined(),
                });
            }
        }
        Self {
            model: fit.kind.key().into(),
            name: fit.kind.name(),
            noise: Noise::of(fit.method.noise()),
            parameters,
            aicc: fit.aicc,
            warnings: words::fit::remarks(&assessment),
        }
    }
}

impl Ranking {
    /// Values that `are_logarithms` give no evidence of an Allee effect, either way.
    pub(super) fn of(mut ranking: job::fit::Ranking, are_logarithms: bool) -> Self {
        if are_logarithms && let Some(evidence) = &mut ranking.evidence {
            evidence.withdraw_for_logarithms();
        }
        let level = ranking.evidence.as_ref().map(|evidence| evidence.level);
        Self {
            evidence: level.map_or(Evidence::Unclear, Evidence::of),
            verdict: ranking.verdict().unwrap_or_default(),
            fits: ranking.fits.into_iter().map(Fit::of).collect(),
            warnings: [ranking.warnings, ranking.failures].concat(),
        }
    }
}
