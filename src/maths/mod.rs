//! Formulas and numerical methods. Nothing here knows of populations.

pub mod bernstein;
pub mod bowl;
pub mod contour;
pub mod driven;
pub mod dual;
pub mod flow;
pub mod formula;
pub mod least_squares;
pub mod linear;
pub mod minimax;
pub mod number;
pub mod ode;
pub mod order;
pub mod pause;
pub mod quadratic;
pub mod regression;
pub mod scoring;
pub mod search;
pub mod statistics;
pub mod vectors;

use serde::{Deserialize, Serialize};

/// The numbers from `low` to `high`.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct Interval {
    pub low: f64,
    pub high: f64,
}

impl Interval {
    pub fn new(low: f64, high: f64) -> Self {
        Self { low, high }
    }

    /// Unlike [`f64::clamp`], this never panics, and gives a number for NaN.
    pub fn clamp(self, value: f64) -> f64 {
        value.max(self.low).min(self.high)
    }

    /// From the least of `values` to the greatest. With none, `low` is above `high`.
    pub fn around(values: impl IntoIterator<Item = f64>) -> Self {
        let widened =
            |so_far: Self, value: f64| Self::new(so_far.low.min(value), so_far.high.max(value));
        values
            .into_iter()
            .fold(Self::new(f64::INFINITY, f64::NEG_INFINITY), widened)
    }
}

/// `count` evenly spaced values from `first` to `last`, both included exactly.
pub fn evenly(first: f64, last: f64, count: usize) -> impl DoubleEndedIterator<Item = f64> + Clone {
    let at = move |i: usize| first + (last - first) * i as f64 / (count - 1) as f64;
    (0..count).map(move |i| if i + 1 == count { last } else { at(i) })
}

/// The largest absolute value, or 0 of none.
pub fn max_abs(values: impl IntoIterator<Item = f64>) -> f64 {
    values
        .into_iter()
        .fold(0.0, |most, value| most.max(value.abs()))
}

/// The number of ways to choose `k` of `n`: n! / (k! (n − k)!).
pub fn binomial(n: usize, k: usize) -> f64 {
    let mut ways = 1.0;
    for i in 0..k.min(n - k) {
        ways = ways * (n - i) as f64 / (i + 1) as f64;
    }
    ways
}

/// (−1)^n.
fn alternating_sign(n: usize) -> f64 {
    if n.is_multiple_of(2) { 1.0 } else { -1.0 }
}

/// The height at `x` of the line through the `(x, y)` points, which run from left to right and are not empty.
/// Beyond its ends the line is level.
pub fn interpolate(points: &[(f64, f64)], x: f64) -> f64 {
    let after = points.partition_point(|&(point_x, _)| point_x < x);
    let (left_x, left_y) = points[after.saturating_sub(1)];
    if after == 0 || after == points.len() {
        return left_y;
    }
    let (right_x, right_y) = points[after];
    left_y + (right_y - left_y) * (x - left_x) / (right_x - left_x)
}
