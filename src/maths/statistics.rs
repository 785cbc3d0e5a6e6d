//! A few distributions.

/// The logarithm of the chance that a standard normal is below `z`, accurate far into the lower tail.
pub fn log_normal_below(z: f64) -> f64 {
    if z > -30.0 {
        (0.5 * libm::erfc(-z * std::f64::consts::FRAC_1_SQRT_2)).ln()
    } else {
        -0.5 * z * z - (-z * std::f64::consts::TAU.sqrt()).ln() - 1.0 / (z * z)
    }
}

/// Student's t at 97.5%, from a table and then the Cornish–Fisher series; good to four figures.
pub fn critical_t(freedom: usize) -> f64 {
    let inverse = 1.0 / freedom as f64;
    let series = [1.58953, 2.55585, 2.82250, 2.37227, 1.95996]
        .iter()
        .fold(0.0, |sum, term| sum * inverse + term);
    [12.7062, 4.3027, 3.1824, 2.7764, 2.5706]
        .get(freedom - 1)
        .copied()
        .unwrap_or(series)
}

/// The value of χ² that is `z` standard normal deviates up its distribution (Wilson and Hilferty).
pub fn chi_squared(freedom: usize, z: f64) -> f64 {
    let spread = 2.0 / (9.0 * freedom as f64);
    freedom as f64 * (1.0 - spread + z * spread.sqrt()).max(0.0).powi(3)
}

/// The value that `share` of `values` lie below. They are put in order.
pub fn quantile(values: &mut [f64], share: f64) -> f64 {
    values.sort_unstable_by(f64::total_cmp);
    let place = share * (values.len() - 1) as f64;
    let (below, above) = (
        values[place.floor() as usize],
        values[place.ceil() as usize],
    );
    below + (above - below) * place.fract()
}

/// Wilson's 95% interval for a `share` of `trials`, which stays honest when the share is 0 or 1.
pub fn wilson(share: f64, trials: f64) -> super::Interval {
    let pull = 1.96 * 1.96 / trials;
    let half = (pull * share * (1.0 - share) + 0.25 * pull * pull).sqrt();
    super::Interval::new(
        (share + 0.5 * pull - half) / (1.0 + pull),
        (share + 0.5 * pull + half) / (1.0 + pull),
    )
}
