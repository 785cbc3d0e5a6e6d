//! The course of a population with no process noise, dN/dt = N f(N), and what an instrument would read of it.

use crate::{
    analysis::fit::{
        family::{Family, Offsets},
        growth_curve::GrowthCurve,
    },
    maths::ode,
};

/// A curve that is stiffer than this allows is no description of the data, and is not worth solving.
pub const MOST_STEPS: usize = 1500;
/// A solution that reaches this has blown up. Its square is still finite.
pub const BLOWN_UP: f64 = 1e150;

/// The amounts at `times`, or their logarithms. `None` if the model cannot be solved.
///
/// Logistic growth has a closed form, N = N₀ / (e^(−rt) + (N₀/K)(1 − e^(−rt))). Any other is solved for ln N.
pub fn solve(
    curve: &GrowthCurve,
    log_start: f64,
    times: &[f64],
    as_logs: bool,
    tolerance: f64,
) -> Option<Vec<f64>> {
    let mut values: Vec<f64> = match *curve {
        GrowthCurve::Factored {
            rate,
            slopes: [slope, 0.0, 0.0],
        } => {
            let start_over_capacity = -slope * log_start.exp();
            let log_amount = |t: &f64| {
                let exponent = -rate * t;
                log_start - (exponent.exp() - start_over_capacity * exponent.exp_m1()).ln()
            };
            times.iter().map(log_amount).collect()
        }
        _ => {
            let rate = |log: f64| curve.per_capita(log.exp());
            ode::solve(rate, log_start, times, tolerance, MOST_STEPS)?
        }
    };
    if !as_logs {
        for value in &mut values {
            *value = value.exp();
        }
    }
    let is_finite = values.iter().all(|value| value.abs() < BLOWN_UP);
    is_finite.then_some(values)
}

/// A model as it is measured: after a lag, and over a background.
pub struct Course<'a> {
    pub curve: GrowthCurve<'a>,
    pub offsets: Offsets,
}

impl<'a> Course<'a> {
    pub fn of(family: &'a Family, coordinates: &[f64]) -> Self {
        Self {
            curve: family.curve(coordinates),
            offsets: family.offsets(coordinates),
        }
    }

    /// As [`solve`]. The start is that of the population, without the background.
    pub fn readings(
        &self,
        log_start: f64,
        times: &[f64],
        as_logs: bool,
        tolerance: f64,
    ) -> Option<Vec<f64>> {
        if self.offsets == Offsets::default() {
            return solve(&self.curve, log_start, times, as_logs, tolerance);
        }
        let Offsets { background, lag } = self.offsets;
        let since_lag: Vec<f64> = times.iter().map(|time| (time - lag).max(0.0)).collect();
        let mut readings = solve(&self.curve, log_start, &since_lag, false, tolerance)?;
        for reading in &mut readings {
            *reading += background;
            if as_logs {
                *reading = reading.ln();
            }
        }
        Some(readings)
    }
}
