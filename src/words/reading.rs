//! Sentences that say how a file was read, from the facts in `data/finding.rs`.

use crate::data::{
    Line, Lines, Reading,
    finding::{Doubt, Exclusion, Findings, Note, Reason, Relation, Rollover},
    letters,
};
use serde::{Deserialize, Serialize};

/// A list names this many items, and counts the rest.
const MOST_LISTED: usize = 4;
/// In characters. A longer item is cut.
const LONGEST_ITEM: usize = 40;

/// A reading, with its notes and doubts as sentences. The worker makes it, so the page carries none of them.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
pub struct Explained {
    pub reading: Reading,
    /// What was read and what was skipped.
    pub notes: Vec<String>,
    /// Guesses between two readings, which the user should check.
    pub doubts: Vec<String>,
}

pub fn explain(findings: Findings) -> Explained {
    Explained {
        reading: findings.reading,
        notes: findings.notes.iter().flat_map(note).collect(),
        doubts: findings.doubts.iter().map(doubt).collect(),
    }
}

/// What the command line adds to the notes, where the page has a control.
pub fn options(reading: &Reading) -> Vec<String> {
    let mut sentences = Vec::new();
    if !reading.keys.is_empty() {
        let names: Vec<&str> = reading.keys.iter().map(|key| &*key.name).collect();
        let names = names.join("; ");
        sentences.push(format!("The series can be grouped by: {names}."));
    }
    if reading.logarithm.is_some() {
        sentences.push("By their heading, the values are logarithms.".into());
    }
    sentences
}

/// One entry for the list of notes, or one for each reason why columns are not fitted.
fn note(note: &Note) -> Vec<String> {
    let sentence = match note {
        Note::NotFitted(exclusions) => return not_fitted(exclusions),
        Note::LegacyEncoding { name } => format!(
            "The text is not Unicode. It was read as {name}, so accents in names may be wrong."
        ),
        Note::SheetChosen { sheet, others } => {
            format!("Read the sheet “{sheet}”, and not {}.", listed(others))
        }
        Note::StrayCells { row, column } => format!(
            "Skipped what lies far from the table, as at {}{}.",
            letters(*column),
            row + 1
        ),
        Note::PlateMap { sheet, keys } => format!(
            "The sheet “{sheet}” is a plate map, which gives each well's {}.",
            listed(keys)
        ),
        Note::ErrorsDropped { example } => format!(
            "In cells such as “{example}”, the value was read and its error or mark was not."
        ),
        Note::SeasonsAsFirstYear => "A season that spans two years is counted as its first.".into(),
        Note::PlatesUnstacked => {
            "The file has a plate for each time, and was read as a table with a column for each \
             well. Rows and columns are those of that table."
                .into()
        }
        Note::FoldsJoined { folds } => format!(
            "The table is printed in {folds} parts side by side, and was read as one. \
             Rows and columns are those of the one."
        ),
        Note::MergedTimesFilled => {
            "A time that is written once holds for the rows below it.".into()
        }
        Note::TimesPutInFront => "A column of times was put in front of the readings. \
             Rows and columns are those of the result."
            .into(),
        Note::Table {
            body,
            header,
            times,
        } => table(*body, *header, *times),
        Note::NamingKeys(headings) => format!("Series are told apart by {}.", listed(headings)),
        Note::SecondMeasurement { times } => format!(
            "Skipped a second measurement; choose its times, in {}, to read it.",
            times.name()
        ),
        Note::AnotherTable(body) => format!(
            "Skipped another table in {}; choose its header to read it.",
            lines(*body)
        ),
        Note::SkippedBefore(skipped) => format!("Skipped {}, before the table.", lines(*skipped)),
        Note::SkippedAfter(skipped) => format!("Skipped {}, after the table.", lines(*skipped)),
        Note::SkippedTimeless { count, first } => {
            format!("Skipped {count} with no time, from {} on.", first.name())
        }
        Note::MissingValues { count } => {
            format!("Cells with no number are missing, not zero: {count} of them.")
        }
        Note::Replicates => "Repeated times are taken as replicates.".into(),
        Note::TimePartAdded { part, whole } => format!("“{part}” is added to “{whole}”."),
        Note::DaysCountedFrom { date } => format!("Dates are counted in days from {date}."),
        Note::HoursAndMinutes { example } => {
            format!("Times such as “{example}” are read as hours and minutes.")
        }
        Note::MinutesAndSeconds { example } => format!(
            "Times such as “{example}” are read as minutes and seconds, and given in hours."
        ),
    };
    vec![sentence]
}

fn table(body: Lines, header: Option<Line>, times: Line) -> String {
    let body = lines(body);
    let times = times.name();
    match header.map(Line::name) {
        Some(header) => format!("Read {body}, with the header in {header} and times in {times}."),
        None => format!("Read {body}, with no header and times in {times}."),
    }
}

/// In alphabetical order of the reasons.
fn not_fitted(exclusions: &[Exclusion]) -> Vec<String> {
    let mut worded: Vec<(String, String)> = exclusions
        .iter()
        .map(|exclusion| (reason(&exclusion.reason), listed(&exclusion.headings)))
        .collect();
    worded.sort();
    worded
        .iter()
        .map(|(reason, headings)| format!("Not fitted unless chosen: {headings} ({reason})."))
        .collect()
}

fn reason(reason: &Reason) -> String {
    match reason {
        Reason::NoNumbers => "no numbers".into(),
        Reason::RowNumbers => "row numbers".into(),
        Reason::Temperature => "a temperature".into(),
        Reason::AnotherTime => "another measure of time".into(),
        Reason::SpreadOrSampleSize => "a spread or a sample size".into(),
        Reason::EndOfInterval => "an end of an interval".into(),
        Reason::Derived { relation, source } => match relation {
            Relation::Logarithm => format!("a logarithm of “{source}”"),
            Relation::ShiftedCopy => format!("a shifted copy of “{source}”"),
            Relation::Change => format!("the change in “{source}”"),
            Relation::GrowthRate => format!("a growth rate of “{source}”"),
        },
        Reason::MeanOfOthers => "the mean of the others".into(),
        Reason::NamedAsDerived => "named as worked out from a count".into(),
        Reason::Bookkeeping => "a record of the sample, and no population".into(),
        Reason::Covariate => "a rate or a condition, and no population".into(),
    }
}

fn doubt(doubt: &Doubt) -> String {
    match doubt {
        Doubt::DecimalMark { text, taken, other } => format!(
            "“{text}” could be {taken} or {other}. It was read as {taken}; \
             if that is wrong, change the decimal mark."
        ),
        Doubt::DateOrder { example, day_first } => date_order(example, *day_first),
        Doubt::ShortRows => "Only spaces separate the columns, and some rows have fewer cells. \
             Check which values are missing."
            .into(),
        Doubt::WordsAmongNumbers { words, first } => format!(
            "Where numbers should be there is {}, from {} on. \
             These count as missing; if one means a value, write the number.",
            listed(words),
            first.name()
        ),
        Doubt::TimeRunsAcross { times } => format!(
            "Time seems to run across, in {}, with a series in each row. \
             If it runs down, change the direction.",
            times.name()
        ),
        Doubt::RivalTimes { taken, other } => format!(
            "The times were taken from {}, but {} could be meant. If so, change the time column.",
            taken.name(),
            other.name()
        ),
        Doubt::NoTimes => "The file has no times, so its readings were numbered from 0. \
             Give the interval between them, or the rates are per reading."
            .into(),
        Doubt::PlatesBeginAgain { plates } => {
            format!("The times begin again after {plates} plates. Only those were read.")
        }
        Doubt::MostlyUnused { share } => format!(
            "Only {}% of the numbers in the file were used. Check that they are the ones you mean.",
            (100.0 * share).ceil()
        ),
        Doubt::MixedTimes { one, other } => format!(
            "The times are of mixed kinds, such as “{one}” and “{other}”. Write them all one way."
        ),
        Doubt::CenturyPassed => "The years have two digits and pass 99, \
             so they were read as running from the 1900s into the 2000s."
            .into(),
        Doubt::Rollover(kind) => rollover(*kind).into(),
        Doubt::LoneLabels(labels) => format!(
            "Only one row is labelled {}. If that is a misspelling, correct it in the file.",
            listed(labels)
        ),
        Doubt::CountNamedAsSpread { heading } => {
            format!("“{heading}” was read as a population. If it measures spread, change its role.")
        }
        Doubt::TotalAmongParts { heading } => format!(
            "“{heading}” is the sum of the other series. Fit it or them, and not both together."
        ),
        Doubt::TooManyForTheWells { series, wells } => {
            format!("{series} series from {wells} wells is not plausible. Check the keys.")
        }
        Doubt::MostlyShort { short, series } => format!(
            "{short} of the {series} series have fewer than three points. \
             Check the times and the keys."
        ),
    }
}

fn date_order(example: &str, day_first: bool) -> String {
    let guess = if day_first {
        "They were read day first; if that is wrong, change the order."
    } else {
        "They were read month first; if that is wrong, change the order."
    };
    format!("Dates such as “{example}” can be read two ways. {guess}")
}

fn rollover(kind: Rollover) -> &'static str {
    match kind {
        Rollover::TwelveHourClock => {
            "The clock seems to count only to 12, so 12 hours were added each time that it went \
             back, and times count from the first."
        }
        Rollover::Midnight => {
            "The clock seems to pass midnight, so a day was added each time that it went back, \
             and times count from the first."
        }
        Rollover::December => {
            "The months seem to pass December, so a year was added each time that they went back, \
             and times count from the first."
        }
    }
}

fn lines(lines: Lines) -> String {
    match lines {
        Lines::One(line) => line.name(),
        Lines::Rows { first, last } => format!("rows {} to {}", first + 1, last + 1),
        Lines::Columns { first, last } => {
            format!("columns {} to {}", letters(first), letters(last))
        }
    }
}

/// The first few of `items` in quotation marks, joined as in a sentence.
fn listed(items: &[String]) -> String {
    let mut shown = Vec::new();
    for item in items.iter().take(MOST_LISTED) {
        let item: String = item.chars().take(LONGEST_ITEM).collect();
        shown.push(format!("“{item}”"));
    }
    let last = if items.len() > MOST_LISTED {
        format!("{} more", items.len() - MOST_LISTED)
    } else {
        shown.pop().unwrap_or_default()
    };
    if shown.is_empty() {
        last
    } else {
        format!("{} and {last}", shown.join(", "))
    }
}
