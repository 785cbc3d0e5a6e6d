//! One solution of a system, followed step by step until it can go no further.
//!
//! A species whose rate is in proportion to its amount is followed in logarithms. It then cannot turn negative, and
//! keeps its digits in a trough of 10⁻⁴⁰, from which the timing of the next boom follows.

use super::equations::{System, TRACE, WhenAbsent};
use crate::maths::{
    flow::{Flow, IDENTITY, Matrix, Span, Stepper, Vector, vector},
    max_abs,
    search::bisect,
};
use serde::{Deserialize, Serialize};

/// Errors are relative, down to this share of an amount's scale.
const SMALLEST_SHARE: f64 = 1e-4;
/// A logarithm far from zero is allowed this share of itself too, as rounding would take that much.
const LOGARITHM_SHARE: f64 = 1e-3;
/// An amount is followed no further than this.
const LARGEST: f64 = 1e100;
/// Growth per individual times the time so far. Where the steps fail, above this the amount is running to infinity.
/// It is about 230 for steady exponential growth on reaching [`LARGEST`].
const EXPLOSIVE_AT_FAILURE: f64 = 1e11;
const EXPLOSIVE_AT_LARGEST: f64 = 1e6;
/// That growth must also be this many times its mean since the amount began to rise. A boom after a long wait is not.
const QUICKENED: f64 = 10.0;
/// A logarithm that has sunk steadily to this far below zero has taken about as many of its own time scales.
const AGES: f64 = 1e9;
/// An amount that has grown to this many times its scale, with no end in sight, has no limit.
pub const UNBOUNDED: f64 = 1e9;

/// Why a solution ends before its time.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub enum Breakdown {
    /// The amount is infinite at this time.
    BlowsUp { species: usize, time: f64 },
    /// It is finite at every time. But it passes 10¹⁰⁰, or is so large that its rate is lost to rounding.
    Overflows { species: usize, time: f64 },
    /// A rate becomes infinite, or has no value.
    Undefined { time: f64 },
    /// More steps would be needed than are allowed.
    TooIntricate { time: f64 },
}

impl Breakdown {
    pub fn time(self) -> f64 {
        match self {
            Self::BlowsUp { time, .. }
            | Self::Overflows { time, .. }
            | Self::Undefined { time }
            | Self::TooIntricate { time } => time,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Forward,
    Backward,
}

/// How one amount is held in the solver's *state*.
#[derive(Clone, Copy, PartialEq)]
enum Held {
    Logarithm,
    Plain,
    /// Plain, and an overshoot below zero counts as zero.
    NonNegative,
    /// It is zero, and stays so.
    Absent,
}

/// The system's equations in terms of the state.
pub struct Coordinates<'a> {
    system: &'a System,
    held: [Held; 3],
    /// 1 forward in time, and −1 backward.
    sign: f64,
}

impl Coordinates<'_> {
    pub fn is_logarithm(&self, species: usize) -> bool {
        self.held[species] == Held::Logarithm
    }

    pub fn amounts(&self, state: &Vector) -> Vector {
        vector(|i| match self.held[i] {
            Held::Logarithm => libm::exp(state[i]),
            Held::NonNegative if state[i] < 0.0 => 0.0,
            _ => state[i],
        })
    }

    /// The amounts at which rates are read. A logarithm may be of far less than a float can hold.
    fn readable(&self, state: &Vector) -> Vector {
        let amounts = self.amounts(state);
        let is_too_small = |i: usize| self.is_logarithm(i) && amounts[i] < TRACE;
        vector(|i| if is_too_small(i) { TRACE } else { amounts[i] })
    }
}

impl Flow for Coordinates<'_> {
    fn rates(&self, state: &Vector) -> Vector {
        let amounts = self.readable(state);
        let rates = self.system.rates(&amounts);
        vector(|i| match self.held[i] {
            Held::Logarithm => self.sign * rates[i] / amounts[i],
            Held::Absent => 0.0,
            _ => self.sign * rates[i],
        })
    }

    /// For u = ln x, du/dt = f/x, and ∂/∂u = x ∂/∂x.
    fn jacobian(&self, state: &Vector) -> Matrix {
        let amounts = self.readable(state);
        let rates = self.system.rates(&amounts);
        let plain = self.system.jacobian(&amounts);
        let entry = |i: usize, j: usize| {
            let stretch = if self.is_logarithm(j) {
                amounts[j]
            } else {
                1.0
            };
            match (self.held[i], self.held[j]) {
                (Held::Absent, _) | (_, Held::Absent) => 0.0,
                (Held::Logarithm, _) => {
                    (plain[i][j] * stretch - IDENTITY[i][j] * rates[i]) / amounts[i]
                }
                _ => plain[i][j] * stretch,
            }
        };
        [0, 1, 2].map(|i| vector(|j| self.sign * entry(i, j)))
    }

    fn units(&self, state: &Vector) -> Vector {
        vector(|i| match self.held[i] {
            Held::Logarithm => 1.0 + LOGARITHM_SHARE * state[i].abs(),
            _ => state[i].abs() + SMALLEST_SHARE * self.system.scale[i],
        })
    }
}

/// How the logarithm of an amount's size has risen since it last fell.
#[derive(Clone, Copy, Default)]
struct Rise {
    gain: f64,
    duration: f64,
    /// Over the last step. It is measured, since a rate that is the difference of two huge terms may be only rounding.
    pace: f64,
}

impl Rise {
    fn take_in(&mut self, gain: f64, duration: f64) {
        if gain > 0.0 {
            self.gain += gain;
            self.duration += duration;
            self.pace = gain / duration;
        } else {
            *self = Self::default();
        }
    }

    fn has_quickened(&self) -> bool {
        self.pace * self.duration > QUICKENED * self.gain
    }
}

pub struct Course<'a> {
    pub stepper: Stepper<Coordinates<'a>>,
    most_steps: u64,
    rises: [Rise; 3],
    /// The last step ran into this.
    pub overflow: Option<Breakdown>,
}

impl<'a> Course<'a> {
    /// `tolerance` is the relative error that is allowed in a step.
    pub fn new(
        system: &'a System,
        start: &Vector,
        direction: Direction,
        tolerance: f64,
        most_steps: u64,
    ) -> Self {
        let is_forward = direction == Direction::Forward;
        let held = [0, 1, 2].map(|i| match system.when_absent[i] {
            _ if start[i] == 0.0 && system.stays_absent(i) => Held::Absent,
            WhenAbsent::Proportional if start[i] > 0.0 => Held::Logarithm,
            WhenAbsent::Vanishes if start[i] > 0.0 => Held::NonNegative,
            _ => Held::Plain,
        });
        let state = vector(|i| match held[i] {
            Held::Logarithm => libm::log(start[i]),
            _ => start[i],
        });
        let coordinates = Coordinates {
            system,
            held,
            sign: if is_forward { 1.0 } else { -1.0 },
        };
        Self {
            stepper: Stepper::new(coordinates, state, tolerance),
            most_steps,
            rises: Default::default(),
            overflow: None,
        }
    }

    pub fn time(&self) -> f64 {
        self.stepper.time
    }

    pub fn amounts(&self) -> Vector {
        self.stepper.flow.amounts(&self.stepper.state)
    }

    /// The amounts at this `share` of the way through a step.
    pub fn amounts_within(&self, span: &Span, share: f64) -> Vector {
        self.stepper.flow.amounts(&span.at(share))
    }

    /// One step, to no later than `limit`.
    pub fn step(&mut self, limit: f64) -> Result<Span, Breakdown> {
        let time = self.time();
        if let Some(overflow) = self.overflow {
            return Err(overflow);
        }
        if self.stepper.steps >= self.most_steps {
            return Err(Breakdown::TooIntricate { time });
        }
        let before = self.stepper.state;
        let Some(span) = self.stepper.step(limit) else {
            return Err(self.failure());
        };
        let Stepper { flow, state, .. } = &self.stepper;
        for (i, rise) in self.rises.iter_mut().enumerate() {
            let gain = match flow.held[i] {
                Held::Logarithm => state[i] - before[i],
                _ => (state[i].abs() - before[i].abs()) / (state[i].abs() + flow.system.scale[i]),
            };
            rise.take_in(gain, span.length);
        }
        let amounts = self.amounts();
        if let Some(species) = (0..3).find(|&i| amounts[i].abs() > LARGEST) {
            let excess = |share| self.amounts_within(&span, share)[species].abs() - LARGEST;
            let time = span.time(bisect(excess, 0.0, 1.0));
            let explosion = self.explosion(EXPLOSIVE_AT_LARGEST);
            self.overflow = explosion.or(Some(Breakdown::Overflows { species, time }));
        }
        Ok(span)
    }

    /// Why no step can be taken.
    fn failure(&self) -> Breakdown {
        let time = self.time();
        let amounts = self.amounts();
        let scale = self.stepper.flow.system.scale;
        if (0..3).any(|i| self.has_sunk_for_ages(i)) {
            return Breakdown::TooIntricate { time };
        }
        let huge = (0..3).find(|&i| amounts[i].abs() > UNBOUNDED * scale[i]);
        self.explosion(EXPLOSIVE_AT_FAILURE)
            .or(huge.map(|species| Breakdown::Overflows { species, time }))
            .unwrap_or(Breakdown::Undefined { time })
    }

    /// After so long, an ordinary step is lost in the rounding of the time.
    fn has_sunk_for_ages(&self, species: usize) -> bool {
        let stepper = &self.stepper;
        let depth = -stepper.state[species];
        let is_sudden = stepper.rates[species].abs() * stepper.time > EXPLOSIVE_AT_LARGEST * depth;
        stepper.flow.is_logarithm(species) && depth > AGES && !is_sudden
    }

    /// A blow-up now, if some amount is growing at over `explosive` times the pace of the run so far.
    fn explosion(&self, explosive: f64) -> Option<Breakdown> {
        let amounts = self.amounts();
        let scale = self.stepper.flow.system.scale;
        let growth = vector(|i| match self.rises[i] {
            rise if rise.has_quickened() && amounts[i].abs() > scale[i] => rise.pace,
            _ => 0.0,
        });
        let fastest = max_abs(growth);
        let time = self.time();
        let species = growth.iter().position(|&rate| rate == fastest)?;
        (fastest * time > explosive).then_some(Breakdown::BlowsUp { species, time })
    }
}
