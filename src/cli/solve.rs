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
    model::Parameter,
    words::{self, Voice},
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

        let mut lines = summary(&solved);
        lines.push(String::new());
        lines.extend(table(&times, &solutions));
        let json = json!({
            "equilibria": solved.equilibria,
            "allee_effect": solved.effect,
            "t": times,
            "solutions": solutions,
            "no_lattice": solved.obstacle,
        });
        Ok(Report { lines, json })
    }
}

fn summary(solved: &Solutions) -> Vec<String> {
    let verdict = words::growth::verdict(&solved.finding, Voice::Plain);
    let levels: Vec<String> = solved
        .equilibria
        .iter()
        .map(|equilibrium| report::equilibrium(equilibrium.at, equilibrium.stability))
        .collect();
    let mut lines = vec![verdict.to_string()];
    if levels.is_empty() {
        lines.push("Equilibria: none".into());
    } else {
        lines.push(format!("Equilibria: {}", levels.join(", ")));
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
