//! `allee simulate`: many exact runs on the lattice, beside the mean-field equation.

use super::{
    arguments::{self, List},
    report::{self, Report},
};
use crate::{
    analysis::runs::{Expectation, Fates, RunsFinding},
    app::job::{
        Problem,
        grow::SolvedSeasons,
        native::{Simulated, simulate, simulate_seasons},
    },
    lattice::{Boundary, EngineChoice, Ensemble, Lattice, Motility, Setup, Shape, Start, Summary},
    maths::number::{grouped, short},
    model::{GrowthFinding, Model, ModelSpec, Parameter, Split},
    words::{self, Verdict},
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
    /// The per-capita growth rate, from which the rates are found. It may have the time t in it
    #[arg(long, value_name = "FORMULA", allow_hyphen_values = true)]
    f: Option<String>,
    /// Values for the formula's other letters, such as r=1,K=0.8
    #[arg(
        long,
        value_name = "NAME=VALUE",
        value_delimiter = ',',
        value_parser = arguments::assignment,
        conflicts_with = "birth"
    )]
    set: Vec<Parameter>,
    /// Where neighbours matter: as in the paper, only to births, or only to deaths
    /// [default: paper, or deaths for a rate that changes with time]
    #[arg(
        long,
        value_name = "paper|births|deaths",
        value_parser = arguments::named::<Split>,
        conflicts_with = "birth"
    )]
    split: Option<Split>,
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
    #[arg(
        long,
        value_name = "hex|square|line",
        default_value = "hex",
        value_parser = arguments::named::<Shape>
    )]
    lattice: Shape,
    /// Sites an agent senses on the hexagonal lattice: 6, 18 or 36 [default: as the lists imply, or 6]
    #[arg(long, value_name = "Z")]
    neighbours: Option<usize>,
    /// [default: 100x115, or 100x1 for a line]
    #[arg(long, value_name = "WxH", value_parser = size)]
    size: Option<Size>,
    #[arg(
        long,
        value_name = "reflecting|periodic",
        default_value = "reflecting",
        value_parser = arguments::named::<Boundary>
    )]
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
    #[arg(
        long,
        value_name = "auto|direct",
        default_value = "auto",
        value_parser = arguments::named::<EngineChoice>
    )]
    engine: EngineChoice,
    /// At most this many. The result does not depend on it [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
}

type Outcome = (Ensemble, Simulated, Verdict);

/// In sites.
#[derive(Clone, Copy)]
pub struct Size {
    pub width: u32,
    pub height: u32,
}

impl Size {
    /// The lattice of the papers' figures, or one row of it for a line.
    pub fn usual(shape: Shape) -> Self {
        Self {
            width: 100,
            height: if shape == Shape::Line { 1 } else { 115 },
        }
    }
}

pub fn size(text: &str) -> Result<Size, &'static str> {
    const ADVICE: &str = "write WIDTHxHEIGHT, as in 100x115, up to 4 million sites";
    let (width, height) = text.split_once(['x', 'X', '×']).unwrap_or((text, "1"));
    Ok(Size {
        width: width.parse().map_err(|_| ADVICE)?,
        height: height.parse().map_err(|_| ADVICE)?,
    })
}

impl Simulate {
    pub fn run(self) -> Result<Report, Problem> {
        let neighbours = self.neighbours()?;
        let spec = self.model(neighbours)?;
        let size = self.size.unwrap_or(Size::usual(self.lattice));
        let lattice = Lattice::new(neighbours, size.width, size.height, self.boundary)?;
        let (ensemble, simulated, verdict) = match SolvedSeasons::of(&spec, Some(self.t_end)) {
            Some(solved) => self.under_changing_rates(&solved?, &spec, lattice)?,
            None => self.under_constant_rates(&spec, lattice)?,
        };
        let mut lines = vec![verdict.to_string(), simulated.gap.clone()];
        lines.extend(table(&ensemble, &simulated.summary, &simulated.ode));
        Ok(Report {
            lines,
            json: json!({
                "t": ensemble.times(),
                "mean": simulated.summary.mean,
                "sd": simulated.summary.spread,
                "continuum": simulated.ode,
                "final_counts": simulated.final_counts,
                "gap": simulated.gap,
                "headline": verdict.to_string(),
                "engine": if ensemble.is_batched() { "batch" } else { "direct" },
            }),
        })
    }

    fn under_constant_rates(&self, spec: &ModelSpec, lattice: Lattice) -> Result<Outcome, Problem> {
        let model = arguments::rates(spec, self.split.unwrap_or(Split::Paper))?;
        let setup = Setup::new(lattice, model.rates.clone(), &self.motility(), self.start())?;
        let ensemble = Ensemble::new(setup, self.t_end, self.runs, self.seed, self.engine)?;
        let simulated = simulate(&ensemble, self.threads)?;
        let verdict = verdict(
            &ensemble,
            &model,
            &simulated.summary.mean,
            &simulated.final_counts,
        )?;
        Ok((ensemble, simulated, verdict))
    }

    /// The paper's split makes a decline out of births that are blocked, which edges upset. So it is not the default here.
    fn under_changing_rates(
        &self,
        solved: &SolvedSeasons,
        spec: &ModelSpec,
        lattice: Lattice,
    ) -> Result<Outcome, Problem> {
        let split = self.split.unwrap_or(Split::Deaths);
        let scheduled = solved
            .timeline()?
            .individuals(spec, split, 0.0)
            .map_err(arguments::sent_to_solve)?;
        let setup = Setup::new(
            lattice,
            scheduled.schedule.mean(),
            &self.motility(),
            self.start(),
        )?;
        let setup = setup.following(scheduled.schedule);
        let ensemble = Ensemble::new(setup, self.t_end, self.runs, self.seed, self.engine)?;
        let scale = scheduled.full.unwrap_or(1.0);
        let (simulated, verdict) = simulate_seasons(solved, scale, &ensemble, self.threads)?;
        Ok((ensemble, simulated, verdict))
    }

    fn neighbours(&self) -> Result<usize, Problem> {
        let lists = [&self.birth, &self.death, &self.motility];
        let neighbours = match self.neighbours {
            Some(given) => given,
            None => arguments::implied_neighbours(self.lattice, lists.into_iter().flatten()),
        };
        arguments::check_shape(neighbours, self.lattice)?;
        Ok(neighbours)
    }

    fn model(&self, neighbours: usize) -> Result<ModelSpec, Problem> {
        if let Some(birth) = &self.birth
            && let Some(death) = &self.death
        {
            return Ok(ModelSpec::rates(birth.values(), death.values(), neighbours));
        }
        let formula = self.f.as_deref().unwrap_or_default();
        let spec = arguments::any_formula_model(formula, &self.set, neighbours)?.spec;
        if spec.map().is_some() {
            return Err(Problem::new(format!(
                "{} `allee solve --runs` gives runs of a map.",
                words::generations::NO_LATTICE
            )));
        }
        Ok(spec)
    }

    fn motility(&self) -> Motility {
        match &self.motility {
            Some(rates) => Motility::Rates(rates.values().to_vec()),
            None => Motility::default(),
        }
    }

    fn start(&self) -> Start {
        match self.c0 {
            Some(density) => Start::Density(density),
            None => Start::Count(self.initial.unwrap_or(0)),
        }
    }
}

fn verdict(
    ensemble: &Ensemble,
    model: &Model,
    mean: &[f64],
    final_counts: &[u32],
) -> Result<Verdict, Problem> {
    let expected = Expectation::of(model, ensemble.setup(), ensemble.end())?;
    let fates = Fates::of(ensemble, &expected, mean, final_counts);
    // The command speaks in densities, even of a model in counts.
    let scale = 1.0;
    let claim = GrowthFinding::of_portrait(&model.portrait, scale);
    Ok(words::runs::verdict(
        &claim,
        &RunsFinding::of(&fates),
        scale,
    ))
}

fn table(ensemble: &Ensemble, summary: &Summary, ode: &[f64]) -> Vec<String> {
    let times = ensemble.times();
    let runs = grouped(ensemble.runs() as u64);
    let sites = grouped(ensemble.setup().lattice().sites() as u64);
    let mut lines = vec![
        format!("{runs} runs on {sites} sites, as densities:"),
        report::row(["time", "mean", "sd", "ODE"]),
    ];
    for i in (0..times.len()).step_by(report::TIMES_PER_ROW) {
        lines.push(report::numbers([
            times[i],
            summary.mean[i],
            summary.spread[i],
            ode[i],
        ]));
    }
    let percent_extinct = short(100.0 * summary.extinct[times.len() - 1]);
    lines.push(format!("{percent_extinct}% of the runs died out."));
    lines
}
