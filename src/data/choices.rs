//! What the user may say of how a file is to be read. These are stored in scenarios and links.

use serde::{Deserialize, Serialize};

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
    /// Each column whose role the user has set, with that role.
    pub roles: Vec<(usize, Role)>,
    /// The file has no times, and its readings are this far apart.
    pub interval: Option<f64>,
}

/// What a column of a table is for.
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
        match self {
            Self::Time => "time",
            Self::Key => "key",
            Self::Count => "count",
            Self::Uncertainty => "uncertainty",
            Self::Derived => "derived",
            Self::Other => "other",
        }
    }
}
