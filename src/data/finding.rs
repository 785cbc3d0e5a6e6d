//! What the reader has to tell of a file, as facts. Each stage in `read/` adds those that it meets, and
//! `read/account.rs` those of the finished table. `words/reading.rs` says them in English.

use super::{
    place::{Line, Lines},
    reading::Reading,
};

/// A file's series, and how they were come by.
#[derive(Clone, Debug, Default)]
pub struct Findings {
    pub reading: Reading,
    pub notes: Vec<Note>,
    pub doubts: Vec<Doubt>,
}

/// Something that was read or skipped, which needs no check.
#[derive(Clone, Debug)]
pub enum Note {
    // The file.
    LegacyEncoding {
        name: &'static str,
    },
    SheetChosen {
        sheet: String,
        others: Vec<String>,
    },
    /// A few cells lie far beyond the rest. This is the first, counted from 0.
    StrayCells {
        row: usize,
        column: usize,
    },
    /// Another `sheet` says what each well holds.
    PlateMap {
        sheet: String,
        keys: Vec<String>,
    },

    // The cells.
    /// Of `20 ± 3` and the like, only the value was read.
    ErrorsDropped {
        example: String,
    },
    SeasonsAsFirstYear,

    // Tables that were rewritten before they were read.
    PlatesUnstacked,
    FoldsJoined {
        folds: usize,
    },
    MergedTimesFilled,
    TimesPutInFront,

    // The table.
    Table {
        body: Lines,
        header: Option<Line>,
        times: Line,
    },
    /// The headings of the columns that name the series.
    NamingKeys(Vec<String>),
    NotFitted(Vec<Exclusion>),
    /// The same wells, measured another way, have their own `times` beside the table.
    SecondMeasurement {
        times: Line,
    },
    AnotherTable(Lines),
    SkippedBefore(Lines),
    SkippedAfter(Lines),
    SkippedTimeless {
        count: usize,
        first: Line,
    },
    MissingValues {
        count: usize,
    },
    Replicates,

    // The times.
    /// The column headed `part` refines the one headed `whole`, as months do years.
    TimePartAdded {
        part: String,
        whole: String,
    },
    DaysCountedFrom {
        date: String,
    },
    HoursAndMinutes {
        example: String,
    },
    MinutesAndSeconds {
        example: String,
    },
}

/// Columns that are not fitted, for one reason.
#[derive(Clone, Debug)]
pub struct Exclusion {
    pub headings: Vec<String>,
    pub reason: Reason,
}

/// Why a column that holds something is not a count.
#[derive(Clone, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub enum Reason {
    NoNumbers,
    RowNumbers,
    Temperature,
    AnotherTime,
    SpreadOrSampleSize,
    EndOfInterval,
    /// Its numbers follow from those of the column headed `source`.
    Derived {
        relation: Relation,
        source: String,
    },
    MeanOfOthers,
    NamedAsDerived,
    /// It labels a record, or says how a sample was made ready.
    Bookkeeping,
    /// It measures a rate or the surroundings.
    Covariate,
}

/// How one column is worked out from another.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub enum Relation {
    Logarithm,
    ShiftedCopy,
    Change,
    GrowthRate,
}

/// A guess between two readings, or a sign of a wrong one, which the user should check.
#[derive(Clone, Debug)]
pub enum Doubt {
    // The cells.
    /// `text` was read as `taken`. With the other decimal mark it is `other`.
    DecimalMark {
        text: String,
        taken: f64,
        other: f64,
    },
    DateOrder {
        example: String,
        day_first: bool,
    },
    /// Only spaces part the columns, so it is unsure which cell a short row lacks.
    ShortRows,
    WordsAmongNumbers {
        words: Vec<String>,
        first: Line,
    },

    // The table.
    TimeRunsAcross {
        times: Line,
    },
    RivalTimes {
        taken: Line,
        other: Line,
    },
    NoTimes,
    /// The times begin again after this many plates.
    PlatesBeginAgain {
        plates: usize,
    },
    /// Only this `share` of the file's numbers went into the reading.
    MostlyUnused {
        share: f64,
    },

    // The times.
    MixedTimes {
        one: String,
        other: String,
    },
    CenturyPassed,
    Rollover(Rollover),

    // The series.
    /// Each of these labels has a single row, and may be misspelt.
    LoneLabels(Vec<String>),
    CountNamedAsSpread {
        heading: String,
    },
    TotalAmongParts {
        heading: String,
    },
    TooManyForTheWells {
        series: usize,
        wells: usize,
    },
    MostlyShort {
        short: usize,
        series: usize,
    },
}

/// A way in which times go round, and were made to run on.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub enum Rollover {
    TwelveHourClock,
    Midnight,
    December,
}
