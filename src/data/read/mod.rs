//! Reading in stages: bytes to rows of cells, cells to numbers and times, then the table's layout, then its series.

mod account;
mod calendar;
mod cell;
mod delimited;
mod derived;
mod encoding;
mod grid;
mod headings;
mod keys;
mod layout;
mod names;
mod numerals;
mod plate;
mod reshape;
mod roles;
mod series;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod times;
mod workbook;

use super::{Choices, MAX_BYTES, Reading, TableError};
use cell::Cell;
use grid::Grid;

pub fn read(bytes: &[u8], asked: &Choices) -> Result<Reading, TableError> {
    if bytes.len() > MAX_BYTES {
        return Err(TableError::TooLarge(false));
    }
    if asked
        .interval
        .is_some_and(|interval| !(1e-12..=1e12).contains(&interval))
    {
        return Err(TableError::BadInterval);
    }
    let Some(mut book) = workbook::Workbook::open(bytes)? else {
        let mut reading = Reading::default();
        let rows = delimited::split(&encoding::decode(bytes, &mut reading)?, asked, &mut reading)?;
        return read_rows(rows, asked, reading);
    };
    let sheets = book.sheets();
    if let Some(name) = asked.sheet.as_ref().filter(|name| !sheets.contains(name)) {
        return Err(TableError::NoSheet(name.clone(), sheets.join(", ")));
    }
    // The first sheet with a table of some length wins; a cover sheet may hold a stray pair of numbers.
    let mut outcome = Err(TableError::NoTable);
    for sheet in sheets
        .iter()
        .filter(|&name| asked.sheet.as_ref().is_none_or(|asked| asked == name))
    {
        let mut reading = Reading {
            sheets: sheets.clone(),
            ..Reading::default()
        };
        reading.choices.sheet = Some(sheet.clone());
        if sheets.len() > 1 {
            let others: Vec<&str> = sheets
                .iter()
                .filter(|&other| other != sheet)
                .map(String::as_str)
                .collect();
            reading.notes.push(format!(
                "Read the sheet “{sheet}”, and not {}.",
                names::listed(&others)
            ));
        }
        match book
            .rows(sheet, &mut reading.notes)
            .and_then(|rows| read_rows(rows, asked, reading))
        {
            Ok(mut found) if found.series.iter().any(|series| series.t.len() > 2) => {
                let others = sheets.iter().filter(|&other| other != sheet);
                plate::adopt_map(
                    others.filter_map(|other| {
                        Some((&**other, book.rows(other, &mut Vec::new()).ok()?))
                    }),
                    &mut found,
                );
                return Ok(found);
            }
            found if matches!(outcome, Err(TableError::NoTable)) => outcome = found,
            found => outcome = outcome.clone().or_else(|error| found.or(Err(error))),
        }
    }
    outcome
}

fn read_rows(
    mut rows: Vec<Vec<Cell>>,
    asked: &Choices,
    mut reading: Reading,
) -> Result<Reading, TableError> {
    cell::interpret(&mut rows, asked, &mut reading);
    let grid = Grid::new(&rows)?;
    if let Some(table) =
        plate::unstack(grid, &mut reading).or_else(|| reshape::unfold(grid, asked, &mut reading))
    {
        rows = table;
    }
    read_table(rows, asked, reading)
}

fn read_table(
    mut rows: Vec<Vec<Cell>>,
    asked: &Choices,
    mut reading: Reading,
) -> Result<Reading, TableError> {
    let missing = if *asked == Choices::default() {
        TableError::NoTable
    } else {
        TableError::NoTableAsChosen
    };
    let (grid, mut tried) = (Grid::new(&rows)?, reading.clone());
    let found = layout::find(grid, asked, &mut tried).filter(|_| asked.interval.is_none());
    let merged = found
        .as_ref()
        .map(|layout| (layout.time, reshape::rows_under_merged_times(layout)));
    if let Some((column, lacking)) = merged.filter(|merged| !merged.1.is_empty()) {
        for row in lacking {
            let (time, width) = (
                rows[row - 1][column].clone(),
                rows[row].len().max(column + 1),
            );
            rows[row].resize(width, Cell::Empty);
            rows[row][column] = time;
        }
        reading
            .notes
            .push("A time that is written once holds for the rows below it.".into());
        return read_table(rows, asked, reading);
    }
    let is_timeless = found
        .as_ref()
        .is_some_and(|layout| asked.time_column.is_none() && layout.is_one_of_the_series());
    let numbered = if is_timeless || asked.interval.is_some() {
        reshape::number(grid, asked, &mut reading)
    } else {
        None
    };
    let layout = match &numbered {
        Some(rows) => layout::of_plain_table(Grid::new(rows)?),
        None => {
            reading = tried;
            found
        }
    };
    let layout = layout.ok_or(missing.clone())?;
    if let Some(cause) = layout.why_no_time().filter(|_| asked.time_column.is_none()) {
        return Err(TableError::NoTimes(cause));
    }
    series::extract(&layout, asked, &mut reading);
    if layout.rows.len() > 2
        && reading
            .series
            .iter()
            .all(|series| series.t.first() == series.t.last())
        && !reading.series.is_empty()
    {
        return Err(TableError::NoTimes(
            "nothing in it was measured at more than one time".into(),
        ));
    }
    if reading.series.is_empty() {
        Err(missing)
    } else {
        Ok(reading)
    }
}
