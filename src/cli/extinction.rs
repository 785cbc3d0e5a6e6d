//! `allee extinction`

use super::{
    arguments::{self, List},
    report::{self, Report},
};
use crate::{
    analysis::extinction::{Course, Habitat, Release, SAMPLES},
    app::job::{
        Job, Problem,
        extinction::{Plan, SolveRisk},
    },
    lattice::Shape,
    maths::number::plain,
    model::Rates,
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
    #[arg(long, value_name = "hex|square|line", default_value = "square", value_parser = arguments::named::<Shape>)]
    lattice: Shape,
    /// Also find how many to release for this chance of lasting until T, such as 0.95
    #[arg(long, value_name = "X")]
    target: Option<f64>,
}

impl Extinction {
    pub fn run(self) -> Result<Report, Problem> {
        let Self {
            sites,
            initial,
            t_end,
            ..
        } = self;
        let neighbours = arguments::implied_neighbours(self.lattice, [&self.birth, &self.death]);
        let habitat = Habitat::new(Rates::new(&self.birth.0, &self.death.0, neighbours)?, sites)?;
        habitat.check(initial, t_end)?;
        let plan = |target| {
            Plan {
                habitat: habitat.clone(),
                end: t_end,
                target,
            }
            .finish()
        };
        let release = self.target.map(plan).transpose()?;
        let risk = SolveRisk {
            habitat,
            initial,
            end: t_end,
            is_charted: false,
        }
        .finish()?;
        let at_end = |course: &Course| [course.extinct[SAMPLES - 1], course.mean[SAMPLES - 1]];
        let (master, ssda, log_time) =
            (at_end(&risk.master), at_end(&risk.ssda), risk.log_mean_time);
        let verdict = risk.prospect().verdict("").to_string();
        let mut lines = vec![
            verdict.clone(),
            report::row([
                &format!("at t = {}", plain(t_end, 6)),
                "extinct",
                "occupancy",
            ]),
            report::row(["master"]) + &report::numbers(master),
            report::row(["SSDA"]) + &report::numbers(ssda),
        ];
        lines.extend(release.map(Release::in_words));
        // JSON has no infinity: a time that is infinite or too large for a float is null.
        let json = json!({
            "master": { "extinct": master[0], "mean": master[1], "mean_time": 10f64.powf(log_time), "log10_mean_time": log_time },
            "ssda": { "extinct": ssda[0], "mean": ssda[1] },
            "release": release.and_then(|release| release.fewest),
            "headline": verdict,
        });
        Ok(Report { lines, json })
    }
}
