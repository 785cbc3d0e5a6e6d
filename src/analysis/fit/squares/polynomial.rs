//! The quick way to fit much data to a model whose growth is a polynomial, as the Allee and switch models' is.
//!
//! The amount itself is solved for, which needs no exponentials. A model is solved side by side with its nudged
//! copies, each in a *lane* of one array, which gives every slope for little more than the cost of one solution.

use super::{
    course::{BLOWN_UP, MOST_STEPS},
    normal::{LANES, Products, RESIDUAL_LANE, START_LANE},
};
use crate::{
    analysis::fit::{
        data::Track,
        growth_curve::{GrowthCurve, NEIGHBOURS},
    },
    maths::{
        ode::{self, each_lane},
        vectors::with_wide_vectors,
    },
};

/// The model itself is in the lane that will hold its residual.
const MODEL_LANE: usize = RESIDUAL_LANE;
/// How far a copy's coordinate is from the model's.
pub const NUDGE: f64 = 1e-7;

/// The switch model has the highest degree.
const DEGREE: usize = NEIGHBOURS;
/// This solver is allowed this many times the error in a step that the ordinary one is.
const LOOSENING: f64 = 10.0;
/// A population that is dying out need not be followed far below its start, unless its logarithm is fitted.
/// Errors are measured against the amount plus this share of the start.
const FLOOR_SHARE: f64 = 0.1;

/// For each of `N` lanes, the per-capita rate in powers of a density: the amount times `scale`, up to `cap`.
pub struct Polynomials<const N: usize> {
    /// By power, and then by lane.
    coefficients: [[f64; N]; DEGREE + 1],
    scale: [f64; N],
    cap: f64,
}

impl<const N: usize> Polynomials<N> {
    /// `None` for a model of another kind, or with a closed form.
    pub fn of(curves: [&GrowthCurve; N]) -> Option<Self> {
        let mut all = Self {
            coefficients: [[0.0; N]; DEGREE + 1],
            scale: [1.0; N],
            cap: f64::INFINITY,
        };
        for (lane, curve) in curves.into_iter().enumerate() {
            match *curve {
                GrowthCurve::Factored {
                    rate,
                    slopes: [a, b, c],
                } if b != 0.0 => {
                    // (1 + aN)(1 + bN)(1 + cN), multiplied out.
                    let cubic = [1.0, a + b + c, a * b + b * c + a * c, a * b * c];
                    for (power, coefficient) in cubic.into_iter().enumerate() {
                        all.coefficients[power][lane] = rate * coefficient;
                    }
                }
                GrowthCurve::Switch { terms, packing } => {
                    for (power, coefficient) in switch_coefficients(&terms).into_iter().enumerate()
                    {
                        all.coefficients[power][lane] = coefficient;
                    }
                    all.scale[lane] = packing.recip();
                    all.cap = 1.0;
                }
                _ => return None,
            }
        }
        Some(all)
    }

    /// dN/dt in each lane `i`, where `x` is that lane's density.
    #[inline(always)]
    fn growth(&self, amounts: &[f64; N]) -> [f64; N] {
        let by_power = &self.coefficients;
        each_lane(|i| {
            let x = amounts[i] * self.scale[i];
            let x = if x < self.cap { x } else { self.cap };
            // Estrin's scheme, whose parts do not wait for each other.
            let square = x * x;
            let low = by_power[0][i] + by_power[1][i] * x;
            let middle = by_power[2][i] + by_power[3][i] * x;
            let high = by_power[4][i] + by_power[5][i] * x + by_power[6][i] * square;
            amounts[i] * (low + square * middle + square * square * high)
        })
    }

    /// The amounts at a track's times.
    #[inline(always)]
    pub fn solve(
        &self,
        log_starts: [f64; N],
        track: &Track,
        is_log: bool,
        tolerance: f64,
    ) -> Option<Vec<[f64; N]>> {
        let starts = log_starts.map(f64::exp);
        let floor = if is_log {
            0.0
        } else {
            FLOOR_SHARE * starts[MODEL_LANE]
        };
        let amounts = ode::solve_alike(
            #[inline(always)]
            |amounts| self.growth(amounts),
            starts,
            &track.times,
            LOOSENING * tolerance,
            |amount| amount.abs() + floor,
            MOST_STEPS,
        )?;
        let is_sane = |&amount: &f64| amount.abs() < BLOWN_UP && (amount > 0.0 || !is_log);
        amounts.last()?.iter().all(is_sane).then_some(amounts)
    }
}

impl Polynomials<LANES> {
    /// Of one track's residuals, and their slopes against its start and this many `parameters`.
    pub fn products(
        &self,
        log_start: f64,
        track: &Track,
        is_log: bool,
        tolerance: f64,
        parameters: usize,
    ) -> Option<Products> {
        let mut log_starts = [log_start; LANES];
        log_starts[START_LANE] += NUDGE;
        with_wide_vectors(
            #[inline(always)]
            || {
                let amounts = self.solve(log_starts, track, is_log, tolerance)?;
                Some(products(amounts, track, is_log, parameters))
            },
        )
    }
}

impl Polynomials<1> {
    pub fn sum_of_squares(
        &self,
        log_start: f64,
        track: &Track,
        is_log: bool,
        tolerance: f64,
    ) -> Option<f64> {
        let amounts = self.solve([log_start], track, is_log, tolerance)?;
        let mut amounts = amounts.into_flattened();
        if is_log {
            amounts.iter_mut().for_each(|amount| *amount = amount.ln());
        }
        let square = |(fitted, target): (&f64, &f64)| (fitted - target).powi(2);
        Some(amounts.iter().zip(&track.targets).map(square).sum())
    }
}

/// The coefficients of Σ termₙ Cⁿ(1 − C)⁶⁻ⁿ in powers of C, by Horner's rule in 1 − C.
fn switch_coefficients(terms: &[f64; DEGREE + 1]) -> [f64; DEGREE + 1] {
    let mut coefficients = [0.0; DEGREE + 1];
    for (n, term) in terms.iter().enumerate() {
        for power in (1..=n).rev() {
            coefficients[power] -= coefficients[power - 1];
        }
        coefficients[n] += term;
    }
    coefficients
}

/// Of one track, from the `amounts` in its lanes. Each becomes a slope against what was nudged there.
#[inline(always)]
fn products(
    mut amounts: Vec<[f64; LANES]>,
    track: &Track,
    is_log: bool,
    parameters: usize,
) -> Products {
    // With one loop for both scales, the compiler would take the logarithms for either.
    let rows = amounts.iter_mut().zip(&track.targets);
    if is_log {
        for (lanes, target) in rows {
            let amount = lanes[MODEL_LANE];
            *lanes = row(lanes, amount.ln() - target, (NUDGE * amount).recip());
        }
    } else {
        for (lanes, target) in rows {
            *lanes = row(lanes, lanes[MODEL_LANE] - target, NUDGE.recip());
        }
    }
    Products::of(&amounts, parameters)
}

#[inline(always)]
fn row(amounts: &[f64; LANES], residual: f64, per_nudge: f64) -> [f64; LANES] {
    each_lane(|lane| match lane {
        RESIDUAL_LANE => residual,
        _ => (amounts[lane] - amounts[MODEL_LANE]) * per_nudge,
    })
}
