//! Reading a file in stages.
//!
//! 1. Bytes to rows of cells: `workbook`, or `encoding` and then `delimited`.
//! 2. Text to numbers, dates and durations: `interpret`.
//! 3. Unusual tables to plain ones: `netlogo`, `plate`, `blocks`, `stacks` and `reshape`.
//! 4. Where the table lies, and which column holds its times: `search`, which gives a `layout`.
//! 5. What each column is for: `times`, `roles` and `keys`.
//! 6. The `series`, an `account` of them, and what was `left_out`.
//!
//! Every stage takes what the user `asked` for, guesses the rest, and adds to the `findings`. Stages 2 to 6 are run
//! by `table`, or for a stored scenario by `first_edition`. A `study` shares the first two.

mod account;
mod aligned;
mod blocks;
mod calendar;
mod candidates;
mod cell;
mod decimal_marks;
mod delimited;
mod derived;
mod encoding;
mod first_edition;
mod folds;
mod grid;
mod heading;
mod headings;
mod interpret;
mod keys;
mod layout;
mod left_out;
mod misgivings;
mod names;
mod netlogo;
mod numbered;
mod numerals;
mod packed;
mod plate;
mod plate_map;
mod preview;
mod remarks;
mod reshape;
mod roles;
mod rollover;
mod runs;
mod scatter;
mod search;
mod series;
mod spelt;
mod stacks;
mod strays;
mod stretches;
mod study;
mod table;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod time_column;
mod times;
mod trend;
mod vocabulary;
mod workbook;
mod yearless;

use crate::data::{
    Choices, Edition, MAX_BYTES, Series, TableError,
    finding::{Doubt, Findings, Note},
    study::{StudyChoices, StudyKind, finding::StudyReading},
};
use cell::Cell;
use grid::Grid;
use std::ops::RangeInclusive;
use workbook::Workbook;

/// The intervals between readings that the user may give.
const INTERVALS: RangeInclusive<f64> = 1e-12..=1e12;
/// A cover sheet may hold a stray pair of numbers, so a sheet needs a series of this many points to be taken at once.
const FEWEST_POINTS: usize = 3;
/// A file of more bytes than this is not read a second time to see whether it is a study.
const LARGEST_UNASKED: usize = 2_000_000;

pub fn read(bytes: &[u8], asked: &Choices) -> Result<Findings, TableError> {
    if bytes.len() > MAX_BYTES {
        return Err(TableError::TooLarge);
    }
    if let Some(interval) = asked.interval
        && !INTERVALS.contains(&interval)
    {
        return Err(TableError::BadInterval);
    }
    let mut findings = read_by_edition(bytes, asked)?;
    if asked.edition == Edition::First {
        let afresh = Choices {
            edition: Edition::Second,
            ..asked.clone()
        };
        let is_same = |today: Findings| today.reading.series == findings.reading.series;
        if !read_by_edition(bytes, &afresh).is_ok_and(is_same) {
            findings.doubts.insert(0, Doubt::ReadAsStored);
        }
    }
    Ok(findings)
}

/// The first cells of a file that was refused, with no series, so that the user can choose its table by hand.
pub fn cells_of(bytes: &[u8], asked: &Choices) -> Result<Findings, TableError> {
    if bytes.len() > MAX_BYTES {
        return Err(TableError::TooLarge);
    }
    // All of the sheet is shown, so that a block can be chosen from it.
    let whole = Choices {
        block: None,
        ..asked.clone()
    };
    let mut findings = Findings::default();
    let rows = match Workbook::open(bytes)? {
        Some(mut book) => {
            let sheets = book.sheets();
            let sheet = asked
                .sheet
                .as_ref()
                .or(sheets.first())
                .ok_or(TableError::Empty)?
                .clone();
            findings.reading.sheets = sheets;
            findings.reading.choices.sheet = Some(sheet.clone());
            book.rows(&sheet, &whole, &mut findings.notes)?
        }
        None => rows_of_text(bytes, &whole, &mut findings)?,
    };
    preview::add_bare(Grid::new(&rows)?, asked, &mut findings.reading);
    Ok(findings)
}

/// The kind of study that a file looks like. `None` if it is more likely counts over time.
pub fn kind_of_study(bytes: &[u8], asked: &Choices) -> Option<StudyKind> {
    if bytes.len() > LARGEST_UNASKED {
        return None;
    }
    study::kind_of(&mut sheets(bytes, asked).ok()?, asked)
}

pub fn read_study(
    bytes: &[u8],
    asked: &Choices,
    wanted: &StudyChoices,
) -> Result<StudyReading, TableError> {
    if bytes.len() > MAX_BYTES {
        return Err(TableError::TooLarge);
    }
    study::read(&mut sheets(bytes, asked)?, asked, wanted)
}

/// The sheet that was asked for, or else each in turn. A text file has one.
fn sheets<'a>(bytes: &'a [u8], asked: &'a Choices) -> Result<Box<study::Sheets<'a>>, TableError> {
    let Some(mut book) = Workbook::open(bytes)? else {
        return Ok(Box::new(std::iter::once(study::rows_of_text(bytes, asked))));
    };
    let mut names = book.sheets();
    check_sheet(&names, asked)?;
    names.retain(|name| asked.sheet.as_ref().is_none_or(|asked| asked == name));
    let rows_in = move |name: String| book.rows(&name, asked, &mut Vec::new());
    Ok(Box::new(names.into_iter().map(rows_in)))
}

fn check_sheet(sheets: &[String], asked: &Choices) -> Result<(), TableError> {
    match &asked.sheet {
        Some(name) if !sheets.contains(name) => Err(TableError::NoSheet {
            asked: name.clone(),
            sheets: sheets.join(", "),
        }),
        _ => Ok(()),
    }
}

fn read_by_edition(bytes: &[u8], asked: &Choices) -> Result<Findings, TableError> {
    if let Some(mut book) = Workbook::open(bytes)? {
        return read_workbook(&mut book, asked);
    }
    let mut findings = Findings::default();
    let rows = rows_of_text(bytes, asked, &mut findings)?;
    read_rows(rows, asked, findings)
}

fn rows_of_text(
    bytes: &[u8],
    asked: &Choices,
    findings: &mut Findings,
) -> Result<Vec<Vec<Cell>>, TableError> {
    let text = encoding::decode(bytes, asked, findings)?;
    delimited::split(&text, asked, findings)
}

/// Reads the first sheet with a table of some length. Failing that it gives the first short table, and failing
/// that the first error that says more than "no table".
fn read_workbook(book: &mut Workbook, asked: &Choices) -> Result<Findings, TableError> {
    let sheets = book.sheets();
    check_sheet(&sheets, asked)?;
    let is_long = |series: &Series| series.t.len() >= FEWEST_POINTS;
    let mut fallback = Err(TableError::NoTable);
    for sheet in &sheets {
        if asked.sheet.as_ref().is_some_and(|asked| asked != sheet) {
            continue;
        }
        let others: Vec<String> = sheets
            .iter()
            .filter(|&other| other != sheet)
            .cloned()
            .collect();
        let mut findings = Findings::default();
        findings.reading.sheets = sheets.clone();
        findings.reading.choices.sheet = Some(sheet.clone());
        if sheets.len() > 1 {
            findings.notes.push(Note::SheetChosen {
                sheet: sheet.clone(),
                others: others.clone(),
            });
        }
        let rows = book.rows(sheet, asked, &mut findings.notes);
        match rows.and_then(|rows| read_rows(rows, asked, findings)) {
            Ok(mut found) if found.reading.series.iter().any(is_long) => {
                plate_map::adopt(book, &others, &mut found);
                return Ok(found);
            }
            Ok(short) if fallback.is_err() => fallback = Ok(short),
            Err(error) if matches!(fallback, Err(TableError::NoTable)) => fallback = Err(error),
            _ => {}
        }
    }
    fallback
}

fn read_rows(
    rows: Vec<Vec<Cell>>,
    asked: &Choices,
    findings: Findings,
) -> Result<Findings, TableError> {
    match asked.edition {
        Edition::First => first_edition::read(rows, asked, findings),
        Edition::Second => table::read(rows, asked, findings),
    }
}
