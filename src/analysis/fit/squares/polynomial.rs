//! The quick way to fit much data to a model whose growth is a polynomial, as the Allee and switch models' is.
//!
//! The amount itself is solved for, which needs no exponentials, and a model is solved side by side with its nudged
//! copies, which gives every slope for little more than the cost of one solution.

use super::objective::{Normal, StartBlock};
use crate::{
    analysis::fit::{data::Track, family::GrowthCurve},
    maths::{
        binomial,
        ode::{self, each_lane},
    },
};

/// The model, one with its start nudged, and one for each of up to six parameters.
pub const LANES: usize = 8;
pub const NUDGE: f64 = 1e-7;
const MOST_STEPS: usize = 1500;

/// For each lane, the per-capita rate in powers of a density: the amount times `scale`, up to `cap`.
pub struct Polynomials<const N: usize> {
    powers: [[f64; N]; 7],
    scale: [f64; N],
    cap: f64,
}

impl<const N: usize> Polynomials<N> {
    /// `None` for a model of another kind, or with a closed form.
    pub fn of(members: [&GrowthCurve; N]) -> Option<Self> {
        let mut all = Self {
            powers: [[0.0; N]; 7],
            scale: [1.0; N],
            cap: f64::INFINITY,
        };
        for (lane, member) in members.into_iter().enumerate() {
            match *member {
                GrowthCurve::Factored {
                    rate,
                    slopes: [a, b, c],
                } if b != 0.0 => {
                    for (power, factor) in [1.0, a + b + c, a * b + b * c + a * c, a * b * c]
                        .into_iter()
                        .enumerate()
                    {
                        all.powers[power][lane] = rate * factor;
                    }
                }
                GrowthCurve::Switch(terms, packing) => {
                    for power in 0..7 {
                        let part = |n: usize| {
                            terms[n]
                                * binomial(6 - n, power - n)
                                * if (power - n).is_multiple_of(2) {
                                    1.0
                                } else {
                                    -1.0
                                }
                        };
                        all.powers[power][lane] = (0..=power).map(part).sum();
                    }
                    (all.scale[lane], all.cap) = (packing.recip(), 1.0);
                }
                _ => return None,
            }
        }
        Some(all)
    }

    #[inline(always)]
    fn growth(&self, amounts: &[f64; N]) -> [f64; N] {
        let p = &self.powers;
        each_lane(|i| {
            let x = amounts[i] * self.scale[i];
            let x = if x < self.cap { x } else { self.cap };
            // Estrin's scheme, whose parts do not wait for each other.
            let (square, low) = (x * x, p[0][i] + p[1][i] * x);
            let high = p[4][i] + p[5][i] * x + p[6][i] * square;
            amounts[i] * (low + square * (p[2][i] + p[3][i] * x) + square * square * high)
        })
    }

    /// The amounts at a track's times, from the starts whose logarithms are given.
    pub fn solve(
        &self,
        starts: [f64; N],
        track: &Track,
        is_log: bool,
        tolerance: f64,
    ) -> Option<Vec<[f64; N]>> {
        // A population that is dying out need not be followed far below its start, unless its logarithm is fitted.
        let floor = if is_log { 0.0 } else { 0.1 * starts[0].exp() };
        let amounts = ode::solve_alike(
            |y| self.growth(y),
            starts.map(f64::exp),
            &track.times,
            10.0 * tolerance,
            |y| y.abs() + floor,
            MOST_STEPS,
        )?;
        amounts
            .last()?
            .iter()
            .all(|&amount| amount.abs() < 1e150 && (amount > 0.0 || !is_log))
            .then_some(amounts)
    }
}

impl Normal {
    /// Adds one track's share, from the amounts in its lanes.
    pub fn add_lanes(&mut self, amounts: &[[f64; LANES]], track: &Track, is_log: bool) {
        // The first entry of a row is the residual, and the others are its slopes.
        let (mut sums, size) = ([[0.0; LANES]; LANES], self.gradient.len());
        for (lanes, target) in amounts.iter().zip(&track.targets) {
            let per_nudge = if is_log {
                (NUDGE * lanes[0]).recip()
            } else {
                NUDGE.recip()
            };
            let mut row: [f64; LANES] = each_lane(|lane| (lanes[lane] - lanes[0]) * per_nudge);
            row[0] = if is_log { lanes[0].ln() } else { lanes[0] } - target;
            for first in 1..size + 2 {
                sums[first] = each_lane(|lane| sums[first][lane] + row[first] * row[lane]);
            }
        }
        for (index, sums) in sums[2..2 + size].iter().enumerate() {
            self.gradient[index] += sums[0];
            self.shared[index]
                .iter_mut()
                .zip(&sums[2..])
                .for_each(|(entry, sum)| *entry += sum);
        }
        self.starts.push(StartBlock {
            row: sums[1][2..2 + size].into(),
            diagonal: sums[1][1],
            gradient: sums[1][0],
        });
    }
}
