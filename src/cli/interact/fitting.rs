//! `allee interact --fit`: the letters and the start that fit a series for each species.

use crate::{
    analysis::interact::{Situation, fit::Estimate},
    app::job::{
        Job, Problem,
        interact::{FitSystem, FittedSystem},
        native::Files,
    },
    cli::{
        arguments, read,
        report::{self, Report},
        terminal,
    },
    maths::formula::system_name,
    model::{Parameter, system::SystemSpec},
};
use serde_json::{Value, json};
use std::path::PathBuf;

#[derive(clap::Args)]
#[group(skip)]
pub struct Fitting {
    /// Fit the letters that are not set, and the start, to this file
    #[arg(long, value_name = "FILE", requires = "series")]
    fit: Option<PathBuf>,
    /// The series for each variable, in the order of the equations
    #[arg(long, value_name = "NAME", num_args = 1.., requires = "fit")]
    series: Vec<String>,
    /// Fit logarithms, and leave out values of zero or less
    #[arg(long, requires = "fit")]
    log: bool,
    /// Also start the search from these values
    #[arg(
        long,
        value_name = "NAME=VALUE",
        value_delimiter = ',',
        value_parser = arguments::assignment,
        requires = "fit"
    )]
    guess: Vec<Parameter>,
    #[command(flatten)]
    flags: read::Flags,
}

impl Fitting {
    pub fn guesses(&self) -> &[Parameter] {
        &self.guess
    }

    /// `None` if no fit is asked for.
    pub fn fit(&self, spec: &SystemSpec, held: &[Parameter]) -> Result<Option<Fitted>, Problem> {
        let Some(path) = &self.fit else {
            return Ok(None);
        };
        let files = Files::read(&[path], &self.flags.choices())?;
        for doubt in &files.doubts {
            terminal::say(&format!("note: {doubt}"));
        }
        // One argument may list them all, unless it is itself the name of a series.
        let names = match &self.series[..] {
            [all] if all.contains(',') => all.split(',').map(|name| name.trim().into()).collect(),
            names => names.to_vec(),
        };
        let job = FitSystem {
            system: spec.clone(),
            held: held
                .iter()
                .map(|letter| system_name(&letter.name))
                .collect(),
            series: files
                .collection
                .one_for_each(&names)
                .map_err(Problem::new)?,
            may_reorder: false,
            is_log: self.log,
        };
        Ok(Some(Fitted(job.finish()?)))
    }
}

pub struct Fitted(FittedSystem);

impl Fitted {
    /// The fitted letters, and the fitted start and the data's time span unless others were given.
    pub fn fill_in(
        &self,
        spec: &mut SystemSpec,
        start: &mut [Option<f64>; 3],
        end: &mut Option<f64>,
    ) {
        let Self(FittedSystem { fit, .. }) = self;
        let letters = fit.letters.iter();
        spec.parameters
            .extend(letters.map(|letter| Parameter::around(&letter.name, letter.value)));
        for (amount, fitted) in start.iter_mut().zip(&fit.start) {
            amount.get_or_insert(fitted.value);
        }
        end.get_or_insert(fit.last_time - fit.first_time);
    }

    pub fn add_to(self, report: &mut Report, situation: &Situation) {
        let Self(fitted) = self;
        let fit = &fitted.fit;
        let mut lines = vec![fitted.verdict.to_string()];
        let estimates = fit.letters.iter().chain(&fit.start);
        for (place, (estimate, interval)) in estimates.zip(&fitted.intervals).enumerate() {
            let mut name = estimate.name.clone();
            if place >= fit.letters.len() {
                name += &format!("({})", report::number(fit.first_time));
            }
            lines.push(format!(
                "  {name} = {} ({interval})",
                report::number(estimate.value)
            ));
        }
        lines.extend([fitted.method.clone(), String::new()]);
        report.lines.splice(..0, lines);

        let ends = |estimate: &Estimate| json!([estimate.low, estimate.high]);
        let intervals = fit
            .letters
            .iter()
            .map(|letter| (letter.name.clone(), ends(letter)));
        report.json["fit"] = json!({
            "params": report.json["parameters"],
            "intervals": Value::Object(intervals.collect()),
            "start": fit.start.iter().map(|estimate| estimate.value).collect::<Value>(),
            "start_intervals": fit.start.iter().map(ends).collect::<Value>(),
            "first_time": fit.first_time,
            "sse": fit.sum_of_squares,
            "explained": fit.explained[..situation.system.size()],
            "headline": fitted.verdict.to_string(),
        });
    }
}
