//! Rows of cells, seen as they are or turned on their side.

use super::cell::Cell;
use crate::data::{MAX_CELLS, TableError, letters};

#[derive(Clone, Copy)]
pub struct Grid<'a> {
    cells: &'a [Vec<Cell>],
    pub rows: usize,
    pub columns: usize,
    pub is_turned: bool,
}

impl<'a> Grid<'a> {
    pub fn new(cells: &'a [Vec<Cell>]) -> Result<Self, TableError> {
        let width = |row: &Vec<Cell>| {
            row.iter()
                .rposition(|cell| *cell != Cell::Empty)
                .map_or(0, |last| last + 1)
        };
        let (rows, columns) = (cells.len(), cells.iter().map(width).max().unwrap_or(0));
        // A long line of preamble makes a table look wider than it is, so there is some grace.
        if rows.saturating_mul(columns) > 4 * MAX_CELLS {
            Err(TableError::TooManyCells)
        } else {
            Ok(Self {
                cells,
                rows,
                columns,
                is_turned: false,
            })
        }
    }

    pub fn turned(self) -> Self {
        Self {
            rows: self.columns,
            columns: self.rows,
            is_turned: !self.is_turned,
            ..self
        }
    }

    pub fn at(&self, row: usize, column: usize) -> &'a Cell {
        let (row, column) = if self.is_turned {
            (column, row)
        } else {
            (row, column)
        };
        self.cells
            .get(row)
            .and_then(|cells| cells.get(column))
            .unwrap_or(&Cell::Empty)
    }

    pub fn row(self, row: usize) -> impl Iterator<Item = &'a Cell> + Clone {
        (0..self.columns).map(move |column| self.at(row, column))
    }

    pub fn column(self, column: usize) -> impl Iterator<Item = &'a Cell> + Clone {
        self.turned().row(column)
    }

    /// A row's place as the user sees it in the file.
    pub fn row_name(&self, row: usize) -> String {
        if self.is_turned {
            format!("column {}", letters(row))
        } else {
            format!("row {}", row + 1)
        }
    }

    pub fn column_name(&self, column: usize) -> String {
        self.turned().row_name(column)
    }

    /// From one row to another, both included.
    pub fn rows_name(&self, first: usize, last: usize) -> String {
        let [from, to] = [first, last].map(|row| self.row_name(row));
        if first == last {
            from
        } else {
            format!(
                "{} to {}",
                from.replacen(' ', "s ", 1),
                to.rsplit(' ').next().unwrap_or_default()
            )
        }
    }
}
