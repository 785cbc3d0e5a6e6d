//! `allee wave`

use super::{arguments::List, report::Report};
use crate::{
    job::Problem,
    numerics::pause::to_the_end,
    wave::{Class, Front, Medium, Resolution, Theory},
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
        let front = to_the_end(Front::solve(&medium, Resolution { dx: self.dx, dt: self.dt, end: self.t_end }))?;
        let (class, (headline, sentence)) = (Class::of(&medium), front.in_words(Theory::of(&medium)));
        let lines = [format!("{headline}. {sentence}"), class.in_words()]
            .into_iter()
            .chain(front.cautions().iter().cloned())
            .collect();
        let json = json!({
            "class": class.number(),
            "speed": front.wave.map(|wave| wave.0),
            "warnings": front.warnings,
            "verdict": front.fate,
            "shape": front.wave.map(|wave| wave.1),
            "dx": front.dx,
            "t_end": front.frames.last().map(|frame| frame.time),
        });
        Ok(Report { lines, json })
    }
}
