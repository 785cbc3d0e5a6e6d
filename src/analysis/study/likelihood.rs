//! The likelihood of a curve, in the coordinates that a search moves in.
//!
//! Successes are a product of Bernoulli terms, with no binomial coefficient. Recruits have lognormal error, and their
//! likelihood is of R itself. Rates have normal error. A variance is always the likeliest for the curve, so it is no
//! coordinate.

use super::{
    curve::{Curve, Link, softplus},
    model::Model,
    sample::{Logarithms, Sample},
};
use crate::{
    data::study::Observation,
    maths::{
        Interval,
        scoring::{Likelihood, Term},
    },
};
use std::f64::consts::TAU;

/// The places of the coordinates. The first is the link at the anchor, and the rest are fields of [`Curve`].
pub const HEIGHT: usize = 0;
pub const SHAPE: usize = 1;
pub const CROWDING: usize = 2;
pub const LOG_HALF: usize = 3;
pub const CEILING: usize = 4;
pub const WIDENING: usize = 5;
pub type Coordinates = [f64; 6];

/// Founders' curves are steps long before this shape.
pub const STEEPEST_FOUNDERS: f64 = 60.0;
pub const STEEPEST_RECRUITS: f64 = 10.0;
pub const FLATTEST: f64 = 0.001;
pub const THETAS: Interval = Interval {
    low: 0.05,
    high: 10.0,
};
/// No strength of a gain or of crowding that data could show comes near this.
const STRONGEST: f64 = 1000.0;
const HIGHEST: f64 = 1e10;
/// The search takes slopes by a small step upwards, which must not pass 1.
const CEILINGS: Interval = Interval {
    low: 0.01,
    high: 0.9999,
};
/// From a variance that grows a little with size, to a standard deviation that falls as 1/N.
const WIDENINGS: Interval = Interval {
    low: -0.5,
    high: 2.0,
};
/// Few individuals may all have no young, and then their replicates agree without being any surer. So such rates are
/// given at least the variance of a mean of N.
const LEAST_WIDENING_OF_COUNTS: f64 = 1.0;
/// Data with no scatter are taken to have this variance, on the link's scale, so that rounding decides nothing.
const LEAST_VARIANCE: f64 = 1e-8;

/// One model of a sample.
#[derive(Clone, Copy)]
pub struct Family<'a> {
    pub model: Model,
    pub sample: &'a Sample,
    /// The size at which [`HEIGHT`] is the curve's.
    pub anchor: f64,
}

impl<'a> Family<'a> {
    pub fn new(model: Model, sample: &'a Sample) -> Self {
        Self {
            model,
            sample,
            anchor: sample.centre,
        }
    }

    /// A coordinate that the model lacks is held at a value that has no effect.
    pub fn bounds(&self) -> [Interval; 6] {
        let held = |value| Interval::new(value, value);
        let strengths = Interval::new(0.0, STRONGEST);
        let log_lowest = (self.sample.least_positive / self.sample.range.high).ln();
        let mut bounds = [held(0.0); 6];
        bounds[HEIGHT] = Interval::new(-HIGHEST, HIGHEST);
        bounds[SHAPE] = match self.model {
            Model::Weibull | Model::WeibullCeiling => Interval::new(FLATTEST, STEEPEST_FOUNDERS),
            Model::SailaLorda | Model::SigmoidBevertonHolt => {
                Interval::new(FLATTEST, STEEPEST_RECRUITS)
            }
            Model::NeverRises => THETAS,
            Model::Rises | Model::FlatTopped => strengths,
            _ => held(1.0),
        };
        match self.model {
            Model::Ricker | Model::SailaLorda | Model::NeverRises => bounds[CROWDING] = strengths,
            // At these ends the curve is level, or never levels off, all through the data.
            Model::BevertonHolt | Model::SigmoidBevertonHolt => {
                bounds[LOG_HALF] = Interval::new(log_lowest - 12.0, 40.0);
            }
            // A gain that was over far below the lowest size would have to be enormous.
            Model::Rises | Model::FlatTopped => {
                bounds[CROWDING] = strengths;
                bounds[LOG_HALF] = Interval::new(log_lowest - 1.0, 7.0);
            }
            _ => {}
        }
        bounds[CEILING] = match self.model.has_ceiling() {
            true => CEILINGS,
            false => held(1.0),
        };
        if matches!(self.sample.link, Link::Scaled(_)) {
            bounds[WIDENING] = WIDENINGS;
            if self.sample.has_zeros_by_luck {
                bounds[WIDENING].low = LEAST_WIDENING_OF_COUNTS;
            }
        }
        bounds
    }

    pub fn curve(&self, at: &[f64]) -> Curve {
        let mut curve = Curve {
            model: self.model,
            link: self.sample.link,
            largest: self.sample.range.high,
            constant: 0.0,
            shape: at[SHAPE],
            crowding: at[CROWDING],
            half: at[LOG_HALF].exp(),
            log_half: at[LOG_HALF],
            ceiling: at[CEILING],
            widening: at[WIDENING],
        };
        curve.constant = at[HEIGHT] - curve.form(self.anchor);
        curve
    }

    pub fn coordinates(&self, curve: &Curve) -> Coordinates {
        let height = curve.constant + curve.form(self.anchor);
        [
            height,
            curve.shape,
            curve.crowding,
            curve.log_half,
            curve.ceiling,
            curve.widening,
        ]
    }
}

impl Likelihood for Family<'_> {
    fn terms(&self, at: &[f64]) -> Vec<Term> {
        let curve = self.curve(at);
        let rows = &self.sample.rows;
        if self.sample.is_binomial() {
            return rows.iter().map(|row| binomial_term(&curve, row)).collect();
        }
        let mut terms = Vec::with_capacity(rows.len());
        let mut sum_of_squares = 0.0;
        for (row, logarithms) in rows.iter().zip(&self.sample.logarithms) {
            let log_widening = -curve.widening * logarithms.relative_size;
            let residual = residual(&curve, row, logarithms);
            let variance = if log_widening == 0.0 {
                1.0
            } else {
                log_widening.exp()
            };
            sum_of_squares += residual * residual / variance;
            terms.push(Term {
                residual,
                variance,
                log_likelihood: -0.5 * log_widening - logarithms.stretch,
            });
        }
        // Each is then the term of a normal law, whose logarithm is taken once for all the rows.
        let variance = sum_of_squares / rows.len() as f64 + LEAST_VARIANCE;
        let log_height = -0.5 * (TAU * variance).ln();
        for term in &mut terms {
            term.variance *= variance;
            term.log_likelihood += log_height - 0.5 * term.residual * term.residual / term.variance;
        }
        terms
    }
}

/// Observed less predicted, on the link's scale. It is for recruits and rates.
fn residual(curve: &Curve, row: &Observation, logarithms: &Logarithms) -> f64 {
    match curve.link {
        Link::Scaled(unit) => (row.outcome - curve.at(row.size)) / unit,
        _ => logarithms.stretch - curve.link_at(row.size),
    }
}

pub fn residuals(curve: &Curve, sample: &Sample) -> Vec<f64> {
    let rows = sample.rows.iter().zip(&sample.logarithms);
    rows.map(|(row, logarithms)| residual(curve, row, logarithms))
        .collect()
}

/// Their standard deviation, in the outcome's units for rates. Successes have none to speak of.
pub fn scatter(curve: &Curve, sample: &Sample) -> f64 {
    let unit = match curve.link {
        Link::Scaled(unit) => unit,
        Link::Logarithm => 1.0,
        Link::Hazard | Link::LogOdds => return 0.0,
    };
    let misses = residuals(curve, sample);
    unit * (misses.iter().map(|miss| miss * miss).sum::<f64>() / misses.len() as f64).sqrt()
}

fn binomial_term(curve: &Curve, row: &Observation) -> Term {
    let link = curve.link_at(row.size);
    let (log_success, log_failure) = match curve.link {
        Link::LogOdds => (-softplus(-link), -softplus(link)),
        _ => log_chances_of_founders(link, curve.ceiling),
    };
    Term::binomial(
        row.outcome * row.weight(),
        row.weight(),
        log_success,
        log_failure,
    )
}

/// ln P and ln(1 − P), each exact where P is too near 0 or 1 for a float.
fn log_chances_of_founders(link: f64, ceiling: f64) -> (f64, f64) {
    const NEGLIGIBLE: f64 = -30.0;
    let hazard = link.exp();
    let log_reached = if link < NEGLIGIBLE {
        link
    } else {
        (-(-hazard).exp_m1()).ln()
    };
    let log_failure = if ceiling == 1.0 {
        -hazard
    } else {
        (1.0 - ceiling + ceiling * (-hazard).exp()).ln()
    };
    (ceiling.ln() + log_reached, log_failure)
}
