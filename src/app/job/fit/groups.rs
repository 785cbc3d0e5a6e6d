//! Many groups fitted apart, such as the wells of a plate: their verdict, and their tidy table.

use super::{inspect::Assessed, ranking::Ranking};
use crate::{
    analysis::{
        fit::{Assessment, Estimate, preparation::Group},
        survey::{GroupFit, survey_finding},
    },
    app::job::Problem,
    data::{Key, spreadsheet},
    words::{self, Verdict},
};

/// The columns of the table that follow the group's name and labels.
const COLUMNS: [&str; 9] = [
    "model",
    "parameter",
    "status",
    "allee_evidence",
    "value",
    "standard_error",
    "low",
    "high",
    "aicc",
];
/// A spreadsheet's cell is left empty for this.
const MISSING: f64 = f64::NAN;

pub struct FittedGroups<'a> {
    /// What each of a group's labels is, such as a dose or a strain.
    pub keys: &'a [Key],
    pub rows: Vec<FittedGroup<'a>>,
}

pub struct FittedGroup<'a> {
    pub group: &'a Group,
    pub outcome: Result<&'a Ranking, &'a Problem>,
}

impl<'a> FittedGroups<'a> {
    /// There is one outcome for each group.
    pub fn new(
        keys: &'a [Key],
        groups: &'a [Group],
        outcomes: &'a [Result<Ranking, Problem>],
    ) -> Self {
        let mut rows = Vec::new();
        for (group, outcome) in groups.iter().zip(outcomes) {
            let outcome = outcome.as_ref();
            rows.push(FittedGroup { group, outcome });
        }
        Self { keys, rows }
    }

    /// Of the groups that could be fitted.
    pub fn rankings(&self) -> Vec<&'a Ranking> {
        self.rows
            .iter()
            .filter_map(|row| row.outcome.ok())
            .collect()
    }

    pub fn verdict(&self) -> Verdict {
        let fitted: Vec<GroupFit> = self.rankings().into_iter().map(Ranking::as_group).collect();
        if let Some(finding) = survey_finding(&fitted, self.rows.len() - fitted.len()) {
            return words::survey::verdict(&finding);
        }
        let first_problem = self.rows.first().and_then(|row| row.outcome.err());
        words::survey::nothing_fitted(first_problem.map_or("", |problem| &problem.message))
    }

    /// A row for each parameter of each model of each group, or one that says why the group has none.
    pub fn csv(&self) -> String {
        let mut headings = vec!["group"];
        headings.extend(self.keys.iter().map(|key| key.name.as_str()));
        headings.extend(COLUMNS);

        let mut text = spreadsheet::row(&headings, &[]);
        for FittedGroup { group, outcome } in &self.rows {
            text += &match outcome {
                Ok(ranking) => csv_rows(group, ranking),
                Err(problem) => csv_row(group, &["", "", &problem.message, ""], &[MISSING; 5]),
            };
        }
        text
    }
}

fn csv_rows(group: &Group, ranking: &Ranking) -> String {
    let mut text = String::new();
    for Assessed { fit, assessment } in &ranking.fits {
        let model = fit.kind.name();
        let aicc = fit.aicc.unwrap_or(MISSING);
        for estimate in &fit.parameters {
            let row = ParameterRow::of(estimate, assessment);
            text += &csv_row(
                group,
                &[&model, &estimate.name, row.status, ranking.evidence_level()],
                &[row.value, row.standard_error, row.low, row.high, aicc],
            );
        }
    }
    text
}

fn csv_row(group: &Group, texts: &[&str], numbers: &[f64]) -> String {
    let mut cells = vec![group.name.as_str()];
    cells.extend(group.labels.iter().map(String::as_str));
    cells.extend(texts);
    spreadsheet::row(&cells, numbers)
}

/// What a table of results says of one parameter. A number that is not known is NaN.
pub struct ParameterRow {
    pub status: &'static str,
    pub value: f64,
    pub standard_error: f64,
    /// The ends of the 95% interval.
    pub low: f64,
    pub high: f64,
}

impl ParameterRow {
    pub fn of(estimate: &Estimate, assessment: &Assessment) -> Self {
        let Some(uncertainty) = assessment.of(&estimate.name) else {
            return Self::without_interval("fixed", estimate.value);
        };
        let status = if uncertainty.is_determined() {
            "fitted"
        } else {
            "not determined"
        };
        let [low, high] = uncertainty.interval;
        Self {
            status,
            value: estimate.value,
            standard_error: uncertainty.standard_error.unwrap_or(MISSING),
            low: low.unwrap_or(MISSING),
            high: high.unwrap_or(MISSING),
        }
    }

    pub fn without_interval(status: &'static str, value: f64) -> Self {
        Self {
            status,
            value,
            standard_error: MISSING,
            low: MISSING,
            high: MISSING,
        }
    }
}
