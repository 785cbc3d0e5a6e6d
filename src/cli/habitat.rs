//! `allee habitat`: the critical width of a release or a reserve and, given a width, how runs from it end.

use super::{
    arguments::{self, List},
    report::Report,
};
use crate::{
    analysis::habitat::{Outline, Question, Situation},
    app::{
        job::{
            Job, Problem,
            native::{Surroundings, try_habitat},
        },
        scenario::habitat::Settings,
    },
    lattice::{MAX_RUNS, Shape},
    maths::number::within,
    model::{MAX_RATE, ModelSpec, Parameter, Split},
    words::{self, Verdict},
};
use clap::ArgGroup;
use serde_json::{Value, json};

#[derive(clap::Args)]
#[command(
    allow_negative_numbers = true,
    group(ArgGroup::new("model").required(true).args(["f", "birth"])),
    after_help = arguments::LIST_HELP
)]
pub struct Habitat {
    /// The per-capita growth rate
    #[arg(long, value_name = "FORMULA", allow_hyphen_values = true)]
    f: Option<String>,
    /// Values for the formula's other letters, such as r=1,A=0.2
    #[arg(
        long,
        value_name = "NAME=VALUE",
        value_delimiter = ',',
        value_parser = arguments::assignment,
        conflicts_with = "birth"
    )]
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
        let model = self.model()?;
        let top_birth_rate = arguments::rates(&model, Split::Paper)?.rates.pace();
        within("Motility", self.motility, 0.0, MAX_RATE)?;
        within("The number of runs", self.runs.into(), 1.0, MAX_RUNS as f64)?;
        let settings = self.settings(model).in_the_open(top_birth_rate);
        if self.width.is_some() {
            with_runs(&settings)
        } else {
            critical_width_only(&settings, top_birth_rate)
        }
    }

    fn model(&self) -> Result<ModelSpec, Problem> {
        let lists = [&self.birth, &self.death].into_iter().flatten();
        let neighbours = arguments::implied_neighbours(Shape::Hex, lists);
        if let Some(birth) = &self.birth
            && let Some(death) = &self.death
        {
            return Ok(ModelSpec::rates(birth.values(), death.values(), neighbours));
        }
        let formula = self.f.as_deref().unwrap_or_default();
        Ok(arguments::formula_model(formula, &self.set, neighbours)?.spec)
    }

    fn settings(&self, model: ModelSpec) -> Settings {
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
        Settings {
            model,
            motility: self.motility,
            question,
            outline,
            // These two flags come together. Without them nothing is run, so any values serve.
            size: self.width.unwrap_or(0.0),
            end: self.t_end.unwrap_or(1.0),
            runs: self.runs,
            seed: self.seed,
            ..Settings::default()
        }
    }
}

fn critical_width_only(settings: &Settings, top_birth_rate: f64) -> Result<Report, Problem> {
    let critical = settings.critical().finish()?;
    let width = critical.width(settings.motility);
    // No board is laid out, so there are no sites to count.
    let situation = Situation {
        question: settings.question,
        outline: settings.outline,
        size: settings.size,
        is_plain: true,
        released: 0,
        habitable: 0,
        reach: 0,
        motility: settings.motility,
        top_birth_rate,
        resilience: 0.0,
        end: settings.end,
    };
    let verdict = words::habitat::critical_width(
        width.filter(|width| width.is_finite()),
        situation.width_needed(critical),
        situation.doubt(),
    );
    let json = json!({ "critical_width": width, "survival": null });
    Ok(report(&verdict, json))
}

fn with_runs(settings: &Settings) -> Result<Report, Problem> {
    let trial = try_habitat(settings, Surroundings::OpenLand)?;
    let json = json!({
        "critical_width": trial.critical.width(settings.motility),
        "survival": trial.runs.survival_share(),
        "success": trial.runs.success_share(),
        "agents": trial.situation.released,
        "size": [settings.width, settings.height],
    });
    Ok(report(&words::habitat::verdict(&trial.finding), json))
}

fn report(verdict: &Verdict, mut json: Value) -> Report {
    json["headline"] = json!(verdict.to_string());
    Report {
        lines: vec![verdict.to_string()],
        json,
    }
}
