//! The smallest reserve that lasts in lethal land: the critical patch size of Skellam (1951), and of Kierstead and
//! Slobodkin (1953), for any growth law.
//!
//! A full reserve settles to the largest steady profile that fits in it. Such a profile solves
//!
//! C″ + (k/ρ) C′ + C f(C) = 0, with C′ = 0 in the middle and C = 0 at the edge.
//!
//! So the answer is the narrowest of all such profiles. Each is found by shooting outwards until it falls to zero.

use super::radial::{Radial, WIDEST};
use crate::maths::{evenly, pause::pause};

/// Of the Runge–Kutta method, in units of the finest length.
const STEP: f64 = 0.05;
const MOST_STEPS: usize = 200_000;

/// Profiles are tried with this many peak densities, from the lowest up to 1.
const PEAKS: usize = 400;
const LOWEST_PEAK: f64 = 1e-7;
/// Wide profiles are tried with this many radii of the plateau, which ends this far below the capacity.
const PLATEAUS: usize = 60;
const PLATEAU_DIP: f64 = 1e-6;

/// A search for the least value uses this many grids. All but the first have `FINE_POINTS`.
const GRIDS: usize = 5;
const FINE_POINTS: usize = 11;

/// Half the width, or `None` if no steady profile falls to zero.
pub async fn smallest(equation: &Radial<'_>) -> Option<f64> {
    let from_peak = |peak: f64| {
        let top = State {
            density: peak,
            gradient: 0.0,
        };
        edge(equation, 0.0, top)
    };
    let by_peak = minimise(from_peak, LOWEST_PEAK, 1.0, PEAKS).await;
    let by_plateau = narrowest_with_plateau(equation).await;
    Some(by_peak.min(by_plateau)).filter(|half_width| half_width.is_finite())
}

/// A wide profile stays too near its capacity for a peak to tell, so it is named by the radius where it leaves that.
async fn narrowest_with_plateau(equation: &Radial<'_>) -> f64 {
    let density = equation.growth.capacity() - PLATEAU_DIP;
    // Near the capacity the equation is linear, and the shortfall grows as exp(steepness × ρ).
    let steepness = (equation.rate(density) / PLATEAU_DIP).max(0.0).sqrt();
    let from_plateau = |log_radius: f64| {
        let radius = log_radius.exp() / steepness;
        // Exact for a strip, where the shortfall is a hyperbolic cosine.
        let flattening = (steepness * radius / equation.dimensions()).tanh();
        let gradient = -PLATEAU_DIP * steepness * flattening;
        edge(equation, radius, State { density, gradient })
    };
    if steepness > 0.0 {
        minimise(from_plateau, 0.0, WIDEST.ln(), PLATEAUS).await
    } else {
        f64::INFINITY
    }
}

/// C and C′ at one radius, or the derivatives of the two.
#[derive(Clone, Copy)]
struct State {
    density: f64,
    gradient: f64,
}

impl State {
    fn moved(self, distance: f64, derivative: Self) -> Self {
        Self {
            density: self.density + distance * derivative.density,
            gradient: self.gradient + distance * derivative.gradient,
        }
    }
}

/// Where a steady profile that has this `state` at `radius` falls to zero. Infinite if it turns back first.
fn edge(equation: &Radial, mut radius: f64, mut state: State) -> f64 {
    let step = STEP / equation.steepest_slope.sqrt();
    for _ in 0..MOST_STEPS {
        let next = runge_kutta_step(equation, radius, state, step);
        if next.density <= 0.0 {
            return radius + step * state.density / (state.density - next.density);
        }
        if next.gradient >= 0.0 {
            break;
        }
        radius += step;
        state = next;
    }
    f64::INFINITY
}

/// The classical method of order four: y + (h/6)(k₁ + 2k₂ + 2k₃ + k₄), for a step h.
fn runge_kutta_step(equation: &Radial, radius: f64, state: State, step: f64) -> State {
    let half = 0.5 * step;
    let k1 = derivative(equation, radius, state);
    let k2 = derivative(equation, radius + half, state.moved(half, k1));
    let k3 = derivative(equation, radius + half, state.moved(half, k2));
    let k4 = derivative(equation, radius + step, state.moved(step, k3));
    let weighted_sum = State {
        density: k1.density + 2.0 * (k2.density + k3.density) + k4.density,
        gradient: k1.gradient + 2.0 * (k2.gradient + k3.gradient) + k4.gradient,
    };
    state.moved(step / 6.0, weighted_sum)
}

fn derivative(equation: &Radial, radius: f64, state: State) -> State {
    let growth = equation.rate(state.density);
    let curvature = if radius > 0.0 {
        -growth - equation.ring_power * state.gradient / radius
    } else {
        // In the middle, C′/ρ tends to C″.
        -growth / equation.dimensions()
    };
    State {
        density: state.gradient,
        gradient: curvature,
    }
}

/// The least value of `function` on a grid of `points`, and then on finer grids around the best so far.
async fn minimise(
    function: impl Fn(f64) -> f64,
    mut low: f64,
    mut high: f64,
    mut points: usize,
) -> f64 {
    let mut least = f64::INFINITY;
    let mut best_x = low;
    for _ in 0..GRIDS {
        for x in evenly(low, high, points) {
            let value = function(x);
            if value.total_cmp(&least).is_lt() {
                least = value;
                best_x = x;
            }
            pause().await;
        }
        let gap = (high - low) / (points - 1) as f64;
        low = low.max(best_x - gap);
        high = high.min(best_x + gap);
        points = FINE_POINTS;
    }
    least
}
