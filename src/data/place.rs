//! Places in a file, as the user sees them in a spreadsheet.

/// A row or a column of the file, counted from 0.
#[derive(Clone, Copy, Debug)]
pub enum Line {
    Row(usize),
    Column(usize),
}

impl Line {
    /// Such as "row 3" or "column C". A series or a key that has no heading goes by this.
    pub fn name(self) -> String {
        match self {
            Self::Row(row) => format!("row {}", row + 1),
            Self::Column(column) => format!("column {}", letters(column)),
        }
    }
}

/// A stretch of rows or of columns, counted from 0, with both ends included.
#[derive(Clone, Copy, Debug)]
pub enum Lines {
    One(Line),
    Rows { first: usize, last: usize },
    Columns { first: usize, last: usize },
}

/// A column as a spreadsheet names it: A for 0, and on to Z, AA and so on.
pub fn letters(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 {
        last.into()
    } else {
        format!("{}{last}", letters(column / 26 - 1))
    }
}
