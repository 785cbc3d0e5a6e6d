//! Reading in stages: bytes to rows of cells, cells to numbers and times, then the table's layout, then its series.

mod calendar;
mod cell;
mod columns;
mod delimited;
mod encoding;
mod grid;
mod layout;
mod names;
mod numerals;
mod series;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod workbook;

use super::{Choices, MAX_BYTES, Reading, TableError};
use cell::Cell;
use grid::Grid;

pub fn read(bytes: &[u8], asked: &Choices) -> Result<Reading, TableError> {
    if bytes.len() > MAX_BYTES {
        return Err(TableError::TooLarge(false));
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
    for sheet in sheets.iter().filter(|&name| asked.sheet.as_ref().is_none_or(|asked| asked == name)) {
        let mut reading = Reading { sheets: sheets.clone(), ..Reading::default() };
        reading.choices.sheet = Some(sheet.clone());
        if sheets.len() > 1 {
            let others: Vec<&str> = sheets.iter().filter(|&other| other != sheet).map(String::as_str).collect();
            reading.notes.push(format!("Read the sheet “{sheet}”, and not {}.", names::listed(&others)));
        }
        match read_rows(book.rows(sheet)?, asked, reading) {
            Ok(found) if found.series.iter().any(|series| series.t.len() > 2) => return Ok(found),
            found => outcome = outcome.or(found),
        }
    }
    outcome
}

fn read_rows(mut rows: Vec<Vec<Cell>>, asked: &Choices, mut reading: Reading) -> Result<Reading, TableError> {
    cell::interpret(&mut rows, asked, &mut reading);
    let missing = if *asked == Choices::default() { TableError::NoTable } else { TableError::NoTableAsChosen };
    let layout = layout::find(Grid::new(&rows)?, asked, &mut reading).ok_or(missing.clone())?;
    series::extract(&layout, asked, &mut reading);
    if reading.series.is_empty() { Err(missing) } else { Ok(reading) }
}
