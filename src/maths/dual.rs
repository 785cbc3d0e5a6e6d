//! Exact derivatives, by arithmetic on numbers that carry their own slopes (Wengert 1964).
//!
//! A formula that is written for any [`Real`] gives its value with `f64`, and its slopes too with [`Dual`].

use super::ode::each_lane;
use std::ops::{Add, Div, Mul, Sub};

/// The inputs that a [`Dual`] has slopes against.
pub const SLOPES: usize = 8;

/// A plain number may stand on the right of any of its operations.
pub trait Real:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Add<f64, Output = Self>
    + Sub<f64, Output = Self>
    + Mul<f64, Output = Self>
{
    fn constant(value: f64) -> Self;
    fn value(self) -> f64;
    /// A function of this number, from that function's `value` and `slope` here: the chain rule.
    fn through(self, value: f64, slope: f64) -> Self;

    #[inline(always)]
    fn exp(self) -> Self {
        let value = self.value().exp();
        self.through(value, value)
    }

    #[inline(always)]
    fn exp_m1(self) -> Self {
        let value = self.value().exp_m1();
        self.through(value, value + 1.0)
    }

    #[inline(always)]
    fn ln(self) -> Self {
        self.through(self.value().ln(), self.value().recip())
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        let value = self.value().sqrt();
        self.through(value, 0.5 / value)
    }

    #[inline(always)]
    fn sinh(self) -> Self {
        self.through(self.value().sinh(), self.value().cosh())
    }

    #[inline(always)]
    fn recip(self) -> Self {
        let value = self.value().recip();
        self.through(value, -value * value)
    }

    #[inline(always)]
    fn abs(self) -> Self {
        self.through(self.value().abs(), self.value().signum())
    }

    /// As for `f64`, NaN gives way to the other.
    #[inline(always)]
    fn max(self, other: Self) -> Self {
        if self.value() >= other.value() || other.value().is_nan() {
            self
        } else {
            other
        }
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        if self.value() <= other.value() || other.value().is_nan() {
            self
        } else {
            other
        }
    }

    #[inline(always)]
    fn at_least(self, least: f64) -> Self {
        self.max(Self::constant(least))
    }

    #[inline(always)]
    fn at_most(self, most: f64) -> Self {
        self.min(Self::constant(most))
    }
}

impl Real for f64 {
    #[inline(always)]
    fn constant(value: f64) -> Self {
        value
    }

    #[inline(always)]
    fn value(self) -> f64 {
        self
    }

    #[inline(always)]
    fn through(self, value: f64, _: f64) -> Self {
        value
    }
}

#[derive(Clone, Copy)]
pub struct Dual {
    pub slopes: [f64; SLOPES],
    pub value: f64,
}

impl Dual {
    /// A function of this number and an `other`, from its `value` and its slope against each.
    #[inline(always)]
    fn with(self, other: Self, value: f64, by_this: f64, by_other: f64) -> Self {
        Self {
            value,
            slopes: each_lane(|lane| by_this * self.slopes[lane] + by_other * other.slopes[lane]),
        }
    }

    /// The input at `place`, whose slope against itself is 1.
    pub fn input(value: f64, place: usize) -> Self {
        Self {
            value,
            slopes: each_lane(|lane| f64::from(lane == place)),
        }
    }
}

impl Real for Dual {
    #[inline(always)]
    fn constant(value: f64) -> Self {
        Self {
            value,
            slopes: [0.0; SLOPES],
        }
    }

    #[inline(always)]
    fn value(self) -> f64 {
        self.value
    }

    #[inline(always)]
    fn through(self, value: f64, slope: f64) -> Self {
        Self {
            value,
            slopes: each_lane(|lane| slope * self.slopes[lane]),
        }
    }
}

impl Add for Dual {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self {
            value: self.value + other.value,
            slopes: each_lane(|lane| self.slopes[lane] + other.slopes[lane]),
        }
    }
}

impl Sub for Dual {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self {
            value: self.value - other.value,
            slopes: each_lane(|lane| self.slopes[lane] - other.slopes[lane]),
        }
    }
}

impl Mul for Dual {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        self.with(other, self.value * other.value, other.value, self.value)
    }
}

impl Div for Dual {
    type Output = Self;

    #[inline(always)]
    fn div(self, other: Self) -> Self {
        let value = self.value / other.value;
        let inverse = other.value.recip();
        self.with(other, value, inverse, -value * inverse)
    }
}

impl Add<f64> for Dual {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: f64) -> Self {
        Self {
            value: self.value + other,
            ..self
        }
    }
}

impl Sub<f64> for Dual {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: f64) -> Self {
        Self {
            value: self.value - other,
            ..self
        }
    }
}

impl Mul<f64> for Dual {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: f64) -> Self {
        self.through(self.value * other, other)
    }
}

#[test]
fn slopes_match_differences() {
    fn formula<R: Real>(x: R, y: R) -> R {
        let first = (x * y + 2.0).ln() / (y - 0.1).sqrt() - (x * -0.5).exp_m1().abs();
        first.max(x * 0.01) * y.sinh().recip() + x.exp().at_most(9.0)
    }
    let exact = formula(Dual::input(0.7, 0), Dual::input(1.3, 1));
    let h = 1e-6;
    let by_x = (formula(0.7 + h, 1.3) - formula(0.7 - h, 1.3)) / (2.0 * h);
    let by_y = (formula(0.7, 1.3 + h) - formula(0.7, 1.3 - h)) / (2.0 * h);
    assert_eq!(exact.value, formula(0.7, 1.3));
    crate::testing::assert_close(&exact.slopes[..3], &[by_x, by_y, 0.0], 1e-8);
}
