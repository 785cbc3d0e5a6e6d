//! How well the data pin a maximum-likelihood fit down.

use super::{BIRTH, Stochastic};
use crate::{
    analysis::fit::{
        Assessment, Data, Fit, FitError, Hint, Noise, Uncertainty,
        profile::{Profile, Trial, assess_with},
        region::{Surface, explore},
        unknown::Unknown,
    },
    maths::{
        Interval, linear,
        scoring::{Likelihood, Point, ascend, score},
        statistics::critical_t,
    },
};

/// With both noises the variance of the years is underestimated, and known as if from few points. It sets the width
/// of every interval, so they take Student's t on no more degrees of freedom than this, which was set by simulation.
const FREEDOM_WITH_BOTH: usize = 6;

struct Summit<'a> {
    model: Stochastic<'a>,
    best: Point,
    freedom: usize,
    /// The fall in log-likelihood at the end of a 95% interval.
    allowance: f64,
}

impl<'a> Summit<'a> {
    fn restore(fit: &Fit, data: &'a Data, hints: &[Hint]) -> Result<Self, FitError> {
        let model = Stochastic::new(&fit.kind, data, fit.method.noise(), hints)?;
        let best = model.point(fit.coordinates(&model.unknowns));
        let (steps, free) = (
            model.terms(&best.at).len(),
            model
                .unknowns
                .iter()
                .filter(|unknown| unknown.is_free())
                .count(),
        );
        // For a constant rate with good and bad years this gives Student's interval exactly, however short the series.
        let freedom = (steps + 1).saturating_sub(free.max(1)).max(1);
        let t = critical_t(if model.noise == Noise::Both {
            freedom.min(FREEDOM_WITH_BOTH)
        } else {
            freedom
        });
        let allowance = 0.5 * steps as f64 * (t * t / freedom as f64).ln_1p();
        Ok(Self {
            model,
            best,
            freedom,
            allowance,
        })
    }
}

impl Profile for Summit<'_> {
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
            height: 0.0,
        }
    }

    async fn best_within(&self, bounds: &[Interval], from: Trial) -> Trial {
        let mut found = ascend(&self.model, bounds, from.at, 30, 2e-3).await;
        let years = self.model.family.unknowns.len();
        if self.model.noise == Noise::Both
            && self.best.log_likelihood - found.log_likelihood > 0.9 * self.allowance
        {
            // Good and bad years can often explain what measurement error cannot, from another summit.
            let mut wandering = found.at.clone();
            wandering[years] = wandering[years].max(4.0) + 0.5;
            let other = ascend(&self.model, bounds, wandering, 30, 2e-3).await;
            found = if other.log_likelihood > found.log_likelihood {
                other
            } else {
                found
            };
        }
        let height =
            ((self.best.log_likelihood - found.log_likelihood).max(0.0) / self.allowance).sqrt();
        Trial {
            at: found.at,
            starts: Vec::new(),
            height,
        }
    }
}

pub async fn assess(fit: &Fit, data: &Data, hints: &[Hint]) -> Result<Assessment, FitError> {
    let summit = Summit::restore(fit, data, hints)?;
    let (free, information) = (
        summit.free(),
        score(&summit.model, &summit.bounds(), &summit.best.at)
            .await
            .information,
    );
    let column = |&own: &usize| {
        let entry = |i: usize, j: usize| {
            information[i][j]
                + if i == j {
                    1e-9 * (information[i][i] + 1e-3)
                } else {
                    0.0
                }
        };
        let row = |&i: &usize| {
            free.iter()
                .map(|&j| entry(i, j))
                .chain([f64::from(i == own)])
                .collect()
        };
        linear::solve(free.iter().map(row).collect())
    };
    let mut assessment = assess_with(&summit, &free.iter().map(column).collect::<Vec<_>>()).await;
    if fit.method.noise() == Noise::Births && !free.is_empty() {
        // Births follow from growth and deaths. With more unknowns, the ends of their intervals stand in for the edge.
        let edge = match free.len() {
            ..=2 => explore(fit, &assessment, data, hints)
                .await?
                .edge
                .into_iter()
                .map(|point| point.at)
                .collect(),
            _ => assessment.extremes.clone(),
        };
        let births = Interval::around(
            edge.iter()
                .chain([&summit.best.at])
                .map(|at| summit.model.dynamics(at).birth(1.0)),
        );
        let is_open = assessment
            .uncertainties
            .iter()
            .any(|known| known.name != "K" && known.interval[1].is_none());
        assessment.uncertainties.push(Uncertainty::between(
            BIRTH,
            [Some(births.low), (!is_open).then_some(births.high)],
        ));
    }
    Ok(assessment)
}

pub async fn surface<'a>(
    fit: &Fit,
    data: &'a Data,
    hints: &[Hint],
) -> Result<Surface<'a>, FitError> {
    let summit = Summit::restore(fit, data, hints)?;
    let information = score(&summit.model, &summit.bounds(), &summit.best.at)
        .await
        .information;
    let scaled = |row: &Vec<f64>| {
        row.iter()
            .map(|entry| 0.5 * entry / summit.allowance)
            .collect()
    };
    Ok(Surface {
        curvature: information.iter().map(scaled).collect(),
        best: summit.best.at.clone(),
        bounds: summit.bounds(),
        freedom: summit.freedom,
        rise: Box::new(move |at| {
            (summit.best.log_likelihood - summit.model.point(at.into()).log_likelihood)
                / summit.allowance
        }),
    })
}
