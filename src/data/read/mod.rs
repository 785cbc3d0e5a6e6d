//! Reading a file in stages.
//!
//! 1. Bytes to rows of cells: `workbook`, or `encoding` and then `delimited`.
//! 2. Text to numbers, dates and durations: `interpret`.
//! 3. Unusual tables to plain ones: `plate` and `reshape`.
//! 4. Where the table lies, and which column holds its times: `search`, which gives a `layout`.
//! 5. What each column is for: `times`, `roles` and `keys`.
//! 6. The `series`, and an `account` of what was left out.
//!
//! Every stage takes what the user `asked` for, guesses the rest, and adds to the `findings`.

mod account;
mod aligned;
mod calendar;
mod cell;
mod delimited;
mod derived;
mod encoding;
mod grid;
mod headings;
mod interpret;
mod keys;
mod layout;
mod names;
mod numerals;
mod plate;
mod plate_map;
mod preview;
mod reshape;
mod roles;
mod rollover;
mod runs;
mod search;
mod series;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod time_column;
mod times;
mod workbook;
mod zipped;

use crate::data::{
    Choices, MAX_BYTES, Series, TableError,
    error::WhyNoTimes,
    finding::{Findings, Note},
};
use cell::Cell;
use grid::Grid;
use layout::Layout;
use std::ops::RangeInclusive;
use workbook::Workbook;

/// The intervals between readings that the user may give.
const INTERVALS: RangeInclusive<f64> = 1e-12..=1e12;
/// A cover sheet may hold a stray pair of numbers, so a sheet needs a series of this many points to be taken at once.
const FEWEST_POINTS: usize = 3;

pub fn read(bytes: &[u8], asked: &Choices) -> Result<Findings, TableError> {
    if bytes.len() > MAX_BYTES {
        return Err(TableError::TooLarge);
    }
    if let Some(interval) = asked.interval
        && !INTERVALS.contains(&interval)
    {
        return Err(TableError::BadInterval);
    }
    match Workbook::open(bytes)? {
        Some(mut book) => read_workbook(&mut book, asked),
        None => read_text(bytes, asked),
    }
}

fn read_text(bytes: &[u8], asked: &Choices) -> Result<Findings, TableError> {
    let mut findings = Findings::default();
    let text = encoding::decode(bytes, &mut findings)?;
    let rows = delimited::split(&text, asked, &mut findings)?;
    // The text may be 50 MB, and the later stages need the room.
    drop(text);
    read_rows(rows, asked, findings)
}

/// Reads the first sheet with a table of some length. Failing that it gives the first short table, and failing
/// that the first error that says more than "no table".
fn read_workbook(book: &mut Workbook, asked: &Choices) -> Result<Findings, TableError> {
    let sheets = book.sheets();
    if let Some(name) = &asked.sheet
        && !sheets.contains(name)
    {
        return Err(TableError::NoSheet {
            asked: name.clone(),
            sheets: sheets.join(", "),
        });
    }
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
        let rows = book.rows(sheet, &mut findings.notes);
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
    mut rows: Vec<Vec<Cell>>,
    asked: &Choices,
    mut findings: Findings,
) -> Result<Findings, TableError> {
    interpret::cells(&mut rows, asked, &mut findings);
    let grid = Grid::new(&rows)?;
    if let Some(table) = plate::unstack(grid, &mut findings) {
        rows = table;
    } else if let Some(table) = reshape::unfold(grid, asked, &mut findings) {
        rows = table;
    }
    read_table(rows, asked, findings)
}

fn read_table(
    mut rows: Vec<Vec<Cell>>,
    asked: &Choices,
    mut findings: Findings,
) -> Result<Findings, TableError> {
    let grid = Grid::new(&rows)?;
    // What the search notes and doubts holds only if its layout is the one that is read.
    let mut with_search = findings.clone();
    let found = search::find(grid, asked, &mut with_search).filter(|_| asked.interval.is_none());

    if let Some(layout) = &found {
        let lacking = reshape::rows_under_merged_times(layout);
        if !lacking.is_empty() {
            let time_column = layout.time;
            reshape::fill_down(&mut rows, time_column, lacking);
            findings.notes.push(Note::MergedTimesFilled);
            return read_table(rows, asked, findings);
        }
    }

    let has_no_times = asked.interval.is_some()
        || (asked.time_column.is_none()
            && found.as_ref().is_some_and(time_column::is_one_more_series));
    if has_no_times && let Some(timed) = reshape::add_times(grid, asked, &mut findings) {
        let layout = search::plain_table(Grid::new(&timed)?);
        return read_series(layout, asked, findings);
    }
    read_series(found, asked, with_search)
}

fn read_series(
    layout: Option<Layout>,
    asked: &Choices,
    mut findings: Findings,
) -> Result<Findings, TableError> {
    let no_table = if *asked == Choices::default() {
        TableError::NoTable
    } else {
        TableError::NoTableAsChosen
    };
    let Some(layout) = layout else {
        return Err(no_table);
    };
    if asked.time_column.is_none() && time_column::is_unlike_time(&layout) {
        let heading = layout.time_name();
        return Err(TableError::NoTimes(WhyNoTimes::UnlikeTime { heading }));
    }
    series::extract(&layout, asked, &mut findings);
    let series = &findings.reading.series;
    if series.is_empty() {
        return Err(no_table);
    }
    let has_one_time = |series: &Series| series.t.first() == series.t.last();
    if layout.rows.len() > 2 && series.iter().all(has_one_time) {
        return Err(TableError::NoTimes(WhyNoTimes::OneTimeOnly));
    }
    Ok(findings)
}
