//! Follows a [`Flow`] one step at a time, by whichever of two methods suits it there.
//!
//! Steps are explicit, by the pair in `maths/ode.rs`, until their length is held back by the fastest decay and not by
//! accuracy: the equations are then *stiff*. The implicit steps of `rosenbrock.rs` take over for as long as that lasts.

use super::{
    Flow,
    eigen::eigenvalues,
    matrix::{Vector, vector},
    rosenbrock::{self, Attempt},
};
use crate::maths::{
    max_abs,
    ode::{ERROR, Interpolant, SLOPES, STAGES, advanced, step_factor},
};

/// The first step is to change no variable by more than this many of its units.
const FIRST_CHANGE: f64 = 1e-3;
/// Its length if nothing is changing.
const IDLE_STEP: f64 = 1e-6;
/// A step shorter than this share of the time so far would be lost to rounding.
const SHORTEST_STEP: f64 = 1e-15;
const MOST_REJECTIONS: usize = 200;
/// The choice of method is looked at after every so many steps.
const STEPS_BETWEEN_CHOICES: u64 = 8;
/// A step times the fastest rate of decay. An explicit one cannot pass 3.3, and loses accuracy well before that.
const STIFF: f64 = 1.5;
const NOT_STIFF: f64 = 0.5;
/// The error of an implicit step is that of an answer of order 3, and the one that is kept is far better. So a tight
/// tolerance is eased by this factor, up to the next.
const IMPLICIT_SLACK: f64 = 50.0;
const LOOSEST_SLACK: f64 = 1e-7;

/// The solution over one step.
#[derive(Clone, Copy)]
pub struct Span {
    pub from: f64,
    pub length: f64,
    within: Interpolant<3>,
}

impl Span {
    /// The state at this `share` of the way through.
    pub fn at(&self, share: f64) -> Vector {
        self.within.at(share)
    }

    pub fn time(&self, share: f64) -> f64 {
        self.from + share * self.length
    }
}

pub struct Stepper<F> {
    pub flow: F,
    pub time: f64,
    pub state: Vector,
    /// The rates at `state`.
    pub rates: Vector,
    /// Those that have been taken.
    pub steps: u64,
    tolerance: f64,
    /// Of the next step.
    length: f64,
    is_stiff: bool,
}

impl<F: Flow> Stepper<F> {
    /// `tolerance` is the error allowed in a step, in the flow's units.
    pub fn new(flow: F, start: Vector, tolerance: f64) -> Self {
        let rates = flow.rates(&start);
        let units = flow.units(&start);
        let speed = max_abs(vector(|i| rates[i] / units[i]));
        Self {
            flow,
            time: 0.0,
            state: start,
            rates,
            steps: 0,
            tolerance,
            length: (FIRST_CHANGE / speed).min(IDLE_STEP),
            is_stiff: false,
        }
    }

    /// Carries on from another state.
    pub fn jump_to(&mut self, state: Vector) {
        self.state = state;
        self.rates = self.flow.rates(&state);
    }

    /// Takes a step, which goes no further than `limit`. `None` if no step is short enough, as at a singularity.
    pub fn step(&mut self, limit: f64) -> Option<Span> {
        for _ in 0..MOST_REJECTIONS {
            if self.length < SHORTEST_STEP * self.time {
                return None;
            }
            let is_last = self.length >= limit - self.time;
            let length = self.length.min(limit - self.time);
            let (attempt, rates) = self.attempt(length);
            let error_ratio = self.error_ratio(&attempt, &rates);
            self.length = length * step_factor(error_ratio);
            if error_ratio <= 1.0 {
                let span = Span {
                    from: self.time,
                    length,
                    within: attempt.within,
                };
                self.time = if is_last { limit } else { self.time + length };
                self.state = attempt.end;
                self.rates = rates;
                self.steps += 1;
                if self.steps.is_multiple_of(STEPS_BETWEEN_CHOICES) {
                    self.choose_method(length);
                }
                return Some(span);
            }
        }
        None
    }

    /// Also gives the rates at its end.
    fn attempt(&self, length: f64) -> (Attempt, Vector) {
        let flow = &self.flow;
        if self.is_stiff {
            let jacobian = flow.jacobian(&self.state);
            if jacobian
                .as_flattened()
                .iter()
                .all(|entry| entry.is_finite())
            {
                let attempt = rosenbrock::step(|at| flow.rates(at), &jacobian, &self.state, length);
                let rates = flow.rates(&attempt.end);
                return (attempt, rates);
            }
        }
        let mut slopes = [self.rates; SLOPES];
        let mut end = self.state;
        for (stage, weights) in STAGES.iter().enumerate() {
            end = advanced(&self.state, length, weights, &slopes);
            slopes[stage + 1] = flow.rates(&end);
        }
        let attempt = Attempt {
            end,
            error: advanced(&[0.0; 3], length, &ERROR, &slopes),
            within: Interpolant::new(&self.state, &end, length, &slopes),
        };
        (attempt, slopes[SLOPES - 1])
    }

    /// The error over that allowed. Not a number if the step has left the region where the rates have values.
    fn error_ratio(&self, attempt: &Attempt, rates: &Vector) -> f64 {
        let mut numbers = attempt.end.iter().chain(&attempt.error).chain(rates);
        if !numbers.all(|number| number.is_finite()) {
            return f64::NAN;
        }
        let units = self.flow.units(&self.state);
        let slack = if self.is_stiff { IMPLICIT_SLACK } else { 1.0 };
        let allowed = (slack * self.tolerance).min(self.tolerance.max(LOOSEST_SLACK));
        max_abs(vector(|i| attempt.error[i] / units[i])) / allowed
    }

    fn choose_method(&mut self, length: f64) {
        let values = eigenvalues(&self.flow.jacobian(&self.state), 3);
        let decaying = values.iter().filter(|value| value.real < 0.0);
        let stiffness = length * max_abs(decaying.map(|value| value.size()));
        self.is_stiff = stiffness > if self.is_stiff { NOT_STIFF } else { STIFF };
    }
}
