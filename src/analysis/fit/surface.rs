//! The likelihood around a fit, and its confidence region: the parameters that the data cannot tell from the best.
//!
//! Let D(x) be how much worse the coordinates x fit than the best, scaled to be 1 at the end of a 95% profile
//! interval. The region is D(x) + (m/t)² ≤ 1, where m is the error of the last count in standard errors and t is
//! Student's. Whatever follows from the parameters, such as a growth rate or a risk, has for its 95% interval the
//! range of its values over the edge. The edge is found along rays from the best fit.

use super::{noise::Noise, uncertainty::Assessment};
use crate::{
    lattice::Random,
    maths::{
        Interval,
        linear::{cholesky, dot},
        pause::pause,
        scoring::solve_with_ridge,
        statistics::critical_t,
    },
};
use serde::{Deserialize, Serialize};

/// The normal deviate at the end of a 95% interval.
pub const Z_95: f64 = 1.96;
/// Added to the curvature, it gives a direction in which the fit is flat a length that is long but finite.
const RIDGE: f64 = 0.03;
/// The search along a ray ends after this many tries, or within this share of its target.
const MOST_TRIES: usize = 10;
const CLOSE_ENOUGH: f64 = 0.02;
/// The root deviance that stands for any worse, and for a model that cannot be solved.
const HOPELESS: f64 = 1e3;
/// Each try is between these shares of the way across the bracket, so that the bracket always shrinks.
const LEAST_SHARE: f64 = 0.15;
const MOST_SHARE: f64 = 0.9;
/// Until the target is passed, a try is at most this many times as far as the last.
const MOST_STRETCH: f64 = 2.0;
/// The pairs of opposite rays, times the points in the data. The likelihood of births and deaths costs far more.
const BUDGET: usize = 40_000;
const BUDGET_WITH_BIRTHS: usize = 1000;
const FEWEST_PAIRS: usize = 12;
const MOST_PAIRS: usize = 60;
/// Keeps a ray of no length from dividing by zero.
const SHORTEST_RAY: f64 = 1e-300;

/// D, as a function of the coordinates.
type Deviance<'a> = Box<dyn Fn(&[f64]) -> f64 + 'a>;

pub struct Surface<'a> {
    pub deviance: Deviance<'a>,
    /// The deviance is about xᵀ × this × x at a displacement x from the best.
    pub curvature: Vec<Vec<f64>>,
    pub best: Vec<f64>,
    pub bounds: Vec<Interval>,
    /// The degrees of freedom of Student's t.
    pub freedom: usize,
}

/// A point of the region.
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

/// A point along a ray that has been tried.
#[derive(Clone, Copy, Default)]
struct Probe {
    distance: f64,
    root_deviance: f64,
}

impl Surface<'_> {
    /// About the point of the edge at which something is greatest, given its slopes against the coordinates and
    /// the miscount. On an ellipsoid xᵀHx = 1, the direction to it is H⁻¹ × the slopes.
    pub fn furthest(&self, slopes: &[f64], miscount_slope: f64) -> Option<Plausible> {
        let direction = solve_with_ridge(&self.curvature, RIDGE, slopes)?;
        let miscount = miscount_slope * critical_t(self.freedom);
        let length = (dot(&direction, slopes) + miscount * miscount).sqrt();
        if length > 0.0 && length.is_finite() {
            Some(self.along(&divided(&direction, length), miscount / length, 1.0))
        } else {
            None
        }
    }

    /// The edge begins with the ends of the profile intervals, and random rays fill it in.
    pub(super) async fn region(
        &self,
        assessment: &Assessment,
        noise: Noise,
        points: usize,
    ) -> Region {
        let mut region = Region::default();
        if self.freedom == 0 {
            return region;
        }
        for at in assessment.extremes.iter().chain([&self.best]) {
            region.edge.push(Plausible {
                at: at.clone(),
                miscount: 0.0,
            });
        }
        let budget = match noise {
            Noise::Births => BUDGET_WITH_BIRTHS,
            _ => BUDGET,
        };
        let lower = cholesky(&self.curvature, RIDGE);
        let mut random = Random::new(0, 0);
        for _ in 0..(budget / points).clamp(FEWEST_PAIRS, MOST_PAIRS) {
            let normals = self.free_normals(&mut random);
            let miscount = if noise.has_error() {
                random.normal()
            } else {
                0.0
            };
            let square = dot(&normals, &normals);
            let length = square.sqrt();
            let length_with_miscount = (square + miscount * miscount).sqrt();
            let ray = correlated(&lower, normals);
            for sign in [1.0, -1.0] {
                let divisor = sign * length_with_miscount.max(SHORTEST_RAY);
                let on_edge = self.along(&divided(&ray, divisor), miscount / divisor, 1.0);
                region.edge.push(on_edge);

                // A draw is as many standard errors from the best as its normal deviates are from zero.
                let divisor = sign * length.max(SHORTEST_RAY);
                let drawn = self.along(&divided(&ray, divisor), 0.0, length / Z_95);
                region.draws.push(drawn.at);
                pause().await;
            }
        }
        region
    }

    /// A standard normal deviate for each coordinate that is free, and zero for the rest.
    fn free_normals(&self, random: &mut Random) -> Vec<f64> {
        let mut normals = vec![0.0; self.best.len()];
        for (normal, bounds) in normals.iter_mut().zip(&self.bounds) {
            if bounds.low < bounds.high {
                *normal = random.normal();
            }
        }
        normals
    }

    /// The point along a ray where √(D + (m/t)²) reaches `target`, by the method of false position.
    /// A unit of distance moves the coordinates by `direction`, and m/t by `miscount`.
    fn along(&self, direction: &[f64], miscount: f64, target: f64) -> Plausible {
        let t = critical_t(self.freedom);
        let point_at = |distance: f64| Plausible {
            at: self.displaced(direction, distance),
            miscount: distance * miscount * t,
        };
        let mut inside = Probe::default();
        let mut outside: Option<Probe> = None;
        let mut distance = target;
        for _ in 0..MOST_TRIES {
            let point = point_at(distance);
            let root_deviance = self.root_deviance(&point.at, distance * miscount);
            if (root_deviance / target - 1.0).abs() < CLOSE_ENOUGH {
                return point;
            }
            let probe = Probe {
                distance,
                root_deviance,
            };
            if root_deviance < target {
                inside = probe;
            } else {
                outside = Some(probe);
            }
            distance = match outside {
                Some(outside) => {
                    let share = (target - inside.root_deviance)
                        / (outside.root_deviance - inside.root_deviance);
                    let width = outside.distance - inside.distance;
                    inside.distance + width * share.clamp(LEAST_SHARE, MOST_SHARE)
                }
                None => distance * (target / root_deviance).min(MOST_STRETCH),
            };
        }
        point_at(inside.distance)
    }

    fn displaced(&self, direction: &[f64], distance: f64) -> Vec<f64> {
        (0..direction.len())
            .map(|i| self.bounds[i].clamp(self.best[i] + distance * direction[i]))
            .collect()
    }

    fn root_deviance(&self, at: &[f64], miscount: f64) -> f64 {
        let deviance = (self.deviance)(at);
        if deviance.is_nan() {
            return HOPELESS;
        }
        (deviance.max(0.0) + miscount.powi(2)).sqrt().min(HOPELESS)
    }
}

/// Solves Lᵀx = `normals`. If LLᵀ is the curvature, x has the shape of the estimates' own spread.
fn correlated(lower: &[Vec<f64>], mut normals: Vec<f64>) -> Vec<f64> {
    let size = normals.len();
    for i in (0..size).rev() {
        let known: f64 = (i + 1..size).map(|j| lower[j][i] * normals[j]).sum();
        normals[i] = (normals[i] - known) / lower[i][i];
    }
    normals
}

fn divided(vector: &[f64], divisor: f64) -> Vec<f64> {
    vector.iter().map(|entry| entry / divisor).collect()
}
