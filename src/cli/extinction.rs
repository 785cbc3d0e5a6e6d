//! `allee extinction`: the chance that a small population dies out, by the master equation and by the SSDA.

use super::{
    arguments::{self, List},
    report::{self, Report},
};
use crate::{
    analysis::extinction::{Release, TimeCourse, WellMixedHabitat},
    app::job::{
        Job, Problem,
        extinction::{Plan, Risk, SolveRisk},
    },
    lattice::Shape,
    maths::number::plain,
    model::Rates,
    words,
};
use serde_json::json;

#[derive(clap::Args)]
#[command(allow_negative_numbers = true, after_help = arguments::LIST_HELP)]
pub struct Extinction {
    /// Up to 100,000
    #[arg(long, value_name = "N")]
    sites: u32,
    /// The starting number of agents
    #[arg(long, value_name = "N")]
    initial: u32,
    /// Rates of attempted birth
    #[arg(long, value_name = "L", allow_hyphen_values = true)]
    birth: List,
    /// Rates of death
    #[arg(long, value_name = "L", allow_hyphen_values = true)]
    death: List,
    /// The time horizon
    #[arg(long, value_name = "T")]
    t_end: f64,
    #[arg(
        long,
        value_name = "hex|square|line",
        default_value = "square",
        value_parser = arguments::named::<Shape>
    )]
    lattice: Shape,
    /// Also find how many to release for this chance of lasting until T, such as 0.95
    #[arg(long, value_name = "X")]
    target: Option<f64>,
}

impl Extinction {
    pub fn run(self) -> Result<Report, Problem> {
        let neighbours = arguments::implied_neighbours(self.lattice, [&self.birth, &self.death]);
        let rates = Rates::new(self.birth.values(), self.death.values(), neighbours)?;
        let habitat = WellMixedHabitat::new(rates, self.sites)?;
        habitat.check(self.initial, self.t_end)?;

        let mut release = None;
        if let Some(target) = self.target {
            let plan = Plan {
                habitat: habitat.clone(),
                end: self.t_end,
                target,
            };
            release = Some(plan.finish()?);
        }
        let job = SolveRisk {
            habitat,
            initial: self.initial,
            end: self.t_end,
            is_charted: false,
            has_ssda: true,
        };
        Ok(report_on(&job.finish()?, release))
    }
}

fn report_on(risk: &Risk, release: Option<Release>) -> Report {
    let verdict = words::extinction::verdict(&risk.viability(), "").to_string();
    let ssda = risk.ssda.as_ref().expect("the job asks for the SSDA");
    let corner = format!("at t = {}", plain(risk.asked.end, 6));
    let mut lines = vec![
        verdict.clone(),
        report::row([&corner, "extinct", "occupancy"]),
        row_at_end("master", &risk.master),
        row_at_end("SSDA", ssda),
    ];
    if let Some(release) = release {
        lines.push(words::extinction::release(release));
    }
    // JSON has no infinity: a time that is infinite or too large for a float is null.
    let json = json!({
        "master": {
            "extinct": risk.master.extinct_at_end(),
            "mean": risk.master.mean_at_end(),
            "mean_time": 10f64.powf(risk.log_mean_time),
            "log10_mean_time": risk.log_mean_time,
            "later": risk.later.map(|later| json!({ "t": later.time, "extinct": later.chance })),
        },
        "ssda": {
            "extinct": ssda.extinct_at_end(),
            "mean": ssda.mean_at_end(),
        },
        "release": release.and_then(|release| release.fewest),
        "headline": verdict,
    });
    Report { lines, json }
}

fn row_at_end(method: &str, course: &TimeCourse) -> String {
    report::row([method]) + &report::numbers([course.extinct_at_end(), course.mean_at_end()])
}
