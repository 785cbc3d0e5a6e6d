//! The `allee` command: arguments to a job, and its reply to text or JSON.
//! Names of commands, flags and JSON keys are a contract: add to them, never rename.

mod arguments;
mod extinction;
mod fit;
mod forecast;
mod groups;
mod habitat;
mod inverse;
mod models;
mod read;
mod report;
mod simulate;
mod solve;
mod switch;
mod terminal;
mod waves;

use clap::{Parser, Subcommand};
use std::{io::Write, process::ExitCode};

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
    /// Solve any equation for one population, and find its equilibria
    Solve(solve::Solve),
    /// Run the lattice model exactly, and compare its mean with the ODE
    Simulate(simulate::Simulate),
    /// Find the equilibria and the regime of the binary switch model
    Switch(switch::Switch),
    /// Show the series in a data file, and how it was read
    Read(read::Read),
    /// Fit growth models to data files, and rank them
    Fit(fit::Fit),
    /// Forecast a census, and find the chance that it falls to a level
    Forecast(forecast::Forecast),
    /// Find the chance that a small population dies out
    Extinction(extinction::Extinction),
    /// Find the class and the speed of an invasion front
    Wave(waves::Wave),
    /// Find how wide a release or a reserve must be, and how lattice runs fare
    Habitat(habitat::Habitat),
}

/// Runs the command that the process was given.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    terminal::explain_panics();
    let outcome = terminal::with_progress(|| match arguments.command {
        Command::Inverse(command) => command.run(),
        Command::Simulate(command) => command.run(),
        Command::Solve(command) => command.run(),
        Command::Switch(command) => command.run(),
        Command::Read(command) => command.run(),
        Command::Fit(command) => command.run(),
        Command::Forecast(command) => command.run(),
        Command::Extinction(command) => command.run(),
        Command::Wave(command) => command.run(),
        Command::Habitat(command) => command.run(),
    });
    let failure = match outcome {
        Ok(report) => {
            let output = if arguments.json {
                report.json.to_string()
            } else {
                report.lines.join("\n")
            };
            match writeln!(std::io::stdout(), "{output}") {
                Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => error.to_string(),
                _ => return ExitCode::SUCCESS,
            }
        }
        Err(problem) => problem.message,
    };
    terminal::say(&format!("error: {failure}"));
    ExitCode::from(2)
}
