//! The phase plane of a travelling wave, in the density C and its slope U = dC/dz:
//! C′ = U, and F U′ = −vU − F′U² − R.

use super::{
    Medium, Profile,
    front::{Shape, Wave},
};
use crate::maths::{Interval, evenly, largest};
use serde::{Deserialize, Serialize};

type Point = (f64, f64);

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct PhasePlane {
    /// The range of U that frames the orbit.
    pub slopes: Interval,
    pub from_pde: Vec<Point>,
    /// Empty where F has a zero on the way.
    pub from_ode: Vec<Point>,
    /// Each is a point, and another a little way along the flow.
    pub flow: Vec<[Point; 2]>,
    /// The densities at which F is zero, and the points through which an orbit can cross them.
    pub walls: Vec<f64>,
    pub holes: Vec<Point>,
}

impl PhasePlane {
    pub fn new(medium: &Medium, profile: &Profile, Wave { speed, shape, .. }: Wave) -> Self {
        let (f, r, capacity) = (
            medium.diffusivity(),
            medium.growth(),
            medium.capacity().unwrap_or(1.0),
        );
        let (f_slope, points) = (f.derivative(), profile.points().collect::<Vec<_>>());
        // A shock has no slope, so the orbit breaks there.
        let skipped = medium.negative_interval().filter(|_| shape == Shape::Shock);
        let slope_between = |pair: &[Point]| match skipped {
            Some(Interval { low, high }) if pair[0].1 > low && pair[1].1 < high => {
                (f64::NAN, f64::NAN)
            }
            _ => (
                0.5 * (pair[0].1 + pair[1].1),
                (pair[1].1 - pair[0].1) / profile.spacing,
            ),
        };
        let from_pde: Vec<Point> = points.windows(2).map(slope_between).collect();
        let steepest = largest(from_pde.iter().map(|point| point.1)).max(1e-12);
        let slopes = Interval::new(-1.35 * steepest, 0.3 * steepest);
        let arrow = |(c, u): Point| {
            let turn = (-speed * u - f_slope.at(c) * u * u - r.at(c)) / f.at(c);
            let length = 100.0 * u.hypot(turn / (slopes.high - slopes.low));
            (length.is_finite() && length > 0.0)
                .then(|| [(c, u), (c + u / length, u + turn / length)])
        };
        let grid = evenly(0.04, 0.96, 10)
            .flat_map(|c| evenly(0.94 * slopes.low, 0.7 * slopes.high, 6).map(move |u| (c, u)));
        let walls = f.roots();
        let holes_in = |&c: &f64| {
            let (a, root) = (
                f_slope.at(c),
                (speed * speed - 4.0 * f_slope.at(c) * r.at(c)).sqrt(),
            );
            [-1.0, 1.0].map(|sign| (c, (-speed + sign * root) / (2.0 * a)))
        };
        let holes = walls
            .iter()
            .flat_map(holes_in)
            .filter(|hole| hole.1.is_finite())
            .collect();
        let is_regular = !f.is_zero() && walls.iter().all(|&wall| wall > capacity);
        let from_ode = if is_regular {
            orbit(medium, capacity, speed)
        } else {
            Vec::new()
        };
        Self {
            slopes,
            from_pde,
            from_ode,
            flow: grid.filter_map(arrow).collect(),
            walls,
            holes,
        }
    }
}

/// The orbit that leaves the saddle at the capacity. In the flux w = F U, and with distance stretched by F,
/// it solves C′ = w and w′ = −vw − F R.
fn orbit(medium: &Medium, capacity: f64, speed: f64) -> Vec<Point> {
    let (f, source) = (
        medium.diffusivity(),
        medium.diffusivity().times(&medium.growth()),
    );
    let slope = source.derivative();
    let flow = |(c, w): Point| (w, -speed * w - source.at(c));
    let escape = 0.5 * ((speed * speed - 4.0 * slope.at(capacity)).sqrt() - speed);
    let step = 0.02
        / (speed.abs()
            + Medium::extremes(capacity, |c| slope.at(c).abs())
                .high
                .sqrt());
    let next = |&(c, w): &Point| {
        let halfway = flow((c + 0.5 * step * w, w + 0.5 * step * flow((c, w)).1));
        Some((c + step * halfway.0, w + step * halfway.1)).filter(|&(c, w)| c > 1e-5 && w < 0.0)
    };
    let start = (0.9999 * capacity, -1e-4 * capacity * escape);
    std::iter::successors(Some(start), next)
        .take(20_000)
        .step_by(10)
        .map(|(c, w)| (c, w / f.at(c)))
        .collect()
}
