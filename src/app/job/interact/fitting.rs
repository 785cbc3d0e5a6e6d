//! A system, fitted to a series for each species.

use crate::{
    analysis::interact::fit::{SystemFit, in_best_order},
    app::job::{Job, Problem, Work, sliced},
    data::Series,
    model::system::{System, SystemSpec},
    words::{
        Verdict,
        interact::{Names, fit},
    },
};
use serde::{Deserialize, Serialize};

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct FitSystem {
    /// The values of the letters that are not held are a guess, which is not needed.
    pub system: SystemSpec,
    pub held: Vec<String>,
    /// One for each variable, in order.
    pub series: Vec<Series>,
    /// That order is only a guess.
    pub may_reorder: bool,
    pub is_log: bool,
}

#[derive(Deserialize, Serialize)]
pub struct FittedSystem {
    pub fit: SystemFit,
    /// The name of the series for each variable.
    pub series: Vec<String>,
    pub verdict: Verdict,
    /// In words, for each of the fit's letters and then each start.
    pub intervals: Vec<String>,
    pub method: String,
}

impl Job for FitSystem {
    type Reply = FittedSystem;

    fn start(mut self) -> Result<Work<FittedSystem>, Problem> {
        let system = System::new(&self.system)?;
        sliced(async move {
            if self.may_reorder {
                self.series = in_best_order(&system, self.series).await;
            }
            let fit = SystemFit::new(system, &self.series, &self.held, self.is_log).await;
            let fit = fit.map_err(Problem::new)?;
            let headings: Vec<String> = self
                .series
                .iter()
                .map(|series| series.name.clone())
                .collect();
            Ok(FittedSystem {
                verdict: fit::verdict(&fit, &Names::of_variables(&headings)),
                intervals: fit
                    .letters
                    .iter()
                    .chain(&fit.start)
                    .map(fit::interval)
                    .collect(),
                method: fit::method(&fit),
                series: headings,
                fit,
            })
        })
    }
}
