//! Why a file is refused, and the limits on its size.

use super::choices::Choices;
use thiserror::Error;

pub const MAX_BYTES: usize = 50_000_000;
pub const MAX_CELLS: usize = 5_000_000;

#[derive(Clone, Debug, Error, PartialEq)]
pub enum TableError {
    #[error("The file is empty.")]
    Empty,
    #[error("The file is larger than the limit of 50 MB.")]
    TooLarge,
    #[error("The file is larger than the limit of 50 MB once it is unzipped.")]
    TooLargeUnzipped,
    #[error("The file has more than the limit of 5 million cells.")]
    TooManyCells,
    #[error("This is {0}, not a table. Save the data as .csv, .xlsx, .xls or .ods.")]
    WrongType(&'static str),
    #[error(
        "The spreadsheet is damaged, cut short or locked with a password ({0}). \
         Save it again, or as .csv."
    )]
    Damaged(String),
    #[error("There is no sheet called “{asked}”. The sheets are: {sheets}.")]
    NoSheet { asked: String, sheets: String },
    #[error(
        "No table was found. The file needs a column of times and at least one column of numbers \
         beside it."
    )]
    NoTable,
    #[error(
        "The file holds no time series: {0}. If a column does hold the times, choose it; \
         if the rows are readings in order, give the interval between them."
    )]
    NoTimes(WhyNoTimes),
    #[error(
        "No table was found. A study needs a column of sizes, and a column of outcomes beside it."
    )]
    NoStudy,
    #[error("There is no encoding called “{0}”. Give a name such as utf-8 or windows-1252.")]
    NoEncoding(String),
    #[error("The interval between readings must be a number above 0.")]
    BadInterval,
    #[error(
        "With these choices there is no table: no times with numbers beside them. \
         Change the cells, the header row or the time column."
    )]
    NoTableAsChosen,
}

impl TableError {
    /// It blames the choices, if any were `asked` for.
    pub fn no_table(asked: &Choices) -> Self {
        let automatic = Choices {
            edition: asked.edition,
            ..Choices::default()
        };
        if *asked == automatic {
            Self::NoTable
        } else {
            Self::NoTableAsChosen
        }
    }
}

#[derive(Clone, Debug, Error, PartialEq)]
pub enum WhyNoTimes {
    #[error("no column is named as a time, and the likeliest, “{heading}”, does not look like one")]
    UnlikeTime { heading: String },
    #[error("nothing in it was measured at more than one time")]
    OneTimeOnly,
    #[error("it is one reading of a plate")]
    OnePlate,
    #[error("nothing beside its numbers can be read as a time")]
    OnlyNames,
}
