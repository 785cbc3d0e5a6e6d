//! Bounds on an expression while one of its letters runs over an interval: interval arithmetic (Moore 1966).
//!
//! The bounds hold every value, however briefly it is taken. They may be wider where the letter appears twice.

use super::{expression::Expression, function::Function};
use crate::maths::Interval;
use std::f64::consts::{FRAC_PI_2, PI, TAU};

const EVERYTHING: Interval = Interval {
    low: f64::NEG_INFINITY,
    high: f64::INFINITY,
};

impl Expression {
    /// Where the variable is `x`, and the parameter after the `fixed` ones runs `over` an interval.
    pub fn range(&self, x: f64, fixed: &[f64], over: Interval) -> Interval {
        let of = |part: &Self| part.range(x, fixed, over);
        let combined = |parts: &[Self], join: fn(f64, f64) -> f64| {
            let both = |one: Interval, other: Interval| {
                Interval::new(join(one.low, other.low), join(one.high, other.high))
            };
            parts.iter().map(of).reduce(both).unwrap_or(EVERYTHING)
        };
        match self {
            Self::Parameter(index) if *index == fixed.len() => over,
            Self::Number(_) | Self::Constant(..) | Self::Variable | Self::Parameter(_) => {
                let value = self.value(x, fixed);
                Interval::new(value, value)
            }
            Self::Negative(inner) => {
                let inner = of(inner);
                Interval::new(-inner.high, -inner.low)
            }
            Self::Sum(terms) => combined(terms, |one, other| one + other),
            Self::Least(values) => combined(values, f64::min),
            Self::Greatest(values) => combined(values, f64::max),
            Self::Product(factors) => {
                let mut product = Interval::new(1.0, 1.0);
                for factor in factors {
                    let next = of(&factor.expression);
                    product = match factor.divides {
                        true if holds(next, 0.0) => at_corners(product, EVERYTHING, times),
                        true => at_corners(product, next, |one, other| one / other),
                        false => at_corners(product, next, times),
                    };
                }
                product
            }
            Self::Power(base, exponent) => power(of(base), of(exponent)),
            Self::Call(function, argument) => call(*function, of(argument)),
        }
    }
}

fn holds(range: Interval, value: f64) -> bool {
    range.low <= value && value <= range.high
}

/// Zero times anything is zero, so a term that is switched off stays off.
fn times(one: f64, other: f64) -> f64 {
    if one == 0.0 || other == 0.0 {
        0.0
    } else {
        one * other
    }
}

/// For an operation that only rises or only falls with each operand.
fn at_corners(left: Interval, right: Interval, operation: fn(f64, f64) -> f64) -> Interval {
    let bounds = Interval::around([
        operation(left.low, right.low),
        operation(left.low, right.high),
        operation(left.high, right.low),
        operation(left.high, right.high),
    ]);
    // It has no value at any corner.
    if bounds.low > bounds.high {
        return EVERYTHING;
    }
    bounds
}

fn power(base: Interval, exponent: Interval) -> Interval {
    let at_ends = at_corners(base, exponent, libm::pow);
    if !holds(base, 0.0) {
        at_ends
    } else if exponent.low < 0.0 && base.low < 0.0 {
        EVERYTHING
    } else {
        let at_zero = libm::pow(0.0, exponent.high);
        Interval::around([at_ends.low, at_ends.high, at_zero])
    }
}

fn call(function: Function, argument: Interval) -> Interval {
    use Function::{Abs, Cos, Cosh, Ln, Log2, Log10, Sin, Sqrt, Tan};
    let Interval { low, high } = argument;
    // Whether the argument passes `phase`, or that plus some multiple of `spacing`.
    let passes =
        |phase: f64, spacing: f64| phase + ((low - phase) / spacing).ceil() * spacing <= high;
    let mut bounds = Interval::around([function.of(low), function.of(high)]);
    match function {
        Sin | Cos => {
            let crest = if function == Sin { FRAC_PI_2 } else { 0.0 };
            if passes(crest, TAU) {
                bounds.high = 1.0;
            }
            if passes(crest + PI, TAU) {
                bounds.low = -1.0;
            }
        }
        Tan if passes(FRAC_PI_2, PI) => return EVERYTHING,
        Abs | Cosh | Sqrt | Ln | Log2 | Log10 if holds(argument, 0.0) => {
            bounds.low = function.of(0.0);
        }
        _ => {}
    }
    if bounds.low > bounds.high {
        return EVERYTHING;
    }
    bounds
}
