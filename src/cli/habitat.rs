//! `allee habitat`

use super::{
    arguments::{self, List},
    report::Report,
};
use crate::{
    analysis::habitat::{Outcomes, Outline, Question, Situation},
    app::{
        job::{Job, Problem, habitat::Diffuse, native::outcomes},
        scenario::habitat::Settings,
    },
    lattice::{MAX_RUNS, Shape},
    maths::number::within,
    model::{MAX_RATE, ModelSpec, Parameter, Split},
    words::Verdict,
};
use clap::ArgGroup;
use serde_json::json;

#[derive(clap::Args)]
#[command(allow_negative_numbers = true, group(ArgGroup::new("model").required(true).args(["f", "birth"])), after_help = arguments::LIST_HELP)]
pub struct Habitat {
    /// The per-capita growth rate
    #[arg(long, value_name = "FORMULA", allow_hyphen_values = true)]
    f: Option<String>,
    /// Values for the formula's other letters, such as r=1,A=0.2
    #[arg(long, value_name = "NAME=VALUE", value_delimiter = ',', value_parser = arguments::assignment, conflicts_with = "birth")]
    set: Vec<Parameter>,
    /// Rates of attempted birth
    #[arg(long, value_name = "L", requires = "death", allow_hyphen_values = true)]
    birth: Option<List>,
    /// Rates of death
    #[arg(
        long,
        value_name = "L",
        conflicts_with = "f",
        allow_hyphen_values = true
    )]
    death: Option<List>,
    /// The rate of attempted movement, which is 4 D
    #[arg(long, value_name = "M")]
    motility: f64,
    /// A full patch in open land, or in lethal land
    #[arg(long, value_parser = ["release", "reserve"])]
    question: String,
    #[arg(long, value_parser = ["disc", "strip"])]
    shape: String,
    /// Also run the lattice from a patch this many sites across
    #[arg(long, value_name = "X", requires = "t_end")]
    width: Option<f64>,
    /// The time to run to
    #[arg(long, value_name = "T", requires = "width")]
    t_end: Option<f64>,
    #[arg(long, value_name = "N", default_value_t = 128)]
    runs: u32,
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u32,
}

impl Habitat {
    pub fn run(self) -> Result<Report, Problem> {
        let neighbours = arguments::implied_neighbours(
            Shape::Hex,
            [&self.birth, &self.death].into_iter().flatten(),
        );
        let model = match (self.birth, self.death) {
            (Some(birth), Some(death)) => ModelSpec::rates(&birth.0, &death.0, neighbours),
            _ => arguments::model(&self.f.unwrap_or_default(), &self.set, neighbours)?.0,
        };
        let (pace, motility) = (
            arguments::rates(&model, Split::Paper)?.rates.pace(),
            within("Motility", self.motility, 0.0, MAX_RATE)?,
        );
        within("The number of runs", self.runs.into(), 1.0, MAX_RUNS as f64)?;
        let question = if self.question == "release" {
            Question::Release
        } else {
            Question::Reserve
        };
        let outline = if self.shape == "disc" {
            Outline::Disc
        } else {
            Outline::Strip
        };
        let (size, end) = self.width.zip(self.t_end).unwrap_or((0.0, 1.0));
        let settings = Settings {
            model,
            motility,
            question,
            outline,
            size,
            end,
            runs: self.runs,
            seed: self.seed,
            ..Settings::default()
        }
        .in_the_open(pace);
        let plan = self.width.map(|_| settings.plan().finish()).transpose()?;
        let critical = settings.critical().finish()?;
        let mut json = json!({ "critical_width": critical.width(motility), "survival": null });
        let verdict = match plan {
            Some(plan) => {
                let runs: Outcomes = outcomes(&settings.trials())
                    .into_iter()
                    .map(|tried| Ok::<_, Problem>(tried?.outcomes))
                    .sum::<Result<_, _>>()?;
                json["survival"] = json!(runs.alive as f64 / runs.runs as f64);
                json["success"] = json!(runs.succeeded as f64 / runs.runs as f64);
                json["agents"] = json!(plan.situation.released);
                json["size"] = json!([settings.width, settings.height]);
                plan.situation.verdict(
                    critical,
                    Some(Diffuse(settings.plan()).finish()?.fortune),
                    Some(runs),
                )
            }
            None => {
                let situation = Situation {
                    question,
                    outline,
                    size,
                    is_plain: true,
                    released: 0,
                    habitable: 0,
                    reach: 0,
                    motility,
                    pace,
                    end,
                };
                let headline = if json["critical_width"].is_null() {
                    "No critical width"
                } else {
                    "A critical width"
                };
                Verdict::new(
                    headline,
                    [situation.need_in_words(critical), situation.doubt()]
                        .into_iter()
                        .flatten()
                        .collect::<Vec<_>>()
                        .join(" "),
                )
            }
        };
        json["headline"] = json!(verdict.to_string());
        Ok(Report {
            lines: vec![verdict.to_string()],
            json,
        })
    }
}
