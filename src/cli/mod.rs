//! The `allee` command: arguments to a job, and its reply to text or JSON.
//! Names of commands, flags and JSON keys are a contract: add to them, never rename.

mod arguments;
mod extinction;
mod fit;
mod forecast;
mod habitat;
mod interact;
mod inverse;
mod models;
mod read;
mod report;
mod simulate;
mod solve;
mod study;
mod switch;
mod terminal;
mod waves;

use crate::app::job::Problem;
use clap::{Parser, Subcommand};
use std::{
    io::{ErrorKind, Write, stdout},
    process::ExitCode,
};

#[derive(Parser)]
#[command(
    name = "allee",
    version,
    about = "How the lives of individuals add up to the fate of a population"
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Print one JSON object instead of a summary
    #[arg(long, global = true)]
    json: bool,
}

#[derive(Subcommand)]
enum Command {
    /// Find the individual rates that produce a per-capita growth rate f(C)
    Inverse(inverse::Inverse),
    /// Solve any equation or map for one population, and find its equilibria
    Solve(solve::Solve),
    /// Run the lattice model exactly, and compare its mean with the ODE
    Simulate(simulate::Simulate),
    /// Find the equilibria and the regime of the binary switch model
    Switch(switch::Switch),
    /// Show the series in a data file, and how it was read
    Read(read::Read),
    /// Fit growth models to data files, and rank them
    Fit(fit::Fit),
    /// Test releases, recruits or rates at several sizes for an Allee effect
    Study(study::Study),
    /// Forecast a census, and find the chance that it falls to a level
    Forecast(forecast::Forecast),
    /// Find the chance that a small population dies out
    Extinction(extinction::Extinction),
    /// Find the class and the speed of an invasion front
    Wave(waves::Wave),
    /// Find how wide a release or a reserve must be, and how lattice runs fare
    Habitat(habitat::Habitat),
    /// Solve, simulate or fit a system of two or three species
    Interact(interact::Interact),
}

impl Command {
    fn run(self) -> Result<report::Report, Problem> {
        match self {
            Self::Inverse(command) => command.run(),
            Self::Solve(command) => command.run(),
            Self::Simulate(command) => command.run(),
            Self::Switch(command) => command.run(),
            Self::Read(command) => command.run(),
            Self::Fit(command) => command.run(),
            Self::Study(command) => command.run(),
            Self::Forecast(command) => command.run(),
            Self::Extinction(command) => command.run(),
            Self::Wave(command) => command.run(),
            Self::Habitat(command) => command.run(),
            Self::Interact(command) => command.run(),
        }
    }
}

/// Runs the command that the process was given.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    terminal::explain_panics();
    match answer(arguments) {
        Ok(()) => ExitCode::SUCCESS,
        Err(problem) => {
            terminal::say(&format!("error: {}", problem.message));
            ExitCode::from(terminal::FAILURE)
        }
    }
}

fn answer(arguments: Arguments) -> Result<(), Problem> {
    let report = terminal::with_progress(|| arguments.command.run())?;
    let output = if arguments.json {
        report.json.to_string()
    } else {
        report.lines.join("\n")
    };
    match writeln!(stdout(), "{output}") {
        // A reader such as `head` closes the pipe once it has had enough, and that is no failure.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(Problem::new(error)),
        _ => Ok(()),
    }
}
