//! An equation's solutions from several starts, with its equilibria and slopes. No lattice is needed.

use super::Curve;
use crate::words;
use crate::{
    app::job::{Job, Problem, Work, done},
    maths::{evenly, largest, number::within},
    model::{AlleeEffect, ModelSpec, RestPoint},
    words::Verdict,
};
use serde::{Deserialize, Serialize};

pub const MOST_STARTS: usize = 100;
const SLOPES: usize = 14;

#[derive(Clone, Deserialize, PartialEq, Serialize)]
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
#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct Solutions {
    pub verdict: Verdict,
    pub effect: AlleeEffect,
    pub equilibria: Vec<RestPoint>,
    /// Why no lattice can follow the equation.
    pub obstacle: Option<String>,
    /// An amount that frames the starts and the equilibria.
    pub top: f64,
    /// A solution that has run away is infinite.
    pub curves: Vec<Curve>,
    /// The rate of change at amounts spread up to `top`.
    pub slopes: Curve,
}

impl Job for SolveStarts {
    type Reply = Solutions;

    fn start(self) -> Result<Work<Solutions>, Problem> {
        within(
            "The number of starts",
            self.starts.len() as f64,
            0.0,
            MOST_STARTS as f64,
        )?;
        self.starts
            .iter()
            .try_for_each(|start| within("A start", start.1, 0.0, 1e18).map(drop))?;
        let highest = largest(self.starts.iter().map(|start| start.1));
        let curve = self.model.curve(highest)?;
        let (law, scale) = (&curve.law, curve.law.scale());
        // A density stays within its lattice unless it is started beyond it.
        let is_open = curve.in_counts || highest > scale;
        let equation = law
            .free()
            .cloned()
            .or_else(|| self.model.equation().filter(|_| is_open));
        let portrait = law.portrait();
        let (top, equilibria, effect) = match &equation {
            Some(equation) => {
                let framed = equation
                    .landmark
                    .filter(|_| law.free().is_none())
                    .map_or(scale, |last| 1.3 * last);
                (
                    framed.max(1.04 * highest),
                    equation.equilibria.clone(),
                    equation.effect(),
                )
            }
            None => {
                within("A start", highest, 0.0, scale)?;
                let rests = portrait.equilibria.iter().map(|e| RestPoint {
                    at: e.c * scale,
                    stability: e.stability,
                });
                (scale, rests.collect(), portrait.effect)
            }
        };
        // A root's last digits are rounding error, which would show 300 as 299.99999999999994.
        let equilibria: Vec<RestPoint> = equilibria
            .iter()
            .map(|rest| RestPoint {
                at: crate::maths::number::round(rest.at, 13),
                ..*rest
            })
            .collect();
        let rate = |amount: f64| {
            equation
                .as_ref()
                .map_or_else(|| amount * law.at(amount / scale), |e| e.rate(amount))
        };
        let slopes: Curve = (0..SLOPES)
            .map(|i| (i as f64 + 0.5) * top / SLOPES as f64)
            .map(|y| (y, rate(y)))
            .collect();
        let pace = largest(slopes[..SLOPES * 3 / 4].iter().map(|slope| slope.1)) / top;
        let usual_end = if pace > 0.0 {
            crate::maths::number::round(2.5 / pace, 1).clamp(1e-9, 1e12)
        } else {
            10.0
        };
        let end = within("The end time", self.end.unwrap_or(usual_end), 0.0, 1e12)?;
        let solve = |&(from, start): &(f64, f64)| -> Result<Curve, Problem> {
            let times: Vec<f64> = evenly(0.0, (end - from).max(0.0), self.samples).collect();
            let amounts = match &equation {
                Some(equation) => equation.solve(start, &times)?,
                None => law
                    .solve(start / scale, &times)?
                    .into_iter()
                    .map(|density| density * scale)
                    .collect(),
            };
            Ok(times
                .into_iter()
                .map(|time| from + time)
                .zip(amounts)
                .collect())
        };
        let spread = || {
            evenly(0.05, 0.95, 7)
                .map(|share| (0.0, crate::maths::number::round(share * top, 2)))
                .collect()
        };
        let starts = if self.starts.is_empty() {
            spread()
        } else {
            self.starts
        };
        done(Solutions {
            verdict: equation
                .as_ref()
                .filter(|e| {
                    e.equilibria.len() != portrait.equilibria.len() || e.has_still_stretch()
                })
                .map_or_else(
                    || words::growth::verdict(&law.finding(), words::Voice::Plain),
                    |e| {
                        words::growth::verdict(
                            &crate::model::GrowthFinding::of_equation(e),
                            words::Voice::Plain,
                        )
                    },
                ),
            curves: starts.iter().map(solve).collect::<Result<_, _>>()?,
            obstacle: curve
                .obstacle
                .map(|obstacle| format!("There is no lattice. {obstacle}")),
            effect,
            equilibria,
            top,
            slopes,
        })
    }
}
