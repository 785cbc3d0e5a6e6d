//! `allee solve`: the equilibria and solutions of any equation for one population, with or without a lattice.

use super::{
    arguments::{self, List},
    report::{self, Report},
};
use crate::{
    app::job::{
        Job, Problem,
        grow::{Solutions, SolveStarts},
    },
    model::{Limit, Parameter, RestPoint},
    words::{self, Verdict, Voice},
};
use serde_json::json;

/// The times in each solution.
const SAMPLES: usize = 101;
/// A model must name a neighbourhood, though solving its equation does not use it.
const NEIGHBOURS: usize = 6;

#[derive(clap::Args)]
#[command(allow_negative_numbers = true)]
pub struct Solve {
    /// Any equation for one population, such as "dP/dt = 0.1P(1-P/900) - 20"
    #[arg(allow_hyphen_values = true)]
    formula: String,
    /// Values for the formula's other letters, such as r=1,K=0.8
    #[arg(
        long,
        value_name = "NAME=VALUE",
        value_delimiter = ',',
        value_parser = arguments::assignment
    )]
    set: Vec<Parameter>,
    /// Amounts to start from, such as 90,110,1000 [default: seven, spread over the equilibria]
    #[arg(long, value_name = "L", allow_hyphen_values = true)]
    start: Option<List>,
    /// The time to solve to [default: long enough to see what happens]
    #[arg(long, value_name = "T")]
    t_end: Option<f64>,
}

impl Solve {
    pub fn run(self) -> Result<Report, Problem> {
        let model = arguments::formula_model(&self.formula, &self.set, NEIGHBOURS)?.spec;
        let starts = match self.start {
            Some(list) => list.values().iter().map(|&amount| (0.0, amount)).collect(),
            None => Vec::new(),
        };
        let job = SolveStarts {
            model,
            starts,
            end: self.t_end,
            samples: SAMPLES,
        };
        let solved = job.finish()?;

        // All start at time 0, so they share their times.
        let times: Vec<f64> = solved.curves[0].iter().map(|&(time, _)| time).collect();
        let solutions: Vec<Vec<f64>> = solved
            .curves
            .iter()
            .map(|curve| curve.iter().map(|&(_, amount)| amount).collect())
            .collect();

        let verdict = words::growth::verdict(&solved.finding, Voice::Plain);
        let mut lines = summary(&verdict, &solved);
        lines.push(String::new());
        lines.extend(table(&times, &solutions));
        let json = json!({
            "equilibria": solved.equilibria,
            "negative_equilibria": solved.negative_equilibria,
            "searched_up_to": solved.finding.limit.map(Limit::amount),
            "headline": verdict.to_string(),
            "allee_effect": solved.effect,
            "t": times,
            "solutions": solutions,
            "no_lattice": solved.obstacle,
        });
        Ok(Report { lines, json })
    }
}

fn summary(verdict: &Verdict, solved: &Solutions) -> Vec<String> {
    let list = |equilibria: &[RestPoint]| {
        let levels: Vec<String> = equilibria
            .iter()
            .map(|equilibrium| report::equilibrium(equilibrium.at, equilibrium.stability))
            .collect();
        levels.join(", ")
    };
    let mut lines = vec![verdict.to_string()];
    if !solved.equilibria.is_empty() {
        lines.push(format!("Equilibria: {}", list(&solved.equilibria)));
    } else if solved.negative_equilibria.is_empty() {
        lines.push("Equilibria: none".into());
    }
    if !solved.negative_equilibria.is_empty() {
        let levels = list(&solved.negative_equilibria);
        lines.push(format!(
            "Equilibria below zero, which no population can reach: {levels}"
        ));
    }
    if let Some(obstacle) = &solved.obstacle {
        lines.push(obstacle.clone());
    }
    lines
}

/// A column for each solution.
fn table(times: &[f64], solutions: &[Vec<f64>]) -> Vec<String> {
    let mut rows = vec![report::row(["time", "solutions"])];
    for i in (0..times.len()).step_by(report::TIMES_PER_ROW) {
        let cells = solutions.iter().map(|amounts| amount_cell(amounts[i]));
        rows.push(report::numbers([times[i]]) + &report::row(cells));
    }
    rows
}

fn amount_cell(amount: f64) -> String {
    if amount.is_finite() {
        report::number(amount)
    } else {
        "unbounded".into()
    }
}
