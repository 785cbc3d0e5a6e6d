//! `allee inverse`: the rates of birth and death of individuals that give a growth curve.

use super::{
    arguments,
    report::{self, Report},
};
use crate::{
    app::job::Problem,
    maths::number::plain,
    model::{Model, Parameter, Rates, Split},
};
use serde_json::{Map, Value, json};

#[derive(clap::Args)]
pub struct Inverse {
    /// The per-capita rate, such as "2.5(C-0.4)(1-C)", or a model in counts, "dN/dt = ..."
    #[arg(allow_hyphen_values = true)]
    formula: String,
    /// Values for the formula's other letters, such as r=1,K=0.8
    #[arg(
        long,
        value_name = "NAME=VALUE",
        value_delimiter = ',',
        value_parser = arguments::assignment
    )]
    set: Vec<Parameter>,
    /// Sites an agent senses: 2 (line), 4 (square), or 6, 18 or 36 (hexagonal)
    #[arg(long, value_name = "Z", default_value_t = 6)]
    neighbours: usize,
    /// Where neighbours matter: as in the paper, only to births, or only to deaths
    #[arg(
        long,
        value_name = "paper|births|deaths",
        default_value = "paper",
        value_parser = arguments::named::<Split>
    )]
    split: Split,
}

impl Inverse {
    pub fn run(self) -> Result<Report, Problem> {
        let stated = arguments::formula_model(&self.formula, &self.set, self.neighbours)?;
        let model = arguments::rates(&stated.spec, self.split)?;

        let mut lines = summary(&model);
        lines.push(String::new());
        lines.extend(table(&model.rates));

        let values: Map<String, Value> = stated
            .parameters
            .into_iter()
            .map(|letter| (letter.name, letter.value.into()))
            .collect();
        let json = json!({
            "gamma": model.rates.gamma(),
            "p": model.rates.birth(),
            "alpha": model.rates.death_ratios(),
            "d": model.rates.death(),
            "max_error": model.max_error,
            "equilibria": model.portrait.equilibria,
            "regime": model.portrait.regime,
            "full": model.full,
            "params": values,
        });
        Ok(Report { lines, json })
    }
}

fn summary(model: &Model) -> Vec<String> {
    let mut lines = report::portrait(&model.portrait, model.full.unwrap_or(1.0));
    if let Some(full) = model.full {
        let full = report::number(full);
        lines.push(format!("A full lattice is {full} individuals."));
    }
    if model.target.is_some() {
        let error = plain(model.max_error, 3);
        lines.push(format!(
            "The rates approximate f; the largest error is {error}."
        ));
    }
    lines
}

/// A row for each number `n` of occupied neighbours.
fn table(rates: &Rates) -> Vec<String> {
    let gamma = rates.gamma();
    let headings = report::row(["neighbours", "gamma", "birth p", "death d", "alpha"]);
    let mut rows = vec![headings];
    for (n, death_ratio) in rates.death_ratios().into_iter().enumerate() {
        let alpha = match death_ratio {
            Some(ratio) => report::number(ratio),
            None => "-".into(),
        };
        let numbers = report::numbers([n as f64, gamma[n], rates.birth()[n], rates.death()[n]]);
        rows.push(numbers + &report::row([alpha]));
    }
    rows
}
