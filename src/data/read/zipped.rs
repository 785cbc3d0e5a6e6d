//! A first look into a zipped workbook: which kind it is, and whether it is small enough to open.
//! A small file can unzip to a vast one, or tell a spreadsheet to repeat one cell millions of times.

use crate::data::{MAX_BYTES, MAX_CELLS, TableError};
use std::io::{self, Cursor, Read};

/// A library's account of the damage is cut to this many characters.
const LONGEST_CAUSE: usize = 120;

pub enum Kind {
    Excel,
    OpenDocument,
}

pub fn damaged(error: impl ToString) -> TableError {
    TableError::Damaged(error.to_string().chars().take(LONGEST_CAUSE).collect())
}

/// Unzips everything once, since the sizes that an archive declares may be false.
pub fn inspect(bytes: &[u8]) -> Result<Kind, TableError> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut room = MAX_BYTES as u64 + 1;
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(damaged)?;
        room -= io::copy(&mut entry.take(room), &mut io::sink()).map_err(damaged)?;
        if room == 0 {
            return Err(TableError::TooLargeUnzipped);
        }
    }
    if archive.by_name("xl/workbook.xml").is_ok() {
        return Ok(Kind::Excel);
    }
    let mut entry = archive
        .by_name("content.xml")
        .map_err(|_| TableError::WrongType("a zip archive or another kind of document"))?;
    let mut contents = Vec::new();
    entry.read_to_end(&mut contents).map_err(damaged)?;
    let xml = String::from_utf8_lossy(&contents);
    let cells: f64 = xml.split("<table:table ").map(expanded_cells).sum();
    if cells > MAX_CELLS as f64 {
        return Err(TableError::TooManyCells);
    }
    Ok(Kind::OpenDocument)
}

/// The cells that a sheet of an OpenDocument covers once its repeated rows and columns are written out.
fn expanded_cells(sheet: &str) -> f64 {
    let height = extent(sheet, "<table:table-row", "rows-repeated");
    let width = sheet
        .split("<table:table-row")
        .map(|row| extent(row, "<table:table-cell", "columns-repeated"))
        .fold(0.0, f64::max);
    height * width
}

/// How far the elements that start with `tag` reach, up to the last that holds a value.
fn extent(xml: &str, tag: &str, repeat_attribute: &str) -> f64 {
    let mut so_far = 0.0;
    let mut to_last_value = 0.0;
    for element in xml.split(tag).skip(1) {
        so_far += attribute(element, repeat_attribute).unwrap_or(1.0);
        if element.contains("office:value") {
            to_last_value = so_far;
        }
    }
    to_last_value
}

fn attribute(element: &str, name: &str) -> Option<f64> {
    let opening_tag = element.split('>').next()?;
    let (_, after_name) = opening_tag.split_once(name)?;
    after_name.split(['"', '\'']).nth(1)?.parse().ok()
}
