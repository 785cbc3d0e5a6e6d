//! Studies made up from a known truth. Nothing here shares code with a fit.

use crate::{data::study::Observation, lattice::Random, maths::evenly};

/// `count` sizes from `smallest` to `largest`, each the same multiple of the last.
pub fn by_ratio(smallest: f64, largest: f64, count: usize) -> Vec<f64> {
    if count == 1 {
        return vec![smallest];
    }
    evenly(libm::log(smallest), libm::log(largest), count)
        .map(libm::exp)
        .collect()
}

/// A row for each size, of `releases` releases. `chance` is asked again for each release, so it may draw a site.
pub fn founders(
    sizes: &[f64],
    releases: usize,
    random: &mut Random,
    chance: impl Fn(f64, &mut Random) -> f64,
) -> Vec<Observation> {
    let mut rows = Vec::new();
    for &size in sizes {
        let mut established = 0.0;
        for _ in 0..releases {
            if chance(size, random) > random.uniform() {
                established += 1.0;
            }
        }
        rows.push(Observation::share(size, established, releases as f64));
    }
    rows
}

/// How recruits scatter about their curve.
#[derive(Clone, Copy)]
pub struct Years {
    /// The standard deviation of ln R.
    pub scatter: f64,
    /// Its correlation from one year to the next.
    pub streaks: f64,
}

/// A row for each year's `spawners`.
pub fn recruits(
    spawners: &[f64],
    years: Years,
    random: &mut Random,
    curve: impl Fn(f64) -> f64,
) -> Vec<Observation> {
    let mut shock = random.normal();
    let mut rows = Vec::new();
    for &size in spawners {
        rows.push(Observation::new(
            size,
            curve(size) * libm::exp(years.scatter * shock),
        ));
        let fresh = (1.0 - years.streaks * years.streaks).sqrt();
        shock = years.streaks * shock + fresh * random.normal();
    }
    rows
}

/// `replicates` rows at each density.
pub fn rates(
    densities: &[f64],
    replicates: usize,
    random: &mut Random,
    measure: impl Fn(f64, &mut Random) -> f64,
) -> Vec<Observation> {
    let mut rows = Vec::new();
    for &density in densities {
        for _ in 0..replicates {
            rows.push(Observation::new(density, measure(density, random)));
        }
    }
    rows
}

/// 1 − exp(−(N/s)ᵏ).
pub fn weibull(size: f64, scale: f64, shape: f64) -> f64 {
    -libm::expm1(-libm::pow(size / scale, shape))
}

/// (S/h)ᵏ/(1 + (S/h)ᵏ), which levels off at 1.
pub fn sigmoid(size: f64, half: f64, shape: f64) -> f64 {
    let power = libm::pow(size / half, shape);
    power / (1.0 + power)
}
