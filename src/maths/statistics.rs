//! A few distributions, and the intervals that come from them.

use super::{Interval, linear::dot};
use std::f64::consts::{FRAC_1_SQRT_2, FRAC_2_PI, TAU};

/// A normal variable is within this many standard deviations of its mean 95 times in 100.
const NORMAL_95: f64 = 1.96;

/// ln Φ(z), the logarithm of the chance that a standard normal is below `z`, accurate far into the lower tail.
///
/// Φ(z) = erfc(−z/√2)/2. Far out, where that nears underflow, ln Φ(z) ≈ −z²/2 − ln(−z √(2π)) − 1/z²
/// (Abramowitz and Stegun 1964, chapter 26).
pub fn log_normal_below(z: f64) -> f64 {
    const FAR_TAIL: f64 = -30.0;
    if z > FAR_TAIL {
        (0.5 * libm::erfc(-z * FRAC_1_SQRT_2)).ln()
    } else {
        -0.5 * z * z - (-z * TAU.sqrt()).ln() - 1.0 / (z * z)
    }
}

/// Student's t at 97.5%, with `freedom` degrees of freedom; good to four figures.
pub fn critical_t(freedom: usize) -> f64 {
    /// For 1 to 5 degrees of freedom, where the series is poor.
    const TABLE: [f64; 5] = [12.7062, 4.3027, 3.1824, 2.7764, 2.5706];
    /// The Cornish–Fisher series in 1/freedom, from its fourth power down (Abramowitz and Stegun 1964, chapter 26).
    const SERIES: [f64; 5] = [1.58953, 2.55585, 2.82250, 2.37227, 1.95996];

    if let Some(&tabled) = TABLE.get(freedom - 1) {
        return tabled;
    }
    let inverse = 1.0 / freedom as f64;
    SERIES.iter().fold(0.0, |sum, term| sum * inverse + term)
}

/// The chance that Student's t on `freedom` degrees of freedom is above `t`.
///
/// With θ = atan(t/√freedom), the chance that |T| < t is a finite series in cos²θ (Abramowitz and Stegun 1964, 26.7.3
/// and 26.7.4).
pub fn chance_above_t(t: f64, freedom: usize) -> f64 {
    let theta = (t / (freedom as f64).sqrt()).atan();
    let cosine = theta.cos();
    let is_odd = freedom % 2 == 1;
    let mut term = if is_odd { cosine } else { 1.0 };
    let mut sum = 0.0;
    for power in (freedom % 2..freedom - 1).step_by(2) {
        sum += term;
        term *= cosine * cosine * (power + 1) as f64 / (power + 2) as f64;
    }
    let within = if is_odd {
        FRAC_2_PI * (theta + theta.sin() * sum)
    } else {
        theta.sin() * sum
    };
    (0.5 * (1.0 - within)).max(0.0)
}

/// The correlation of each of `residuals` with the one `lag` places on.
pub fn autocorrelation(residuals: &[f64], lag: usize) -> f64 {
    dot(residuals, &residuals[lag.min(residuals.len())..]) / dot(residuals, residuals)
}

pub fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// Of values above zero.
pub fn geometric_mean(values: impl IntoIterator<Item = f64>) -> f64 {
    mean(&Vec::from_iter(values.into_iter().map(f64::ln))).exp()
}

/// Of one value or more.
pub fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    quantile(&mut Vec::from_iter(values), 0.5)
}

/// The value of χ² that is `z` standard normal deviates up its distribution.
///
/// With k degrees of freedom, the cube root of χ²/k is nearly normal, with variance v = 2/(9k) and mean 1 − v
/// (Wilson and Hilferty 1931).
pub fn chi_squared(freedom: usize, z: f64) -> f64 {
    let variance = 2.0 / (9.0 * freedom as f64);
    let cube_root = 1.0 - variance + z * variance.sqrt();
    freedom as f64 * cube_root.max(0.0).powi(3)
}

/// The value that `share` of `values` lie below, on a straight line between the nearest two. They are put in order.
pub fn quantile(values: &mut [f64], share: f64) -> f64 {
    values.sort_unstable_by(f64::total_cmp);
    let place = share * (values.len() - 1) as f64;
    let below = values[place.floor() as usize];
    let above = values[place.ceil() as usize];
    below + (above - below) * place.fract()
}

/// The 95% interval of Wilson (1927) for a `share` p of n `trials`, which stays honest when the share is 0 or 1:
///
/// ```text
/// (p + w/2 ± √(w p (1 − p) + w²/4)) / (1 + w),    where w = 1.96²/n.
/// ```
pub fn wilson(share: f64, trials: f64) -> Interval {
    let weight = NORMAL_95 * NORMAL_95 / trials;
    let centre = share + 0.5 * weight;
    let half_width = (weight * share * (1.0 - share) + 0.25 * weight * weight).sqrt();
    Interval::new(
        (centre - half_width) / (1.0 + weight),
        (centre + half_width) / (1.0 + weight),
    )
}

#[test]
fn the_chance_above_the_critical_t_is_one_in_forty() {
    for freedom in [1, 2, 3, 4, 5, 8, 31, 200] {
        let t = critical_t(freedom);
        let chances = [chance_above_t(t, freedom), chance_above_t(-t, freedom)];
        crate::testing::assert_close(&chances, &[0.025, 0.975], 2e-5);
    }
}
