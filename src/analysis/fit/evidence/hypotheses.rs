//! The two sides of the test for an Allee effect, and the likelihood ratio between them.

use super::shapes::{ASCENT, CurveCoordinates, FlexibleModel, RISE, Shape};
use crate::{
    analysis::fit::{
        data::Data,
        stochastic::{Roughness, filter::Transform},
    },
    maths::{
        linear::dot,
        scoring::{Likelihood, Point, Term, maximise},
    },
};

/// The likelihood ratio of n values is discounted as if this many of them were spent.
const SPENT_VALUES: f64 = 4.0;

/// A falling curve is climbed from a θ below 1 and from one above, and a hump from one start.
const FALLING_STARTS: [CurveCoordinates; 2] = [
    CurveCoordinates {
        lowest: 0.5,
        rise: -0.5,
        fall: 0.5,
    },
    CurveCoordinates {
        lowest: 0.5,
        rise: 1.5,
        fall: 0.5,
    },
];
const HUMP_START: CurveCoordinates = CurveCoordinates {
    lowest: 0.3,
    rise: 1.0,
    fall: 1.0,
};

/// A model at its maximum likelihood.
pub struct Hypothesis<'a> {
    pub model: FlexibleModel<'a>,
    pub point: Point,
}

/// The likeliest curve of growth per individual that may rise, and the likeliest that never does.
pub struct Hypotheses<'a> {
    pub rising: Hypothesis<'a>,
    pub never_rising: Hypothesis<'a>,
}

impl Hypothesis<'_> {
    /// Twice the log-likelihood ratio over `other`, discounted for a short series and for residuals that run together:
    ///
    /// 2(ℓ − ℓ₀) × (n − 4)/n × (1 − ρ)/(1 + ρ),
    ///
    /// for n values whose residuals have the autocorrelation ρ, if that is above 0.
    pub fn likelihood_ratio(&self, other: &Self) -> f64 {
        let terms = self.model.terms(&self.point.at);
        let n = terms.len() as f64;
        let residuals: Vec<f64> = terms.iter().map(Term::standardised_residual).collect();
        let autocorrelation =
            (dot(&residuals, &residuals[1..]) / dot(&residuals, &residuals)).max(0.0);
        let ratio = (2.0 * (self.point.log_likelihood - other.point.log_likelihood)).max(0.0);
        ratio * (n - SPENT_VALUES) / n * (1.0 - autocorrelation) / (1.0 + autocorrelation)
    }
}

impl<'a> Hypotheses<'a> {
    /// Fits every shape on every scale that the data allow. `None` if either side cannot be solved.
    pub async fn fit(data: &'a Data, roughness: &'a Roughness) -> Option<Self> {
        let mut rising = Vec::new();
        let mut never_rising = Vec::new();
        for transform in transforms_for(data) {
            let model = FlexibleModel {
                data,
                shape: Shape::Falling,
                transform,
                roughness,
            };
            let point = model.maximise(&model.bounds(), &FALLING_STARTS).await;
            never_rising.push(Hypothesis { model, point });

            for shape in [Shape::Hump, Shape::EarlyHump] {
                let model = FlexibleModel { shape, ..model };
                let mut bounds = model.bounds();
                let point = model.maximise(&bounds, &[HUMP_START]).await;
                // A hump whose top is at the lowest value seen never rises either.
                bounds[RISE].high = 0.0;
                let flattened = maximise(&model, &bounds, point.at.clone(), ASCENT).await;
                never_rising.push(Hypothesis {
                    model,
                    point: flattened,
                });
                rising.push(Hypothesis { model, point });
            }
        }
        Some(Self {
            rising: likeliest(rising)?,
            never_rising: likeliest(never_rising)?,
        })
    }

    pub fn likelier(&self) -> &Hypothesis<'a> {
        if self.rising.point.log_likelihood > self.never_rising.point.log_likelihood {
            &self.rising
        } else {
            &self.never_rising
        }
    }
}

fn transforms_for(data: &Data) -> Vec<Transform> {
    let least = data.values().fold(f64::INFINITY, f64::min);
    if least > 0.0 {
        vec![Transform::Log, Transform::Root, Transform::Plain]
    } else if least == 0.0 {
        vec![Transform::Root, Transform::Plain]
    } else {
        vec![Transform::Plain]
    }
}

fn likeliest(hypotheses: Vec<Hypothesis>) -> Option<Hypothesis> {
    hypotheses
        .into_iter()
        .filter(|hypothesis| hypothesis.point.log_likelihood.is_finite())
        .max_by(|one, other| {
            one.point
                .log_likelihood
                .total_cmp(&other.point.log_likelihood)
        })
}
