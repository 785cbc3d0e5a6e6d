//! `allee simulate`

use super::{
    arguments::{self, List},
    report::{self, Report},
};
use crate::words;
use crate::{
    app::job::{Problem, native::simulate},
    lattice::{Boundary, Engine, Ensemble, Fates, Lattice, Motility, Setup, Shape, Start},
    maths::number::{grouped, short},
    model::{ModelSpec, Parameter, Portrait, Split},
};
use clap::ArgGroup;
use serde_json::json;
use std::num::NonZeroUsize;

#[derive(clap::Args)]
#[command(
    allow_negative_numbers = true,
    group(ArgGroup::new("model").required(true).args(["f", "birth"])),
    group(ArgGroup::new("start").required(true).args(["c0", "initial"])),
    after_help = arguments::LIST_HELP
)]
pub struct Simulate {
    /// The per-capita growth rate, from which the rates are found
    #[arg(long, value_name = "FORMULA", allow_hyphen_values = true)]
    f: Option<String>,
    /// Values for the formula's other letters, such as r=1,K=0.8
    #[arg(long, value_name = "NAME=VALUE", value_delimiter = ',', value_parser = arguments::assignment, conflicts_with = "birth")]
    set: Vec<Parameter>,
    /// Where neighbours matter: as in the paper, only to births, or only to deaths
    #[arg(long, value_name = "paper|births|deaths", default_value = "paper", value_parser = arguments::named::<Split>, conflicts_with = "birth")]
    split: Split,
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
    /// Rates of attempted movement [default: 100 times the largest birth rate]
    #[arg(long, value_name = "L", allow_hyphen_values = true)]
    motility: Option<List>,
    #[arg(long, value_name = "hex|square|line", default_value = "hex", value_parser = arguments::named::<Shape>)]
    lattice: Shape,
    /// Sites an agent senses on the hexagonal lattice: 6, 18 or 36 [default: as the lists imply, or 6]
    #[arg(long, value_name = "Z")]
    neighbours: Option<usize>,
    /// [default: 100x115, or 100x1 for a line]
    #[arg(long, value_name = "WxH", value_parser = size)]
    size: Option<(u32, u32)>,
    #[arg(long, value_name = "reflecting|periodic", default_value = "reflecting", value_parser = arguments::named::<Boundary>)]
    boundary: Boundary,
    /// Occupy each site with this probability
    #[arg(long, value_name = "X")]
    c0: Option<f64>,
    /// Place exactly this many agents at random
    #[arg(long, value_name = "N")]
    initial: Option<u32>,
    /// The time to run to
    #[arg(long, value_name = "T")]
    t_end: f64,
    #[arg(long, value_name = "N", default_value_t = 100)]
    runs: usize,
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// "auto" runs 128 at once where that is exact; "direct" keeps runs fully independent
    #[arg(long, value_name = "auto|direct", default_value = "auto", value_parser = arguments::named::<Engine>)]
    engine: Engine,
    /// At most this many. The result does not depend on it [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
}

fn size(text: &str) -> Result<(u32, u32), &'static str> {
    let (width, height) = text.split_once(['x', 'X', '×']).unwrap_or((text, "1"));
    width
        .parse()
        .ok()
        .zip(height.parse().ok())
        .ok_or("write WIDTHxHEIGHT, as in 100x115, up to 4 million sites")
}

impl Simulate {
    /// With what the equation says of the model.
    fn setup(self) -> Result<(Setup, Portrait), Problem> {
        let lists = [&self.birth, &self.death, &self.motility]
            .into_iter()
            .flatten();
        let neighbours = self
            .neighbours
            .unwrap_or_else(|| arguments::implied_neighbours(self.lattice, lists));
        if Shape::sensing(neighbours) != self.lattice {
            return Err(Problem::new(
                "--neighbours must be 6, 18 or 36 on hex, 4 on square, and 2 on line.",
            ));
        }
        let spec = match (self.birth, self.death) {
            (Some(birth), Some(death)) => ModelSpec::rates(&birth.0, &death.0, neighbours),
            _ => arguments::model(&self.f.unwrap_or_default(), &self.set, neighbours)?.0,
        };
        let (width, height) = self
            .size
            .unwrap_or((100, if self.lattice == Shape::Line { 1 } else { 115 }));
        let (lattice, model) = (
            Lattice::new(neighbours, width, height, self.boundary)?,
            arguments::rates(&spec, self.split)?,
        );
        let motility = self
            .motility
            .map_or_else(Motility::default, |list| Motility::Rates(list.0));
        let start = self
            .c0
            .map_or(Start::Count(self.initial.unwrap_or(0)), Start::Density);
        Ok((
            Setup::new(lattice, model.rates, &motility, start)?,
            model.portrait,
        ))
    }

    pub fn run(self) -> Result<Report, Problem> {
        let Self {
            t_end,
            runs,
            seed,
            engine,
            threads,
            ..
        } = self;
        let (setup, portrait) = self.setup()?;
        let ensemble = Ensemble::new(setup, t_end, runs, seed, engine)?;
        let (setup, times) = (ensemble.setup(), ensemble.times());
        let simulated = simulate(&ensemble, threads)?;
        let (summary, continuum) = (simulated.summary, simulated.ode);
        let fates = Fates::of(
            &ensemble,
            &portrait,
            continuum[times.len() - 1],
            &simulated.final_counts,
        );
        let mut lines = vec![
            fates
                .beside(
                    &words::growth::verdict(
                        &crate::model::GrowthFinding::of_portrait(&portrait, 1.0),
                        words::Voice::Plain,
                    ),
                    1.0,
                )
                .to_string(),
            simulated.gap.clone(),
            format!(
                "{} runs on {} sites, as densities:",
                grouped(runs as u64),
                grouped(setup.lattice().sites() as u64)
            ),
            report::row(["time", "mean", "sd", "ODE"]),
        ];
        lines.extend((0..times.len()).step_by(10).map(|i| {
            report::numbers([times[i], summary.mean[i], summary.spread[i], continuum[i]])
        }));
        lines.push(format!(
            "{}% of the runs died out.",
            short(100.0 * summary.extinct[times.len() - 1])
        ));
        let json = json!({
            "t": times,
            "mean": summary.mean,
            "sd": summary.spread,
            "continuum": continuum,
            "final_counts": simulated.final_counts,
            "gap": simulated.gap,
            "engine": if ensemble.is_batched() { "batch" } else { "direct" },
        });
        Ok(Report { lines, json })
    }
}
