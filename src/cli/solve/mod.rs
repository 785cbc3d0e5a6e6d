//! `allee solve`: any equation or map for one population, with or without a lattice.

mod details;

use super::{
    arguments::{self, Branch, List},
    report::{self, Report},
};
use crate::{
    analysis::generations::RunSettings,
    app::job::{
        Job, Problem,
        grow::TraceLetter,
        native::{Detail, Solved, Solving},
    },
    model::{HEXAGONAL, Parameter},
};
use serde_json::json;

/// A map's table has every step up to this many, and no more rows beyond.
const MOST_STEPS_LISTED: usize = 50;

#[derive(clap::Args)]
#[command(allow_negative_numbers = true)]
pub struct Solve {
    /// Any equation or map for one population, such as "dP/dt = 0.1P(1-P/900) - 20" or "x[n+1] = 3.2x(1-x)".
    /// A rate may have the time t in it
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
    /// The time to solve to, or a map's number of steps [default: long enough to see what happens]
    #[arg(long, value_name = "T")]
    t_end: Option<f64>,
    /// Find the bifurcations as a letter goes through a range, such as H=0:200
    #[arg(long, value_name = "LETTER=LOW:HIGH", value_parser = arguments::branch)]
    branch: Option<Branch>,
    /// For a map, also make this many runs of whole individuals from each start
    #[arg(long, value_name = "N")]
    runs: Option<usize>,
    /// The individuals that an amount of 1 stands for [default: 1, or 1000 if the amounts are below 3]
    #[arg(long, value_name = "N", requires = "runs")]
    per_unit: Option<f64>,
    /// [default: 1]
    #[arg(long, value_name = "S", requires = "runs")]
    seed: Option<u64>,
}

impl Solve {
    pub fn run(self) -> Result<Report, Problem> {
        // A model must name a neighbourhood, though solving it does not use one.
        let model = arguments::any_formula_model(&self.formula, &self.set, HEXAGONAL)?.spec;
        let solving = Solving {
            model: model.clone(),
            starts: self.start.map_or(Vec::new(), |list| list.values().to_vec()),
            end: self.t_end,
            runs: self.runs.map(|runs| RunSettings {
                runs,
                seed: self.seed.unwrap_or(1),
                per_unit: self.per_unit,
            }),
        };
        let solved = solving.solve()?;

        let mut report = details::report(&solved.detail);
        report.lines.insert(0, solved.verdict.to_string());
        if let Some(Branch { letter, range }) = self.branch {
            let job = TraceLetter {
                model,
                letter,
                range,
                start: None,
            };
            let traced = job.finish()?;
            report.json["bifurcations"] = json!(traced.bifurcations);
            report.lines.push(traced.summary);
        }
        if !matches!(solved.detail, Detail::Map { .. }) {
            report.lines.extend(solved.obstacle.clone());
        }
        report.lines.push(String::new());
        report.lines.extend(table(&solved));
        report.json["headline"] = json!(solved.verdict.to_string());
        report.json["t"] = json!(solved.times);
        report.json["solutions"] = json!(solved.solutions);
        report.json["no_lattice"] = json!(solved.obstacle);
        Ok(report)
    }
}

/// A column for each solution.
fn table(solved: &Solved) -> Vec<String> {
    let last = solved.times.len() - 1;
    let (heading, spacing) = match solved.detail {
        Detail::Map { .. } => ("step", 1),
        _ => ("time", report::TIMES_PER_ROW),
    };
    // Every tenth step of a two-cycle would look level, so a long map shows its first steps and its last.
    let is_left_out =
        |i: usize| spacing == 1 && i > MOST_STEPS_LISTED / 2 && i + MOST_STEPS_LISTED / 2 <= last;
    let mut rows = vec![report::row([heading, "solutions"])];
    for i in (0..=last).step_by(spacing) {
        if !is_left_out(i) {
            let cells = solved
                .solutions
                .iter()
                .map(|amounts| amount_cell(amounts[i]));
            rows.push(report::numbers([solved.times[i]]) + &report::row(cells));
        } else if !is_left_out(i - 1) {
            rows.push(report::row(["…"]));
        }
    }
    rows
}

fn amount_cell(amount: f64) -> String {
    if amount.is_finite() {
        report::number(amount)
    } else if amount.is_nan() {
        "no value".into()
    } else {
        "unbounded".into()
    }
}
