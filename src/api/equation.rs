//! Any formula for one population in its own units, with no lattice needed: a rate, which may change with time, or a map.

use super::{
    Bifurcation, Error, Stability, error,
    model::{public_stability, rule_with_values},
    system::public_bifurcation,
};
use crate::{
    app::job::{
        Job,
        grow::TraceLetter,
        native::{Detail, Solving},
    },
    maths::{Interval, formula::Formula},
    model::{HEXAGONAL, ModelSpec},
    words::Verdict,
};

/// An equation such as `dN/dt = rN(1-N/K) - H(1 + sin(2 pi t))`, or a map such as `N(t+1) = N exp(r(1-N/K))`.
#[derive(Clone, Debug)]
pub struct Equation {
    spec: ModelSpec,
}

/// An amount that the population comes back to: an equilibrium, a fixed point of a map, or the start of a solution
/// that repeats with the seasons.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Level {
    /// In the formula's own units.
    pub amount: f64,
    /// Whether populations return to it.
    pub stability: Stability,
}

/// What an [`Equation`] does with one start.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution {
    /// 101 evenly spaced times from 0 to the end, or every step of a map.
    pub times: Vec<f64>,
    /// The population at each time. It stops at zero, and is infinite once it has passed 10¹⁰⁰.
    pub amounts: Vec<f64>,
    /// From zero up. Rates that change and never repeat have none.
    pub levels: Vec<Level>,
    /// For a map, the number of generations after which the start comes to repeat, if it does.
    pub period: Option<usize>,
    /// For a map, the Lyapunov exponent of the start, which is positive in chaos.
    pub lyapunov: Option<f64>,
    /// What it means.
    pub verdict: Verdict,
}

impl Equation {
    /// `values` gives a value to each of the formula's other letters.
    ///
    /// # Errors
    /// If the formula cannot be read, or its letters and `values` do not match.
    pub fn new(formula: &str, values: &[(&str, f64)]) -> Result<Self, Error> {
        let read = Formula::parse_any(formula, values.iter().map(|&(name, _)| name));
        let rule = rule_with_values(formula, &read.map_err(error)?, values)?;
        Ok(Self {
            spec: ModelSpec::new(rule, HEXAGONAL),
        })
    }

    /// From the amount `start` at time 0. For a map, `end` counts generations.
    ///
    /// ```
    /// # use allee_lab::Equation;
    /// let logistic = Equation::new("x[n+1] = r x[n](1 - x[n])", &[("r", 3.2)])?;
    /// assert_eq!(logistic.solve(0.2, 30.0)?.period, Some(2));
    ///
    /// let fished = Equation::new("dx/dt = 2x(1-x) - 0.3(1 + sin(2 pi t))", &[])?.solve(0.24, 20.0)?;
    /// assert!((fished.amounts[100] - fished.levels[1].amount).abs() < 1e-6);
    /// # Ok::<(), allee_lab::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the start or the end is out of range, or the formula has a pole.
    pub fn solve(&self, start: f64, end: f64) -> Result<Solution, Error> {
        let solving = Solving {
            model: self.spec.clone(),
            starts: vec![start],
            end: Some(end),
            runs: None,
        };
        let mut solved = solving.solve().map_err(error)?;
        let level = |amount, stability| Level {
            amount,
            stability: public_stability(stability),
        };
        let mut finding = None;
        let levels = match &solved.detail {
            Detail::Constant(solved) => Vec::from_iter(
                solved
                    .equilibria
                    .iter()
                    .map(|one| level(one.at, one.stability)),
            ),
            Detail::Map { fixed, orbits } => {
                finding = Some(&orbits[0].finding);
                Vec::from_iter(fixed.points.iter().map(|one| level(one.at, one.stability)))
            }
            Detail::Seasons { periodic, .. } => {
                let solutions = periodic.iter().flat_map(|periodic| &periodic.solutions);
                Vec::from_iter(solutions.map(|one| level(one.start, one.stability)))
            }
        };
        Ok(Solution {
            period: finding.and_then(|finding| finding.ending.period()),
            lyapunov: finding.and_then(|finding| finding.lyapunov),
            levels,
            times: solved.times,
            amounts: solved.solutions.remove(0),
            verdict: solved.verdict,
        })
    }

    /// Those that are met as `letter` goes from `low` to `high`, in that order.
    ///
    /// ```
    /// # use allee_lab::{Bifurcation, Equation};
    /// let fished = Equation::new("dN/dt = 0.4N(1-N/1000) - H", &[("H", 0.0)])?;
    /// assert_eq!(fished.bifurcations("H", 0.0, 200.0)?, [Bifurcation::Fold(100.0)]);
    /// # Ok::<(), allee_lab::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there is no such letter, the range is empty, or the rates change with time and never repeat.
    pub fn bifurcations(
        &self,
        letter: &str,
        low: f64,
        high: f64,
    ) -> Result<Vec<Bifurcation>, Error> {
        let job = TraceLetter {
            model: self.spec.clone(),
            letter: letter.into(),
            range: Interval::new(low, high),
            start: None,
        };
        let found = job.finish().map_err(error)?.bifurcations;
        Ok(found
            .iter()
            .map(|one| public_bifurcation(one.kind, one.at))
            .collect())
    }
}
