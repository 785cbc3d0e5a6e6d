//! Why a table makes no study, and the limits on its size.

use serde::{Deserialize, Serialize};
use std::ops::RangeInclusive;
use thiserror::Error;

pub const MOST_ROWS: usize = 50_000;
pub const MOST_GROUPS: usize = 200;
/// Beyond these, the sums and powers of a fit would overflow.
pub const LARGEST: f64 = 1e30;
pub const AMOUNTS: RangeInclusive<f64> = 1e-30..=LARGEST;

/// Rows count from 1, as in a spreadsheet.
#[derive(Clone, Debug, Deserialize, Error, PartialEq, Serialize)]
pub enum StudyError {
    #[error("A study needs a column of sizes, and a column of outcomes beside it.")]
    NoColumns,
    #[error("The table does not say what kind of study it is. Choose founders, recruits or rates.")]
    NoKind,
    #[error("There is no column headed “{asked}”. The columns are: {headings}.")]
    NoColumn { asked: String, headings: String },
    #[error("“{0}” cannot be both the size and the outcome. Choose another column for one.")]
    SameColumn(String),
    #[error("No row has both a size in “{size}” and an outcome in “{outcome}”.")]
    NoRows { size: String, outcome: String },
    #[error("The study has more than the limit of 50,000 rows.")]
    TooManyRows,
    #[error("“{0}” makes more than the limit of 200 groups. Group by another column, or by none.")]
    TooManyGroups(String),
    #[error(
        "Row {row} has a size of {value}, which no population has. \
         If the sizes are logarithms, undo them; if they are not, say so."
    )]
    ImpossibleSize { row: usize, value: String },
    #[error(
        "Row {row} has an outcome that cannot be: more successes than trials, no trials, \
         or a count below zero."
    )]
    ImpossibleOutcome { row: usize },
    #[error("Row {row} has {value} in “{heading}”, which cannot be below zero.")]
    Negative {
        row: usize,
        heading: String,
        value: String,
    },
    #[error("Row {row} has {value} in “{heading}”, which is too large to be a measurement.")]
    TooLarge {
        row: usize,
        heading: String,
        value: String,
    },
    #[error(
        "Row {row} has more successes than trials: {successes} of {trials}. \
         Correct it, or choose other columns."
    )]
    MoreSuccessesThanTrials {
        row: usize,
        successes: String,
        trials: String,
    },
    #[error(
        "Row {row} has {value} in “{heading}”, which is neither a success nor a failure. \
         If it is so many of so many, choose the column of trials."
    )]
    NeedsTrials {
        row: usize,
        heading: String,
        value: String,
    },
    #[error(
        "“{0}” gives shares of the releases, and the test needs to know how many there were. \
         Add a column of trials, or choose it."
    )]
    SharesAlone(String),
    #[error("“{heading}” has no outcome “{asked}” to count as a success. It has: {values}.")]
    NoSuccess {
        heading: String,
        asked: String,
        values: String,
    },
    #[error("It cannot be told which outcome in “{heading}” is a success: {values}. Choose one.")]
    UnknownOutcomes { heading: String, values: String },
}
