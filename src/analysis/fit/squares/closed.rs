//! The quick way to fit much data to a model whose course has a closed form, with exact slopes.
//!
//! With z = ln(N₀/K) and E = e^(−rθt), theta-logistic growth is
//!
//! ```text
//! ln N = ln N₀ − (ln D)/θ,    where D = E + e^(θz) (1 − E).
//! ```
//!
//! Logistic growth has θ = 1. Gompertz growth is ln N = ln N₀ − z (1 − E), with E = e^(−rt).

use super::{
    course::BLOWN_UP,
    normal::{FIRST_PARAMETER_LANE, LANES, Products, RESIDUAL_LANE, START_LANE},
};
use crate::analysis::fit::{
    data::Track,
    family::{CAPACITY, Family, Offsets, RATE, THETA},
    kind::Kind,
};
use crate::maths::vectors::with_wide_vectors;

/// Below this, 1 − e⁻ˣ loses digits, and its series is used.
const SERIES_BELOW: f64 = 1e-3;

#[derive(Clone, Copy)]
enum Form {
    Exponential,
    Logistic,
    Gompertz,
    ThetaLogistic { theta: f64 },
}

pub struct ClosedForm<'a> {
    form: Form,
    rate: f64,
    capacity: f64,
    offsets: Offsets,
    family: &'a Family,
    coordinates: &'a [f64],
}

/// A series' start, in the forms that the formulas need.
struct Start {
    amount: f64,
    /// N₀/K, and z
    share: f64,
    log_share: f64,
}

/// The population at one time, and the slopes of its logarithm against the logarithm of each thing named.
#[derive(Default)]
struct Moment {
    amount: f64,
    per_capita: f64,
    by_start: f64,
    by_capacity: f64,
    by_theta: f64,
}

impl<'a> ClosedForm<'a> {
    /// `None` for a model that has none.
    pub fn of(family: &'a Family, coordinates: &'a [f64]) -> Option<Self> {
        let value = |place: usize| family.unknowns[place].value(coordinates[place]);
        let form = match family.kind {
            Kind::Exponential => Form::Exponential,
            Kind::Logistic => Form::Logistic,
            Kind::Gompertz => Form::Gompertz,
            Kind::ThetaLogistic => Form::ThetaLogistic {
                theta: value(THETA),
            },
            _ => return None,
        };
        Some(Self {
            form,
            rate: value(RATE),
            capacity: match form {
                Form::Exponential => f64::INFINITY,
                _ => value(CAPACITY),
            },
            offsets: family.offsets(coordinates),
            family,
            coordinates,
        })
    }

    /// Fitted less observed.
    pub fn residuals(
        &self,
        log_start: f64,
        track: &Track,
        is_log: bool,
    ) -> impl Iterator<Item = f64> {
        let start = self.start(log_start);
        track
            .times
            .iter()
            .zip(&track.targets)
            .map(move |(&time, target)| {
                let amount = self.at(&start, (time - self.offsets.lag).max(0.0)).amount;
                let reading = amount + self.offsets.background;
                (if is_log { logarithm(reading) } else { reading }) - target
            })
    }

    pub fn sum_of_squares(&self, log_start: f64, track: &Track, is_log: bool) -> Option<f64> {
        let sum: f64 = self
            .residuals(log_start, track, is_log)
            .map(|residual| residual * residual)
            .sum();
        (sum.sqrt() < BLOWN_UP).then_some(sum)
    }

    /// Of one track's residuals and their slopes.
    pub fn products(&self, log_start: f64, track: &Track, is_log: bool) -> Products {
        with_wide_vectors(
            #[inline(always)]
            || {
                Products::of(
                    &self.rows(log_start, track, is_log),
                    self.family.unknowns.len(),
                )
            },
        )
    }

    #[inline(always)]
    fn rows(&self, log_start: f64, track: &Track, is_log: bool) -> Vec<[f64; LANES]> {
        let start = self.start(log_start);
        let lane_and_scale = |place: usize| {
            let scale = self.family.unknowns[place].slope(self.coordinates[place]);
            (FIRST_PARAMETER_LANE + place, scale)
        };
        let background = self.family.background_place.map(lane_and_scale);
        let lag = self.family.lag_place.map(lane_and_scale);
        let rate_scale = self.family.unknowns[RATE].slope(self.coordinates[RATE]);

        let mut rows = vec![[0.0; LANES]; track.times.len()];
        for ((row, &time), target) in rows.iter_mut().zip(&track.times).zip(&track.targets) {
            let elapsed = (time - self.offsets.lag).max(0.0);
            let moment = self.at(&start, elapsed);
            let reading = moment.amount + self.offsets.background;
            // The slopes of what is fitted, against the reading and against ln N.
            let by_reading = if is_log { reading.recip() } else { 1.0 };
            let by_log = by_reading * moment.amount;

            row[RESIDUAL_LANE] = if is_log { logarithm(reading) } else { reading } - target;
            row[START_LANE] = by_log * moment.by_start;
            // A faster rate is a longer time.
            row[FIRST_PARAMETER_LANE + RATE] = match self.form {
                Form::Exponential => by_log * elapsed * rate_scale,
                _ => by_log * elapsed * moment.per_capita,
            };
            row[FIRST_PARAMETER_LANE + CAPACITY] = by_log * moment.by_capacity;
            row[FIRST_PARAMETER_LANE + THETA] = by_log * moment.by_theta;
            if let Some((lane, scale)) = background {
                row[lane] = by_reading * scale;
            }
            if let Some((lane, scale)) = lag
                && elapsed > 0.0
            {
                row[lane] = -by_log * moment.per_capita * scale;
            }
        }
        rows
    }

    fn start(&self, log_start: f64) -> Start {
        let amount = log_start.exp();
        Start {
            amount,
            share: amount / self.capacity,
            log_share: log_start - self.capacity.ln(),
        }
    }

    #[inline(always)]
    fn at(&self, start: &Start, time: f64) -> Moment {
        let rate = self.rate;
        match self.form {
            Form::Exponential => Moment {
                amount: start.amount * (rate * time).exp(),
                per_capita: rate,
                by_start: 1.0,
                ..Moment::default()
            },
            Form::Logistic => {
                let Decay { left, gone } = Decay::after(rate * time);
                let over_d = (left + start.share * gone).recip();
                Moment {
                    amount: start.amount * over_d,
                    per_capita: rate * (1.0 - start.share) * left * over_d,
                    by_start: left * over_d,
                    by_capacity: start.share * gone * over_d,
                    by_theta: 0.0,
                }
            }
            Form::Gompertz => {
                let Decay { left, gone } = Decay::after(rate * time);
                Moment {
                    amount: start.amount * (-start.log_share * gone).exp(),
                    per_capita: -rate * start.log_share * left,
                    by_start: left,
                    by_capacity: gone,
                    by_theta: 0.0,
                }
            }
            Form::ThetaLogistic { theta } => self.theta_logistic(start, time, theta),
        }
    }

    /// With a large θ both terms of D can underflow, so the larger exponential is taken out of it.
    #[inline(always)]
    fn theta_logistic(&self, start: &Start, time: f64, theta: f64) -> Moment {
        let exponent = self.rate * theta * time;
        let gone = Decay::after(exponent).gone;
        let log_crowding = theta * start.log_share;
        let lead = -exponent - log_crowding;
        let smaller = (-lead.abs()).exp();
        // E and e^(θz), each over the larger.
        let left = if lead > 0.0 { 1.0 } else { smaller };
        let crowding = if lead > 0.0 { smaller } else { 1.0 };
        let d = left + crowding * gone;
        let log_d = log_crowding.max(-exponent) + d.ln();

        let per_capita = self.rate * (1.0 - crowding / d);
        let by_capacity = crowding * gone / d;
        Moment {
            amount: start.amount * (-log_d / theta).exp(),
            per_capita,
            by_start: left / d,
            by_capacity,
            by_theta: log_d / theta + time * per_capita - start.log_share * by_capacity,
        }
    }
}

/// If this were inlined, the compiler would take the logarithm on the plain scale too, and throw it away.
#[inline(never)]
#[cold]
fn logarithm(value: f64) -> f64 {
    value.ln()
}

/// e⁻ˣ, and 1 − e⁻ˣ.
struct Decay {
    left: f64,
    gone: f64,
}

impl Decay {
    #[inline(always)]
    fn after(x: f64) -> Self {
        let left = (-x).exp();
        let gone = if x < SERIES_BELOW {
            x * (1.0 - x * (0.5 - x * (1.0 / 6.0 - x / 24.0)))
        } else {
            1.0 - left
        };
        Self { left, gone }
    }
}
