//! Excel and OpenDocument files to rows of cells. Sizes are checked before anything is laid out in memory.

use super::{calendar::day_number, cell::Cell};
use crate::table::{MAX_BYTES, MAX_CELLS, TableError};
use calamine::{Data, Ods, Reader, Sheets, Xls, XlsError, XlsOptions, Xlsx};
use std::io::{Cursor, Read};

pub struct Workbook<'a>(Sheets<Cursor<&'a [u8]>>);

fn damaged(error: impl ToString) -> TableError {
    TableError::Damaged(error.to_string().chars().take(120).collect())
}

impl<'a> Workbook<'a> {
    /// `None` if the bytes are no kind of workbook, whatever the file was called.
    pub fn open(bytes: &'a [u8]) -> Result<Option<Self>, TableError> {
        let source = Cursor::new(bytes);
        let sheets = if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
            let mut options = XlsOptions::default();
            options.max_cells = MAX_CELLS;
            Sheets::Xls(Xls::new_with_options(source, options).map_err(|error| match error {
                XlsError::CellLimitExceeded { .. } => TableError::TooManyCells,
                other => damaged(other),
            })?)
        } else if !bytes.starts_with(b"PK\x03\x04") {
            return Ok(None);
        } else if is_open_document(bytes)? {
            Sheets::Ods(Ods::new(source).map_err(damaged)?)
        } else {
            Sheets::Xlsx(Xlsx::new(source).map_err(damaged)?)
        };
        Ok(Some(Self(sheets)))
    }

    pub fn sheets(&self) -> Vec<String> {
        let worksheets = self.0.sheets_metadata().iter().filter(|sheet| sheet.typ == calamine::SheetType::WorkSheet);
        worksheets.map(|sheet| sheet.name.clone()).collect()
    }

    pub fn rows(&mut self, sheet: &str) -> Result<Vec<Vec<Cell>>, TableError> {
        let (mut rows, mut width): (Vec<Vec<Cell>>, usize) = (Vec::new(), 0);
        let mut put = |(row, column): (usize, usize), data: &Data| {
            let cell = convert(data);
            if cell != Cell::Empty {
                width = width.max(column + 1);
                if rows.len().max(row + 1).saturating_mul(width) > MAX_CELLS {
                    return Err(TableError::TooManyCells);
                }
                rows.resize(rows.len().max(row + 1), Vec::new());
                let length = rows[row].len().max(column + 1);
                rows[row].resize(length, Cell::Empty);
                rows[row][column] = cell;
            }
            Ok(())
        };
        match &mut self.0 {
            Sheets::Xlsx(book) => {
                let mut cells = book.worksheet_cells_reader(sheet).map_err(damaged)?;
                while let Some(cell) = cells.next_cell().map_err(damaged)? {
                    let (row, column) = cell.get_position();
                    put((row as usize, column as usize), &cell.get_value().clone().into())?;
                }
            }
            Sheets::Xls(book) => copy(&book.worksheet_range(sheet).map_err(damaged)?, &mut put)?,
            Sheets::Ods(book) => copy(&book.worksheet_range(sheet).map_err(damaged)?, &mut put)?,
            Sheets::Xlsb(_) => unreachable!("never opened"),
        }
        Ok(rows)
    }
}

fn copy(
    range: &calamine::Range<Data>,
    put: &mut impl FnMut((usize, usize), &Data) -> Result<(), TableError>,
) -> Result<(), TableError> {
    let (top, left) = range.start().unwrap_or_default();
    range.used_cells().try_for_each(|(row, column, data)| put((top as usize + row, left as usize + column), data))
}

fn convert(data: &Data) -> Cell {
    match data {
        Data::Int(value) => Cell::Number(*value as f64),
        Data::Float(value) if value.is_finite() => Cell::Number(*value),
        // A clock that has passed 24 h is stored as a date in the first years of 1900.
        Data::DateTime(time) if time.is_duration() || time.as_f64() < 1000.0 => {
            let seconds = (time.as_f64() * 86_400.0).round() as i64;
            Cell::Duration(
                24.0 * time.as_f64(),
                format!("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60).into(),
            )
        }
        Data::DateTime(time) if time.as_f64() < 400_000.0 => {
            let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
            let clock = (f64::from(hour) + (f64::from(minute) + f64::from(second) / 60.0) / 60.0) / 24.0;
            let shown = format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}");
            day_number(year.into(), month.into(), day.into())
                .map_or(Cell::Empty, |days| Cell::Date(days + clock, shown.into()))
        }
        other => Cell::of_text(&other.to_string()),
    }
}

/// Unzips everything once, since the sizes that an archive declares may be false.
fn is_open_document(bytes: &[u8]) -> Result<bool, TableError> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let (mut room, mut contents) = (MAX_BYTES as u64 + 1, Vec::new());
    for index in 0..archive.len() {
        room -= std::io::copy(&mut archive.by_index(index).map_err(damaged)?.take(room), &mut std::io::sink())
            .map_err(damaged)?;
        if room == 0 {
            return Err(TableError::TooLarge(true));
        }
    }
    if archive.by_name("xl/workbook.xml").is_ok() {
        return Ok(false);
    }
    let mut entry = archive
        .by_name("content.xml")
        .map_err(|_| TableError::WrongType("a zip archive or another kind of document"))?;
    entry.read_to_end(&mut contents).map_err(damaged)?;
    if expanded_cells(&String::from_utf8_lossy(&contents)) > MAX_CELLS as f64 {
        Err(TableError::TooManyCells)
    } else {
        Ok(true)
    }
}

/// The cells that an OpenDocument's sheets cover once its repeated rows and columns are written out.
fn expanded_cells(xml: &str) -> f64 {
    /// How far the elements that start with `tag` reach, up to the last that holds a value.
    fn reach(xml: &str, tag: &str, repeats: &str) -> f64 {
        let (mut place, mut last) = (0.0, 0.0);
        for element in xml.split(tag).skip(1) {
            let attribute = element.split('>').next().and_then(|start| start.split_once(repeats));
            place += attribute.and_then(|(_, rest)| rest.split(['"', '\'']).nth(1)?.parse().ok()).unwrap_or(1.0);
            last = if element.contains("office:value") { place } else { last };
        }
        last
    }
    let of_sheet = |sheet: &str| {
        let widths = sheet.split("<table:table-row").map(|row| reach(row, "<table:table-cell", "columns-repeated"));
        reach(sheet, "<table:table-row", "rows-repeated") * widths.fold(0.0, f64::max)
    };
    xml.split("<table:table ").map(of_sheet).sum()
}
