//! An equation's solutions from several starts at constant rates, with its equilibria and slopes. No lattice is needed.

use super::{Curve, LARGEST_START};
use crate::{
    app::{job::Problem, scenario::RunSpec},
    maths::{
        evenly, max_abs,
        number::{round, within},
    },
    model::{AlleeEffect, Equation, GrowthFinding, Law, ModelSpec, Portrait, RestPoint},
    words,
};

pub const MOST_STARTS: usize = 100;
/// With none given, so many starts are spread between these shares of the chart's height.
const USUAL_STARTS: usize = 7;
const LOWEST_START_SHARE: f64 = 0.05;
const HIGHEST_START_SHARE: f64 = 0.95;

/// The chart reaches this many times the equation's landmark, and this many times the highest start.
const ROOM_OVER_LANDMARK: f64 = 1.3;
const ROOM_OVER_START: f64 = 1.04;
/// A root's later digits are rounding error, which would show 300 as 299.99999999999994.
const ROOT_DIGITS: usize = 13;

pub(super) const SLOPE_ROWS: usize = 14;
/// With no end given, there is time to cross the chart so many times, at the steepest slope in its lower rows.
const USUAL_CROSSINGS: f64 = 2.5;
const LOWER_ROWS: usize = SLOPE_ROWS * 3 / 4;
const END_WITHOUT_GROWTH: f64 = 10.0;

pub struct SolveStarts {
    pub model: ModelSpec,
    /// The time and amount of each. With none, starts are spread over the range of interest.
    pub starts: Vec<(f64, f64)>,
    /// With none, long enough to see what happens.
    pub end: Option<f64>,
    /// Times in each solution, evenly spaced.
    pub samples: usize,
}

/// All amounts are in the model's own units.
pub struct Solutions {
    pub finding: GrowthFinding,
    pub effect: AlleeEffect,
    pub equilibria: Vec<RestPoint>,
    /// Those below zero, which no population can reach.
    pub negative_equilibria: Vec<RestPoint>,
    /// Why no lattice can follow the equation.
    pub obstacle: Option<String>,
    /// An amount that frames the starts and the equilibria.
    pub top: f64,
    /// The amount against time, from each start. A solution that has run away is infinite.
    pub curves: Vec<Curve>,
    /// The rate of change at amounts spread up to `top`.
    pub slopes: Curve,
}

impl SolveStarts {
    pub fn solve(self) -> Result<Solutions, Problem> {
        let count = self.starts.len() as f64;
        within("The number of starts", count, 0.0, MOST_STARTS as f64)?;
        for &(_, amount) in &self.starts {
            within("A start", amount, 0.0, LARGEST_START)?;
        }
        let highest_start = max_abs(self.starts.iter().map(|&(_, amount)| amount));

        let stated = self.model.curve(highest_start)?;
        let law = &stated.law;
        // A density stays within its lattice unless it is started beyond it.
        let may_exceed_lattice = stated.in_counts || highest_start > law.scale();
        let equation = match law.free() {
            Some(equation) => Some(equation.clone()),
            None if may_exceed_lattice => self.model.equation(),
            None => None,
        };
        let dynamics = Dynamics {
            law,
            portrait: law.portrait(),
            equation,
        };

        let top = dynamics.top(highest_start)?;
        let slopes = dynamics.slopes(top);
        let end = self.end.unwrap_or_else(|| usual_end(&slopes, top));
        within("The end time", end, 0.0, RunSpec::LONGEST_SPAN)?;

        let starts = if self.starts.is_empty() {
            at_time_zero(usual_starts(top))
        } else {
            self.starts
        };
        let mut curves = Vec::new();
        for start in starts {
            curves.push(dynamics.solve(start, end, self.samples)?);
        }
        let in_own_units = dynamics.equation.clone().or_else(|| self.model.equation());
        let negative_equilibria = in_own_units
            .as_ref()
            .map(Equation::negative_equilibria)
            .unwrap_or_default();
        Ok(Solutions {
            finding: law.finding(dynamics.equation.as_ref()),
            effect: dynamics.effect(),
            equilibria: rounded(dynamics.equilibria()),
            negative_equilibria: rounded(negative_equilibria),
            obstacle: stated.obstacle.as_ref().map(words::runs::no_lattice),
            top,
            curves,
            slopes,
        })
    }
}

fn rounded(mut equilibria: Vec<RestPoint>) -> Vec<RestPoint> {
    for equilibrium in &mut equilibria {
        equilibrium.at = round(equilibrium.at, ROOT_DIGITS);
    }
    equilibria
}

/// A model's growth, over all the amounts that its solutions may reach.
struct Dynamics<'a> {
    /// It covers amounts from zero to a full lattice.
    law: &'a Law,
    portrait: Portrait,
    /// The formula in its own units. Where solutions may go beyond a lattice, it takes the place of `law`.
    equation: Option<Equation>,
}

impl Dynamics<'_> {
    /// The height of the chart.
    fn top(&self, highest_start: f64) -> Result<f64, Problem> {
        let scale = self.law.scale();
        let Some(equation) = &self.equation else {
            within("A start", highest_start, 0.0, scale)?;
            return Ok(scale);
        };
        // With no lattice, the scale was chosen to frame the landmark.
        let framed = match equation.landmark {
            Some(landmark) if self.law.free().is_none() => ROOM_OVER_LANDMARK * landmark,
            _ => scale,
        };
        Ok(framed.max(ROOM_OVER_START * highest_start))
    }

    fn equilibria(&self) -> Vec<RestPoint> {
        match &self.equation {
            Some(equation) => equation.equilibria.clone(),
            None => self
                .portrait
                .equilibria
                .iter()
                .map(|equilibrium| RestPoint {
                    at: equilibrium.c * self.law.scale(),
                    stability: equilibrium.stability,
                })
                .collect(),
        }
    }

    fn effect(&self) -> AlleeEffect {
        match &self.equation {
            Some(equation) => equation.effect(),
            None => self.portrait.effect,
        }
    }

    /// The growth rate of the whole population.
    fn rate(&self, amount: f64) -> f64 {
        match &self.equation {
            Some(equation) => equation.rate(amount),
            None => amount * self.law.at(amount / self.law.scale()),
        }
    }

    /// The rate in the middle of each row of the slope field.
    fn slopes(&self, top: f64) -> Curve {
        (0..SLOPE_ROWS)
            .map(|row| (row as f64 + 0.5) * top / SLOPE_ROWS as f64)
            .map(|amount| (amount, self.rate(amount)))
            .collect()
    }

    fn solve(
        &self,
        (start_time, start): (f64, f64),
        end: f64,
        samples: usize,
    ) -> Result<Curve, Problem> {
        let duration = (end - start_time).max(0.0);
        let elapsed: Vec<f64> = evenly(0.0, duration, samples).collect();
        let amounts = match &self.equation {
            Some(equation) => equation.solve(start, &elapsed)?,
            None => {
                let scale = self.law.scale();
                let densities = self.law.solve(start / scale, &elapsed)?;
                densities.iter().map(|density| density * scale).collect()
            }
        };
        let times = elapsed.iter().map(|elapsed| start_time + elapsed);
        Ok(times.zip(amounts).collect())
    }
}

pub(super) fn at_time_zero(amounts: Vec<f64>) -> Vec<(f64, f64)> {
    amounts.into_iter().map(|amount| (0.0, amount)).collect()
}

/// For a chart of this height.
pub(super) fn usual_starts(top: f64) -> Vec<f64> {
    evenly(LOWEST_START_SHARE, HIGHEST_START_SHARE, USUAL_STARTS)
        .map(|share| round(share * top, 2))
        .collect()
}

fn usual_end(slopes: &[(f64, f64)], top: f64) -> f64 {
    let steepest = max_abs(slopes[..LOWER_ROWS].iter().map(|&(_, rate)| rate));
    let crossings_per_time = steepest / top;
    if crossings_per_time > 0.0 {
        round(USUAL_CROSSINGS / crossings_per_time, 1)
            .clamp(RunSpec::SHORTEST_SPAN, RunSpec::LONGEST_SPAN)
    } else {
        END_WITHOUT_GROWTH
    }
}
