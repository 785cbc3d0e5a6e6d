//! The Fit lab's jobs, in the order in which they are run: read a file, fit models, test for an Allee effect, look
//! closely at one fit, and forecast from it. `ranking.rs` strings them together for one group of series.

mod finding;
mod forecast;
mod groups;
mod inspect;
mod models;
mod ranking;
mod source;

pub use forecast::{DrawFan, FindRisk};
pub use groups::{FittedGroup, FittedGroups, ParameterRow};
pub use inspect::{Assess, Assessed, Explore, Explored, Inspect, Inspection};
pub use models::{FitModel, ScoreNoise, TestEvidence};
pub use ranking::{Fitting, Ranking, Runner};
pub use source::{ReadFile, Simulate};

// BORDER: use FittedGroups::new
#[cfg(test)]
pub struct Survey<'a> {
    pub keys: &'a [crate::data::Key],
    pub rows: Vec<(
        &'a crate::analysis::fit::preparation::Group,
        Result<&'a Ranking, &'a super::Problem>,
    )>,
}

// BORDER: use FittedGroups::new
#[cfg(test)]
impl Survey<'_> {
    fn groups(&self) -> FittedGroups<'_> {
        let rows = self.rows.iter();
        FittedGroups {
            keys: self.keys,
            rows: rows
                .map(|&(group, outcome)| FittedGroup { group, outcome })
                .collect(),
        }
    }

    pub fn verdict(&self) -> crate::words::Verdict {
        self.groups().verdict()
    }

    pub fn csv(&self) -> String {
        self.groups().csv()
    }
}
