//! The bytes of a user's file to named series, with an account of how they were read.

mod collection;
mod keys;
#[cfg(feature = "files")]
mod read;
pub mod spreadsheet;

pub use collection::Collection;
pub use keys::{Key, Well};
#[cfg(feature = "files")]
pub use read::{read, read as read_with_findings};

use serde::{Deserialize, Serialize};
use thiserror::Error;

pub const MAX_BYTES: usize = 50_000_000;
pub const MAX_CELLS: usize = 5_000_000;

/// Measurements in order of time. A repeated time is a replicate.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Series {
    pub name: String,
    pub t: Vec<f64>,
    pub y: Vec<f64>,
}

/// How to read a file. What is `None` is worked out from the file.
/// Rows and columns count from 1, and trade places when time runs across.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(default)]
pub struct Choices {
    pub sheet: Option<String>,
    /// A space stands for any run of spaces.
    pub separator: Option<char>,
    pub decimal_comma: Option<bool>,
    pub day_first: Option<bool>,
    pub across: Option<bool>,
    /// 0 for no header.
    pub header_row: Option<usize>,
    pub last_row: Option<usize>,
    pub time_column: Option<usize>,
    /// The columns that say which series a row belongs to.
    pub keys: Option<Vec<usize>>,
    /// Columns whose role the user has set.
    pub roles: Vec<(usize, Role)>,
    /// The file has no times, and its readings are this far apart.
    pub interval: Option<f64>,
}

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Role {
    Time,
    /// It says which series a row belongs to, or something that holds for a whole series.
    Key,
    /// A population, however it was measured.
    Count,
    Uncertainty,
    /// It was worked out from a count.
    Derived,
    Other,
}

impl Role {
    pub const ALL: [Self; 6] = [
        Self::Time,
        Self::Key,
        Self::Count,
        Self::Uncertainty,
        Self::Derived,
        Self::Other,
    ];

    pub fn name(self) -> &'static str {
        ["time", "key", "count", "uncertainty", "derived", "other"][self as usize]
    }
}

/// The other ways to pick out a series.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
pub struct Aliases {
    /// Its heading alone, which is what a stored scenario may call it.
    pub plain: String,
    /// Every label and heading that applies to it.
    pub tags: Vec<String>,
}

#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
pub struct Reading {
    /// From the columns of counts.
    pub series: Vec<Series>,
    /// From the other columns of numbers. These are fitted only when they are named.
    pub offered: Vec<Series>,
    /// For each of `series`, and then each of `offered`.
    pub aliases: Vec<Aliases>,
    /// What is known of each of `series`.
    pub keys: Vec<Key>,
    /// The base, if the headings say that the values are logarithms.
    pub logarithm: Option<f64>,
    /// Empty if the file does not say.
    pub time_unit: String,
    /// What was read and what was skipped.
    pub notes: Vec<String>,
    /// Guesses between two readings, which the user should check.
    pub doubts: Vec<String>,
    /// The choices that were made. One that does not arise is `None`.
    pub choices: Choices,
    pub sheets: Vec<String>,
    pub columns: Vec<Column>,
    /// The rows around the start and end of the table.
    pub preview: Vec<PreviewRow>,
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Column {
    pub name: String,
    pub role: Role,
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct PreviewRow {
    /// Counted from 1.
    pub number: usize,
    pub is_data: bool,
    /// The first few.
    pub cells: Vec<String>,
}

#[derive(Clone, Debug, Error, PartialEq)]
pub enum TableError {
    #[error("The file is empty.")]
    Empty,
    #[error("The file is larger than the limit of 50 MB{}.", if *.0 { " once it is unzipped" } else { "" })]
    TooLarge(bool),
    #[error("The file has more than the limit of 5 million cells.")]
    TooManyCells,
    #[error("This is {0}, not a table. Save the data as .csv, .xlsx, .xls or .ods.")]
    WrongType(&'static str),
    #[error(
        "The spreadsheet is damaged, cut short or locked with a password ({0}). Save it again, or as .csv."
    )]
    Damaged(String),
    #[error("There is no sheet called “{0}”. The sheets are: {1}.")]
    NoSheet(String, String),
    #[error(
        "No table was found. The file needs a column of times and at least one column of numbers beside it."
    )]
    NoTable,
    #[error(
        "The file holds no time series: {0}. If a column does hold the times, choose it; if the rows are readings in order, give the interval between them."
    )]
    NoTimes(String),
    #[error("The interval between readings must be a number above 0.")]
    BadInterval,
    #[error(
        "With these choices there is no table: no times with numbers beside them. Change the header row or the time column."
    )]
    NoTableAsChosen,
}

/// A column as a spreadsheet names it: A for 0, and on to Z, AA and so on.
pub fn letters(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 {
        last.into()
    } else {
        format!("{}{last}", letters(column / 26 - 1))
    }
}
