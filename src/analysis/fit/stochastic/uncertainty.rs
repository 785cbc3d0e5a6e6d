//! How well the data pin a maximum-likelihood fit down.
//!
//! The covariance of the estimates is the inverse of Fisher's information. A 95% profile interval ends where the
//! log-likelihood has fallen by (n/2) ln(1 + t²/ν), for n values and Student's t on ν degrees of freedom.
//! For a constant rate with good and bad years that gives Student's interval exactly, however short the series.

use super::likelihood::Stochastic;
use crate::{
    analysis::fit::{
        data::Data,
        error::FitError,
        estimate::{Fit, Hint},
        noise::{BIRTH, Noise},
        profile::{Profile, Trial, assess_with},
        surface::Surface,
        uncertainty::{Assessment, Uncertainty},
        unknown::{Unknown, count_free},
    },
    maths::{
        Interval, linear,
        scoring::{Effort, Likelihood, Point, maximise, score},
        statistics::critical_t,
    },
};

/// With both noises the variance of the years is underestimated, and known as if from few points. It sets the width
/// of every interval, so they take Student's t on no more degrees of freedom than this, which was set by simulation.
const FREEDOM_WITH_BOTH: usize = 6;
/// A fit along a profile.
const REFIT: Effort = Effort {
    most_steps: 30,
    least_gain: 2e-3,
};
/// With both noises, a fit that has fallen this share of the way to an interval's end is tried again,
const NEAR_THE_END: f64 = 0.9;
/// from a coordinate of σ² that is raised to at least the first of these, and then by the second.
const WANDERING: f64 = 4.0;
const MORE_WANDERING: f64 = 0.5;
/// The information is inverted with this share of each diagonal entry added to it, as if no entry were much less
/// than the second. That keeps a flat direction from making it singular.
const RIDGE_SHARE: f64 = 1e-9;
const LEAST_INFORMATION: f64 = 1e-3;
/// With more free unknowns than this, the ends of their intervals stand in for the edge of the region.
const MOST_TO_EXPLORE: usize = 2;

/// A finished fit, back in the coordinates of its search.
struct Maximum<'a> {
    model: Stochastic<'a>,
    best: Point,
    freedom: usize,
    /// The fall in log-likelihood at the end of a 95% interval.
    critical_fall: f64,
}

impl<'a> Maximum<'a> {
    fn restore(fit: &Fit, data: &'a Data, hints: &[Hint]) -> Result<Self, FitError> {
        let model = Stochastic::new(&fit.kind, data, fit.method.noise(), hints)?;
        let best = model.point(fit.coordinates(&model.unknowns));
        let steps = model.terms(&best.at).len();
        // One of the unknowns is a variance, which takes no degree of freedom.
        let free = count_free(&model.unknowns);
        let freedom = (steps + 1).saturating_sub(free.max(1)).max(1);
        let t = match model.noise {
            Noise::Both => critical_t(freedom.min(FREEDOM_WITH_BOTH)),
            _ => critical_t(freedom),
        };
        Ok(Self {
            model,
            best,
            freedom,
            critical_fall: 0.5 * steps as f64 * (t * t / freedom as f64).ln_1p(),
        })
    }

    async fn information(&self) -> Vec<Vec<f64>> {
        let score = score(&self.model, &self.bounds(), &self.best.at).await;
        score.information
    }

    fn fall_to(&self, point: &Point) -> f64 {
        self.best.log_likelihood - point.log_likelihood
    }

    /// Births follow from growth and deaths, so their interval is their range over the `edge` of the region.
    fn birth_interval(&self, edge: &[Vec<f64>], assessment: &Assessment) -> Uncertainty {
        let points = edge.iter().chain([&self.best.at]);
        let births = Interval::around(points.map(|at| self.model.dynamics(at).birth(1.0)));
        // A capacity with no upper limit hardly moves the birth rate of a lone individual. Any other parameter may.
        let is_open = assessment.uncertainties.iter().any(|known| {
            let [_, high] = known.interval;
            known.name != "K" && high.is_none()
        });
        let high = if is_open { None } else { Some(births.high) };
        Uncertainty::between(BIRTH, [Some(births.low), high])
    }
}

impl Profile for Maximum<'_> {
    fn unknowns(&self) -> &[Unknown] {
        &self.model.unknowns
    }

    fn interchangeable(&self) -> Vec<usize> {
        self.model.family.interchangeable()
    }

    fn freedom(&self) -> usize {
        self.freedom
    }

    fn best(&self) -> Trial {
        Trial {
            at: self.best.at.clone(),
            starts: Vec::new(),
            root_deviance: 0.0,
        }
    }

    async fn best_within(&self, bounds: &[Interval], from: Trial) -> Trial {
        let mut found = maximise(&self.model, bounds, from.at, REFIT).await;
        let is_near_end = self.fall_to(&found) > NEAR_THE_END * self.critical_fall;
        if self.model.noise == Noise::Both && is_near_end {
            // Good and bad years can often explain what measurement error cannot, from another peak.
            let environment = self.model.first_of_noise();
            let mut start = found.at.clone();
            start[environment] = start[environment].max(WANDERING) + MORE_WANDERING;
            let other = maximise(&self.model, bounds, start, REFIT).await;
            if other.log_likelihood > found.log_likelihood {
                found = other;
            }
        }
        Trial {
            root_deviance: (self.fall_to(&found).max(0.0) / self.critical_fall).sqrt(),
            at: found.at,
            starts: Vec::new(),
        }
    }
}

pub async fn assess(fit: &Fit, data: &Data, hints: &[Hint]) -> Result<Assessment, FitError> {
    let maximum = Maximum::restore(fit, data, hints)?;
    let free = maximum.free();
    let information = maximum.information().await;
    let covariance: Vec<_> = free
        .iter()
        .map(|&index| covariance_column(&information, &free, index))
        .collect();
    let mut assessment = assess_with(&maximum, &covariance).await;

    if fit.method.noise() == Noise::Births && !free.is_empty() {
        let edge = if free.len() <= MOST_TO_EXPLORE {
            let surface = surface(fit, data, hints).await?;
            let region = surface
                .region(&assessment, Noise::Births, data.points())
                .await;
            region.edge.into_iter().map(|point| point.at).collect()
        } else {
            assessment.extremes.clone()
        };
        let births = maximum.birth_interval(&edge, &assessment);
        assessment.uncertainties.push(births);
    }
    Ok(assessment)
}

/// The covariance of each of the `free` unknowns with the one at `index`.
fn covariance_column(information: &[Vec<f64>], free: &[usize], index: usize) -> Option<Vec<f64>> {
    let mut rows = Vec::new();
    for &i in free {
        let ridge = RIDGE_SHARE * (information[i][i] + LEAST_INFORMATION);
        let entries = free
            .iter()
            .map(|&j| information[i][j] + if i == j { ridge } else { 0.0 });
        rows.push(entries.chain([f64::from(i == index)]).collect());
    }
    linear::solve(rows)
}

/// The log-likelihood around a fit.
pub async fn surface<'a>(
    fit: &Fit,
    data: &'a Data,
    hints: &[Hint],
) -> Result<Surface<'a>, FitError> {
    let maximum = Maximum::restore(fit, data, hints)?;
    let mut curvature = maximum.information().await;
    for entry in curvature.iter_mut().flatten() {
        *entry = 0.5 * *entry / maximum.critical_fall;
    }
    Ok(Surface {
        curvature,
        best: maximum.best.at.clone(),
        bounds: maximum.bounds(),
        freedom: maximum.freedom,
        deviance: Box::new(move |at| {
            maximum.fall_to(&maximum.model.point(at.into())) / maximum.critical_fall
        }),
    })
}
