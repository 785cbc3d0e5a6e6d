//! How a table was read as a study, as facts. `words/study/reading.rs` says them in English.

use super::{Rate, Study, StudyChoices, StudyError};
use crate::data::PreviewRow;

pub struct StudyReading {
    pub headings: Vec<String>,
    /// The heading's row and the first of the rest.
    pub preview: Vec<PreviewRow>,
    /// Those that were asked for, with the rest filled in.
    pub choices: StudyChoices,
    /// The values of an outcome that has only a few, of which one is a success.
    pub outcomes: Vec<String>,
    pub doubts: Vec<StudyDoubt>,
    /// The rows that are in no group, counted from 1, for each reason.
    pub left_out: Vec<(WhyLeftOut, Vec<usize>)>,
    /// The headings of the columns of numbers that play no part.
    pub unused: Vec<String>,
    pub study: Result<Study, StudyError>,
}

/// A guess that may be wrong, and would change the answer.
#[derive(Clone, Debug, PartialEq)]
pub enum StudyDoubt {
    /// The table has times under this heading, so it may be counts over time.
    MayBeTimeSeries(String),
    /// The headings do not say which column is which.
    Columns,
    /// Nothing but the numbers says that the sizes are logarithms, or in which base.
    UndidLogarithms(f64),
    /// The heading of the recruits says "log", and gives no base.
    UndidRecruits(f64),
    /// Another column is headed as a size too.
    OtherSize(String),
    /// Founders come whole, and these sizes do not.
    MayBeLogarithms,
    /// This outcome was taken for a success, though its word is not known.
    Success(String),
    /// Small releases did plainly better than large ones.
    MayBeReversed,
    /// Blank cells were taken for the opposite of this mark.
    Blanks(String),
    /// Nothing but the numbers says that survival is in percent.
    Percentages,
    /// The heading does not say what was measured.
    Rate(Rate),
    /// The outcome is nearly in proportion to the size, as a total is.
    MayBeTotals,
    /// This column looks like a key, and was not used as one.
    Pooled(String),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum WhyLeftOut {
    NoSize,
    NoOutcome,
    NoTrials,
    /// Nothing was released, or there were no spawners.
    SizeOfZero,
}
