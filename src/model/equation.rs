//! A typed equation in its own units, with no lattice behind it. It may harvest, immigrate or grow without limit.

use super::{
    AlleeEffect, ModelError, Stability,
    drift::{Drift, one_way},
    per_capita::{jumps, vanishes},
    per_individual,
};
use crate::maths::{
    evenly,
    formula::Formula,
    number::round,
    ode,
    search::{approaches_to_zero, zeros},
};
use serde::{Deserialize, Serialize};

/// No more are listed, since a formula with a sine in it has no end of them.
const MOST_EQUILIBRIA: usize = 24;
/// A solution that grows past this has run away.
const RUNAWAY: f64 = 1e100;

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct RestPoint {
    pub at: f64,
    pub stability: Stability,
}

#[derive(Clone, Debug)]
pub struct Equation {
    formula: Formula,
    values: Vec<f64>,
    /// The rate of change of an empty population.
    when_empty: f64,
    pub equilibria: Vec<RestPoint>,
    /// An amount that frames what is of interest, if the equation has one.
    pub landmark: Option<f64>,
}

impl Equation {
    pub fn new(formula: Formula, values: Vec<f64>) -> Result<Self, ModelError> {
        let mut equation = Self {
            formula,
            values,
            when_empty: 0.0,
            equilibria: Vec::new(),
            landmark: None,
        };
        let grid: Vec<f64> = evenly(-21.0, 36.0, 2300).collect();
        let [rarest, rare] = [1e-40, 1e-20].map(|amount| equation.rate(amount));
        equation.when_empty = if rarest.abs() <= 0.1 * rare.abs() {
            0.0
        } else {
            rarest
        };
        let rate = |log: f64| equation.per_capita(libm::exp(log));
        let is_root = |log: f64| vanishes(rate, log) || jumps(rate, log);
        let tidy = |log: f64| {
            let root = libm::exp(log);
            [6, 12]
                .map(|digits| round(root, digits))
                .into_iter()
                .find(|&near| equation.rate(near).abs() <= equation.rate(root).abs())
                .unwrap_or(root)
        };
        let roots: Vec<f64> = zeros(rate, &grid, 0.02, is_root)
            .into_iter()
            .take(MOST_EQUILIBRIA)
            .map(tidy)
            .collect();
        let totals: Vec<f64> = grid
            .iter()
            .map(|&log| equation.rate(libm::exp(log)))
            .collect();
        let is_peak =
            |&i: &usize| totals[i] - totals[i - 1].max(totals[i + 1]) > 1e-9 * totals[i].abs();
        let peak = (1..grid.len() - 1)
            .find(is_peak)
            .map(|index| 2.0 * libm::exp(grid[index]));
        equation.landmark = roots.last().copied().or(peak);
        equation.equilibria = equation.judged(&roots);
        match equation.first_singularity(&grid) {
            Some(at) => Err(ModelError::NotFinite {
                variable: equation.formula.form.letter,
                at,
            }),
            None => Ok(equation),
        }
    }

    fn judged(&self, roots: &[f64]) -> Vec<RestPoint> {
        let is_still = evenly(-20.0, 20.0, 41).all(|log| self.rate(libm::exp(log)) == 0.0);
        let points: Vec<f64> = (self.when_empty == 0.0 && !is_still)
            .then_some(0.0)
            .into_iter()
            .chain(roots.iter().copied())
            .collect();
        let grows = |amount: f64| Drift::of(self.rate(amount)).is_up();
        let judge = |(i, &at): (usize, &f64)| {
            let next = points
                .get(i + 1)
                .map_or(if at > 0.0 { 1.001 * at } else { 1.0 }, |next| {
                    0.5 * (at + next)
                });
            let before = if i == 0 {
                0.5 * at
            } else {
                0.5 * (points[i - 1] + at)
            };
            RestPoint {
                at,
                stability: Stability::between(grows(before).filter(|_| at > 0.0), grows(next)),
            }
        };
        points.iter().enumerate().map(judge).collect()
    }

    /// The first amount above zero, and no further than the equilibria, at which the rate has a pole or no value.
    fn first_singularity(&self, grid: &[f64]) -> Option<f64> {
        let at = |log: f64| self.rate(libm::exp(log)).abs();
        let blows_up = |&log: &f64| {
            [-1.0, 1.0].iter().any(|side| {
                at(log + side * 1e-9) > 30.0 * at(log + side * 1e-5).max(at(log + side * 1e-3))
            })
        };
        let roots = |hazard: crate::maths::formula::Expression| {
            approaches_to_zero(|log| hazard.value(libm::exp(log), &self.values), grid)
        };
        let pole = self
            .formula
            .body
            .hazards()
            .into_iter()
            .flat_map(roots)
            .filter(blows_up)
            .reduce(f64::min);
        let reach = libm::log(self.landmark.unwrap_or(1.0));
        let gap = grid
            .iter()
            .copied()
            .take_while(|&log| log < reach - 0.03)
            .find(|&log| !at(log).is_finite());
        pole.into_iter().chain(gap).reduce(f64::min).map(|log| {
            if log < -20.0 {
                0.0
            } else {
                round(libm::exp(log), 6)
            }
        })
    }

    pub fn per_capita(&self, amount: f64) -> f64 {
        per_individual(&self.formula, &self.values, amount)
    }

    /// The whole rate of change. At zero it is the limit from above.
    pub fn rate(&self, amount: f64) -> f64 {
        match amount > 0.0 {
            true => {
                self.formula.body.value(amount, &self.values)
                    * if self.formula.form.is_total {
                        1.0
                    } else {
                        amount
                    }
            }
            false => self.when_empty,
        }
    }

    /// Whether growth per individual has a limit as the population nears zero.
    pub fn is_bounded_when_rare(&self) -> bool {
        let [rarest, rare] = [1e-14, 1e-12].map(|amount| self.per_capita(amount));
        (rarest - rare).abs() <= 1e-2 * rare.abs()
    }

    /// Whether large populations grow for ever.
    pub fn is_unbounded(&self) -> bool {
        self.drifts().last() == Some(&Drift::Up)
    }

    pub fn effect(&self) -> AlleeEffect {
        let last = self
            .equilibria
            .last()
            .map(|last| last.at)
            .filter(|&at| at > 0.0 && !self.is_unbounded());
        AlleeEffect::of(
            |amount| self.per_capita(amount),
            last.or(self.landmark.map(|at| 2.0 * at)).unwrap_or(1e3),
        )
    }

    /// The amount at each of `times`. It stops at zero, and is infinite once it has run away.
    pub fn solve(&self, start: f64, times: &[f64]) -> Result<Vec<f64>, ModelError> {
        // The inverse sinh is a logarithm for all but the smallest amounts, and yet can pass through zero.
        let unit = 1e-7
            * [Some(start).filter(|&start| start > 0.0), self.landmark]
                .into_iter()
                .flatten()
                .reduce(f64::min)
                .unwrap_or(1.0);
        let amount = |y: f64| unit * libm::sinh(y.min(690.0));
        let rate = one_way(|amount| self.rate(amount), start);
        let slope = |y: f64| {
            let amount = amount(y);
            let is_over = amount > RUNAWAY || (y < -1.0 && self.when_empty <= 0.0);
            if is_over {
                0.0
            } else {
                rate(amount.max(0.0)) / libm::hypot(amount, unit)
            }
        };
        let solved = ode::solve(slope, libm::asinh(start / unit), times, 1e-10, 200_000)
            .ok_or(ModelError::Unsolved)?;
        let shown = |(y, &time): (f64, &f64)| match amount(y) {
            _ if time == 0.0 => start,
            found if found > 0.99 * RUNAWAY => f64::INFINITY,
            found => found.max(0.0),
        };
        Ok(solved.into_iter().zip(times).map(shown).collect())
    }

    /// The equilibria above zero.
    pub(super) fn positive_equilibria(&self) -> Vec<f64> {
        self.equilibria
            .iter()
            .map(|rest| rest.at)
            .filter(|&at| at > 0.0)
            .collect()
    }

    /// Below the first of [`Self::positive_equilibria`], and above each.
    pub(super) fn drifts(&self) -> Vec<Drift> {
        let rests = self.positive_equilibria();
        let between = std::iter::once(&0.0)
            .chain(&rests)
            .zip(&rests)
            .map(|(below, above)| 0.5 * (below + above));
        let beyond = rests.last().map_or(1.0, |last| 1.001 * last);
        between
            .chain([beyond])
            .map(|amount| Drift::of(self.rate(amount)))
            .collect()
    }

    /// Whether growth is zero over a whole stretch beside an equilibrium.
    pub fn has_still_stretch(&self) -> bool {
        !self.equilibria.is_empty() && self.drifts().contains(&Drift::Still)
    }

    /// Whether it loses individuals even when empty, as under a harvest of a set size.
    pub fn has_fixed_loss(&self) -> bool {
        self.when_empty < 0.0
    }
}
