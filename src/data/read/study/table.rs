//! Where a study's table lies: its headings, and the rows of numbers below them.

use super::column::Column;
use crate::data::{
    Choices, PreviewRow, TableError,
    read::{cell::Cell, grid::Grid, headings::Numbering, preview::preview_row},
};

/// Columns further right than this are not looked at.
const MOST_COLUMNS: usize = 60;
/// The headings are looked for this many rows above the first row of data, since units may come between.
const HEADER_ROWS: usize = 3;
const ROWS_SHOWN: usize = 12;

pub struct Table {
    pub columns: Vec<Column>,
    /// The number of each row in the file, counted from 1.
    pub row_numbers: Vec<usize>,
    pub preview: Vec<PreviewRow>,
}

impl Table {
    pub fn find(cells: &[Vec<Cell>], asked: &Choices) -> Result<Self, TableError> {
        let mut grid = Grid::new(cells)?;
        if asked.across == Some(true) {
            grid = grid.turned();
        }
        let end = asked.last_row.unwrap_or(grid.rows).min(grid.rows);
        let first = asked
            .header_row
            .or_else(|| first_row_of_data(grid, end))
            .ok_or(TableError::NoStudy)?;
        let header = match asked.header_row {
            Some(number) => number.checked_sub(1),
            None => header_above(grid, first),
        };
        let rows: Vec<usize> = (first..end)
            .filter(|&row| grid.count(row, Cell::is_value) > 0 || filled(grid, row) >= 2)
            .collect();

        let width = grid.columns.min(MOST_COLUMNS);
        let mut names = Numbering::default();
        let mut columns = Vec::new();
        for place in 0..width {
            let cells: Vec<Cell> = rows
                .iter()
                .map(|&row| grid.at(row, place).clone())
                .collect();
            if cells.iter().all(Cell::is_empty) {
                continue;
            }
            let mut name = header.map_or(String::new(), |row| grid.at(row, place).shown());
            if name.is_empty() {
                name = grid.place_of_column(place).name();
            }
            columns.push(Column::new(names.next(name), cells));
        }
        if columns.len() < 2 {
            return Err(TableError::NoStudy);
        }
        let shown = header.iter().chain(rows.iter().take(ROWS_SHOWN));
        Ok(Self {
            columns,
            preview: shown
                .map(|&row| preview_row(grid, row, width, Some(row) != header))
                .collect(),
            row_numbers: rows.iter().map(|row| row + 1).collect(),
        })
    }

    pub fn headings(&self) -> Vec<String> {
        let names = self.columns.iter().map(|column| column.name.clone());
        names.collect()
    }

    /// The first column that holds times.
    pub fn times(&self) -> Option<&Column> {
        self.columns.iter().find(|column| column.is_time)
    }
}

fn filled(grid: Grid, row: usize) -> usize {
    grid.count(row, |cell| !cell.is_empty())
}

/// The first row with a number that is over half as wide as most such rows. A line of preamble is narrower, or
/// has headings below it.
fn first_row_of_data(grid: Grid, end: usize) -> Option<usize> {
    let has_number = |row: usize| filled(grid, row) >= 2 && grid.count(row, Cell::is_number) > 0;
    let mut widths: Vec<usize> = (0..end)
        .filter(|&row| has_number(row))
        .map(|row| filled(grid, row))
        .collect();
    widths.sort_unstable();
    let usual_width = *widths.get(widths.len() / 2)?;
    let is_data = |row: usize| has_number(row) && 2 * filled(grid, row) > usual_width;
    let is_preamble = |row: usize| {
        let mut below = (row + 1..end).take(HEADER_ROWS);
        below.any(|next| !has_number(next) && filled(grid, next) >= usual_width)
            && header_above(grid, row).is_none()
    };
    let first = (0..end).find(|&row| is_data(row) && !is_preamble(row))?;
    // Between it and the headings there may be rows with blanks.
    let with_blanks = (0..first)
        .rev()
        .take_while(|&row| grid.count(row, Cell::is_number) > 0);
    let top = first - with_blanks.count();
    let is_headed = header_above(grid, top).is_some_and(|row| filled(grid, row) >= usual_width);
    Some(if is_headed { top } else { first })
}

/// The fullest of the rows of words just above the row `first`, and the highest of those that tie.
fn header_above(grid: Grid, first: usize) -> Option<usize> {
    let above = first.saturating_sub(HEADER_ROWS)..first;
    above
        .rev()
        .take_while(|&row| grid.count(row, Cell::is_number) == 0)
        .filter(|&row| filled(grid, row) >= 2)
        .max_by_key(|&row| filled(grid, row))
}
