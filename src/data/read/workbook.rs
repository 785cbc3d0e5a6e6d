//! Excel and OpenDocument files to rows of cells. Sizes are checked before anything is laid out in memory.

use super::{
    calendar::{HOURS_IN_A_DAY, day_number},
    cell::Cell,
    zipped::{self, Kind, damaged},
};
use crate::data::{MAX_CELLS, TableError, finding::Note};
use calamine::{
    Data, ExcelDateTime, Ods, Reader, SheetType, SheetVisible, Sheets, Xls, XlsError, XlsOptions,
    Xlsx,
};
use std::{collections::BTreeMap, io::Cursor};

const XLS_SIGNATURE: &[u8] = b"\xd0\xcf\x11\xe0";
const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";

// A workbook stores dates and clocks alike, as days since its epoch.
/// From this many days on, a value is a date whatever its neighbours are.
const LONGEST_CLOCK: f64 = 1000.0;
/// From this many days on, a value is more likely a date than a clock.
const LONGEST_LIKELY_CLOCK: f64 = 100.0;
/// A value beyond this, near the year 3000, is no date.
const LATEST_DATE: f64 = 400_000.0;
const SECONDS_IN_A_DAY: f64 = 86_400.0;

/// Up to this many cells are strays, if they lie beyond one of these gaps from the rest.
const MOST_STRAYS: usize = 20;
const STRAY_ROW_GAP: usize = 1000;
const STRAY_COLUMN_GAP: usize = 200;

pub struct Workbook<'a> {
    sheets: Sheets<Cursor<&'a [u8]>>,
}

/// A cell that holds something, as the workbook has it.
struct Entry {
    row: usize,
    column: usize,
    data: Data,
}

impl<'a> Workbook<'a> {
    /// `None` if the bytes are no kind of workbook, whatever the file was called.
    pub fn open(bytes: &'a [u8]) -> Result<Option<Self>, TableError> {
        let source = Cursor::new(bytes);
        let sheets = if bytes.starts_with(XLS_SIGNATURE) {
            let mut options = XlsOptions::default();
            options.max_cells = MAX_CELLS;
            match Xls::new_with_options(source, options) {
                Ok(book) => Sheets::Xls(book),
                Err(XlsError::CellLimitExceeded { .. }) => return Err(TableError::TooManyCells),
                Err(other) => return Err(damaged(other)),
            }
        } else if bytes.starts_with(ZIP_SIGNATURE) {
            match zipped::inspect(bytes)? {
                Kind::OpenDocument => Sheets::Ods(Ods::new(source).map_err(damaged)?),
                Kind::Excel => Sheets::Xlsx(Xlsx::new(source).map_err(damaged)?),
            }
        } else {
            return Ok(None);
        };
        Ok(Some(Self { sheets }))
    }

    /// Hidden sheets come last.
    pub fn sheets(&self) -> Vec<String> {
        let mut sheets: Vec<_> = self.sheets.sheets_metadata().iter().collect();
        sheets.retain(|sheet| sheet.typ == SheetType::WorkSheet);
        sheets.sort_by_key(|sheet| sheet.visible != SheetVisible::Visible);
        sheets.into_iter().map(|sheet| sheet.name.clone()).collect()
    }

    pub fn rows(
        &mut self,
        sheet: &str,
        notes: &mut Vec<Note>,
    ) -> Result<Vec<Vec<Cell>>, TableError> {
        let mut entries = self.entries(sheet)?;
        entries
            .retain(|entry| !matches!(&entry.data, Data::String(text) if text.trim().is_empty()));
        notes.extend(drop_strays(&mut entries));

        let height = entries.iter().map(|entry| entry.row + 1).max().unwrap_or(0);
        let width = entries.iter().map(|entry| entry.column + 1).max();
        if height.saturating_mul(width.unwrap_or(0)) > MAX_CELLS {
            return Err(TableError::TooManyCells);
        }
        let dates = DateTally::of(&entries);
        let mut rows = vec![Vec::new(); height];
        for entry in entries {
            let cells = &mut rows[entry.row];
            if cells.len() <= entry.column {
                cells.resize(entry.column + 1, Cell::Empty);
            }
            cells[entry.column] = convert(&entry, &dates);
        }
        Ok(rows)
    }

    fn entries(&mut self, sheet: &str) -> Result<Vec<Entry>, TableError> {
        match &mut self.sheets {
            // Read cell by cell, so that one far-off cell does not cost a whole rectangle of memory.
            Sheets::Xlsx(book) => {
                let mut cells = book.worksheet_cells_reader(sheet).map_err(damaged)?;
                let mut entries = Vec::new();
                while let Some(cell) = cells.next_cell().map_err(damaged)? {
                    let (row, column) = cell.get_position();
                    let entry = Entry {
                        row: row as usize,
                        column: column as usize,
                        data: cell.get_value().clone().into(),
                    };
                    add_within_limit(&mut entries, entry)?;
                }
                Ok(entries)
            }
            Sheets::Xls(book) => entries_of(&book.worksheet_range(sheet).map_err(damaged)?),
            Sheets::Ods(book) => entries_of(&book.worksheet_range(sheet).map_err(damaged)?),
            Sheets::Xlsb(_) => unreachable!("never opened"),
        }
    }
}

fn entries_of(range: &calamine::Range<Data>) -> Result<Vec<Entry>, TableError> {
    let (top, left) = range.start().unwrap_or_default();
    let mut entries = Vec::new();
    for (row, column, data) in range.used_cells() {
        let entry = Entry {
            row: top as usize + row,
            column: left as usize + column,
            data: data.clone(),
        };
        add_within_limit(&mut entries, entry)?;
    }
    Ok(entries)
}

fn add_within_limit(entries: &mut Vec<Entry>, entry: Entry) -> Result<(), TableError> {
    if entry.data != Data::Empty {
        entries.push(entry);
    }
    if entries.len() > MAX_CELLS {
        return Err(TableError::TooManyCells);
    }
    Ok(())
}

/// Drops a few cells that lie far beyond all the rest, and says so.
fn drop_strays(entries: &mut Vec<Entry>) -> Option<Note> {
    let rows = entries.iter().map(|entry| entry.row);
    let columns = entries.iter().map(|entry| entry.column);
    let last_row = last_before_strays(rows.collect(), STRAY_ROW_GAP);
    let last_column = last_before_strays(columns.collect(), STRAY_COLUMN_GAP);
    let is_stray = |entry: &Entry| entry.row > last_row || entry.column > last_column;
    let &Entry { row, column, .. } = entries.iter().find(|entry| is_stray(entry))?;
    entries.retain(|entry| !is_stray(entry));
    Some(Note::StrayCells { row, column })
}

/// From the row of every cell, or its column: the last before a `gap` that only a few cells lie beyond.
fn last_before_strays(mut places: Vec<usize>, gap: usize) -> usize {
    places.sort_unstable();
    let examined = (MOST_STRAYS + 1).min(places.len().div_ceil(2));
    let furthest = &places[places.len() - examined..];
    let across_gap = furthest.windows(2).find(|pair| pair[1] - pair[0] > gap);
    across_gap.map_or(usize::MAX, |pair| pair[0])
}

/// A clock that has passed 24 h is stored as a date in the first years of the epoch, so such a value is a date only
/// among dates. For each row and each column, this is how many more of its values look like dates than like clocks.
#[derive(Default)]
struct DateTally {
    rows: BTreeMap<usize, i64>,
    columns: BTreeMap<usize, i64>,
}

impl DateTally {
    fn of(entries: &[Entry]) -> Self {
        let mut tally = Self::default();
        for entry in entries {
            let Data::DateTime(time) = &entry.data else {
                continue;
            };
            let days = time.as_f64();
            let is_date = days >= LONGEST_LIKELY_CLOCK || (days >= 1.0 && days.fract() == 0.0);
            let vote = if is_date { 1 } else { -1 };
            *tally.rows.entry(entry.row).or_default() += vote;
            *tally.columns.entry(entry.column).or_default() += vote;
        }
        tally
    }

    fn is_among_dates(&self, entry: &Entry) -> bool {
        let is_mostly_dates = |majority: Option<&i64>| majority.is_some_and(|&by| by > 1);
        is_mostly_dates(self.rows.get(&entry.row))
            || is_mostly_dates(self.columns.get(&entry.column))
    }
}

fn convert(entry: &Entry, dates: &DateTally) -> Cell {
    let is_clock = |time: &ExcelDateTime| {
        time.is_duration() || (time.as_f64() < LONGEST_CLOCK && !dates.is_among_dates(entry))
    };
    match &entry.data {
        Data::Int(value) => Cell::Number(*value as f64),
        Data::Float(value) if value.is_finite() => Cell::Number(*value),
        Data::DateTime(time) if is_clock(time) => duration_cell(time.as_f64()),
        Data::DateTime(time) if time.as_f64() < LATEST_DATE => date_cell(time),
        other => Cell::of_text(&other.to_string()),
    }
}

fn duration_cell(days: f64) -> Cell {
    let all_seconds = (days * SECONDS_IN_A_DAY).round() as i64;
    let hours = all_seconds / 3600;
    let minutes = all_seconds / 60 % 60;
    let seconds = all_seconds % 60;
    let shown = format!("{hours}:{minutes:02}:{seconds:02}");
    Cell::Duration(HOURS_IN_A_DAY * days, shown.into())
}

fn date_cell(time: &ExcelDateTime) -> Cell {
    let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
    let Some(days) = day_number(year.into(), month.into(), day.into()) else {
        return Cell::Empty;
    };
    let hours = f64::from(hour) + (f64::from(minute) + f64::from(second) / 60.0) / 60.0;
    let shown = format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}");
    Cell::Date(days + hours / HOURS_IN_A_DAY, shown.into())
}
