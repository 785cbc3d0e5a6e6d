//! The two sides of the test for an Allee effect, and the likelihood ratio between them.

use super::{
    filter::{Scaled, Transform},
    model::{ASCENT, FlexibleModel, RISE},
    process::Drag,
    shapes::{CurveCoordinates, Shape},
};
use crate::{
    analysis::fit::{data::Data, stochastic::Roughness},
    maths::{
        scoring::{Likelihood, Point, Term, maximise},
        statistics::autocorrelation,
    },
};

/// The likelihood ratio of n values is discounted as if this many of them were spent.
const SPENT_VALUES: f64 = 4.0;

/// Where each of m series has a rate of its own, it is discounted as if this many series were spent,
/// but by no more than the second factor.
const SPENT_SERIES: f64 = 3.0;
const MOST_DISCOUNT: f64 = 0.4;
/// A scale is given up if the log-likelihood of its best curve so far trails by this much.
const HOPELESS: f64 = 12.0;

/// A falling curve is climbed from a θ below 1 and from one above, and a hump from one start.
pub const FALLING_STARTS: [CurveCoordinates; 2] = [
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
#[derive(Clone)]
pub struct Hypothesis<'a> {
    pub model: FlexibleModel<'a>,
    pub point: Point,
}

pub struct Hypotheses<'a> {
    /// The likeliest curve of growth per individual that may rise, and the likeliest that never does.
    pub rising: Hypothesis<'a>,
    pub never_rising: Hypothesis<'a>,
    /// The likeliest of [`Shape::Falling`].
    pub falling: Hypothesis<'a>,
}

impl<'a> Hypothesis<'a> {
    pub fn data(&self) -> &'a Data {
        self.model.scaled.data
    }

    pub fn terms(&self) -> Vec<Term> {
        self.model.terms(&self.point.at)
    }

    /// Twice the log-likelihood ratio over `other`, discounted for a short series and for residuals that run together:
    ///
    /// 2(ℓ − ℓ₀) × (n − 4)/n × (1 − ρ)/(1 + ρ),
    ///
    /// for n values whose residuals have the autocorrelation ρ, if that is above 0. If `other` gives m series
    /// rates of their own, there are only m of those, and the ratio is also multiplied by (m − 3)/m.
    pub fn likelihood_ratio(&self, other: &Self) -> f64 {
        let residuals: Vec<f64> = self
            .terms()
            .iter()
            .map(Term::standardised_residual)
            .collect();
        let n = residuals.len() as f64;
        let rho = autocorrelation(&residuals, 1).max(0.0);
        let mut discount = (n - SPENT_VALUES) / n * (1.0 - rho) / (1.0 + rho);
        if other.model.spread_of_own_rates(&other.point.at) > 0.0 {
            let m = self.data().tracks.len() as f64;
            discount *= ((m - SPENT_SERIES) / m).max(MOST_DISCOUNT);
        }
        (2.0 * (self.point.log_likelihood - other.point.log_likelihood)).max(0.0) * discount
    }
}

impl<'a> Hypotheses<'a> {
    /// Fits every shape on each of the `scales` that is not hopeless. `None` if either side cannot be solved.
    pub async fn fit(
        scales: &'a [Scaled<'a>],
        roughness: &'a Roughness,
        has_own_rates: bool,
    ) -> Option<Self> {
        let mut falling = Vec::new();
        let mut rising = Vec::new();
        let mut in_the_running = Vec::new();
        for scaled in scales {
            let model = FlexibleModel {
                scaled,
                roughness,
                shape: Shape::Falling,
                drag: Drag::None,
                has_own_rates,
            };
            let level = climbed(model, Shape::Falling, FALLING_STARTS[0]).await;
            let hump = climbed(model, Shape::EarlyHump, HUMP_START).await;
            in_the_running.push((
                model,
                level.point.log_likelihood.max(hump.point.log_likelihood),
            ));
            falling.push(level);
            rising.push(hump);
        }
        let best = in_the_running
            .iter()
            .map(|&(_, so_far)| so_far)
            .fold(f64::NEG_INFINITY, f64::max);
        in_the_running.retain(|&(_, so_far)| so_far > best - HOPELESS);
        for (model, _) in in_the_running {
            falling.push(climbed(model, Shape::Falling, FALLING_STARTS[1]).await);
            rising.push(climbed(model, Shape::Hump, HUMP_START).await);
        }

        // A hump whose top is at the lowest value seen never rises either. It is no likelier than the free one.
        let falling = likeliest(&falling)?;
        let mut never_rising = falling.clone();
        for Hypothesis { model, point } in &rising {
            if point.log_likelihood > never_rising.point.log_likelihood {
                let mut bounds = model.bounds();
                bounds[RISE].high = 0.0;
                let point = maximise(model, &bounds, point.at.clone(), ASCENT).await;
                never_rising = likeliest(&[
                    never_rising,
                    Hypothesis {
                        model: *model,
                        point,
                    },
                ])?;
            }
        }
        Some(Self {
            rising: likeliest(&rising)?,
            never_rising,
            falling,
        })
    }

    pub fn likelihood_ratio(&self) -> f64 {
        self.rising.likelihood_ratio(&self.never_rising)
    }

    pub fn likelier(&self) -> &Hypothesis<'a> {
        if self.rising.point.log_likelihood > self.never_rising.point.log_likelihood {
            &self.rising
        } else {
            &self.never_rising
        }
    }
}

async fn climbed(
    model: FlexibleModel<'_>,
    shape: Shape,
    start: CurveCoordinates,
) -> Hypothesis<'_> {
    let model = FlexibleModel { shape, ..model };
    let point = model.maximise(&model.bounds(), &[start]).await;
    Hypothesis { model, point }
}

/// `data` on every scale that its values allow.
pub fn scales_of(data: &Data) -> Vec<Scaled<'_>> {
    let least = data.values().fold(f64::INFINITY, f64::min);
    let transforms: &[Transform] = if least > 0.0 {
        &[Transform::Log, Transform::Root, Transform::Plain]
    } else if least == 0.0 {
        &[Transform::Root, Transform::Plain]
    } else {
        &[Transform::Plain]
    };
    transforms
        .iter()
        .map(|&transform| Scaled::new(data, transform))
        .collect()
}

fn likeliest<'a>(hypotheses: &[Hypothesis<'a>]) -> Option<Hypothesis<'a>> {
    hypotheses
        .iter()
        .filter(|hypothesis| hypothesis.point.log_likelihood.is_finite())
        .max_by(|one, other| {
            one.point
                .log_likelihood
                .total_cmp(&other.point.log_likelihood)
        })
        .cloned()
}
