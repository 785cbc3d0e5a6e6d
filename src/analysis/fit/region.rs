//! The sets of parameters that the data cannot tell from the best. Whatever follows from the parameters, such as
//! a growth rate or a risk, has for its 95% interval the range of its values over the edge of this region.

use super::{Assessment, Data, Fit, FitError, Hint, Noise, squares, stochastic};
use crate::{
    lattice::Random,
    maths::{
        Interval,
        linear::{cholesky, dot, solve},
        pause::pause,
        statistics::critical_t,
    },
};
use serde::{Deserialize, Serialize};

/// How much worse than the best some coordinates fit, scaled to be 1 at the end of a 95% interval.
type Rise<'a> = Box<dyn Fn(&[f64]) -> f64 + 'a>;

pub struct Surface<'a> {
    pub rise: Rise<'a>,
    /// The rise is about xᵀ × this × x at a displacement x from the best.
    pub curvature: Vec<Vec<f64>>,
    pub best: Vec<f64>,
    pub bounds: Vec<Interval>,
    pub freedom: usize,
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Plausible {
    pub at: Vec<f64>,
    /// How far the population truly is from its last count, in standard errors of a measurement.
    pub miscount: f64,
}

/// Both lists are empty if there are too few points to measure the uncertainty.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
pub struct Region {
    pub edge: Vec<Plausible>,
    /// Spread as the estimates would be over repeated studies.
    pub draws: Vec<Vec<f64>>,
}

/// Added to the curvature, it gives a direction in which the fit is flat a length that is long but finite.
const RIDGE: f64 = 0.03;

impl<'a> Surface<'a> {
    /// About the point of the edge at which something is greatest, given its slopes against the coordinates and the miscount.
    pub fn furthest(&self, slopes: &[f64], miscount_slope: f64) -> Option<Plausible> {
        let entry = |i: usize, j: usize| self.curvature[i][j] + if i == j { RIDGE } else { 0.0 };
        let row = |i: usize| {
            (0..slopes.len())
                .map(|j| entry(i, j))
                .chain([slopes[i]])
                .collect()
        };
        let (direction, miscount) = (
            solve((0..slopes.len()).map(row).collect())?,
            miscount_slope * critical_t(self.freedom),
        );
        let length = (dot(&direction, slopes) + miscount * miscount).sqrt();
        let unit: Vec<f64> = direction.iter().map(|step| step / length).collect();
        (length > 0.0 && length.is_finite()).then(|| self.along(&unit, miscount / length, 1.0))
    }

    /// The point along `direction` where the root of the rise, with the miscount's share of it, reaches `height`.
    fn along(&self, direction: &[f64], miscount: f64, height: f64) -> Plausible {
        let t = critical_t(self.freedom);
        let point = |distance: f64| Plausible {
            at: (0..direction.len())
                .map(|i| self.bounds[i].clamp(self.best[i] + distance * direction[i]))
                .collect(),
            miscount: distance * miscount * t,
        };
        let (mut inside, mut outside, mut distance) = ((0.0, 0.0), None::<(f64, f64)>, height);
        for _ in 0..10 {
            let rise = (self.rise)(&point(distance).at);
            let found = if rise.is_nan() {
                1e3
            } else {
                (rise.max(0.0) + (distance * miscount).powi(2))
                    .sqrt()
                    .min(1e3)
            };
            if (found / height - 1.0).abs() < 0.02 {
                return point(distance);
            }
            if found < height {
                inside = (distance, found);
            } else {
                outside = Some((distance, found));
            }
            distance = match outside {
                Some(outside) => {
                    inside.0
                        + (outside.0 - inside.0)
                            * ((height - inside.1) / (outside.1 - inside.1)).clamp(0.15, 0.9)
                }
                None => distance * (height / found).min(2.0),
            };
        }
        point(inside.0)
    }

    pub async fn of(fit: &Fit, data: &'a Data, hints: &[Hint]) -> Result<Self, FitError> {
        match fit.method.noise() {
            Noise::Measurement => squares::surface(fit, data, hints).await,
            _ => stochastic::surface(fit, data, hints).await,
        }
    }
}

pub async fn explore(
    fit: &Fit,
    assessment: &Assessment,
    data: &Data,
    hints: &[Hint],
) -> Result<Region, FitError> {
    let (noise, surface) = (fit.method.noise(), Surface::of(fit, data, hints).await?);
    if surface.freedom == 0 {
        return Ok(Region::default());
    }
    let ends = assessment
        .extremes
        .iter()
        .chain([&surface.best])
        .map(|at| Plausible {
            at: at.clone(),
            miscount: 0.0,
        });
    let mut region = Region {
        edge: ends.collect(),
        draws: Vec::new(),
    };
    let (lower, size, mut random) = (
        cholesky(&surface.curvature, RIDGE),
        surface.best.len(),
        Random::new(0, 0),
    );
    let is_free = |i: usize| surface.bounds[i].low < surface.bounds[i].high;
    let pairs = (if noise == Noise::Births { 1000 } else { 40_000 } / data.points()).clamp(12, 60);
    for _ in 0..pairs {
        let mut normals: Vec<f64> = (0..size)
            .map(|i| if is_free(i) { random.normal() } else { 0.0 })
            .collect();
        let (own, miscount) = (
            dot(&normals, &normals),
            if noise.has_error() {
                random.normal()
            } else {
                0.0
            },
        );
        for i in (0..size).rev() {
            normals[i] = (normals[i]
                - (i + 1..size).map(|j| lower[j][i] * normals[j]).sum::<f64>())
                / lower[i][i];
        }
        for sign in [1.0, -1.0] {
            let unit = |length: f64| {
                normals
                    .iter()
                    .map(|step| sign * step / length.max(1e-300))
                    .collect::<Vec<_>>()
            };
            let length = (own + miscount * miscount).sqrt();
            region.edge.push(surface.along(
                &unit(length),
                sign * miscount / length.max(1e-300),
                1.0,
            ));
            region
                .draws
                .push(surface.along(&unit(own.sqrt()), 0.0, own.sqrt() / 1.96).at);
            pause().await;
        }
    }
    Ok(region)
}
