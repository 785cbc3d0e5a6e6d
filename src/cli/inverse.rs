//! `allee inverse`

use super::{
    arguments,
    report::{self, Report},
};
use crate::{
    app::job::Problem,
    maths::number::plain,
    model::{Parameter, Split},
};
use serde_json::{Map, Value, json};

#[derive(clap::Args)]
pub struct Inverse {
    /// The per-capita rate, such as "2.5(C-0.4)(1-C)", or a model in counts, "dN/dt = ..."
    #[arg(allow_hyphen_values = true)]
    formula: String,
    /// Values for the formula's other letters, such as r=1,K=0.8
    #[arg(long, value_name = "NAME=VALUE", value_delimiter = ',', value_parser = arguments::assignment)]
    set: Vec<Parameter>,
    /// Sites an agent senses: 2 (line), 4 (square), or 6, 18 or 36 (hexagonal)
    #[arg(long, value_name = "Z", default_value_t = 6)]
    neighbours: usize,
    /// Where neighbours matter: as in the paper, only to births, or only to deaths
    #[arg(long, value_name = "paper|births|deaths", default_value = "paper", value_parser = arguments::named::<Split>)]
    split: Split,
}

impl Inverse {
    pub fn run(self) -> Result<Report, Problem> {
        let (spec, parameters) = arguments::model(&self.formula, &self.set, self.neighbours)?;
        let model = arguments::rates(&spec, self.split)?;
        let (rates, gamma, alpha) = (
            &model.rates,
            model.rates.gamma(),
            model.rates.death_ratios(),
        );
        let mut lines = report::portrait(&model.portrait, model.full.unwrap_or(1.0));
        lines.extend(
            model
                .full
                .map(|full| format!("A full lattice is {} individuals.", plain(full, 6))),
        );
        if model.target.is_some() {
            lines.push(format!(
                "The rates approximate f; the largest error is {}.",
                plain(model.max_error, 3)
            ));
        }
        lines.extend([
            String::new(),
            report::row(["neighbours", "gamma", "birth p", "death d", "alpha"]),
        ]);
        for n in 0..=self.neighbours {
            let ratio = alpha[n].map_or_else(|| "-".into(), |ratio| plain(ratio, 6));
            lines.push(
                report::numbers([n as f64, gamma[n], rates.birth()[n], rates.death()[n]])
                    + &report::row([ratio]),
            );
        }
        let json = json!({
            "gamma": gamma,
            "p": rates.birth(),
            "alpha": alpha,
            "d": rates.death(),
            "max_error": model.max_error,
            "equilibria": model.portrait.equilibria,
            "regime": model.portrait.regime,
            "full": model.full,
            "params": parameters.into_iter().map(|p| (p.name, p.value.into())).collect::<Map<String, Value>>(),
        });
        Ok(Report { lines, json })
    }
}
