//! The quick way to fit much data to a model whose growth is a polynomial, as the Allee and switch models' is.
//!
//! The amount itself is solved for, which needs no exponentials. A model is solved side by side with its nudged
//! copies, each in a *lane* of one array, which gives every slope for little more than the cost of one solution.

use super::{
    course::{BLOWN_UP, MOST_STEPS},
    normal::{NormalEquations, StartBlock},
};
use crate::{
    analysis::fit::{
        data::Track,
        growth_curve::{GrowthCurve, NEIGHBOURS},
    },
    maths::{
        binomial,
        ode::{self, each_lane},
    },
};

/// The model, a copy with its start nudged, and one for each of up to six parameters.
pub const LANES: usize = 8;
const MODEL_LANE: usize = 0;
pub const START_LANE: usize = 1;
pub const FIRST_PARAMETER_LANE: usize = 2;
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
                    for power in 0..=DEGREE {
                        all.coefficients[power][lane] = switch_coefficient(&terms, power);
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

impl Polynomials<1> {
    pub fn sum_of_squares(
        &self,
        log_start: f64,
        track: &Track,
        is_log: bool,
        tolerance: f64,
    ) -> Option<f64> {
        let amounts = self.solve([log_start], track, is_log, tolerance)?;
        let square =
            |(&[amount], &target): (&[f64; 1], &f64)| residual(amount, target, is_log).powi(2);
        Some(amounts.iter().zip(&track.targets).map(square).sum())
    }
}

/// The coefficient of one `power` of C in Σ termₙ Cⁿ(1 − C)⁶⁻ⁿ, by the binomial theorem.
fn switch_coefficient(terms: &[f64; DEGREE + 1], power: usize) -> f64 {
    let from_term = |n: usize| {
        let sign = if (power - n).is_multiple_of(2) {
            1.0
        } else {
            -1.0
        };
        terms[n] * binomial(DEGREE - n, power - n) * sign
    };
    (0..=power).map(from_term).sum()
}

#[inline(always)]
fn residual(amount: f64, target: f64, is_log: bool) -> f64 {
    let fitted = if is_log { amount.ln() } else { amount };
    fitted - target
}

/// Adds one track to the normal `equations`, from the `amounts` in its lanes.
///
/// At each time, `row` holds the residual in the model's lane, and in each other lane its slope against what was
/// nudged there. `products[i][j]` sums `row[i] × row[j]` over the times, so it holds both JᵀJ and Jᵀr.
pub fn add_lanes(
    equations: &mut NormalEquations,
    amounts: &[[f64; LANES]],
    track: &Track,
    is_log: bool,
) {
    let lanes_used = FIRST_PARAMETER_LANE + equations.gradient.len();
    let mut products = [[0.0; LANES]; LANES];
    for (lanes, &target) in amounts.iter().zip(&track.targets) {
        let amount = lanes[MODEL_LANE];
        let per_nudge = if is_log {
            (NUDGE * amount).recip()
        } else {
            NUDGE.recip()
        };
        let mut row: [f64; LANES] = each_lane(|lane| (lanes[lane] - amount) * per_nudge);
        row[MODEL_LANE] = residual(amount, target, is_log);
        for i in START_LANE..lanes_used {
            products[i] = each_lane(|j| products[i][j] + row[i] * row[j]);
        }
    }
    let parameter_lanes = FIRST_PARAMETER_LANE..lanes_used;
    for (index, sums) in products[parameter_lanes.clone()].iter().enumerate() {
        equations.gradient[index] += sums[MODEL_LANE];
        let corner_row = equations.corner[index].iter_mut();
        for (entry, sum) in corner_row.zip(&sums[FIRST_PARAMETER_LANE..]) {
            *entry += sum;
        }
    }
    let with_start = &products[START_LANE];
    equations.starts.push(StartBlock {
        row: with_start[parameter_lanes].into(),
        diagonal: with_start[START_LANE],
        gradient: with_start[MODEL_LANE],
    });
}
