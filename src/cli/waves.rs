//! `allee wave`

use super::{arguments::List, report::Report};
use crate::{
    analysis::waves::{Medium, Resolution},
    app::job::{Job, Problem, waves::SolveFront},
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
        let medium = Medium::on_line(&self.motility.0, &self.birth.0, &self.death.0)?;
        let resolution = Resolution {
            dx: self.dx,
            dt: self.dt,
            end: self.t_end,
        };
        let solution = SolveFront { medium, resolution }.finish()?;
        let (front, class, verdict) = (
            &solution.front,
            solution.class,
            solution.verdict().to_string(),
        );
        let lines = [
            &[verdict.clone(), class.in_words()],
            front.further_warnings(),
        ]
        .concat();
        let json = json!({
            "class": class.number(),
            "speed": front.wave.map(|wave| wave.speed),
            "settled": front.wave.map(|wave| wave.is_sound(solution.theory)),
        "warnings": front.warnings,
            "verdict": front.fate,
            "shape": front.wave.map(|wave| wave.shape),
            "headline": verdict,
            "dx": front.dx,
            "t_end": front.frames.last().map(|frame| frame.time),
        });
        Ok(Report { lines, json })
    }
}
