//! A system with a start and a span of time: what every question about it begins from.

use super::fate::{Effort, Fate};
use crate::{
    lattice::SAMPLES,
    maths::{
        evenly,
        flow::{Vector, vector},
        max_abs,
        number::{round, within},
    },
    model::system::{Course, Direction, Equilibria, Solution, System, SystemError},
};

const LARGEST_AMOUNT: f64 = 1e30;
const SHORTEST_SPAN: f64 = 1e-9;
const LONGEST_SPAN: f64 = 1e12;
/// A few seconds.
const MOST_STEPS_SAMPLED: u64 = 5_000_000;
/// A start that is not given is these multiples of typical amounts, which puts it off any line of symmetry.
const OFF_BALANCE: Vector = [1.5, 0.6, 0.8];
/// A span that is not given shows so many periods of a cycle, or failing all else so many of the fastest time scale.
const PERIODS_SHOWN: f64 = 5.0;
const TIME_SCALES_SHOWN: f64 = 100.0;
/// Or it goes this much past the time after which the solution is within this share of its rest.
const PAST_SETTLING: f64 = 1.2;
const SETTLED: f64 = 0.02;
/// Settling is looked for in so many steps of this tolerance, which is some twenty swings.
const STEPS_TO_SETTLE: u64 = 400;
const SETTLING_TOLERANCE: f64 = 1e-7;

pub struct Situation {
    pub system: System,
    pub equilibria: Equilibria,
    pub start: Vector,
    pub end: f64,
    pub fate: Fate,
    /// To the end, for drawing.
    pub solution: Solution,
}

impl Situation {
    /// What is not given is chosen so as to show what happens.
    pub fn new(
        system: System,
        given: [Option<f64>; 3],
        end: Option<f64>,
    ) -> Result<Self, SystemError> {
        for amount in given.into_iter().flatten() {
            within("A starting amount", amount, -LARGEST_AMOUNT, LARGEST_AMOUNT)?;
        }
        let mut system = system.scaled_to(&given.map(Option::unwrap_or_default));
        let allows_negative =
            !system.keeps_quadrant() || given.into_iter().flatten().any(|amount| amount < 0.0);
        let equilibria = Equilibria::of(&system, allows_negative);

        let usual = usual_start(&system, &equilibria);
        let start = vector(|i| given[i].unwrap_or(usual[i]));
        system = system.scaled_to(&start);
        if let Some(species) = system
            .rates(&start)
            .iter()
            .position(|rate| !rate.is_finite())
        {
            return Err(SystemError::NoRateAtStart(system.variable(species)));
        }

        let fate = Fate::of(&system, &equilibria, &start, Effort::FINE);
        let end = match end {
            Some(end) => within("The time span", end, SHORTEST_SPAN, LONGEST_SPAN)?,
            None => round(usual_span(&system, &start, fate), 2).clamp(SHORTEST_SPAN, LONGEST_SPAN),
        };
        Ok(Self {
            solution: Solution::drawn(&system, &start, end),
            system,
            equilibria,
            start,
            end,
            fate,
        })
    }

    /// The times at which runs are tallied, and the solution at those that it reaches.
    pub fn sampled(&self) -> (Vec<f64>, Solution) {
        let times: Vec<f64> = evenly(0.0, self.end, SAMPLES).collect();
        let solution = Solution::at_times(&self.system, &self.start, &times, MOST_STEPS_SAMPLED);
        (times, solution)
    }

    /// Amounts may be negative, so they need not be populations.
    pub fn is_signed(&self) -> bool {
        !self.system.keeps_quadrant() || self.start.iter().any(|&amount| amount < 0.0)
    }
}

/// Near the first equilibrium at which all are present, if there is one.
fn usual_start(system: &System, equilibria: &Equilibria) -> Vector {
    let size = system.size();
    let mut places = equilibria.points.iter().map(|point| point.at);
    let shared = places.find(|at| at[..size].iter().all(|&amount| amount > 0.0));
    let typical = shared.unwrap_or_else(|| equilibria.typical(system).map(|amount| 0.5 * amount));
    vector(|i| {
        if i < size {
            round(OFF_BALANCE[i] * typical[i], 2)
        } else {
            0.0
        }
    })
}

fn usual_span(system: &System, start: &Vector, fate: Fate) -> f64 {
    let rates = system.rates(start);
    let jacobian = system.jacobian(start);
    // Each of these is one over a time, whatever the units of the amounts.
    let paces = (0..3).flat_map(|i| {
        let next = (i + 1) % 3;
        let coupling = (jacobian[i][next] * jacobian[next][i]).abs().sqrt();
        [rates[i] / system.scale[i], jacobian[i][i], coupling]
    });
    let time_scale = Some(1.0 / max_abs(paces))
        .filter(|time| time.is_normal())
        .unwrap_or(1.0);
    match fate {
        Fate::Cycles(cycle) => PERIODS_SHOWN * cycle.period,
        Fate::Rests(at) => {
            (PAST_SETTLING * settling_time(system, start, &at)).max(5.0 * time_scale)
        }
        Fate::Breaks(breakdown) => PAST_SETTLING * breakdown.time(),
        Fate::Unbounded(_) => 5.0 * time_scale,
        Fate::Irregular => time_of_many_swings(system, start),
        Fate::Widens | Fate::Unknown => TIME_SCALES_SHOWN * time_scale,
    }
}

/// The last time at which the solution is seen to be away from its `rest`.
fn settling_time(system: &System, start: &Vector, rest: &Vector) -> f64 {
    let direction = Direction::Forward;
    let mut course = Course::new(
        system,
        start,
        direction,
        SETTLING_TOLERANCE,
        STEPS_TO_SETTLE,
    );
    let mut sizes = start.map(f64::abs);
    let mut last_away = 0.0;
    while course.step(LONGEST_SPAN).is_ok() && course.time() < LONGEST_SPAN {
        let amounts = course.amounts();
        sizes = vector(|i| sizes[i].max(amounts[i].abs()));
        if (0..3).any(|i| (amounts[i] - rest[i]).abs() > SETTLED * sizes[i]) {
            last_away = course.time();
        }
    }
    last_away
}

fn time_of_many_swings(system: &System, start: &Vector) -> f64 {
    let steps = 2 * STEPS_TO_SETTLE;
    let mut course = Course::new(system, start, Direction::Forward, SETTLING_TOLERANCE, steps);
    while course.step(f64::MAX).is_ok() {}
    course.time()
}
