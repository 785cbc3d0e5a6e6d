//! `allee fit`: models ranked for series that are fitted together, or for each of many groups.

mod groups;
pub(super) mod json;
mod together;

use super::{models::Models, report::Report};
use crate::{
    analysis::fit::preparation::Grouping,
    app::job::{Problem, fit::Fitting},
};

#[derive(clap::Args)]
#[command(
    allow_negative_numbers = true,
    group(clap::ArgGroup::new("which").required(true).multiple(true).args(["model", "formula"]))
)]
pub struct Fit {
    /// Fit each series apart
    #[arg(long, conflicts_with = "group_by")]
    each: bool,
    /// Fit together the series that agree in these keys, and the groups apart
    #[arg(long, value_name = "KEY", value_delimiter = ',')]
    group_by: Vec<String>,
    /// Print a tidy table, with a row for each parameter
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    #[command(flatten)]
    models: Models,
}

impl Fit {
    pub fn run(self) -> Result<Report, Problem> {
        let grouping = self.grouping();
        let mut loaded = self.models.load(&grouping)?;
        let mut outcomes = Fitting::rank_each(&loaded.fittings);
        if let Some(Err(problem)) = outcomes.first()
            && outcomes.iter().all(Result::is_err)
        {
            return Err(problem.clone());
        }

        if loaded.is_logarithmic {
            for ranking in outcomes.iter_mut().flatten() {
                if let Some(evidence) = &mut ranking.evidence {
                    evidence.withdraw_for_logarithms();
                }
            }
        }
        let is_together = grouping == Grouping::Together;
        if is_together {
            loaded.groups[0].name = "all".into();
        }

        if self.csv {
            Ok(groups::table(&loaded, &outcomes))
        } else if is_together && let [Ok(ranking)] = outcomes.as_slice() {
            Ok(together::report(ranking, &loaded))
        } else {
            Ok(groups::report(&loaded, &outcomes))
        }
    }

    fn grouping(&self) -> Grouping {
        if self.each {
            Grouping::Each
        } else if self.group_by.is_empty() {
            Grouping::Together
        } else {
            Grouping::By(self.group_by.clone())
        }
    }
}
