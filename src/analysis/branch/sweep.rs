//! A population that lives through a slow sweep of the parameter, up and then back down.
//!
//! The parameter moves in small steps. At each, dC/dt = C f(C) is solved for long enough to settle, from where the
//! last step left the population. So it stays on a stable branch until that ends, and then jumps to another.

use super::{Point, family::Family};
use crate::{
    maths::{evenly, max_abs, ode},
    model::Law,
};
use serde::{Deserialize, Serialize};

/// In each direction.
pub(super) const SWEEP_STEPS: usize = 240;
const FIRST_DENSITY: f64 = 0.9;
/// No step starts below this density, as if a few immigrants arrived, or the population could not come back.
/// Nor does one start nearer than this to a full lattice.
const IMMIGRANT_DENSITY: f64 = 1e-3;
/// A change in one step is a jump if it is more than this share of the largest amount.
const SMALLEST_JUMP: f64 = 0.12;

/// The model's own pace is its largest per-capita rate at this many densities.
const PACE_SAMPLES: usize = 21;
/// For an equation with no lattice, those densities start here: a fixed loss per individual has no bound near zero.
const LOWEST_FREE_DENSITY: f64 = 0.2;
/// Each value of the parameter is held for at least this long, in units of 1/pace.
const HOLD: f64 = 300.0;
/// The same, for an equation with no lattice.
const FREE_HOLD: f64 = 3e4;
/// It is also held for this many e-foldings at the rate where the population starts.
const E_FOLDINGS: f64 = 3.0;
/// That rate counts as no less than this share of the pace, since at an equilibrium it is zero.
const SLOWEST_SHARE: f64 = 1e-4;
/// Keeps the hold finite where nothing grows at all.
const LEAST_PACE: f64 = 1e-300;

const SOLVER_TOLERANCE: f64 = 1e-7;
const MOST_SOLVER_STEPS: usize = 20_000;

/// The parameter's value at the largest sudden change in each direction.
#[derive(Clone, Copy, Default, Deserialize, Serialize)]
pub struct Jumps {
    pub going_up: Option<f64>,
    pub coming_back: Option<f64>,
}

pub struct Sweep {
    family: Family,
    /// Where the last valid model left the population, in the model's units.
    amount: Option<f64>,
    /// A point for each step so far. Its amount is NaN where the model is not valid, or could not be solved.
    pub path: Vec<Point>,
}

impl Sweep {
    pub fn new(family: Family) -> Self {
        Self {
            family,
            amount: None,
            path: Vec::new(),
        }
    }

    /// Holds the parameter at its next value for a while. Gives whether the sweep is over.
    pub fn step(&mut self) -> bool {
        let step = self.path.len();
        let share = step.min(2 * SWEEP_STEPS - step) as f64 / SWEEP_STEPS as f64;
        let law = self.family.member(share);
        let settled = law.and_then(|law| settle(&law, self.amount));
        if settled.is_some() {
            self.amount = settled;
        }
        self.path
            .push((self.family.value(share), settled.unwrap_or(f64::NAN)));
        step == 2 * SWEEP_STEPS
    }

    /// For a sweep that is over. `top` is the largest amount that any of the models has room for.
    pub fn jumps(&self, top: f64) -> Jumps {
        Jumps {
            going_up: largest_jump(&self.path[..=SWEEP_STEPS], top),
            coming_back: largest_jump(&self.path[SWEEP_STEPS..], top),
        }
    }
}

/// The amount that a population comes to under `law`. It has no `amount` before the first step.
fn settle(law: &Law, amount: Option<f64>) -> Option<f64> {
    let scale = law.full.unwrap_or(1.0);
    let start = amount
        .map_or(FIRST_DENSITY, |amount| amount / scale)
        .clamp(IMMIGRANT_DENSITY, 1.0 - IMMIGRANT_DENSITY);
    let hold = [time_to_settle(law, start)];
    if law.free().is_some() {
        let density = law.solve(start, &hold).ok()?[0];
        return Some(density.min(1.0) * scale);
    }
    // In logarithms the equation is d(ln C)/dt = f(C), and the density cannot turn negative.
    let density = |log: f64| log.min(0.0).exp();
    let logs = ode::solve(
        |log| law.at(density(log)),
        start.ln(),
        &hold,
        SOLVER_TOLERANCE,
        MOST_SOLVER_STEPS,
    )?;
    Some(density(logs[0]) * scale)
}

/// Long beside the model's own pace where the population is, and where it may be going.
fn time_to_settle(law: &Law, start: f64) -> f64 {
    let is_free = law.free().is_some();
    let lowest = if is_free { LOWEST_FREE_DENSITY } else { 0.0 };
    let rates = evenly(lowest, 1.0, PACE_SAMPLES).map(|density| law.at(density));
    let pace = max_abs(rates).max(LEAST_PACE);
    let rate_at_start = law.at(start).abs().max(SLOWEST_SHARE * pace);
    let hold = (HOLD / pace).max(E_FOLDINGS / rate_at_start);
    if is_free {
        hold.max(FREE_HOLD / pace)
    } else {
        hold
    }
}

/// The parameter's value just after the largest jump in `leg`. Of equal jumps, the last is taken.
fn largest_jump(leg: &[Point], top: f64) -> Option<f64> {
    let mut largest_change = 0.0;
    let mut place = None;
    for pair in leg.windows(2) {
        let (_, before) = pair[0];
        let (parameter, after) = pair[1];
        let change = (after - before).abs();
        if change > SMALLEST_JUMP * top && change >= largest_change {
            largest_change = change;
            place = Some(parameter);
        }
    }
    place
}
