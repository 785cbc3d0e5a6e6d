//! `allee interact`: two or three species, by their equations, on a lattice, or fitted to data.

mod equations;
mod fitting;
mod runs;

use super::{
    arguments::{self, Branch, List},
    report::Report,
    terminal,
};
use crate::{
    analysis::interact::Situation,
    app::job::{Job, Problem, interact::TraceSystem},
    maths::formula::{doubt::doubts, system_name},
    model::{
        Parameter,
        system::{System, SystemError, SystemSpec},
    },
};
use serde_json::json;

#[derive(clap::Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "A list L has a value for each species, in the order of the equations."
)]
pub struct Interact {
    /// Two or three equations, parted by ";" or a new line, such as "x' = ax - bxy; y' = cxy - my"
    system: String,
    /// Values for the letters, such as a=1,b=0.1. With --fit, these are held
    #[arg(
        long,
        value_name = "NAME=VALUE",
        value_delimiter = ',',
        value_parser = arguments::assignment
    )]
    set: Vec<Parameter>,
    /// The amounts to start from [default: near an equilibrium]
    #[arg(long, value_name = "L", allow_hyphen_values = true)]
    start: Option<List>,
    /// The time to solve to [default: long enough to see what happens]
    #[arg(long, value_name = "T")]
    t_end: Option<f64>,
    /// Find the bifurcations as a letter goes through a range, such as K=0.5:6
    #[arg(long, value_name = "LETTER=LOW:HIGH", value_parser = arguments::branch)]
    branch: Option<Branch>,
    #[command(flatten, next_help_heading = "Runs on a lattice")]
    runs: runs::Runs,
    #[command(flatten, next_help_heading = "Fitting")]
    fitting: fitting::Fitting,
}

impl Interact {
    pub fn run(self) -> Result<Report, Problem> {
        let mut spec = SystemSpec {
            text: self.system.clone(),
            parameters: [self.fitting.guesses(), &self.set].concat(),
        };
        let system = read(&spec)?;
        let mut start = each_species(&system, "--start", &self.start)?;
        let mut end = self.t_end;
        let fitted = self.fitting.fit(&spec, &self.set)?;
        match &fitted {
            Some(fitted) => fitted.fill_in(&mut spec, &mut start, &mut end),
            None => note_assumptions(&system, &spec),
        }
        let situation = Situation::new(read(&spec)?, start, end)?;

        let individuals = self.runs.populace(&situation)?;
        let mut report = equations::report(&situation, individuals.as_ref().err());
        if let Some(Branch { letter, range }) = self.branch {
            let job = TraceSystem {
                system: spec,
                letter: system_name(&letter),
                range,
                start: situation.start,
            };
            let traced = job.finish()?;
            let of_each = traced
                .branches
                .distinct_bifurcations()
                .into_iter()
                .map(|found| {
                    let amounts = &found.amounts[..situation.system.size()];
                    json!({ "kind": found.kind, "at": found.at, "amounts": amounts })
                });
            report.json["bifurcations"] = of_each.collect();
            report.json["cycle_ends"] = json!(traced.branches.cycle_ends);
            report.lines.insert(1, traced.summary);
        }
        if let Ok(populace) = individuals {
            self.runs.add_to(&mut report, &situation, &populace)?;
        }
        if let Some(fitted) = fitted {
            fitted.add_to(&mut report, &situation);
        }
        Ok(report)
    }
}

/// An error shows its place in the text. A value for no letter is refused.
fn read(spec: &SystemSpec) -> Result<System, Problem> {
    let one_line = spec.text.replace(['\n', '\r'], " ");
    let system =
        System::new(spec).map_err(|error| arguments::pointing_at_fault(&one_line, &error))?;
    for given in &spec.parameters {
        let name = system_name(&given.name);
        if system.formula.variables.contains(&name) {
            let message = format!("“{name}” is a variable. Give its first amount with --start.");
            return Err(Problem::new(message));
        }
        if !system.formula.parameters.contains(&name) {
            return Err(SystemError::NoSuchLetter(name).into());
        }
    }
    Ok(system)
}

fn note_assumptions(system: &System, spec: &SystemSpec) {
    for doubt in doubts(&spec.text) {
        terminal::say(&format!("note: {doubt}"));
    }
    for Parameter { name, value, .. } in &system.letters {
        if !spec
            .parameters
            .iter()
            .any(|given| system_name(&given.name) == *name)
        {
            terminal::say(&format!(
                "note: {name} = {value} is assumed; change it with --set {name}=VALUE"
            ));
        }
    }
}

/// The values of the `list` that came with a `flag`, if one did.
fn each_species(
    system: &System,
    flag: &'static str,
    list: &Option<List>,
) -> Result<[Option<f64>; 3], SystemError> {
    list.as_ref().map_or(Ok([None; 3]), |list| {
        system.for_each_species(flag, list.values())
    })
}
