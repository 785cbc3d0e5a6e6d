//! Mathematics that knows nothing of populations.

pub mod bernstein;
pub mod formula;
pub mod linear;
pub mod minimax;
pub mod number;
pub mod ode;
pub mod pause;
pub mod scoring;
pub mod search;
pub mod statistics;

/// The numbers from `low` to `high`.
#[derive(Clone, Copy, Debug, serde::Deserialize, PartialEq, serde::Serialize)]
pub struct Interval {
    pub low: f64,
    pub high: f64,
}

impl Interval {
    pub fn new(low: f64, high: f64) -> Self {
        Self { low, high }
    }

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
pub fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    values
        .into_iter()
        .fold(0.0, |most, value| most.max(value.abs()))
}

/// The number of ways to choose `k` of `n`.
pub fn binomial(n: usize, k: usize) -> f64 {
    (0..k.min(n - k)).fold(1.0, |ways, i| ways * (n - i) as f64 / (i + 1) as f64)
}

/// The height at `x` of the line through `points`, which run from left to right and are not empty.
pub fn interpolate(points: &[(f64, f64)], x: f64) -> f64 {
    match points.partition_point(|point| point.0 < x) {
        0 => points[0].1,
        after if after == points.len() => points[after - 1].1,
        after => {
            let (a, b) = (points[after - 1], points[after]);
            a.1 + (b.1 - a.1) * (x - a.0) / (b.0 - a.0)
        }
    }
}
