//! A typed map with values for its letters: its steps, and its fixed points.

use crate::{
    maths::{
        Interval, evenly,
        formula::{Clock, Expression, Factor, Formula, Gives, Sloped},
        search::minimise,
    },
    model::{Equation, Limit, ModelError, ModelSpec, Stability},
};
use serde::{Deserialize, Serialize};

/// A population that passes this has overflowed.
pub const LARGEST_AMOUNT: f64 = 1e100;
/// Where a formula has no value at zero, as N ln N has not, it is read here.
const NEARLY_EMPTY: f64 = 1e-300;
/// A slope this near to −1 does not decide stability.
const ROUNDING: f64 = 1e-9;

#[derive(Clone, Debug)]
pub struct Map {
    /// Its body is the change in one step, F(N) − N, so that it is zero at the fixed points.
    change: Formula,
    /// F itself.
    next: Expression,
    values: Vec<f64>,
    /// The letter that numbers the generations.
    pub index: String,
}

/// An amount that the map leaves as it is.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct FixedPoint {
    pub at: f64,
    pub stability: Stability,
    /// Each step multiplies a small departure from it by this.
    pub slope: f64,
}

pub struct FixedPoints {
    /// From the lowest up.
    pub points: Vec<FixedPoint>,
    /// The lowest above zero, if every population below it shrinks.
    pub threshold: Option<f64>,
    /// An amount that frames what is of interest, if the map has one.
    pub landmark: Option<f64>,
    /// `None` if the list is whole.
    pub limit: Option<Limit>,
}

impl ModelSpec {
    /// `None` unless the model is a map.
    pub fn map(&self) -> Option<Map> {
        let (formula, values) = self.any_formula()?;
        let Clock::Steps { index, gives } = formula.clock.clone() else {
            return None;
        };
        let written = formula.body.clone();
        let next = match gives {
            Gives::Next => written.clone(),
            Gives::Change => Expression::Sum(vec![Expression::Variable, written.clone()]),
            Gives::Ratio => Expression::Product(
                [Expression::Variable, written.clone()]
                    .map(Factor::times)
                    .into(),
            ),
        };
        let body = match gives {
            Gives::Change => written,
            Gives::Next | Gives::Ratio => less_present(&next),
        };
        let change = Formula {
            body,
            clock: Clock::Constant,
            ..formula
        };
        Some(Map {
            change,
            next,
            values,
            index,
        })
    }
}

/// F(N) − N. An N that is a term of F is left out, since rounding would lose small terms beside it.
fn less_present(next: &Expression) -> Expression {
    let mut terms = match next {
        Expression::Sum(terms) => terms.clone(),
        _ => vec![next.clone()],
    };
    match terms.iter().position(|term| *term == Expression::Variable) {
        Some(place) => drop(terms.remove(place)),
        None => terms.push(Expression::Negative(Box::new(Expression::Variable))),
    }
    Expression::Sum(terms)
}

impl Map {
    pub fn letter(&self) -> &str {
        &self.change.form.letter
    }

    /// Does nothing if the formula has no such letter.
    pub fn set_letter(&mut self, name: &str, value: f64) {
        let mut letters = self.change.parameters.iter();
        if let Some(place) = letters.position(|letter| letter == name) {
            self.values[place] = value;
        }
    }

    /// The next generation as the formula gives it, which may be negative or no number.
    pub fn next(&self, amount: f64) -> f64 {
        let next = self.next.value(amount, &self.values);
        if amount == 0.0 && next.is_nan() {
            let limit = self.next.value(NEARLY_EMPTY, &self.values);
            let is_zero = limit.abs() < LARGEST_AMOUNT.recip();
            return if is_zero { 0.0 } else { limit };
        }
        // Rounding must not push a population off a fixed point that it was put on.
        let is_unchanged = (next - amount).abs() <= 2.0 * f64::EPSILON * amount;
        if is_unchanged { amount } else { next }
    }

    pub fn slope(&self, amount: f64) -> f64 {
        let slope_at = |amount| self.next.with_slope(amount, &self.values).slope;
        match slope_at(amount) {
            slope if amount == 0.0 && slope.is_nan() => slope_at(NEARLY_EMPTY.sqrt()),
            slope => slope,
        }
    }

    /// The amount after so many `steps`, and its derivative by the first amount.
    pub fn repeated(&self, amount: f64, steps: usize) -> Sloped {
        let mut reached = Sloped {
            value: amount,
            slope: 1.0,
        };
        for _ in 0..steps {
            let next = self.next.with_slope(reached.value, &self.values);
            reached.value = next.value;
            reached.slope *= next.slope;
        }
        reached
    }

    /// `start`, and every generation after it. One that goes negative is zero from then on, one that overflows is
    /// infinite, and one that has no value stays so.
    pub fn generations(&self, start: f64) -> impl Iterator<Item = f64> {
        let mut is_over = false;
        std::iter::successors(Some(start), move |&amount| {
            if is_over {
                return Some(amount);
            }
            let next = self.next(amount);
            is_over = !(0.0..=LARGEST_AMOUNT).contains(&next);
            Some(match next {
                ..=0.0 => 0.0,
                _ if next > LARGEST_AMOUNT => f64::INFINITY,
                _ => next,
            })
        })
    }

    /// The amount in `range` that gives the largest next generation.
    pub fn most_fertile(&self, range: Interval) -> f64 {
        const GRID_POINTS: usize = 200;
        let spacing = (range.high - range.low) / (GRID_POINTS - 1) as f64;
        let mut best = range.low;
        for amount in evenly(range.low, range.high, GRID_POINTS) {
            if self.next(amount) > self.next(best) {
                best = amount;
            }
        }
        let below = range.clamp(best - spacing);
        minimise(
            |amount| -self.next(amount),
            below,
            range.clamp(best + spacing),
        )
    }

    pub fn fixed_points(&self) -> Result<FixedPoints, ModelError> {
        /// Where the change only jumps across zero, it is over this share of the amount.
        const JUMP: f64 = 1e-6;

        let equation = Equation::new(self.change.clone(), self.values.clone())?;
        let mut points = Vec::new();
        for rest in &equation.equilibria {
            if rest.at > 0.0 && (self.next(rest.at) - rest.at).abs() > JUMP * rest.at {
                continue;
            }
            let slope = self.slope(rest.at);
            // The signs of the change on each side decide, unless the population overshoots by more each time.
            let is_thrown_off = rest.at > 0.0 && self.overshoots(rest.at, slope);
            points.push(FixedPoint {
                at: rest.at,
                stability: match is_thrown_off {
                    true => Stability::Unstable,
                    false => rest.stability,
                },
                slope,
            });
        }
        let lowest = equation.positive_equilibria().first().copied();
        Ok(FixedPoints {
            points,
            threshold: lowest.filter(|&level| equation.rate(0.5 * level) < 0.0),
            landmark: equation.landmark,
            limit: equation.limit,
        })
    }

    fn overshoots(&self, fixed_point: f64, slope: f64) -> bool {
        /// At a slope of −1, a departure of this share is tried.
        const NUDGE: f64 = 1e-3;
        if (slope + 1.0).abs() > ROUNDING {
            return slope < -1.0;
        }
        let nudge = NUDGE * fixed_point;
        self.repeated(fixed_point + nudge, 2).value - fixed_point > nudge
    }
}

impl FixedPoints {
    /// The highest above zero.
    pub fn highest(&self) -> Option<f64> {
        self.points
            .last()
            .map(|point| point.at)
            .filter(|&at| at > 0.0)
    }
}
