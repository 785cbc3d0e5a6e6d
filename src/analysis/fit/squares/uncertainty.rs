//! How well the data pin a least-squares fit down.

use super::{
    VARIANCE,
    marquardt::descend,
    objective::{Course, Objective, Point, StartBlock},
};
use crate::{
    analysis::fit::{
        Assessment, Data, Fit, FitError, Hint, Uncertainty,
        family::Family,
        profile::{Profile, Trial, assess_with},
        region::Surface,
        unknown::Unknown,
    },
    maths::{
        Interval,
        linear::{self, dot},
        pause::to_the_end,
        statistics::{chi_squared, critical_t},
    },
};

struct Squares<'a> {
    objective: Objective<'a>,
    best: Point,
    freedom: usize,
}

impl<'a> Squares<'a> {
    fn restore(fit: &Fit, data: &'a Data, hints: &[Hint]) -> Result<Self, FitError> {
        let family = Family::new(&fit.kind, data, hints)?;
        let (shared, starts) = (
            fit.coordinates(&family.unknowns),
            fit.starts.iter().map(|start| start.ln()).collect(),
        );
        let free = family
            .unknowns
            .iter()
            .filter(|unknown| unknown.is_free())
            .count();
        Ok(Self {
            objective: Objective {
                family,
                data,
                tolerance: 1e-8,
            },
            best: Point {
                shared,
                starts,
                sse: fit.sse,
            },
            freedom: data.steps().saturating_sub(free),
        })
    }

    fn variance(&self) -> f64 {
        self.best.sse / self.freedom as f64
    }

    /// The rise in the sum of squares at the end of a 95% interval.
    fn allowance(&self) -> f64 {
        let t = critical_t(self.freedom.max(1));
        t * t * self.variance()
    }

    /// Whether the residuals' correlation from one point to the next is both large and beyond chance.
    fn runs_together(&self) -> bool {
        let Self {
            objective, best, ..
        } = self;
        let course = Course::of(&objective.family, &best.shared);
        let residuals = best
            .starts
            .iter()
            .enumerate()
            .filter_map(|(series, &start)| objective.residuals(&course, series, start));
        let lagged: f64 = residuals.map(|misses| dot(&misses, &misses[1..])).sum();
        let points = objective.data.points() as f64;
        lagged / best.sse > (3.0 / points.sqrt()).max(0.4)
            && best.sse > 1e-12 * points * objective.data.range.high.powi(2)
    }
}

impl Profile for Squares<'_> {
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
            height: 0.0,
        }
    }

    async fn best_within(&self, bounds: &[Interval], from: Trial) -> Trial {
        let (mut held, allowance) = (self.objective.clone(), self.allowance());
        for (unknown, &bounds) in held.family.unknowns.iter_mut().zip(bounds) {
            unknown.bounds = bounds;
        }
        let enough = if self.is_slow() { 3e-3 } else { 1e-3 } * allowance / self.best.sse;
        let found = descend(&held, held.at(from.at, from.starts).await, 40, enough).await;
        let height = ((found.sse - self.best.sse).max(0.0) / allowance).sqrt();
        Trial {
            at: found.shared,
            starts: found.starts,
            height,
        }
    }
}

pub async fn assess(fit: &Fit, data: &Data, hints: &[Hint]) -> Result<Assessment, FitError> {
    let squares = Squares::restore(fit, data, hints)?;
    let (free, variance) = (squares.free(), squares.variance());
    let normal = Objective {
        tolerance: 1e-11,
        ..squares.objective.clone()
    }
    .normal(&squares.best)
    .await;
    // A column of the covariance matrix. The slight damping keeps one flat direction from spoiling the others.
    let column = |place: usize| {
        let normal = normal.as_ref()?;
        let mut rows = normal.reduced(&free, 1e-13 * normal.shared[free[place]][free[place]]);
        for (row, entries) in rows.iter_mut().enumerate() {
            entries[free.len()] = variance * f64::from(row == place);
        }
        linear::solve(rows)
    };
    let mut assessment =
        assess_with(&squares, &(0..free.len()).map(column).collect::<Vec<_>>()).await;
    let fitted = fit
        .parameters
        .iter()
        .find(|estimate| estimate.name == VARIANCE && !estimate.is_fixed);
    if let Some(estimate) = fitted {
        let (sum, freedom) = (estimate.value * data.steps() as f64, squares.freedom);
        let end = |z: f64| Some(sum / chi_squared(freedom, z)).filter(|end| end.is_finite());
        assessment
            .uncertainties
            .push(Uncertainty::between(VARIANCE, [end(1.96), end(-1.96)]));
    }
    if squares.runs_together() {
        assessment
            .cautions
            .push(crate::analysis::fit::Caution::AutocorrelatedResiduals);
    }
    Ok(assessment)
}

/// The sum of squares around a fit, with each start following the shared parameters to first order.
pub async fn surface<'a>(
    fit: &Fit,
    data: &'a Data,
    hints: &[Hint],
) -> Result<Surface<'a>, FitError> {
    let squares = Squares::restore(fit, data, hints)?;
    let normal = squares
        .objective
        .normal(&squares.best)
        .await
        .ok_or_else(|| FitError::Unsolved(fit.kind.name()))?;
    let (allowance, every) = (
        squares.allowance(),
        (0..squares.best.shared.len()).collect::<Vec<_>>(),
    );
    let scaled = |row: &Vec<f64>| {
        row[..every.len()]
            .iter()
            .map(|entry| entry / allowance)
            .collect()
    };
    Ok(Surface {
        curvature: normal.reduced(&every, 0.0).iter().map(scaled).collect(),
        bounds: squares.bounds(),
        best: squares.best.shared.clone(),
        freedom: squares.freedom,
        rise: Box::new(move |at| {
            let Squares {
                objective, best, ..
            } = &squares;
            let moves: Vec<f64> = at
                .iter()
                .zip(&best.shared)
                .map(|(to, from)| to - from)
                .collect();
            let start = |(start, block): (&f64, &StartBlock)| {
                start - dot(&block.row, &moves) / block.diagonal.max(f64::MIN_POSITIVE)
            };
            let starts = best.starts.iter().zip(&normal.starts).map(start).collect();
            (to_the_end(objective.at(at.into(), starts)).sse - best.sse) / allowance
        }),
    })
}
