//! `allee interact --runs`: exact runs on a lattice with a layer for each species.

use super::{each_species, equations};
use crate::{
    analysis::interact::{Populace, Populating, Situation},
    app::job::{Problem, native::simulate_layers},
    cli::{
        arguments::{self, List},
        report::Report,
        simulate::{Size, size},
    },
    lattice::{Boundary, EngineChoice, Lattice, Shape, layers::LayerEnsemble},
    maths::max_abs,
    model::{check_neighbours, system::NoLattice},
    words::interact::{Names, individuals},
};
use serde_json::json;
use std::num::NonZeroUsize;

#[derive(clap::Args)]
#[group(skip)]
pub struct Runs {
    /// Make this many runs
    #[arg(long, value_name = "N")]
    runs: Option<usize>,
    /// Rates of attempted movement, or one for all [default: 100 times the largest net rate]
    #[arg(long, value_name = "L", allow_hyphen_values = true, requires = "runs")]
    motility: Option<List>,
    /// The amounts that fill each layer [default: the least at which a species cannot grow]
    #[arg(long, value_name = "L", allow_hyphen_values = true, requires = "runs")]
    room: Option<List>,
    #[arg(
        long,
        value_name = "hex|square|line",
        default_value = "hex",
        value_parser = arguments::named::<Shape>
    )]
    lattice: Shape,
    /// Sites an agent senses on the hexagonal lattice: 6, 18 or 36 [default: 6]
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
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// "auto" runs 128 at once; "direct" keeps runs fully independent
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

impl Runs {
    pub fn populace(&self, situation: &Situation) -> Result<Result<Populace, NoLattice>, Problem> {
        let neighbours = self.neighbours.unwrap_or(self.lattice.directions());
        check_neighbours(neighbours)?;
        arguments::check_shape(neighbours, self.lattice)?;
        let size = self.size.unwrap_or(Size::usual(self.lattice));
        let lattice = Lattice::new(neighbours, size.width, size.height, self.boundary)?;

        let system = &situation.system;
        let for_each_or_all = |flag, list: &Option<List>| match list.as_ref().map(List::values) {
            Some(&[all]) => Ok([Some(all); 3]),
            _ => each_species(system, flag, list),
        };
        let chosen = Populating {
            rooms: for_each_or_all("--room", &self.room)?,
            motility: for_each_or_all("--motility", &self.motility)?,
            ..Populating::default()
        };
        match Populace::new(situation, lattice, chosen)? {
            Err(reason @ NoLattice::Overfull { .. }) => Err(Problem::new(reason)),
            outcome => Ok(outcome),
        }
    }

    /// Makes the runs, if any are asked for.
    pub fn add_to(
        &self,
        report: &mut Report,
        situation: &Situation,
        populace: &Populace,
    ) -> Result<(), Problem> {
        let Some(count) = self.runs else {
            return Ok(());
        };
        let ensemble = LayerEnsemble::new(
            populace.setup.clone(),
            situation.end,
            count,
            self.seed,
            self.engine,
        )?;
        let simulated = simulate_layers(situation, populace, &ensemble, self.threads)?;
        let names = Names::of_variables(&situation.system.formula.variables);
        let mean = &simulated.runs.mean;
        let lost = &simulated.runs.lost[..names.count()];
        let chances: Vec<f64> = lost
            .iter()
            .map(|&lost| lost as f64 / count as f64)
            .collect();

        let lines = &mut report.lines;
        lines[0] = simulated.verdicts.verdict.to_string();
        lines.extend(equations::table(
            "The mean of the runs",
            &names.variables,
            &ensemble.times(),
            mean,
        ));
        lines.push(simulated.verdicts.losses);
        lines.extend(individuals::worth(populace, &names));
        lines.extend(individuals::approximation(populace, &names));

        let json = &mut report.json;
        let individuals = &populace.individuals;
        json["headline"] = json!(simulated.verdicts.verdict.to_string());
        json["room"] = json!(individuals.rooms);
        json["motility"] = populace
            .setup
            .layers()
            .iter()
            .map(|layer| layer.motility)
            .collect();
        json["max_error"] = json!(max_abs(individuals.errors.iter().copied()));
        json["rates"] = json!(individuals.rates);
        json["mean"] = equations::columns(mean, names.count(), mean.len());
        json["final_counts"] = json!(simulated.final_counts);
        json["extinction"] = json!(chances);
        Ok(())
    }
}
