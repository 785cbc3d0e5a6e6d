//! Excel and OpenDocument files to rows of cells. Sizes are checked before anything is laid out in memory.

use super::{calendar::day_number, cell::Cell};
use crate::data::{MAX_BYTES, MAX_CELLS, TableError, letters};
use calamine::{
    Data, Ods, Reader, SheetType, SheetVisible, Sheets, Xls, XlsError, XlsOptions, Xlsx,
};
use std::{
    collections::{BTreeMap, BTreeSet},
    io::{Cursor, Read},
};

/// In days.
const LONGEST_CLOCK: f64 = 1000.0;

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
            Sheets::Xls(
                Xls::new_with_options(source, options).map_err(|error| match error {
                    XlsError::CellLimitExceeded { .. } => TableError::TooManyCells,
                    other => damaged(other),
                })?,
            )
        } else if !bytes.starts_with(b"PK\x03\x04") {
            return Ok(None);
        } else if is_open_document(bytes)? {
            Sheets::Ods(Ods::new(source).map_err(damaged)?)
        } else {
            Sheets::Xlsx(Xlsx::new(source).map_err(damaged)?)
        };
        Ok(Some(Self(sheets)))
    }

    /// Hidden sheets come last.
    pub fn sheets(&self) -> Vec<String> {
        let mut sheets: Vec<_> = self
            .0
            .sheets_metadata()
            .iter()
            .filter(|sheet| sheet.typ == SheetType::WorkSheet)
            .collect();
        sheets.sort_by_key(|sheet| sheet.visible != SheetVisible::Visible);
        sheets.into_iter().map(|sheet| sheet.name.clone()).collect()
    }

    pub fn rows(
        &mut self,
        sheet: &str,
        notes: &mut Vec<String>,
    ) -> Result<Vec<Vec<Cell>>, TableError> {
        let mut found: Vec<Placed> = Vec::new();
        let mut put = |place: [usize; 2], data: Data| {
            found.extend((data != Data::Empty).then_some((place, data)));
            if found.len() > MAX_CELLS {
                Err(TableError::TooManyCells)
            } else {
                Ok(())
            }
        };
        match &mut self.0 {
            Sheets::Xlsx(book) => {
                let mut cells = book.worksheet_cells_reader(sheet).map_err(damaged)?;
                while let Some(cell) = cells.next_cell().map_err(damaged)? {
                    let (row, column) = cell.get_position();
                    put(
                        [row as usize, column as usize],
                        cell.get_value().clone().into(),
                    )?;
                }
            }
            Sheets::Xls(book) => copy(&book.worksheet_range(sheet).map_err(damaged)?, &mut put)?,
            Sheets::Ods(book) => copy(&book.worksheet_range(sheet).map_err(damaged)?, &mut put)?,
            Sheets::Xlsb(_) => unreachable!("never opened"),
        }
        found.retain(|(_, data)| !matches!(data, Data::String(text) if text.trim().is_empty()));
        notes.extend(drop_strays(&mut found));
        let [height, width] =
            [0, 1].map(|axis| found.iter().map(|cell| cell.0[axis] + 1).max().unwrap_or(0));
        if height.saturating_mul(width) > MAX_CELLS {
            return Err(TableError::TooManyCells);
        }
        let (dated, mut rows) = (dated_lines(&found), vec![Vec::new(); height]);
        for ([row, column], data) in found {
            let length = rows[row].len().max(column + 1);
            rows[row].resize(length, Cell::Empty);
            rows[row][column] = convert(
                &data,
                dated.contains(&(0, row)) || dated.contains(&(1, column)),
            );
        }
        Ok(rows)
    }
}

/// A row and a column, with what is there.
type Placed = ([usize; 2], Data);

/// Drops a few cells that lie far beyond all the rest, and says so.
fn drop_strays(cells: &mut Vec<Placed>) -> Option<String> {
    const MOST: usize = 20;
    let limits = [(0, 1000), (1, 200)].map(|(axis, gap)| {
        let mut places: Vec<usize> = cells.iter().map(|cell| cell.0[axis]).collect();
        places.sort_unstable();
        let last = &places[places.len() - (MOST + 1).min(places.len().div_ceil(2))..];
        last.windows(2)
            .find(|pair| pair[1] - pair[0] > gap)
            .map_or(usize::MAX, |pair| pair[0])
    });
    let is_stray = |cell: &Placed| cell.0[0] > limits[0] || cell.0[1] > limits[1];
    let [row, column] = cells.iter().find(|cell| is_stray(cell))?.0;
    cells.retain(|cell| !is_stray(cell));
    Some(format!(
        "Skipped what lies far from the table, as at {}{}.",
        letters(column),
        row + 1
    ))
}

/// A clock that has passed 24 h is stored as a date in the first years of the epoch, so such a value is a
/// date only among dates. Gives the rows (axis 0) and the columns (axis 1) that are mostly dates.
fn dated_lines(cells: &[Placed]) -> BTreeSet<(usize, usize)> {
    let mut balance: BTreeMap<(usize, usize), i64> = BTreeMap::new();
    for (place, data) in cells {
        if let Data::DateTime(time) = data {
            let days = time.as_f64();
            let is_date =
                days >= LONGEST_CLOCK || (days >= 1.0 && days.fract() == 0.0) || days >= 100.0;
            (0..2).for_each(|axis| {
                *balance.entry((axis, place[axis])).or_default() += if is_date { 1 } else { -1 }
            });
        }
    }
    balance
        .into_iter()
        .filter(|line| line.1 > 1)
        .map(|line| line.0)
        .collect()
}

fn copy(
    range: &calamine::Range<Data>,
    put: &mut impl FnMut([usize; 2], Data) -> Result<(), TableError>,
) -> Result<(), TableError> {
    let (top, left) = range.start().unwrap_or_default();
    range.used_cells().try_for_each(|(row, column, data)| {
        put([top as usize + row, left as usize + column], data.clone())
    })
}

fn convert(data: &Data, is_among_dates: bool) -> Cell {
    match data {
        Data::Int(value) => Cell::Number(*value as f64),
        Data::Float(value) if value.is_finite() => Cell::Number(*value),
        Data::DateTime(time)
            if time.is_duration() || (time.as_f64() < LONGEST_CLOCK && !is_among_dates) =>
        {
            let seconds = (time.as_f64() * 86_400.0).round() as i64;
            Cell::Duration(
                24.0 * time.as_f64(),
                format!(
                    "{}:{:02}:{:02}",
                    seconds / 3600,
                    seconds / 60 % 60,
                    seconds % 60
                )
                .into(),
            )
        }
        Data::DateTime(time) if time.as_f64() < 400_000.0 => {
            let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
            let clock =
                (f64::from(hour) + (f64::from(minute) + f64::from(second) / 60.0) / 60.0) / 24.0;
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
        room -= std::io::copy(
            &mut archive.by_index(index).map_err(damaged)?.take(room),
            &mut std::io::sink(),
        )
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
            let attribute = element
                .split('>')
                .next()
                .and_then(|start| start.split_once(repeats));
            place += attribute
                .and_then(|(_, rest)| rest.split(['"', '\'']).nth(1)?.parse().ok())
                .unwrap_or(1.0);
            last = if element.contains("office:value") {
                place
            } else {
                last
            };
        }
        last
    }
    let of_sheet = |sheet: &str| {
        let widths = sheet
            .split("<table:table-row")
            .map(|row| reach(row, "<table:table-cell", "columns-repeated"));
        reach(sheet, "<table:table-row", "rows-repeated") * widths.fold(0.0, f64::max)
    };
    xml.split("<table:table ").map(of_sheet).sum()
}
