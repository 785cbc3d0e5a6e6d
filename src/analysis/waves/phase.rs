//! The phase plane of a travelling wave, in the density C and its slope U = dC/dz.
//!
//! In a frame z = x − vt that moves at the wave's speed v, the equation is C′ = U, and F U′ = −vU − F′U² − R.
//! It is singular where F = 0. The paper calls such a density a wall, and a point at which it can be crossed a hole.

use super::{
    medium::{Medium, extremes},
    profile::Profile,
    wave::{Shape, Wave},
};
use crate::maths::{Interval, evenly, max_abs};
use serde::{Deserialize, Serialize};

/// A density and a slope.
type Point = (f64, f64);

/// The picture reaches this many times the steepest slope below zero, and above it.
const ROOM_BELOW: f64 = 1.35;
const ROOM_ABOVE: f64 = 0.3;
/// Gives a level profile a picture of some height.
const LEAST_SLOPE: f64 = 1e-12;

const ARROW_COLUMNS: usize = 10;
const ARROW_ROWS: usize = 6;
/// An arrow's second point is one part in this many of the picture from its first.
const ARROW_PARTS: f64 = 100.0;

/// The orbit starts at this share of the capacity, which is [`START_OFFSET`] below the saddle.
const START_SHARE: f64 = 0.9999;
const START_OFFSET: f64 = 1e-4;
/// The orbit ends at this density.
const LEAST_DENSITY: f64 = 1e-5;
/// A step along the orbit, times the fastest rate of the flow.
const ORBIT_STEP: f64 = 0.02;
const MOST_ORBIT_STEPS: usize = 20_000;
const STEPS_PER_POINT: usize = 10;

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct PhasePlane {
    /// The range of U that frames the orbit.
    pub slopes: Interval,
    pub from_pde: Vec<Point>,
    /// Empty where F has a zero on the way.
    pub from_ode: Vec<Point>,
    /// Each is a point, and another a little way along the flow.
    pub flow: Vec<[Point; 2]>,
    /// The densities at which F is zero.
    pub walls: Vec<f64>,
    /// The points through which an orbit can cross them.
    pub holes: Vec<Point>,
}

impl PhasePlane {
    pub fn new(medium: &Medium, profile: &Profile, wave: Wave) -> Self {
        let from_pde = orbit_of_profile(medium, profile, wave.shape);
        let steepest = max_abs(from_pde.iter().map(|&(_, slope)| slope)).max(LEAST_SLOPE);
        let slopes = Interval::new(-ROOM_BELOW * steepest, ROOM_ABOVE * steepest);

        let diffusivity = medium.diffusivity();
        let capacity = medium.capacity().unwrap_or(1.0);
        let walls = diffusivity.roots();
        let is_regular = !diffusivity.is_zero() && walls.iter().all(|&wall| wall > capacity);
        let from_ode = if is_regular {
            orbit_from_saddle(medium, capacity, wave.speed)
        } else {
            Vec::new()
        };
        Self {
            slopes,
            from_pde,
            from_ode,
            flow: arrows(medium, wave.speed, slopes),
            holes: holes(medium, wave.speed, &walls),
            walls,
        }
    }
}

/// The density and the slope midway between each two points of a `profile`.
fn orbit_of_profile(medium: &Medium, profile: &Profile, shape: Shape) -> Vec<Point> {
    let skipped = medium.negative_interval().filter(|_| shape == Shape::Shock);
    let mut orbit = Vec::new();
    for pair in profile.densities.windows(2) {
        let behind = f64::from(pair[0]);
        let ahead = f64::from(pair[1]);
        if skipped.is_some_and(|skipped| behind > skipped.low && ahead < skipped.high) {
            // A shock has no slope, so the orbit breaks there.
            orbit.push((f64::NAN, f64::NAN));
        } else {
            orbit.push((0.5 * (behind + ahead), (ahead - behind) / profile.spacing));
        }
    }
    orbit
}

/// The direction of (C′, U′) on a grid of points.
fn arrows(medium: &Medium, speed: f64, slopes: Interval) -> Vec<[Point; 2]> {
    let diffusivity = medium.diffusivity();
    let diffusivity_slope = diffusivity.derivative();
    let growth = medium.growth();
    let mut arrows = Vec::new();
    // The grid keeps clear of the picture's edges.
    for density in evenly(0.04, 0.96, ARROW_COLUMNS) {
        for slope in evenly(0.94 * slopes.low, 0.7 * slopes.high, ARROW_ROWS) {
            let force =
                -speed * slope - diffusivity_slope.at(density) * slope * slope - growth.at(density);
            let curvature = force / diffusivity.at(density);
            let length = ARROW_PARTS * slope.hypot(curvature / (slopes.high - slopes.low));
            if length.is_finite() && length > 0.0 {
                let tip = (density + slope / length, slope + curvature / length);
                arrows.push([(density, slope), tip]);
            }
        }
    }
    arrows
}

/// U′ is finite on a wall only where the right-hand side is zero too: at the real roots of F′U² + vU + R = 0.
fn holes(medium: &Medium, speed: f64, walls: &[f64]) -> Vec<Point> {
    let diffusivity_slope = medium.diffusivity().derivative();
    let growth = medium.growth();
    let mut holes = Vec::new();
    for &wall in walls {
        let leading = diffusivity_slope.at(wall);
        let discriminant = speed * speed - 4.0 * leading * growth.at(wall);
        for sign in [-1.0, 1.0] {
            let slope = (-speed + sign * discriminant.sqrt()) / (2.0 * leading);
            if slope.is_finite() {
                holes.push((wall, slope));
            }
        }
    }
    holes
}

/// The orbit that leaves the saddle at the capacity. In the flux w = F U, and with distance stretched by F,
/// it solves C′ = w and w′ = −vw − F R. It is followed by the midpoint method.
fn orbit_from_saddle(medium: &Medium, capacity: f64, speed: f64) -> Vec<Point> {
    let diffusivity = medium.diffusivity();
    let source = diffusivity.times(&medium.growth());
    let source_slope = source.derivative();
    let flux_change = |density: f64, flux: f64| -speed * flux - source.at(density);
    let steepest_source = extremes(capacity, |density| source_slope.at(density).abs()).high;
    let step = ORBIT_STEP / (speed.abs() + steepest_source.sqrt());

    // The start lies along the saddle's unstable direction.
    let eigenvalue = 0.5 * ((speed * speed - 4.0 * source_slope.at(capacity)).sqrt() - speed);
    let mut density = START_SHARE * capacity;
    let mut flux = -START_OFFSET * capacity * eigenvalue;
    let mut orbit = Vec::new();
    for i in 0..MOST_ORBIT_STEPS {
        if i % STEPS_PER_POINT == 0 {
            orbit.push((density, flux / diffusivity.at(density)));
        }
        let halfway_density = density + 0.5 * step * flux;
        let halfway_flux = flux + 0.5 * step * flux_change(density, flux);
        density += step * halfway_flux;
        flux += step * flux_change(halfway_density, halfway_flux);
        let is_still_falling = density > LEAST_DENSITY && flux < 0.0;
        if !is_still_falling {
            break;
        }
    }
    orbit
}
