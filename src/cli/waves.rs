//! `allee wave`: the class of an invasion on the line, and the direction and speed of its front.

use super::{arguments::List, report::Report};
use crate::{
    analysis::waves::{Medium, Resolution},
    app::job::{Job, Problem, waves::SolveFront},
    words::{self, Voice},
};
use serde_json::json;

#[derive(clap::Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "A list L has one value for all agents, or two for isolated and grouped."
)]
pub struct Wave {
    /// Rates of attempted movement
    #[arg(long, value_name = "L", allow_hyphen_values = true)]
    motility: List,
    /// Rates of attempted birth
    #[arg(long, value_name = "L", allow_hyphen_values = true)]
    birth: List,
    /// Rates of death
    #[arg(long, value_name = "L", allow_hyphen_values = true)]
    death: List,
    /// The grid spacing [default: chosen from the rates]
    #[arg(long, value_name = "X")]
    dx: Option<f64>,
    /// The longest time step; a shorter one is taken where stability needs it
    #[arg(long, value_name = "X")]
    dt: Option<f64>,
    /// The time to run to [default: until the speed settles]
    #[arg(long, value_name = "T")]
    t_end: Option<f64>,
}

impl Wave {
    pub fn run(self) -> Result<Report, Problem> {
        let medium = Medium::on_line(
            self.motility.values(),
            self.birth.values(),
            self.death.values(),
        )?;
        let resolution = Resolution {
            dx: self.dx,
            dt: self.dt,
            end: self.t_end,
        };
        let solution = SolveFront { medium, resolution }.finish()?;
        let front = &solution.front;
        let verdict = words::waves::verdict(&solution.finding(), Voice::Plain).to_string();
        let mut lines = vec![verdict.clone(), words::waves::class(&solution.class)];
        lines.extend(words::waves::further_warnings(front));
        let json = json!({
            "class": solution.class.number(),
            "speed": front.wave.map(|wave| wave.speed),
            "settled": front.wave.map(|_| solution.finding().is_settled()),
            "warnings": words::waves::all_warnings(front),
            "verdict": front.fate,
            "in_the_end": solution.finding().in_the_end(),
            "shape": front.wave.map(|wave| wave.shape),
            "headline": verdict,
            "dx": front.dx,
            "t_end": front.frames.last().map(|frame| frame.time),
        });
        Ok(Report { lines, json })
    }
}
