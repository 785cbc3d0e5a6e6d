//! `allee solve`

use super::{
    arguments::{self, List},
    report::{self, Report},
};
use crate::words;
use crate::{
    app::job::{Job, Problem, grow::SolveStarts},
    maths::number::plain,
    model::Parameter,
};
use serde_json::json;

#[derive(clap::Args)]
#[command(allow_negative_numbers = true)]
pub struct Solve {
    /// Any equation for one population, such as "dP/dt = 0.1P(1-P/900) - 20"
    #[arg(allow_hyphen_values = true)]
    formula: String,
    /// Values for the formula's other letters, such as r=1,K=0.8
    #[arg(long, value_name = "NAME=VALUE", value_delimiter = ',', value_parser = arguments::assignment)]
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
        let (model, _) = arguments::model(&self.formula, &self.set, 6)?;
        let starts = self
            .start
            .iter()
            .flat_map(|list| &list.0)
            .map(|&start| (0.0, start))
            .collect();
        let solved = SolveStarts {
            model,
            starts,
            end: self.t_end,
            samples: 101,
        }
        .finish()?;
        let times: Vec<f64> = solved.curves[0].iter().map(|point| point.0).collect();
        let solutions: Vec<Vec<f64>> = solved
            .curves
            .iter()
            .map(|curve| curve.iter().map(|point| point.1).collect())
            .collect();
        let levels: Vec<String> = solved
            .equilibria
            .iter()
            .map(|rest| {
                format!(
                    "{} ({})",
                    plain(rest.at, 6),
                    words::growth::stability_name(rest.stability)
                )
            })
            .collect();
        let mut lines = vec![solved.verdict.to_string()];
        lines.push(format!(
            "Equilibria: {}",
            if levels.is_empty() {
                "none".into()
            } else {
                levels.join(", ")
            }
        ));
        lines.extend(solved.obstacle.clone());
        lines.extend([String::new(), report::row(["time", "solutions"])]);
        for i in (0..times.len()).step_by(10) {
            let cell = |amounts: &Vec<f64>| {
                if amounts[i].is_finite() {
                    plain(amounts[i], 6)
                } else {
                    "unbounded".into()
                }
            };
            lines.push(report::numbers([times[i]]) + &report::row(solutions.iter().map(cell)));
        }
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
