//! Rows of cells, seen as they are or turned on their side.
//! A table whose times run across is turned, so that every later stage can take time to run down.

use super::cell::Cell;
use crate::data::{Line, Lines, MAX_CELLS, TableError};

/// A long line of preamble makes a table look wider than it is, so rows times columns may pass the limit on cells.
const LARGEST_AREA: usize = 4 * MAX_CELLS;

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
            let last = row.iter().rposition(|cell| !cell.is_empty());
            last.map_or(0, |last| last + 1)
        };
        let rows = cells.len();
        let columns = cells.iter().map(width).max().unwrap_or(0);
        if rows.saturating_mul(columns) > LARGEST_AREA {
            return Err(TableError::TooManyCells);
        }
        Ok(Self {
            cells,
            rows,
            columns,
            is_turned: false,
        })
    }

    pub fn turned(self) -> Self {
        Self {
            rows: self.columns,
            columns: self.rows,
            is_turned: !self.is_turned,
            ..self
        }
    }

    /// Empty beyond the edges.
    pub fn at(&self, row: usize, column: usize) -> &'a Cell {
        let file_row = if self.is_turned { column } else { row };
        let file_column = if self.is_turned { row } else { column };
        self.cells
            .get(file_row)
            .and_then(|cells| cells.get(file_column))
            .unwrap_or(&Cell::Empty)
    }

    pub fn row(self, row: usize) -> impl Iterator<Item = &'a Cell> + Clone {
        (0..self.columns).map(move |column| self.at(row, column))
    }

    pub fn column(self, column: usize) -> impl Iterator<Item = &'a Cell> + Clone {
        self.turned().row(column)
    }

    /// How many cells of a row are of some kind.
    pub fn count(self, row: usize, is_counted: impl Fn(&Cell) -> bool) -> usize {
        self.row(row).filter(|cell| is_counted(cell)).count()
    }

    /// Where a row of the grid is in the file.
    pub fn place_of_row(&self, row: usize) -> Line {
        if self.is_turned {
            Line::Column(row)
        } else {
            Line::Row(row)
        }
    }

    pub fn place_of_column(&self, column: usize) -> Line {
        self.turned().place_of_row(column)
    }

    /// From one row to another, both included.
    pub fn place_of_rows(&self, first: usize, last: usize) -> Lines {
        if first == last {
            Lines::One(self.place_of_row(first))
        } else if self.is_turned {
            Lines::Columns { first, last }
        } else {
            Lines::Rows { first, last }
        }
    }
}
