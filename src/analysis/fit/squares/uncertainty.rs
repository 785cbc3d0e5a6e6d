//! How well the data pin a least-squares fit down.
//!
//! With s² = SSE/ν on ν degrees of freedom, the covariance of the estimates is s²(JᵀJ)⁻¹, and a 95% profile interval
//! ends where the sum of squares has risen by t²s², for Student's t (Bates and Watts 1988).

use super::{
    normal::NormalEquations,
    objective::{FINE_TOLERANCE, Objective, Point},
    trust::Station,
};
use crate::{
    analysis::fit::{
        data::Data,
        error::FitError,
        estimate::{Fit, Hint},
        family::Family,
        noise::MEASUREMENT_VARIANCE,
        profile::{Profile, Trial, assess_with},
        surface::{Surface, Z_95},
        uncertainty::{Assessment, Caution, Uncertainty},
        unknown::{Unknown, count_free},
    },
    maths::{
        Interval,
        linear::{self, dot},
        pause::to_the_end,
        scoring::Effort,
        statistics::{chi_squared, critical_t},
    },
};
use std::{cell::RefCell, rc::Rc};

/// A fit along a profile takes at most this many steps.
const MOST_STEPS: usize = 40;
/// It ends when it gains less than this share of the rise that ends an interval, or the second with much data.
const LEAST_GAIN: f64 = 1e-3;
const LEAST_GAIN_WHEN_SLOW: f64 = 3e-3;
/// This share of a diagonal entry, as damping, keeps one flat direction from spoiling the others' covariances.
const SLIGHT_DAMPING: f64 = 1e-13;
/// An autocorrelation of residuals counts if it is above this, and this many standard errors above zero.
const LARGE_AUTOCORRELATION: f64 = 0.4;
const BEYOND_CHANCE: f64 = 3.0;
/// It does not count in a fit whose mean square is below this share of the highest value squared.
const NEAR_PERFECT: f64 = 1e-12;

/// A finished fit, back in the coordinates of its search.
struct Minimum<'a> {
    objective: Objective<'a>,
    best: Point,
    freedom: usize,
    /// With much data, the fits along the profiles so far. Each new one sets out from the slopes of one of them.
    stations: RefCell<Vec<Rc<Station>>>,
}

impl<'a> Minimum<'a> {
    fn restore(fit: &Fit, data: &'a Data, hints: &[Hint]) -> Result<Self, FitError> {
        let family = Family::new(&fit.kind, data, hints)?;
        Ok(Self {
            best: Point {
                shared: fit.coordinates(&family.unknowns),
                starts: fit.starts.iter().map(|start| start.ln()).collect(),
                sse: fit.sse,
            },
            freedom: data.steps().saturating_sub(count_free(&family.unknowns)),
            objective: Objective::near(&family, data, fit.sse),
            stations: RefCell::default(),
        })
    }

    fn variance(&self) -> f64 {
        self.best.sse / self.freedom as f64
    }

    /// The rise in the sum of squares at the end of a 95% interval.
    fn critical_rise(&self) -> f64 {
        let t = critical_t(self.freedom.max(1));
        t * t * self.variance()
    }

    /// From an earlier fit to the best within the bounds of `held`. `None` if the model cannot be solved on the way.
    async fn follow_valley(
        &self,
        held: &Objective<'_>,
        from: &Trial,
        effort: Effort,
    ) -> Option<Point> {
        let is_there = |station: &&Rc<Station>| {
            station.point.shared == from.at && station.point.starts == from.starts
        };
        let known = self.stations.borrow().iter().find(is_there).cloned();
        let start = match known {
            Some(station) => station,
            None => self.remember(Station::at(held, from.at.clone(), from.starts.clone()).await?),
        };
        let end = self.remember(start.minimise_within_bounds(held, effort).await?);
        Some(end.point.clone())
    }

    fn remember(&self, station: Station) -> Rc<Station> {
        let station = Rc::new(station);
        self.stations.borrow_mut().push(station.clone());
        station
    }

    /// A column for each free parameter, where one can be found.
    async fn covariance(&self) -> Vec<Option<Vec<f64>>> {
        let free = self.free();
        let fine = Objective::new(&self.objective.family, self.objective.data, FINE_TOLERANCE);
        let Some(equations) = fine.normal_equations(&self.best).await else {
            return vec![None; free.len()];
        };
        let mut columns = Vec::new();
        for (place, &index) in free.iter().enumerate() {
            let mut rows =
                equations.reduced(&free, SLIGHT_DAMPING * equations.corner[index][index]);
            for (i, row) in rows.iter_mut().enumerate() {
                row[free.len()] = self.variance() * f64::from(i == place);
            }
            columns.push(linear::solve(rows));
        }
        columns
    }

    /// Whether the residuals' correlation from one point to the next is both large and beyond chance.
    fn is_autocorrelated(&self) -> bool {
        let data = self.objective.data;
        let mut lagged_products = 0.0;
        for (series, &start) in self.best.starts.iter().enumerate() {
            let residuals = self
                .objective
                .residuals_at(&self.best.shared, series, start);
            lagged_products += dot(&residuals, residuals.get(1..).unwrap_or_default());
        }
        let autocorrelation = lagged_products / self.best.sse;
        let points = data.points() as f64;
        let limit = (BEYOND_CHANCE / points.sqrt()).max(LARGE_AUTOCORRELATION);
        let has_scatter = self.best.sse > NEAR_PERFECT * points * data.range.high.powi(2);
        autocorrelation > limit && has_scatter
    }

    /// The rise in the sum of squares at `shared`, with each start following those parameters to first order.
    fn rise_at(&self, shared: &[f64], equations: &NormalEquations) -> f64 {
        let moves: Vec<f64> = shared
            .iter()
            .zip(&self.best.shared)
            .map(|(to, from)| to - from)
            .collect();
        let mut starts = self.best.starts.clone();
        for (start, block) in starts.iter_mut().zip(&equations.starts) {
            *start -= dot(&block.row, &moves) / block.diagonal.max(f64::MIN_POSITIVE);
        }
        to_the_end(self.objective.at(shared.into(), starts)).sse - self.best.sse
    }
}

impl Profile for Minimum<'_> {
    fn unknowns(&self) -> &[Unknown] {
        &self.objective.family.unknowns
    }

    fn interchangeable(&self) -> Vec<usize> {
        self.objective.family.interchangeable()
    }

    fn freedom(&self) -> usize {
        self.freedom
    }

    fn is_slow(&self) -> bool {
        self.objective.data.is_large
    }

    fn best(&self) -> Trial {
        Trial {
            at: self.best.shared.clone(),
            starts: self.best.starts.clone(),
            root_deviance: 0.0,
        }
    }

    async fn best_within(&self, bounds: &[Interval], from: Trial) -> Trial {
        let mut held = self.objective.clone();
        for (unknown, &bounds) in held.family.unknowns.iter_mut().zip(bounds) {
            unknown.bounds = bounds;
        }
        let critical_rise = self.critical_rise();
        held.good_enough = self.best.sse + critical_rise;
        let share = if self.is_slow() {
            LEAST_GAIN_WHEN_SLOW
        } else {
            LEAST_GAIN
        };
        let effort = Effort {
            most_steps: MOST_STEPS,
            least_gain: share * critical_rise / self.best.sse,
        };
        let mut found = None;
        if self.is_slow() {
            found = self.follow_valley(&held, &from, effort).await;
        }
        let found = match found {
            Some(found) => found,
            None => {
                let within = bounds
                    .iter()
                    .zip(from.at)
                    .map(|(bounds, x)| bounds.clamp(x));
                held.minimise(within.collect(), from.starts, effort).await
            }
        };
        let rise = (found.sse - self.best.sse).max(0.0);
        Trial {
            at: found.shared,
            starts: found.starts,
            root_deviance: (rise / critical_rise).sqrt(),
        }
    }
}

pub async fn assess(fit: &Fit, data: &Data, hints: &[Hint]) -> Result<Assessment, FitError> {
    let minimum = Minimum::restore(fit, data, hints)?;
    let covariance = minimum.covariance().await;
    let mut assessment = assess_with(&minimum, &covariance).await;
    let fitted_variance = fit
        .parameters
        .iter()
        .find(|estimate| estimate.name == MEASUREMENT_VARIANCE && !estimate.is_fixed);
    if let Some(variance) = fitted_variance {
        let sse = variance.value * data.steps() as f64;
        let uncertainty = variance_interval(sse, minimum.freedom);
        assessment.uncertainties.push(uncertainty);
    }
    if minimum.is_autocorrelated() {
        assessment.cautions.push(Caution::AutocorrelatedResiduals);
    }
    Ok(assessment)
}

/// The sum of squares over the true variance has a χ² law.
fn variance_interval(sse: f64, freedom: usize) -> Uncertainty {
    let end = |deviate: f64| {
        let variance = sse / chi_squared(freedom, deviate);
        variance.is_finite().then_some(variance)
    };
    Uncertainty::between(MEASUREMENT_VARIANCE, [end(Z_95), end(-Z_95)])
}

/// The sum of squares around a fit.
pub async fn surface<'a>(
    fit: &Fit,
    data: &'a Data,
    hints: &[Hint],
) -> Result<Surface<'a>, FitError> {
    let minimum = Minimum::restore(fit, data, hints)?;
    let Some(equations) = minimum.objective.normal_equations(&minimum.best).await else {
        return Err(FitError::Unsolved(fit.kind.name()));
    };
    let critical_rise = minimum.critical_rise();
    let every: Vec<usize> = (0..minimum.best.shared.len()).collect();
    let mut curvature = equations.reduced(&every, 0.0);
    for row in &mut curvature {
        // The right-hand side is not wanted.
        row.pop();
        for entry in row {
            *entry /= critical_rise;
        }
    }
    Ok(Surface {
        curvature,
        bounds: minimum.bounds(),
        best: minimum.best.shared.clone(),
        freedom: minimum.freedom,
        deviance: Box::new(move |at| minimum.rise_at(at, &equations) / critical_rise),
    })
}
